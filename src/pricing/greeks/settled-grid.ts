import { derivativeAtZero, slopeAtZero } from '../../numerics/derivative.js';
import type { Accuracy } from './accuracy.js';
import type { Curves } from './curves.js';
import { alongIndex } from './directions.js';

/** Values on one grid are smooth to about 1e-14, so a step this small still gives a slope to 1e-6. */
export const TINY_STEP = 2 ** -25;

/** Each doubling costs more than all before it, and four take a one-second Greek to half a minute. */
const MOST_DOUBLINGS = 4;

/** A grid that is enough for the value may be too coarse for its derivatives. Gamma is the first to show that. */
export function settledGrid(
  first: Curves,
  indexStep: number,
  accuracy: Accuracy,
): { curves: Curves; isGammaSettled: boolean } {
  let [coarse, fine, isGammaSettled] = [first.rescaled(0.5), first, true];
  for (let doublings = 0; coarse !== undefined; doublings++) {
    const [before, gamma] = [coarse, fine].map((curves) =>
      derivativeAtZero(curves.along(alongIndex), 2, indexStep, (trial) => accuracy.aim(trial)),
    );
    isGammaSettled = Math.abs(gamma.value - before.value) <= accuracy.allowed(gamma.value);
    if (isGammaSettled) break;
    const [earlier, delta] = [coarse, fine].map((curves) => slopeAtZero(curves.along(alongIndex), TINY_STEP).value);
    const error = Math.abs(delta - earlier);
    // No grid mends a gamma that is not smooth.
    const isRough = !(gamma.error <= accuracy.allowed(gamma.value)) && !fine.plan.jitters;
    if (isRough && error <= accuracy.allowed(delta)) break;
    const finer = doublings < MOST_DOUBLINGS ? fine.rescaled(2) : undefined;
    if (finer === undefined && !fine.plan.jitters) accuracy.require('cashDelta', { value: delta, error });
    [coarse, fine] = finer === undefined ? [undefined, fine] : [fine, finer];
  }
  return { curves: fine, isGammaSettled };
}
