import { InputError } from '../../checks/errors.js';
import { isRefusal } from '../../checks/refusals.js';
import { policyIn } from '../../files/policies/policy.js';
import { DAY_MS } from '../../files/text/calendar.js';
import type { WrittenRow } from '../../files/text/rows.js';
import { ExactSum } from '../../numerics/exact-sum.js';
import { sharingPricer } from '../../pricing/price-all.js';
import type { ValuationRequest } from '../../pricing/request.js';
import { assumptionDoubts, doubtCounter, noDoubts, readableDoubts } from '../doubts.js';
import { requestOf } from '../request.js';
import { problemIn } from '../valuer.js';
import { type Change, FIGURES, type Revaluation, type Valued, changeOf } from './change.js';
import { type Month, idOf, matchingDoubts } from './month.js';

/**
 * The change in one id's value, for all its policies, or why it is not known.
 *
 * @example
 * ```ts
 * import type { ExplainedRow } from 'annuity-cos/book';
 *
 * const summary = (row: ExplainedRow): number | string => (row.ok ? row.change : row.problem);
 * ```
 */
export type ExplainedRow = {
  /** As written. */
  readonly id: string;
} & (
  | (Change & {
      /** Both months and every step were valued. */
      readonly ok: true;
    })
  | {
      /** A month or a step could not be valued. */
      readonly ok: false;
      /** Why not, with the month and the line. */
      readonly problem: string;
      /** The earlier value, if it is known. */
      readonly before: number | undefined;
      /** The later value, if it is known. */
      readonly after: number | undefined;
    }
);

/**
 * The sums over two months' rows.
 *
 * @example
 * ```ts
 * import type { Explanation } from 'annuity-cos/book';
 *
 * const openingValue = ({ total, unexplained }: Explanation): number => total.before + unexplained.before;
 * ```
 */
export interface Explanation {
  /** Of the rows that have no problem. */
  readonly total: Change;
  /** How many rows have one, and the sums of their values that are known. */
  readonly unexplained: {
    /** The count of those rows. */
    readonly rows: number;
    /** Their earlier values, in money. */
    readonly before: number;
    /** Their later values, in money. */
    readonly after: number;
  };
  /** Inputs that were valued as they stand, and are almost surely not meant. */
  readonly warnings: readonly string[];
}

/** Of a row in one month. One that the month lacks is worth 0. */
interface Outcome {
  readonly valued?: Valued;
  readonly value?: number;
  readonly problem?: string;
}

const DAYS_A_YEAR = 365.25;

/** Yields the earlier extract's rows in order and then the new ones, and returns their sums. */
export function* explainedRows(
  before: Month,
  after: Month,
  tolerance: number | undefined,
): Generator<ExplainedRow, Explanation> {
  const revaluation = revaluationOf(before, after, tolerance);
  const [earlier, later] = [
    new MonthValuer('before', before, revaluation),
    new MonthValuer('after', after, revaluation),
  ];
  const sums = FIGURES.map(() => new ExactSum());
  const apart = { rows: 0, before: new ExactSum(), after: new ExactSum() };

  for (const [id, old, next] of matched(before, after)) {
    const row = explained(id, earlier.outcomeOf(old), later.outcomeOf(next), revaluation);
    if (row.ok) FIGURES.forEach((name, i) => sums[i].add(row[name]));
    else {
      apart.rows++;
      apart.before.add(row.before ?? 0);
      apart.after.add(row.after ?? 0);
    }
    yield row;
  }
  return {
    total: Object.fromEntries(FIGURES.map((name, i) => [name, sums[i].value])) as Record<keyof Change, number>,
    unexplained: { rows: apart.rows, before: apart.before.value, after: apart.after.value },
    warnings: [...matchingDoubts(before, after), ...earlier.warnings(), ...later.warnings()],
  };
}

function* matched(before: Month, after: Month): Generator<[string, WrittenRow | undefined, WrittenRow | undefined]> {
  for (const row of before.rows) {
    const id = idOf(row, before.layout);
    yield [id, row, after.byId.get(id)];
  }
  for (const row of after.rows) {
    const id = idOf(row, after.layout);
    if (!before.byId.has(id)) yield [id, undefined, row];
  }
}

function revaluationOf(before: Month, after: Month, tolerance: number | undefined): Revaluation {
  const [earlier, later] = [before.assumptions, after.assumptions];
  const days = (Date.parse(later.valuationDate!) - Date.parse(earlier.valuationDate!)) / DAY_MS;
  const price = sharingPricer({ tolerance });
  const priceOf = (request: ValuationRequest): number => {
    const outcome = price(request);
    if (!outcome.ok) throw outcome.problem;
    return outcome.valuation.value;
  };
  return { years: days / DAYS_A_YEAR, earlier, later, priceOf };
}

function explained(id: string, old: Outcome, next: Outcome, revaluation: Revaluation): ExplainedRow {
  const failed = (problem: string): ExplainedRow => ({ id, ok: false, problem, before: old.value, after: next.value });
  const problems = [old.problem, next.problem].filter(Boolean);
  if (problems.length > 0) return failed(problems.join(' | '));
  try {
    return { id, ok: true, ...changeOf(old.valued, next.valued, revaluation) };
  } catch (error) {
    return failed(`between the two months: ${isRefusal(error) ? error.message : `internal error: ${String(error)}`}`);
  }
}

/** Values rows as `portfolio` does, and notes the same doubts. */
class MonthValuer {
  private readonly doubts = noDoubts();
  private readonly countDoubts: ReturnType<typeof doubtCounter>;

  constructor(
    private readonly name: string,
    private readonly month: Month,
    private readonly revaluation: Revaluation,
  ) {
    this.countDoubts = doubtCounter(month);
  }

  outcomeOf(row: WrittenRow | undefined): Outcome {
    if (row === undefined) return { value: 0 };
    const { layout, assumptions } = this.month;
    try {
      if (idOf(row, layout) === '') throw new InputError('id', undefined, 'an id to match the two months by');
      const policy = policyIn(row, layout);
      const request = requestOf(policy, assumptions);
      const [value, count] = [this.revaluation.priceOf(request), policy.count ?? 1];
      const level = policy.index === undefined ? undefined : assumptions.indices?.[policy.index]?.level;
      this.countDoubts(this.doubts, row, policy);
      return { valued: { policy, level, request, value, count }, value: count * value };
    } catch (error) {
      return { problem: `${this.name}, ${problemIn(row, this.month, error)}` };
    }
  }

  warnings(): string[] {
    const ofAssumptions = assumptionDoubts(this.month.assumptions).map(({ message }) => message);
    return [...ofAssumptions, ...readableDoubts(this.doubts)].map((message) => `${this.name}: ${message}`);
  }
}
