import { InputError } from '../checks/errors.js';
import { nonNegative, number, optional } from '../checks/field.js';
import type { YearlyBasics } from './annuity.js';
import { type CreditRule, checkLimits, creditFields, creditingOf, solvableCredit } from './credit.js';
import type { Renewal } from './renewal.js';
import { type ResettingTerms, resettingContract, yearlyTermFields } from './resetting.js';
import { type YearlyState, requirePast } from './state.js';

/**
 * Each year credits credit(R), with R taken to the mean of the year's levels, which by default are its 12 month-ends.
 *
 * @example
 * ```ts
 * import type { MonthlyAverage } from 'annuity-cos';
 *
 * const contract: MonthlyAverage = { kind: 'monthlyAverage', premium: 1000, participation: 0.9, cap: 0.1 };
 * ```
 */
export interface MonthlyAverage extends YearlyBasics, CreditRule {
  /** Selects this contract. */
  readonly kind: 'monthlyAverage';
  /** From 1 to 366, evenly spaced: 252 for a daily average. Default 12. */
  readonly observationsPerYear?: number;
  /** The terms after the running year. Default: the same. */
  readonly renewal?: Renewal<Pick<MonthlyAverage, 'participation' | 'spread' | 'floor' | 'cap'>>;
  /** For a contract in force. */
  readonly state?: YearlyState & {
    /** The sum of this year's observed levels so far, over the year's starting level. Required once there is one. */
    readonly levelSum?: number;
  };
}

interface Terms extends ResettingTerms<{ readonly levelSum: number | undefined }>, Required<CreditRule> {
  readonly observationsPerYear: number;
}

function checkPast({ observationsPerYear, state: { levelSum } }: Terms, observed: number, path: string): void {
  const [levels, span] =
    observationsPerYear === 12 ? ['month-end levels', 'month'] : ['observed levels', 'observation'];
  requirePast(levelSum, observed > 0, `${path}.state.levelSum`, `the sum of this year's ${observed} ${levels}`);
  if (levelSum === undefined || levelSum > 0 === observed > 0) return;
  const allowed = observed === 0 ? `0, since no ${span} of this year is over` : `a sum above 0, of ${observed} levels`;
  throw new InputError(`${path}.state.levelSum`, levelSum, allowed);
}

export const monthlyAverage = resettingContract<Required<CreditRule>, Terms>({
  kind: 'monthlyAverage',
  credit: creditFields,
  others: { ...yearlyTermFields, observationsPerYear: optional(number({ min: 1, max: 366, whole: true }), 12) },
  state: { levelSum: optional(nonNegative) },
  readings: {
    count: ({ observationsPerYear }: Terms): number => observationsPerYear,
    carried: ({ state }: Terms): number | undefined => state.levelSum,
    checkPast,
  },
  check: checkLimits,
  crediting: creditingOf,
  solvable: solvableCredit,
});
