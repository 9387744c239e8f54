import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Cell, csvOf } from '../book/csv.js';
import { FIGURES, STEPS } from '../book/explain/change.js';
import { type ExplainedRow, type Explanation, explainedRows } from '../book/explain/explainer.js';
import { type Month, monthOf, requireDate } from '../book/explain/month.js';
import { amountWriter } from '../book/report/amounts.js';
import { bodyRows } from '../files/records/layout.js';
import type { WrittenRow } from '../files/text/rows.js';
import { toleranceOptions } from '../pricing/options.js';
import { Failure, concerning } from './failure.js';
import { Input } from './input.js';
import { readAssumptions } from './portfolio/assumptions.js';
import { Book } from './portfolio/book.js';
import { destinationOf, writeWhole } from './portfolio/output.js';
import { aligned, print, warn } from './print.js';
import type { TableFlags } from './table.js';

export interface ExplainFlags extends TableFlags {
  readonly beforeAssumptions: string;
  readonly afterAssumptions: string;
  readonly beforeDate?: string;
  readonly afterDate?: string;
  readonly out: string;
  readonly tolerance?: number;
}

interface Written extends Explanation {
  readonly rows: number;
  readonly firstProblem: string | undefined;
}

/** How long rows are valued before they are written and an interrupt can be heard. */
const TURN_MS = 100;

export async function runExplain(beforePath: string, afterPath: string, flags: ExplainFlags): Promise<void> {
  const { tolerance } = concerning('', () => toleranceOptions.read({ tolerance: flags.tolerance }, '', 'options'));
  const before = await openMonth(beforePath, flags.beforeAssumptions, flags.beforeDate, flags);
  const after = await openMonth(afterPath, flags.afterAssumptions, flags.afterDate, flags, before);
  const destination = destinationOf(flags.out, [...before.inputs, ...after.inputs]);
  const written = await writeWhole(destination, (write) => writeRows(explainedRows(before, after, tolerance), write));

  print(readableChange(written));
  for (const message of written.warnings) warn(`warning: ${message}`);
  if (written.firstProblem === undefined) return;
  const share = `${written.unexplained.rows} of ${written.rows}`;
  warn(`Not explained, and missing from the steps: ${share}. See the column "problem" in ${destination.name}.`);
  warn(`The first is ${written.firstProblem}`);
  process.exitCode = 2;
}

async function openMonth(
  path: string,
  assumptionsPath: string,
  date: string | undefined,
  flags: TableFlags,
  earlier?: Month,
): Promise<Month & { inputs: Input[] }> {
  const file = new Input(assumptionsPath);
  const { assumptions, tableFiles } = await readAssumptions(file, { date });
  file.about(() => requireDate(assumptions, earlier?.assumptions));
  const book = await Book.open(path, flags, assumptions);
  const month = concerning(book.name, () => monthOf(rowsOf(book), book.layout, assumptions));
  book.input.refuseIfChanged();
  if (month.rows.length === 0) throw new Failure(`${book.input.name}: it has no policies below its header`);
  return { ...month, inputs: [book.input, file, ...tableFiles] };
}

function* rowsOf(book: Book): Generator<WrittenRow> {
  for (const batch of book.batches()) yield* bodyRows(batch, book.layout);
}

async function writeRows(walk: Generator<ExplainedRow, Explanation>, write: (text: string) => void): Promise<Written> {
  const pending: Cell[][] = [['id', ...FIGURES, 'problem']];
  let [rows, turnStart] = [0, performance.now()];
  let firstProblem: string | undefined;
  let next = walk.next();
  for (; !next.done; next = walk.next(), rows++) {
    const row = next.value;
    const figures: Partial<Record<(typeof FIGURES)[number], number>> = row;
    pending.push([row.id, ...FIGURES.map((name) => figures[name]), row.ok ? undefined : row.problem]);
    if (!row.ok) firstProblem ??= row.problem;
    if (performance.now() - turnStart < TURN_MS) continue;
    write(csvOf(pending.splice(0)));
    await nextTurn();
    turnStart = performance.now();
  }
  write(csvOf(pending));
  return { ...next.value, rows, firstProblem };
}

function readableChange({ total, unexplained }: Explanation): string {
  const money = amountWriter(Math.max(Math.abs(total.before), Math.abs(total.after)));
  const apart = (['before', 'after'] as const).map((name) => [`${name}, not explained`, money(unexplained[name])]);
  return aligned([
    ['before', money(total.before)],
    ...STEPS.map((name) => [`  ${name}`, money(total[name])]),
    ['after', money(total.after)],
    ['change', money(total.change)],
    ...(unexplained.rows > 0 ? apart : []),
  ]);
}
