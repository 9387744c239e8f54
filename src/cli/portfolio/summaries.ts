import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { hedgesCsv, netted } from '../../book/hedges.js';
import { reportOf } from '../../book/report/report.js';
import { type BookRun, summaryOf } from '../../book/summarise.js';
import { rowsCounted, totalsCsv } from '../../book/totals.js';
import type { Sums } from '../../book/valuer.js';
import { Failure } from '../failure.js';
import type { Input } from '../input.js';
import { warn } from '../print.js';
import { destinationOf, writeWhole } from './output.js';

/** The flags for what a book adds up to. */
export interface SummaryFlags {
  readonly groupBy?: readonly string[];
  readonly totals?: string;
  readonly hedges?: string;
  readonly report?: string;
}

/** Checks where the totals, the hedges and the report go, before any work, and returns what writes them. */
export function summaryWriter(
  flags: SummaryFlags,
  inputs: readonly Input[],
  rows?: { readonly path: string },
): (sums: Sums, run: BookRun) => Promise<void> {
  const outputs = (['totals', 'hedges', 'report'] as const).flatMap((what) =>
    flags[what] === undefined ? [] : [{ what, destination: destinationOf(flags[what], inputs, `--${what}`) }],
  );
  const paths = [...(rows ? [rows] : []), ...outputs.map(({ destination }) => destination)].map(({ path }) =>
    join(realpathSync(dirname(path)), basename(path)),
  );
  const twice = paths.find((path, i) => paths.indexOf(path) < i);
  if (twice !== undefined) throw new Failure(`${twice}: two outputs would go to this one file`);

  return async (sums: Sums, run: BookRun): Promise<void> => {
    const textOf = {
      totals: (): string => totalsCsv(summaryOf(sums, run)),
      hedges: (): string => hedgesCsv(netted(sums.hedges)),
      report: (): string => reportOf(summaryOf(sums, run)),
    };
    // Each is written inside the one before, so that none appears until all have been written.
    const writeFrom = async (n: number): Promise<void> => {
      if (n === outputs.length) return;
      await writeWhole(outputs[n].destination, (write) => {
        write(textOf[outputs[n].what]());
        return writeFrom(n + 1);
      });
    };
    await writeFrom(0);
  };
}

/** Says if some rows were not valued, and `where` their problems can be read. */
export function reportProblems({ totals, problems }: Sums, where: string): void {
  if (problems.length === 0) return;
  const { rows, missingRows } = rowsCounted(totals);
  warn(`Not valued, and missing from the totals: ${missingRows} of ${rows}. See the column "problem" in ${where}.`);
  warn(`The first is at ${problems[0].problem}`);
  process.exitCode = 2;
}
