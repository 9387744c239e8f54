import { InputError } from '../checks/errors.js';
import { finite, number, oneOf, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import { type Grid, type Range, type Valuation, affine } from '../cos/estimate.js';
import { chanceOfSum, smoothClampedSum } from '../cos/sums/clamped-sum.js';
import type { SmoothedLaw } from '../cos/sums/smoothed.js';
import type { Period, Process, Run } from '../models/process.js';
import { clamp } from '../numerics/elementary.js';
import { collar, exceeding } from '../payoffs/payoff.js';
import { type CreditLimits, aReturn, checkLimits, limitFields } from './credit.js';
import type { Levers } from './levers.js';
import { requirePast } from './state.js';
import type { Outcome, Year, YearPlan } from './yearly/design.js';
import { yearlyProduct } from './yearly/product.js';
import { planOfSum } from './yearly/sum-plan.js';
import {
  type YearlyBasics,
  type YearlyState,
  type YearlyTerms,
  basicFields,
  checkYearlyState,
  optionalGuarantee,
  yearlyState,
} from './yearly/terms.js';

/**
 * Each year credits the sum of its periods' capped returns, held between `floor` and `cap`. Also sold as the monthly
 * sum or monthly cap. Deng (4).
 *
 * @example
 * ```ts
 * import type { MonthlyPointToPoint } from 'annuity-cos';
 *
 * const contract: MonthlyPointToPoint = { kind: 'monthlyPointToPoint', premium: 1000, floor: 0.03, localCap: 0.02 };
 * ```
 */
export interface MonthlyPointToPoint extends YearlyBasics, CreditLimits {
  /** Selects this contract. */
  readonly kind: 'monthlyPointToPoint';
  /** The most that one period's return counts for, as a decimal and not annualised. */
  readonly localCap: number;
  /** The least that one period's return counts for. Default: no floor. */
  readonly localFloor?: number;
  /** From 1 to 366. Default 12. */
  readonly periodsPerYear?: number;
  /** For a contract in force. */
  readonly state?: YearlyState & {
    /** The sum of this year's capped returns so far. Required once there is one. */
    readonly periodSum?: number;
  };
}

interface Terms extends YearlyTerms<{ readonly periodSum: number | undefined }>, Required<CreditLimits> {
  readonly kind: 'monthlyPointToPoint';
  readonly localCap: number;
  readonly localFloor: number;
  readonly periodsPerYear: number;
}

/** A sum that was typed to a few decimals may pass its limit by this much. */
const SUM_SLACK = 1e-6;

function check(terms: Terms, path: string): void {
  const { localFloor, localCap } = terms;
  checkLimits(terms, path);
  if (localFloor > localCap) {
    throw new InputError(`${path}.localFloor`, localFloor, `a floor no higher than the localCap of ${localCap}`);
  }
  const observed = checkYearlyState(terms, terms.periodsPerYear, path);
  const { periodSum } = terms.state;
  if (periodSum === undefined && observed === 0) return;
  const what = `the sum of this year's ${observed} capped returns so far`;
  requirePast(periodSum, true, `${path}.state.periodSum`, what);
  const [least, most] = [observed * localFloor, observed * localCap];
  if (periodSum! >= least - SUM_SLACK && periodSum! <= most + SUM_SLACK) return;
  throw new InputError(
    `${path}.state.periodSum`,
    periodSum,
    `${what}, from ${+least.toPrecision(12)} to ${+most.toPrecision(12)}`,
  );
}

function runsOf(process: Process, { start, opening, period, moved, count }: Year): (Period & Run)[] {
  const runs: (Period & Run)[] = opening === period && moved === 0 ? [] : [{ start, length: opening, moved, count: 1 }];
  for (const run of process.runs(start + (runs.length && opening), period, count - runs.length)) {
    runs.push({ start: run.start, length: period, moved: 0, count: run.count });
  }
  return runs;
}

function expect({ terms, process, year, above }: Outcome<Terms>, budget: number, grid: Grid): Valuation | undefined {
  const { localFloor, localCap, floor, cap } = terms;
  const { start, opening, moved, carried, count } = year;
  if (count === 1) {
    const credit = collar(
      carried - 1,
      1,
      1,
      clamp(carried + localFloor, floor, cap),
      clamp(carried + localCap, floor, cap),
    );
    const inner = { terms: grid.innerTerms, range: grid.innerRange };
    return process.expect(
      { start, length: opening, moved },
      above === undefined ? credit : exceeding(credit, above),
      budget,
      inner,
    );
  }
  if (!process.dynamics.independentReturns) return undefined;

  const runs = runsOf(process, year);
  const local = [localFloor, localCap] as const;
  if (above !== undefined) return chanceOfSum(process.lawsOf(runs), local, above - carried, budget);
  return affine(carried, 1, process.expectClampedSum(runs, local, [floor - carried, cap - carried], budget, grid));
}

export const monthlyPointToPoint = yearlyProduct<Terms>({
  terms: record<Terms>(
    {
      kind: oneOf('monthlyPointToPoint'),
      ...basicFields,
      localCap: aReturn,
      localFloor: optional(aReturn, -1),
      periodsPerYear: optional(number({ min: 1, max: 366, whole: true }), 12),
      ...limitFields,
      guarantee: optionalGuarantee,
      state: yearlyState({ periodSum: optional(finite) }),
    },
    check,
  ),
  compounds: true,
  isRecursive: false,
  periodsPerYear: ({ periodsPerYear }: Terms): number => periodsPerYear,
  carried: ({ state }: Terms): number => state.periodSum ?? 0,
  limits: ({ floor, cap }: Terms): Range => [floor, cap],
  levers: ({ floor, localFloor }: Terms): Levers => ({
    cap: { least: floor, direction: 1 },
    localCap: { least: localFloor, direction: 1 },
  }),
  credit(
    { localFloor, localCap, floor, cap }: Terms,
    { count, carried }: Year,
    levels: ArrayLike<number>,
    first: number,
    base: number,
  ): number {
    let sum = carried;
    for (let i = first, before = base; i < first + count; before = levels[i++])
      sum += clamp(levels[i] / before - 1, localFloor, localCap);
    return clamp(sum, floor, cap);
  },
  expect,
  smooth: ({ terms, process, year }: Outcome<Terms>, budget: number): SmoothedLaw =>
    smoothClampedSum(
      process.lawsOf(runsOf(process, year)),
      [terms.localFloor, terms.localCap],
      year.carried,
      terms.floor,
      budget,
    ),
  plan(outcome: Outcome<Terms>, lastStart: number, budget: number): YearPlan {
    const { localFloor, localCap, floor, cap } = outcome.terms;
    return planOfSum(outcome, [localFloor, localCap], [floor, cap], lastStart, budget);
  },
});
