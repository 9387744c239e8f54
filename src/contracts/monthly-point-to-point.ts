import { InputError } from '../checks/errors.js';
import { finite, number, oneOf, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Claim, SumCrediting } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { type CreditLimits, aReturn, checkLimits, limitFields } from './credit.js';
import type { ContractDefinition, SolvableFields } from './definition.js';
import { type YearlyState, checkYearlyState, requirePast } from './state.js';
import { type YearlyBasics, type YearlyTerms, yearlyClaim, yearlyFields } from './yearly.js';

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
  const allowed = `${what}, from ${+least.toPrecision(12)} to ${+most.toPrecision(12)}`;
  throw new InputError(`${path}.state.periodSum`, periodSum, allowed);
}

const ownFields = {
  localCap: aReturn,
  localFloor: optional(aReturn, -1),
  periodsPerYear: optional(number({ min: 1, max: 366, whole: true }), 12),
  ...limitFields,
};

export const monthlyPointToPoint: ContractDefinition<Terms> = {
  terms: record<Terms>(
    { kind: oneOf('monthlyPointToPoint'), ...yearlyFields(ownFields, { periodSum: optional(finite) }) },
    check,
  ),
  claim(terms: Terms, insured: Insured | undefined): Claim {
    const { localFloor, localCap, floor, cap, periodsPerYear, state } = terms;
    const crediting: SumCrediting = { reads: 'returns', local: [localFloor, localCap], limits: [floor, cap] };
    return yearlyClaim(terms, insured, crediting, periodsPerYear, state.periodSum);
  },
  solvable: ({ floor, localFloor }: Terms): SolvableFields => ({
    cap: { least: floor, direction: 1 },
    localCap: { least: localFloor, direction: 1 },
  }),
};
