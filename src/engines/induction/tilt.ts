import type { Range } from '../../cos/estimate.js';
import type { Law } from '../../cos/law.js';
import type { Moments } from '../../cos/tails.js';
import { type Payoff, unboundedScale } from '../../payoffs/payoff.js';
import type { Support } from './engine.js';

/** The tilt under which no payoff here magnifies an error. Even a bounded one gets some, to shorten the left tail. */
export function leastTilt(payoff: Payoff): number {
  return Math.max(unboundedScale(payoff) === 0 ? 0 : payoff.power, 0.5);
}

/** About the most of |payoff - its left constant| × e^(-tilt × y): what a unit of tilted mass gone astray can cost. */
export function tiltedSize({ power, pieces }: Payoff, tilt: number): number {
  return pieces.reduce((most, { from, constant, scale }, j) => {
    const y = j === 0 ? Math.min(pieces[1]?.from ?? 0, 0) : from;
    const height = Math.abs(constant - pieces[0].constant) + Math.abs(scale) * Math.exp(power * y);
    return height === 0 ? most : Math.max(most, height * Math.exp(-tilt * y));
  }, 1e-3);
}

/** A tilt may make errors cost this many times more than the least tilt does. */
const MOST_MAGNIFICATION = 20;
const HIGHEST_TILT = 24;

/** A payoff that still moves on the far left, as a buffer's does, would outgrow any tilt above its own power there. */
export function highestTilt({ power, pieces }: Payoff): number {
  return pieces[0].scale === 0 ? HIGHEST_TILT : power;
}

/** The truncation range under a tilt, and the payoff's `tiltedSize`. */
export type TiltedRange = { readonly range: Range; readonly size: number };

/**
 * Raises the tilt while that makes the range much narrower, as it does where the left tail is heavy. `law` is that of
 * all the time spanned.
 */
export function narrowest(
  least: number,
  law: Law,
  rangeAt: (tilt: number) => TiltedRange,
  highest: number = HIGHEST_TILT,
): Support {
  const logCost = (tilt: number, size: number): number => Math.log(size) + Math.max(tilted(law, tilt).logMoment(0), 0);
  const first = rangeAt(least);
  let best = { range: first.range, tilt: least };
  for (let tilt = 2 * least + 1; tilt <= highest && law.logMoment(1.5 * tilt) < Infinity; tilt = 2 * tilt + 1) {
    const { range, size } = rangeAt(tilt);
    const isAffordable = logCost(tilt, size) - logCost(least, first.size) < Math.log(MOST_MAGNIFICATION);
    if (!(isAffordable && range[1] - range[0] < 0.93 * (best.range[1] - best.range[0]))) break;
    best = { range, tilt };
  }
  return best;
}

/** The moments of e^(tilt × x) times a law's density. */
export function tilted(law: Moments, tilt: number): Moments {
  return { shift: 0, logMoment: (s: number): number => (tilt + s) * law.shift + law.logMoment(tilt + s) };
}
