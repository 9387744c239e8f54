import { oneOf } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { type AnnuityBasics, anyYears, premium, terminalClaim } from './annuity.js';
import type { ContractDefinition, SolvableFields } from './definition.js';
import { type InForce, type State, stateField } from './state.js';
import {
  type CheckedGrowth,
  type TermGrowth,
  checkGrowth,
  growthFields,
  growthPayoff,
  solvableGrowth,
} from './term-growth.js';

/**
 * Pays premium × max(min(growth - spread, 1 + cap), guarantee), from the index's return R over the whole term.
 *
 * @example
 * ```ts
 * import type { PointToPoint } from 'annuity-cos';
 *
 * const contract: PointToPoint = {
 *   kind: 'pointToPoint',
 *   years: 5,
 *   participation: 0.8,
 *   guarantee: { fraction: 0.9, rate: 0.03 },
 * };
 * ```
 */
export interface PointToPoint extends AnnuityBasics, TermGrowth {
  /** Selects this contract. */
  readonly kind: 'pointToPoint';
  /** For a contract in force. */
  readonly state?: State;
}

type Terms = Required<Omit<PointToPoint, keyof TermGrowth>> & CheckedGrowth & InForce;

export const pointToPoint: ContractDefinition<Terms> = {
  terms: record<Terms>(
    { kind: oneOf('pointToPoint'), premium, years: anyYears, ...growthFields, state: stateField<unknown>({}) },
    checkGrowth,
  ),
  claim: (terms: Terms, insured: Insured | undefined): Claim =>
    terminalClaim(terms, insured, (years) => growthPayoff(terms, years)),
  solvable: ({ guarantee, spread }: Terms): SolvableFields =>
    solvableGrowth(guarantee.fraction >= 1 - spread && guarantee.rate >= 0),
};
