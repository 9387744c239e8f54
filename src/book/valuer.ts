import { InputError, UnsupportedError } from '../checks/errors.js';
import { isRefusal } from '../checks/refusals.js';
import { columnOf, faultIn } from '../files/policies/faults.js';
import type { Policy } from '../files/policies/policy-terms.js';
import { cellUnder, countIn, kindIn, policyIn, textUnder } from '../files/policies/policy.js';
import { bodyRows } from '../files/records/layout.js';
import { located } from '../files/records/row.js';
import type { Batch, WrittenRow } from '../files/text/rows.js';
import { creditOf } from './credits.js';
import { type Cell, csvOf } from './csv.js';
import { type BookDoubts, addDoubts, countUnhedged, doubtCounter, noDoubts } from './doubts.js';
import { FigureFinder } from './figures.js';
import { type Hedges, addHedge, addHedges, hedgesOf, legsCell } from './hedges.js';
import { interimColumnOf } from './interim-columns.js';
import { type Job, figureNames, keyNames } from './job.js';
import { requestOf } from './request.js';
import type { Hedge } from './summary.js';
import { type Totals, addTotals, countRow } from './totals.js';

/**
 * One row of a book, and its results.
 *
 * @example
 * ```ts
 * import type { BookRow } from 'annuity-cos/book';
 *
 * const summary = ({ id, figures, problem }: BookRow): string => `${id}: ${problem ?? figures.value}`;
 * ```
 */
export interface BookRow {
  /** As written. */
  readonly id: string;
  /** Where the row starts in the extract, from 1. */
  readonly line: number;
  /** By result column, in money and for all the row's policies. Empty if it was not valued. */
  readonly figures: Readonly<Record<string, number>>;
  /** Why it was not valued, with the line and the column. */
  readonly problem?: string;
  /** As in `greeks`. */
  readonly caveat?: string;
}

/** What a book's rows add up to. It is plain data, so it can leave its thread. */
export interface Sums {
  readonly totals: Totals;
  readonly hedges: Hedges;
  readonly doubts: BookDoubts;
  /** The first few. */
  readonly problems: { readonly id: string; readonly problem: string }[];
}

const PROBLEMS_KEPT = 200;

export function noSums(): Sums {
  return { totals: new Map(), hedges: new Map(), doubts: noDoubts(), problems: [] };
}

export function addProblem({ problems }: Sums, id: string, problem: string): void {
  if (problems.length < PROBLEMS_KEPT) problems.push({ id, problem });
}

/** Batches are added in the file's order. */
export function addSums(sums: Sums, more: Sums): void {
  addTotals(sums.totals, more.totals);
  addHedges(sums.hedges, more.hedges);
  addDoubts(sums.doubts, more.doubts);
  for (const { id, problem } of more.problems) addProblem(sums, id, problem);
}

/** A row's cells, in the order of `headerOf`. */
type RowValuer = (row: WrittenRow, sums: Sums) => Cell[];

/** A row's results depend on that row alone, so it does not matter which thread or machine gets it. */
export function rowValuer(job: Job): RowValuer {
  const { layout, assumptions, groupBy = [] } = job;
  const [names, keys] = [figureNames(job), keyNames(job)];
  const [finder, countDoubts] = [new FigureFinder(job), doubtCounter(job)];
  const blanks = names.map(() => undefined);
  const isDated = assumptions.valuationDate !== undefined;

  return (row: WrittenRow, sums: Sums): Cell[] => {
    const [id, count] = [cellUnder('id', row, layout), countIn(row, layout)];
    let policy: Policy | undefined;
    let figures: Cell[] | undefined;
    let hedges: Hedge[] = [];
    let problem: string | undefined;
    try {
      policy = policyIn(row, layout);
      const request = finder.check(requestOf(policy, assumptions));
      const own = finder.figuresOf(request, policy.endsToday);
      const credit = creditOf(request, policy, row, job);
      Object.assign(own, credit.figures);
      figures = names.map((name) => (typeof own[name] === 'number' ? count * own[name] : own[name]));
      if (job.withHedges && credit.figures)
        hedges = credit.legs ? hedgesOf(credit.legs, policy) : countUnhedged(sums.doubts, row);
      countDoubts(sums.doubts, row, policy);
    } catch (error) {
      [figures, hedges, problem] = [undefined, [], problemIn(row, job, error)];
      addProblem(sums, id, problem);
    }

    const [kind, expiry] = [kindIn(row, layout) ?? 'unknown', policy?.expiry?.slice(0, 7) ?? ''];
    const keyUnder = (name: string): string =>
      name === 'kind'
        ? kind
        : name === 'expiry' && isDated
          ? expiry
          : name === 'count' && isDated
            ? String(count)
            : (textUnder(name, row, layout) ?? '');
    countRow(sums.totals, [kind, expiry, ...groupBy.map(keyUnder)], count, figures);
    for (const hedge of hedges) addHedge(sums.hedges, hedge);
    const shown = keys.map((name) => (name === 'legs' ? legsCell(hedges) : keyUnder(name)));
    return [id, ...(figures ?? blanks), problem, ...shown, ...layout.carried.map(({ at }) => row.cells[at])];
  };
}

export interface ValuedBatch extends Sums {
  readonly csv: string;
}

export function batchValuer(job: Job): (batch: Batch) => ValuedBatch {
  const [value, { lineOffset = 0 }] = [rowValuer(job), job];
  return (batch: Batch): ValuedBatch => {
    const [sums, rows]: [Sums, Cell[][]] = [noSums(), []];
    for (const row of bodyRows(batch, job.layout))
      rows.push(value(lineOffset === 0 ? row : { ...row, line: row.line + lineOffset }, sums));
    return { ...sums, csv: csvOf(rows) };
  };
}

/** Even a defect in the library costs only its own row. */
export function problemIn(row: WrittenRow, { layout }: Pick<Job, 'layout'>, error: unknown): string {
  if (error instanceof InputError) {
    const column = interimColumnOf(error);
    const fault = column === undefined ? faultIn(row, layout, error) : located(error, row.line, column);
    return fault.message.slice('file, '.length);
  }
  if (error instanceof UnsupportedError) {
    const column = columnOf(error.path, row, layout) ?? 'kind';
    return `line ${row.line}, column ${column}${error.message.slice(error.path.length)}`;
  }
  return `line ${row.line}: ${isRefusal(error) ? error.message : `internal error: ${String(error)}`}`;
}
