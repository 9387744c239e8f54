import { anyThat, oneOf, optional } from '../../checks/field.js';
import { type Fields, record } from '../../checks/record.js';
import type { ContractDefinition } from '../definition.js';
import { type PolicyState, policyStateFields } from './policy-state.js';
import {
  type PolicyBasics,
  type PolicyTerms,
  checkPolicy,
  policyClaim,
  policyFields,
  solvableOfPolicy,
} from './policy.js';

/**
 * A policy whose account is a fund. The fund follows the model and reinvests its dividends, so `market.dividendYield`
 * plays no part.
 *
 * @example
 * ```ts
 * import type { VariableAnnuity } from 'annuity-cos';
 *
 * const contract: VariableAnnuity = {
 *   kind: 'variableAnnuity',
 *   premium: 100_000,
 *   fee: 0.012,
 *   livingBenefit: { kind: 'lifetimeWithdrawal', rate: 0.05, ratchet: true, fee: 0.01 },
 * };
 * ```
 */
export interface VariableAnnuity extends PolicyBasics {
  /** Selects this contract. */
  readonly kind: 'variableAnnuity';
  /** How often a year fees are taken, deaths are paid, and withdrawals and surrenders are made. Default 1. */
  readonly datesPerYear?: 1 | 2 | 4 | 12;
  /** For a policy in force. */
  readonly state?: PolicyState;
}

const DATES_PER_YEAR = [1, 2, 4, 12];

const fields = {
  kind: oneOf('variableAnnuity'),
  ...policyFields,
  datesPerYear: optional(
    {
      ...anyThat<number>('1, 2, 4 or 12', (value) => DATES_PER_YEAR.includes(value as number)),
      domain: { min: 1, max: 12, whole: true },
    },
    1,
  ),
  state: optional(record(policyStateFields), { elapsed: 0 }),
};

export const variableAnnuity: ContractDefinition<PolicyTerms> = {
  terms: record(fields as unknown as Fields<PolicyTerms>, checkPolicy),
  claim: policyClaim,
  solvable: solvableOfPolicy,
};
