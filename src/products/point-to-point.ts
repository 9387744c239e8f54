import { oneOf } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Process } from '../models/process.js';
import type { Payoff } from '../payoffs/payoff.js';
import { type AnnuityBasics, anyYears, premium } from './annuity.js';
import type { Levers } from './levers.js';
import { onePeriodProduct } from './one-period.js';
import { type InForce, type State, checkElapsed, stateField } from './state.js';
import {
  type CheckedGrowth,
  type TermGrowth,
  growthFields,
  growthLevers,
  growthPayoff,
  growthRule,
  requireFiniteGrowth,
} from './term-growth.js';

/**
 * Pays premium × max(min(growth, (1 + annualCap)^years), guarantee), from the index's return R over the whole term.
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

export const pointToPoint = onePeriodProduct<Terms>({
  terms: record<Terms>(
    { kind: oneOf('pointToPoint'), premium, years: anyYears, ...growthFields, state: stateField<unknown>({}) },
    checkElapsed,
  ),
  levers: ({ guarantee }: Terms): Levers => growthLevers(guarantee.fraction >= 1 && guarantee.rate >= 0),
  rule: growthRule,
  payoff(terms: Terms, years: number, process: Process): Payoff {
    const payoff = growthPayoff(terms, years, 1, 0);
    requireFiniteGrowth(terms, payoff, process, years - terms.state.elapsed);
    return payoff;
  },
});
