import { InputError } from '../checks/errors.js';
import { finite, number, optional } from '../checks/field.js';
import type { Crediting } from '../claims/claim.js';
import type { YearlyBasics } from './annuity.js';
import { type CreditLimits, aReturn, checkLimits, limitFields } from './credit.js';
import type { SolvableFields } from './definition.js';
import type { Renewal } from './renewal.js';
import { type ResettingTerms, resettingContract, yearlyTermFields } from './resetting.js';
import { type YearlyState, requirePast } from './state.js';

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
  /** The terms after the running year. Default: the same. */
  readonly renewal?: Renewal<Pick<MonthlyPointToPoint, keyof CreditLimits | 'localCap' | 'localFloor'>>;
  /** For a contract in force. */
  readonly state?: YearlyState & {
    /** The sum of this year's capped returns so far. Required once there is one. */
    readonly periodSum?: number;
  };
}

interface Credit extends Required<CreditLimits> {
  readonly localCap: number;
  readonly localFloor: number;
}

interface Terms extends ResettingTerms<{ readonly periodSum: number | undefined }>, Credit {
  readonly periodsPerYear: number;
}

/** A sum that was typed to a few decimals may pass its limit by this much. */
const SUM_SLACK = 1e-6;

function check(terms: Credit, path: string): void {
  const { localFloor, localCap } = terms;
  checkLimits(terms, path);
  if (localFloor > localCap) {
    throw new InputError(`${path}.localFloor`, localFloor, `a floor no higher than the localCap of ${localCap}`);
  }
}

function checkPast({ localFloor, localCap, state: { periodSum } }: Terms, observed: number, path: string): void {
  if (periodSum === undefined && observed === 0) return;
  const what = `the sum of this year's ${observed} capped returns so far`;
  requirePast(periodSum, true, `${path}.state.periodSum`, what);
  const [least, most] = [observed * localFloor, observed * localCap];
  if (periodSum! >= least - SUM_SLACK && periodSum! <= most + SUM_SLACK) return;
  const allowed = `${what}, from ${+least.toPrecision(12)} to ${+most.toPrecision(12)}`;
  throw new InputError(`${path}.state.periodSum`, periodSum, allowed);
}

export const monthlyPointToPoint = resettingContract<Credit, Terms>({
  kind: 'monthlyPointToPoint',
  credit: { localCap: aReturn, localFloor: optional(aReturn, -1), ...limitFields },
  others: { ...yearlyTermFields, periodsPerYear: optional(number({ min: 1, max: 366, whole: true }), 12) },
  state: { periodSum: optional(finite) },
  readings: {
    count: ({ periodsPerYear }: Terms): number => periodsPerYear,
    carried: ({ state }: Terms): number | undefined => state.periodSum,
    checkPast,
  },
  check,
  crediting: ({ localFloor, localCap, floor, cap }: Credit): Crediting => ({
    reads: 'returns',
    local: [localFloor, localCap],
    limits: [floor, cap],
  }),
  solvable: ({ localFloor, localCap, floor, cap }: Credit): SolvableFields => ({
    cap: { least: floor, direction: 1 },
    localCap: { least: localFloor, direction: 1 },
    floor: { least: -1, most: cap, direction: 1 },
    localFloor: { least: -1, most: localCap, direction: 1 },
  }),
});
