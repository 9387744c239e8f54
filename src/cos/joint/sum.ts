import { zeros } from '../../numerics/allocate.js';
import { sum } from '../../numerics/elementary.js';
import type { Estimate } from '../estimate.js';
import { filteredSum, seriesFilter } from '../filter.js';
import type { Frame } from './frame.js';
import type { Pair } from './law.js';

/** The sum of a double series, and the error that is due to each axis having too few terms. */
interface DoubleSum {
  readonly value: number;
  readonly errors: Pair;
}

/** Where the last row or column is probed, as shares of the other axis. A rule of thumb. */
const SHARES = [-1, -0.5, 0, 0.5, 1];

/** A rule of thumb: a transform still this high at the last term has a spike, and the error of its sum is doubled. */
const SPIKE_MASS = 0.02;

/** Terms that fall as slowly as 1 / k² leave a remainder of four times their last fifth. */
export function plainSum(products: Float64Array, [rows, columns]: Pair): DoubleSum {
  const [lateRow, lateColumn] = [Math.floor(0.8 * rows), Math.floor(0.8 * columns)];
  let [outer, inner] = [0, 0];
  for (let j = 0; j < rows; j++) {
    for (let k = 0; k < columns; k++) {
      const size = Math.abs(products[j * columns + k]);
      if (j >= lateRow) outer += size;
      if (k >= lateColumn) inner += size;
    }
  }
  return { value: sum(products), errors: [4 * outer, 4 * inner] };
}

/** With the spectral filter on both axes, a spike in the density slows the sum only near a kink of the payoff. */
export function filteredDoubleSum(products: Float64Array, [rows, columns]: Pair, frame: Frame): DoubleSum {
  const [rowFilter, columnFilter] = [rows, columns].map((n) => zeros(n).map((_, k) => seriesFilter(k / n)));
  const [byRow, byColumn] = [rows, columns].map((n) => new Array<number>(n).fill(0));
  for (let j = 0; j < rows; j++) {
    for (let k = 0; k < columns; k++) {
      byRow[j] += products[j * columns + k] * columnFilter[k];
      byColumn[k] += products[j * columns + k] * rowFilter[j];
    }
  }
  const [u, v] = [rows * frame.outer.step, columns * frame.inner.step];
  const outer = alongAxis(byRow, (share) => frame.logEnvelope(u, share * v));
  const inner = alongAxis(byColumn, (share) => frame.logEnvelope(share * u, v));
  return { value: byRow[0] + outer.value, errors: [outer.error, inner.error] };
}

/** While a spike is narrower than the last cosine, partial sums can stall on a wrong value. */
function alongAxis(series: readonly number[], lastEnvelope: (share: number) => number): Estimate {
  const hasSpike = SHARES.some((share) => lastEnvelope(share) >= Math.log(SPIKE_MASS));
  const { value, error } = filteredSum(series, hasSpike);
  return { value, error: hasSpike ? 2 * error : error };
}

/** Directions from the origin to the last terms, as shares of each axis. */
const RAYS: readonly Pair[] = SHARES.flatMap((share): Pair[] => [
  [1, share],
  [share, 1],
]);

/**
 * What later terms could add, per unit of payoff. Jumps of nearly one size bring the transform back after
 * a trough, and a sum that has stopped moving there has not converged.
 */
export function beyondTrough(frame: Frame, [rows, columns]: Pair): number {
  let most = 0;
  for (const [across, up] of RAYS) {
    const [u, v] = [across * rows * frame.outer.step, up * columns * frame.inner.step];
    const seen = Math.max(...[0.5, 0.6, 0.72, 0.86].map((share) => frame.logModulus(share * u, share * v)));
    const bound = frame.logEnvelope(u, v);
    if (bound > seen + 1) most = Math.max(most, Math.exp(bound) / Math.hypot(across * rows, up * columns));
  }
  return most;
}
