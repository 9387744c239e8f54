import { finite, nonNegative, number, oneOf, optional } from '../checks/field.js';
import type { Fields, Given } from '../checks/record.js';
import { type Payoff, collar } from '../payoffs/payoff.js';
import { aReturn, refuseBeside } from './credit.js';
import type { SolvableFields } from './definition.js';
import { type Guarantee, RETURN_OF_PREMIUM, guaranteeField, guaranteedAt } from './guarantee.js';
import { type InForce, checkElapsed } from './state.js';

/** max(min(growth - spread, 1 + cap), guarantee), from a return R over the whole term. */
export interface TermGrowth {
  /** The share of the index's return that is credited. Default 1. */
  readonly participation?: number;
  /** Growth is 1 + participation × R on `'return'`, the default, and (1 + R)^participation on `'logReturn'`. */
  readonly participationOn?: 'return' | 'logReturn';
  /** The most growth a year, compounded, as a decimal. Default: no cap. */
  readonly annualCap?: number;
  /** The most that the whole term credits, as a decimal. It excludes `annualCap`. Default: no cap. */
  readonly cap?: number;
  /** Taken off the growth of the whole term, as a decimal. Default 0. */
  readonly spread?: number;
  /** Default: the premium. */
  readonly guarantee?: Guarantee;
}

export type CheckedGrowth = Required<Omit<TermGrowth, 'guarantee'>> & { readonly guarantee: Required<Guarantee> };

export const growthFields: Fields<CheckedGrowth> = {
  participation: optional(nonNegative, 1),
  participationOn: optional(oneOf('return', 'logReturn'), 'return' as const),
  annualCap: optional(number({ above: -1 }), Infinity),
  cap: optional(aReturn, Infinity),
  spread: optional(finite, 0),
  guarantee: optional(guaranteeField, RETURN_OF_PREMIUM),
};

export function checkGrowth(terms: InForce, path: string, given: Given): void {
  refuseBeside('cap', ['annualCap'], path, given);
  checkElapsed(terms, path);
}

/**
 * The payment per unit of premium after `years`: Xu (24); Gaillardetz (5.27). It is no less than what 1 + R =
 * `leastRatio` pays.
 */
export function growthPayoff(terms: CheckedGrowth, years: number, leastRatio: number = 0): Payoff {
  const { participation, spread } = terms;
  const [constant, scale, power] =
    terms.participationOn === 'return' ? [1 - participation - spread, participation, 1] : [-spread, 1, participation];
  const cap = Math.min((1 + terms.annualCap) ** years, 1 + terms.cap);
  const floor = Math.max(Math.min(constant + scale * leastRatio ** power, cap), guaranteedAt(terms.guarantee, years));
  return collar(constant, scale, power, floor, Math.max(cap, floor));
}

/** `hidesLosses`: no fall of the index can lower the payment, so more participation is never worth less. */
export function solvableGrowth(hidesLosses: boolean): SolvableFields {
  return {
    participation: { least: 0, direction: hidesLosses ? 1 : 0 },
    annualCap: { least: -1 + Number.EPSILON, direction: 1 },
    cap: { least: -1, direction: 1 },
    spread: { least: -1, direction: -1 },
  };
}
