import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { readableDoubts } from '../../book/doubts.js';
import { type JobOptions, MEASURES, headerOf, jobOf } from '../../book/job.js';
import { runOf } from '../../book/summarise.js';
import { rowsCounted } from '../../book/totals.js';
import { type Sums, addSums, noSums } from '../../book/valuer.js';
import { parseJson } from '../../files/text/json.js';
import { toleranceOptions } from '../../pricing/options.js';
import { shocksField } from '../../pricing/shock.js';
import { Failure, concerning } from '../failure.js';
import { Input } from '../input.js';
import { print, warn, warnOfColumns, warnOfDoubt } from '../print.js';
import type { TableFlags } from '../table.js';
import { type DateFlags, readAssumptions } from './assumptions.js';
import { Book } from './book.js';
import { destinationOf, writeWhole } from './output.js';
import { Pool } from './pool.js';
import { Progress } from './progress.js';
import { readableTotals } from './readable-totals.js';
import { type SummaryFlags, reportProblems, summaryWriter } from './summaries.js';

export interface PortfolioFlags extends SummaryFlags, TableFlags, DateFlags {
  readonly assumptions: string;
  readonly out: string;
  readonly greeks?: boolean;
  readonly impliedVega?: boolean;
  readonly buckets?: boolean;
  readonly optionValue?: boolean;
  readonly interimValue?: boolean;
  readonly measures?: JobOptions['measures'];
  readonly shocks?: string;
  readonly legs?: boolean;
  readonly firstLine?: number;
  readonly workers?: number;
  readonly tolerance?: number;
}

type Write = (text: string) => unknown;

export async function runPortfolio(path: string, flags: PortfolioFlags): Promise<void> {
  const { tolerance } = concerning('', () => toleranceOptions.read({ tolerance: flags.tolerance }, '', 'options'));
  const assumptionsFile = new Input(flags.assumptions);
  const { assumptions, tableFiles } = await readAssumptions(assumptionsFile, flags);
  const shocksFile = flags.shocks === undefined ? undefined : new Input(flags.shocks);
  const shocks = shocksFile?.about(() => shocksField.read(parseJson(shocksFile.text()), '', 'shocks'));
  const book = await Book.open(path, flags, assumptions);
  const inputs = [book.input, assumptionsFile, ...tableFiles, ...(shocksFile ? [shocksFile] : [])];
  const destination = flags.out === '-' ? undefined : destinationOf(flags.out, inputs);
  const writeSummaries = summaryWriter(flags, inputs, destination);

  const measures = [...(flags.measures ?? []), ...MEASURES.filter((name) => name !== 'parts' && flags[name])];
  const options = { ...flags, measures, shocks, hedges: flags.hedges !== undefined, tolerance };
  const lineOffset = flags.firstLine === undefined ? 0 : flags.firstLine - book.layout.header.line - 1;
  const job = { ...concerning(book.name, () => jobOf(book.layout, assumptions, options)), lineOffset };
  const run = runOf(job);
  warnOfColumns(
    'carried through',
    book.layout.carried.filter(({ at }) => !job.interimColumns?.some((column) => column.at === at)),
  );
  for (const message of run.warnings) warnOfDoubt(assumptionsFile.name, message);

  const batches = book.countBatches();
  const pool = new Pool(job, Math.min(flags.workers ?? availableParallelism(), batches));
  const valueAll = async (write: Write): Promise<Sums> => {
    await write(headerOf(job));
    const progress = new Progress(batches);
    const sums = await valueBatches(book, pool, progress, write).finally(() => progress.clear());
    await writeSummaries(sums, run);
    return sums;
  };
  try {
    const sums = await (destination ? writeWhole(destination, valueAll) : valueAll(toStandardOutput));
    (destination ? print : warn)(readableTotals(sums.totals, run.names));
    for (const message of readableDoubts(sums.doubts)) warnOfDoubt(book.input.name, message);
    reportProblems(sums, destination?.name ?? 'the results');
  } finally {
    pool.close();
  }
}

/** Waits for a slow reader, so that rows do not pile up in memory. */
async function toStandardOutput(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

async function valueBatches(book: Book, pool: Pool, progress: Progress, write: Write): Promise<Sums> {
  const sums = noSums();
  let rows = 0;
  for await (const valued of pool.valuedInOrder(book.batches())) {
    await write(valued.csv);
    rows += rowsCounted(valued.totals).rows;
    addSums(sums, valued);
    progress.advance(rows);
  }
  book.input.refuseIfChanged();
  if (rows === 0) throw new Failure(`${book.input.name}: it has no policies below its header`);
  return sums;
}
