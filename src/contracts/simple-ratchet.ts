import { oneOf } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { type CreditRule, checkLimits, creditFields, creditingOf, solvableCredit } from './credit.js';
import type { ContractDefinition } from './definition.js';
import { type YearlyState, checkYearlyState } from './state.js';
import { type YearlyBasics, type YearlyTerms, yearlyClaim, yearlyFields } from './yearly.js';

/**
 * Pays premium × (1 + Σ credit(R)) over each year's return R: credits add up and earn nothing themselves. Gu (2.9).
 *
 * @example
 * ```ts
 * import type { SimpleRatchet } from 'annuity-cos';
 *
 * const contract: SimpleRatchet = { kind: 'simpleRatchet', premium: 100, years: 7, participation: 0.6, cap: 0.1 };
 * ```
 */
export interface SimpleRatchet extends YearlyBasics, CreditRule {
  /** Selects this contract. */
  readonly kind: 'simpleRatchet';
  /** For a contract in force. */
  readonly state?: YearlyState;
}

interface Terms extends YearlyTerms, Required<CreditRule> {
  readonly kind: 'simpleRatchet';
}

export const simpleRatchet: ContractDefinition<Terms> = {
  terms: record<Terms>({ kind: oneOf('simpleRatchet'), ...yearlyFields(creditFields, {}) }, (terms, path) => {
    checkLimits(terms, path);
    checkYearlyState(terms, 1, path);
  }),
  claim: (terms: Terms, insured: Insured | undefined): Claim => ({
    ...yearlyClaim(terms, insured, creditingOf(terms)),
    compounds: false,
  }),
  solvable: solvableCredit,
};
