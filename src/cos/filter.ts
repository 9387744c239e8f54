import type { Estimate } from './estimate.js';

/** The last term is multiplied by e^-25, which is below the error of any filtered sum. */
const STRENGTH = 25;

/**
 * ln σ(x) of the exponential filter σ(x) = e^(-αx^p), for a term at the share x of its series. A jump or a spike slows
 * a whole series, and the filter confines its Gibbs error to its own neighbourhood. A higher order p keeps more terms,
 * and confines the error less.
 */
export function logFilter(x: number, order: number): number {
  let power = 1;
  for (let rest = order, square = x; rest > 0; rest >>= 1, square *= square) if (rest & 1) power *= square;
  return -STRENGTH * power;
}

/**
 * The order for series whose length is chosen by `filteredSum`. Measured on the stress suite's monthly sums, guarantees
 * and baskets: of 6, 8, 10, 12 and 16 it needs the fewest terms over all three.
 */
const SERIES_ORDER = 10;

/** Parabolas through a table this fine are within 1e-8 of σ. Without it, a guarantee took up to a third longer. */
const CELLS = 2048;
const TABLE = new Float64Array(CELLS + 3).map((_, i) => Math.exp(logFilter(i / CELLS, SERIES_ORDER)));

/** σ(x) of that order, for x in [0, 1]. */
export function seriesFilter(x: number): number {
  const i = (x * CELLS) | 0;
  const rest = x * CELLS - i;
  const rise = TABLE[i + 1] - TABLE[i];
  return TABLE[i] + rest * (rise + 0.5 * (rest - 1) * (TABLE[i + 2] - TABLE[i + 1] - rise));
}

/**
 * The lengths, as shares of the whole, of the sums that a filtered sum is compared with. A single one could agree with
 * it by chance. They are a rule of thumb: more of them cost time and are less often misled.
 */
const SHORTER_SUMS = [0.6, 0.72, 0.86];
const MORE_SHORTER_SUMS = [0.36, 0.47, ...SHORTER_SUMS];

/** Terms like 1 / k² of one sign, the slowest case, leave 0.6 / (1 - 0.6) = 1.5 times the gap. This is twice that. */
const ERROR_PER_GAP = 3;

/**
 * Σ series[k] σ(k / length) over k ≥ 1, with an error judged from shorter sums: more of them if partial sums `mayStall`.
 * With `extrapolates` the terms are like 1 / k², so a sum falls short by a constant over its length, and Richardson's
 * rule removes that.
 */
export function filteredSum(series: readonly number[], mayStall: boolean, extrapolates: boolean = false): Estimate {
  const sumTo = (length: number): number =>
    extrapolates ? 2 * sumOfLength(series, length) - sumOfLength(series, length / 2) : sumOfLength(series, length);
  const value = sumTo(series.length);
  let gap = 0;
  for (const share of mayStall ? MORE_SHORTER_SUMS : SHORTER_SUMS)
    gap = Math.max(gap, Math.abs(sumTo(share * series.length) - value));
  return { value, error: ERROR_PER_GAP * gap };
}

function sumOfLength(series: readonly number[], length: number): number {
  const step = 1 / length;
  let total = 0;
  for (let k = 1; k < length; k++) total += series[k] * seriesFilter(k * step);
  return total;
}
