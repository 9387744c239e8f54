import { nonNegative, number, oneOf, optional } from '../checks/field.js';
import type { Fields } from '../checks/record.js';
import { type Payoff, collar } from '../payoffs/payoff.js';
import type { SolvableFields } from './definition.js';
import { type Guarantee, RETURN_OF_PREMIUM, guaranteeField, guaranteedAt } from './guarantee.js';

/** max(min(growth, (1 + annualCap)^years), guarantee), from a return R over the whole term. */
export interface TermGrowth {
  /** The share of the index's return that is credited. Default 1. */
  readonly participation?: number;
  /** Growth is 1 + participation × R on `'return'`, the default, and (1 + R)^participation on `'logReturn'`. */
  readonly participationOn?: 'return' | 'logReturn';
  /** The most growth a year, compounded, as a decimal. Default: no cap. */
  readonly annualCap?: number;
  /** Default: the premium. */
  readonly guarantee?: Guarantee;
}

export type CheckedGrowth = Required<Omit<TermGrowth, 'guarantee'>> & { readonly guarantee: Required<Guarantee> };

export const growthFields: Fields<CheckedGrowth> = {
  participation: optional(nonNegative, 1),
  participationOn: optional(oneOf('return', 'logReturn'), 'return' as const),
  annualCap: optional(number({ above: -1 }), Infinity),
  guarantee: optional(guaranteeField, RETURN_OF_PREMIUM),
};

/**
 * The payment per unit of premium after `years`: Xu (24); Gaillardetz (5.27). It is no less than what 1 + R =
 * `leastRatio` pays.
 */
export function growthPayoff(terms: CheckedGrowth, years: number, leastRatio: number = 0): Payoff {
  const { participation } = terms;
  const [constant, scale, power] =
    terms.participationOn === 'return' ? [1 - participation, participation, 1] : [0, 1, participation];
  const cap = (1 + terms.annualCap) ** years;
  const floor = Math.max(Math.min(constant + scale * leastRatio ** power, cap), guaranteedAt(terms.guarantee, years));
  return collar(constant, scale, power, floor, Math.max(cap, floor));
}

/** `hidesLosses`: no fall of the index can lower the payment, so more participation is never worth less. */
export function solvableGrowth(hidesLosses: boolean): SolvableFields {
  return {
    participation: { least: 0, direction: hidesLosses ? 1 : 0 },
    annualCap: { least: -1 + Number.EPSILON, direction: 1 },
  };
}
