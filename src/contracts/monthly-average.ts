import { InputError } from '../checks/errors.js';
import { nonNegative, oneOf, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { type CreditRule, checkLimits, creditFields, creditingOf, solvableCredit } from './credit.js';
import type { ContractDefinition } from './definition.js';
import { type YearlyState, checkYearlyState, requirePast } from './state.js';
import { type YearlyBasics, type YearlyTerms, yearlyClaim, yearlyFields } from './yearly.js';

/**
 * Each year credits credit(R), with R taken to the mean of the year's 12 month-end levels.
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
  /** For a contract in force. */
  readonly state?: YearlyState & {
    /** The sum of this year's month-end levels so far, over the year's starting level. Required once there is one. */
    readonly levelSum?: number;
  };
}

interface Terms extends YearlyTerms<{ readonly levelSum: number | undefined }>, Required<CreditRule> {
  readonly kind: 'monthlyAverage';
}

const MONTHS = 12;

function check(terms: Terms, path: string): void {
  checkLimits(terms, path);
  const observed = checkYearlyState(terms, MONTHS, path);
  const { levelSum } = terms.state;
  requirePast(levelSum, observed > 0, `${path}.state.levelSum`, `the sum of this year's ${observed} month-end levels`);
  if (levelSum === undefined || levelSum > 0 === observed > 0) return;
  const allowed = observed === 0 ? '0, since no month of this year is over' : `a sum above 0, of ${observed} levels`;
  throw new InputError(`${path}.state.levelSum`, levelSum, allowed);
}

export const monthlyAverage: ContractDefinition<Terms> = {
  terms: record<Terms>(
    { kind: oneOf('monthlyAverage'), ...yearlyFields(creditFields, { levelSum: optional(nonNegative) }) },
    check,
  ),
  claim: (terms: Terms, insured: Insured | undefined): Claim =>
    yearlyClaim(terms, insured, creditingOf(terms), MONTHS, terms.state.levelSum),
  solvable: solvableCredit,
};
