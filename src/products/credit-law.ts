import type { Valuation } from '../cos/estimate.js';
import { type Payoff, exceeding, extremesOf } from '../payoffs/payoff.js';

/** The law of what one period credits, as a decimal. */
export interface CreditLaw {
  readonly floor: number;
  /** Infinite if there is none. */
  readonly cap: number;
  /** The most that it credits, if that is not the cap. */
  readonly highest?: number;
  /** The chance of a credit above `credit`, which is at least the floor. */
  exceeds(credit: number, budget: number): Valuation;
}

/** A level this far from a limit is clear of the atom there, whatever the rounding, and misses no other chance. */
export const HAIR = 1e-13;

/** For a contract with one period, which pays `payoff` per unit of premium. */
export function creditLawOf(payoff: Payoff, expect: (indicator: Payoff, budget: number) => Valuation): CreditLaw {
  const last = payoff.pieces[payoff.pieces.length - 1];
  const { least, most } = extremesOf(payoff);
  return {
    floor: least - 1,
    highest: most - 1,
    cap: last.scale === 0 ? last.constant - 1 : Infinity,
    exceeds: (credit: number, budget: number): Valuation => expect(exceeding(payoff, 1 + credit), budget),
  };
}
