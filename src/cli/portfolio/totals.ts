import { ResultReader } from '../../book/result-files.js';
import { decodeSource } from '../../files/text/decode.js';
import { Failure } from '../failure.js';
import { Input } from '../input.js';
import { print } from '../print.js';
import { readableTotals } from './readable-totals.js';
import { type SummaryFlags, reportProblems, summaryWriter } from './summaries.js';

const MOST_BYTES = 10_000_000_000;

/** Rebuilds totals, hedges and the report from result files, such as those of a book that was valued in parts. */
export async function runTotals(paths: readonly string[], flags: SummaryFlags): Promise<void> {
  const inputs = paths.map((path) => new Input(path, MOST_BYTES));
  const twice = inputs.find(
    ({ stats }, i) => inputs.findIndex((other) => other.stats.dev === stats.dev && other.stats.ino === stats.ino) < i,
  );
  if (twice !== undefined) throw new Failure(`${twice.name}: it is given twice, and would be counted twice`);
  const write = summaryWriter(flags, inputs);
  const reader = new ResultReader([...new Set(flags.groupBy)], flags.hedges !== undefined);
  for (const input of inputs) input.about(() => reader.add(decodeSource(() => input.pieces())));
  const { sums, run } = reader;
  if (sums.totals.size === 0) throw new Failure(`${inputs[0].name}: it has no results below its header`);
  await write(sums, run);
  print(readableTotals(sums.totals, run.names));
  reportProblems(sums, 'the results');
}
