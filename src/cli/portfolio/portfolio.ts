import { availableParallelism } from 'node:os';
import type { DecimalMark } from '../../files/text/numbers.js';
import { Failure, concerning } from '../failure.js';
import { Input } from '../input.js';
import { print, warn, warnOfColumns, warnOfDoubt } from '../print.js';
import { readAssumptions } from './assumptions.js';
import { Book } from './book.js';
import { type BookDoubts, addDoubts, assumptionDoubts, noDoubts, readableDoubts } from './doubts.js';
import { interimColumns } from './interim-columns.js';
import { destinationOf, writeWhole } from './output.js';
import { Pool } from './pool.js';
import { Progress } from './progress.js';
import { type Job, headerOf } from './results.js';
import { type Totals, addTotals, grandTotal, readableTotals } from './totals.js';
import { toleranceOptions } from '../../pricing/options.js';

export interface PortfolioFlags {
  readonly assumptions: string;
  readonly out: string;
  readonly greeks?: boolean;
  readonly impliedVega?: boolean;
  readonly optionValue?: boolean;
  readonly interimValue?: boolean;
  readonly workers?: number;
  readonly tolerance?: number;
  readonly decimalMark?: DecimalMark;
  readonly sheet?: string;
}

interface Summary {
  readonly totals: Totals;
  readonly doubts: BookDoubts;
  readonly firstProblem: string | undefined;
}

export async function runPortfolio(path: string, flags: PortfolioFlags): Promise<void> {
  const { tolerance } = concerning('', () => toleranceOptions.read({ tolerance: flags.tolerance }, '', 'options'));
  const assumptionsFile = new Input(flags.assumptions);
  const { assumptions, tableFiles } = await readAssumptions(assumptionsFile);
  const book = await Book.open(path, flags);
  const destination = destinationOf(flags.out, [book.input, assumptionsFile, ...tableFiles]);
  const columns = flags.interimValue ? concerning(book.name, () => interimColumns(book.layout)) : undefined;
  const unread = book.layout.carried.filter(({ at }) => !columns?.some((column) => column.at === at));
  warnOfColumns('carried through', unread);
  for (const { message } of assumptionDoubts(assumptions)) warnOfDoubt(assumptionsFile.name, message);

  const job: Job = {
    layout: book.layout,
    assumptions,
    withGreeks: flags.greeks === true || flags.impliedVega === true,
    withImpliedVega: flags.impliedVega,
    withOptionValue: flags.optionValue,
    interimColumns: columns,
    tolerance,
  };
  const batches = book.countBatches();
  const pool = new Pool(job, Math.min(flags.workers ?? availableParallelism(), batches));
  try {
    const summary = await writeWhole(destination, (write) => {
      write(headerOf(job));
      const progress = new Progress(batches);
      return valueBook(book, pool, progress, write).finally(() => progress.clear());
    });
    report(summary, book.input.name, destination.name);
  } finally {
    pool.close();
  }
}

async function valueBook(book: Book, pool: Pool, progress: Progress, write: (text: string) => void): Promise<Summary> {
  const totals: Totals = new Map();
  const doubts = noDoubts();
  let firstProblem: string | undefined;
  for await (const valued of pool.valuedInOrder(book.batches())) {
    write(valued.csv);
    addTotals(totals, valued.totals);
    addDoubts(doubts, valued.doubts);
    firstProblem ??= valued.firstProblem;
    progress.advance(grandTotal(totals).rows);
  }
  book.input.refuseIfChanged();
  if (totals.size === 0) throw new Failure(`${book.input.name}: it has no policies below its header`);
  return { totals, doubts, firstProblem };
}

function report({ totals, doubts, firstProblem }: Summary, book: string, out: string): void {
  print(readableTotals(totals));
  for (const message of readableDoubts(doubts)) warnOfDoubt(book, message);
  if (firstProblem === undefined) return;
  const { rows, missing } = grandTotal(totals);
  warn(`Not valued, and missing from the totals: ${missing} of ${rows}. See the column "problem" in ${out}.`);
  warn(`The first is at ${firstProblem}`);
  process.exitCode = 2;
}
