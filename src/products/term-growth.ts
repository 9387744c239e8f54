import { InputError } from '../checks/errors.js';
import { nonNegative, number, oneOf, optional } from '../checks/field.js';
import type { Fields } from '../checks/record.js';
import type { Process } from '../models/process.js';
import { type Payoff, collar, unboundedScale } from '../payoffs/payoff.js';
import { type Guarantee, RETURN_OF_PREMIUM, guaranteeField, guaranteedAt } from './guarantee.js';
import type { Levers } from './levers.js';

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

/** The payment per unit of premium after `years`, as a function of 1 + R. Xu (24); Gaillardetz (5.27). */
export function growthRule(terms: CheckedGrowth, years: number): (ratio: number) => number {
  const { participation, participationOn } = terms;
  const floor = guaranteedAt(terms.guarantee, years);
  const cap = (1 + terms.annualCap) ** years;
  return (ratio: number): number =>
    Math.max(
      Math.min(participationOn === 'return' ? 1 + participation * (ratio - 1) : ratio ** participation, cap),
      floor,
    );
}

/** The same in y, where 1 + R is the larger of `ratio` × e^y and `leastRatio`. */
export function growthPayoff(terms: CheckedGrowth, years: number, ratio: number, leastRatio: number): Payoff {
  const { participation, participationOn } = terms;
  const floor = growthRule(terms, years)(leastRatio);
  const cap = Math.max((1 + terms.annualCap) ** years, floor);
  return participationOn === 'return'
    ? collar(1 - participation, participation * ratio, 1, floor, cap)
    : collar(0, ratio ** participation, participation, floor, cap);
}

export function requireFiniteGrowth(terms: CheckedGrowth, payoff: Payoff, process: Process, time: number): void {
  if (unboundedScale(payoff) === 0 || process.logReturn(0, time).logMoment(payoff.power) < Infinity) return;
  const advice = 'The model has no moment of this order, so the expectation is infinite.';
  throw new InputError('contract.participation', terms.participation, 'a lower participation, or an annualCap', advice);
}

/** `hidesLosses`: no fall of the index can lower the payment, so more participation is never worth less. */
export function growthLevers(hidesLosses: boolean): Levers {
  return {
    participation: { least: 0, direction: hidesLosses ? 1 : 0 },
    annualCap: { least: -1 + Number.EPSILON, direction: 1 },
  };
}
