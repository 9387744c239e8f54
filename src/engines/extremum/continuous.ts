import { UnsupportedError } from '../../checks/errors.js';
import type { ExtremumClaim } from '../../claims/claim.js';
import { endingsOf } from '../../claims/dates.js';
import { type Range, type Valuation, add, affine } from '../../cos/estimate.js';
import type { Process } from '../../models/process.js';
import { movedPayoff } from '../../payoffs/payoff.js';
import type { Engine } from '../engine.js';
import { boundHighestEver } from './fractional-maximum.js';
import { expectHighestEver } from './highest-ever.js';
import { type RampEnding, rampOf } from './ramp.js';

/** The payoff of each ending, in the highest log return from today. */
export function rampsOf(claim: ExtremumClaim): RampEnding[] {
  return endingsOf(claim).map(({ years, chance }) => {
    const payoff = movedPayoff(claim.payoffAfter(years), Math.log(claim.indexRatio));
    return { time: years - claim.elapsed, chance, payoff, ramp: rampOf(payoff) };
  });
}

/** A payoff of the highest level at any moment, by the reflection principle. */
export const highestEver: Engine<ExtremumClaim> = {
  name: 'extremum',
  value: (claim: ExtremumClaim, process: Process): Valuation =>
    rampsOf(claim)
      .map(({ time, chance, payoff }, _, all) =>
        affine(0, chance * process.discount(time), expectHighestEver(process, time, payoff, all.length ** -0.5)),
      )
      .reduce(add),
};

/** Bounds on the same under fractional Brownian motion: in place of Xu (40). */
export function boundsOfHighestEver(claim: ExtremumClaim, process: Process): Range {
  const { gaussian } = process.dynamics;
  if (gaussian === undefined) {
    const reason = 'priceBounds covers fractionalBrownian and blackScholes only.';
    throw new UnsupportedError('model.kind', `${reason} Use price with a number of observations a year.`);
  }
  let [lower, upper] = [0, 0];
  for (const ending of rampsOf(claim)) {
    const [least, most] = boundHighestEver(process, gaussian, ending);
    lower += ending.chance * process.discount(ending.time) * least;
    upper += ending.chance * process.discount(ending.time) * most;
  }
  return [lower, upper];
}
