import { InputError, UnsupportedError } from '../../checks/errors.js';
import { cellUnder, columnOf, faultIn, kindIn, policyIn } from '../../files/policies/policy.js';
import { bodyRows } from '../../files/records/layout.js';
import { located } from '../../files/records/row.js';
import type { Batch, WrittenRow } from '../../files/text/rows.js';
import { greeksOf } from '../../pricing/greeks/greeks.js';
import { parametersOf } from '../../pricing/greeks/parameters.js';
import { sharingPricer } from '../../pricing/price-all.js';
import type { ValuationRequest } from '../../pricing/request.js';
import { isRefusal } from '../failure.js';
import { creditOf } from './credits.js';
import { type BookDoubts, doubtCounter, noDoubts } from './doubts.js';
import { interimColumnOf } from './interim-columns.js';
import { requestOf } from './request.js';
import { type Cell, type Credit, type Job, creditNames, csvOf, figureNames, greekNames } from './results.js';
import { type Totals, countRow } from './totals.js';

export interface ValuedBatch {
  readonly csv: string;
  readonly totals: Totals;
  readonly doubts: BookDoubts;
  readonly firstProblem: string | undefined;
}

/** A row's results depend on that row alone, so it does not matter which thread gets which batch. */
export function batchValuer(job: Job): (batch: Batch) => ValuedBatch {
  const { layout, assumptions } = job;
  const figuresOf = job.withGreeks ? greeksFigures(job) : priceFigures(job);
  const blanks = figureNames(job).map(() => undefined);
  const ofCredit = creditNames(job);
  // The value, its error and the Greeks are summed, but not the derivatives by parameters.
  const summed = 2 + greekNames(job).length;
  const countDoubts = doubtCounter(job);

  return (batch: Batch): ValuedBatch => {
    const rows: Cell[][] = [];
    const totals: Totals = new Map();
    const doubts = noDoubts();
    let firstProblem: string | undefined;
    for (const row of bodyRows(batch, layout)) {
      let figures: Cell[] | undefined;
      let credit: Credit = {};
      let problem: string | undefined;
      try {
        const policy = policyIn(row, layout);
        const request = requestOf(policy, assumptions);
        [figures, credit] = [figuresOf(request), creditOf(request, row, job)];
        countDoubts(doubts, row, policy);
      } catch (error) {
        problem = problemIn(row, job, error);
        firstProblem ??= problem;
      }
      countRow(totals, kindIn(row, layout) ?? 'unknown', figures?.slice(0, summed), credit);
      figures?.push(...ofCredit.map((name) => credit[name]));
      const carried = layout.carried.map(({ at }) => row.cells[at]);
      rows.push([cellUnder('id', row, layout), ...(figures ?? blanks), problem, ...carried]);
    }
    return { csv: csvOf(rows), totals, doubts, firstProblem };
  };
}

function priceFigures({ tolerance }: Job): (request: ValuationRequest) => Cell[] {
  const price = sharingPricer({ tolerance });
  return (request: ValuationRequest): Cell[] => {
    const outcome = price(request);
    if (!outcome.ok) throw outcome.problem;
    return [outcome.valuation.value, outcome.valuation.error];
  };
}

function greeksFigures(job: Job): (request: ValuationRequest) => Cell[] {
  const { assumptions, tolerance, withImpliedVega } = job;
  const names = parametersOf(assumptions.model).map(({ name }) => name);
  return (request: ValuationRequest): Cell[] => {
    const result = greeksOf(request, { tolerance, buckets: withImpliedVega }, false);
    const { value, error, parameters, caveat } = result;
    return [
      value,
      error,
      ...greekNames(job).map((name) => result[name]),
      ...names.map((name) => parameters[name]),
      caveat,
    ];
  };
}

/** Even a defect in the library costs only its own row. */
function problemIn(row: WrittenRow, { layout }: Job, error: unknown): string {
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
