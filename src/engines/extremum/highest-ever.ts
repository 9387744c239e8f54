import { ROUNDING, type Valuation, exactly } from '../../cos/estimate.js';
import { bulkOf } from '../../cos/law.js';
import type { Process } from '../../models/process.js';
import { type Payoff, payoffAt } from '../../payoffs/payoff.js';
import { type BrownianLeg, expectMaximum } from './brownian-maximum.js';
import { expectOverLegs } from './piecewise-drift.js';
import { rampOf } from './ramp.js';

/** A deviation below this moves the index by less than a rounding error. */
export const NEGLIGIBLE_DEVIATION = 1e-17;

/** Curve times nearer than this to the last or to the end, in years, are rounding errors. */
const SAME_DATE = 1e-12;

/**
 * E[payoff(M)], not discounted, for a collar of the highest log return M at any moment of the next `time` years.
 * The index is certain or a Brownian motion. `share` is this expectation's part of the work that one price may take.
 */
export function expectHighestEver(process: Process, time: number, payoff: Payoff, share: number): Valuation {
  const ramp = rampOf(payoff);
  if (time === 0 || ramp.from === ramp.to) return exactly(ramp.least);
  if (bulkOf(process.logReturn(0, time)).variance <= NEGLIGIBLE_DEVIATION ** 2) {
    const highest = Math.max(...process.changesUntil(time).map((date) => process.carry(0, date)));
    const value = payoffAt(payoff, highest);
    const error = ROUNDING * (value + ramp.scale) * (1 + ramp.power * (1 + highest));
    return { value, error, method: 'closedForm' };
  }
  const legs = legsOf(process, process.dynamics.gaussian!.volatility, time);
  return legs.length === 1 ? expectMaximum(legs[0], ramp) : expectOverLegs(legs, ramp, share);
}

/** The next `time` years, cut wherever the carry changes its pace. */
export function legsOf(process: Process, volatility: number, time: number): BrownianLeg[] {
  const times = process.changesUntil(time);
  const paceUntil = (i: number): number =>
    process.carry(times[i - 1], times[i] - times[i - 1]) / (times[i] - times[i - 1]);
  const legs: BrownianLeg[] = [];
  for (let i = 1, start = 0; i < times.length; i++) {
    const length = times[i] - start;
    if (i + 1 < times.length) {
      const steady = Math.abs(paceUntil(i + 1) - paceUntil(i)) * (times[i + 1] - times[i]) < ROUNDING;
      if (steady || Math.min(length, time - times[i]) < SAME_DATE) continue;
    }
    const deviation = volatility * Math.sqrt(length);
    legs.push({ mean: process.carry(start, length) - 0.5 * deviation ** 2, deviation });
    start = times[i];
  }
  return legs;
}
