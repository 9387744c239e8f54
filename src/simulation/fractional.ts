import { UnsupportedError } from '../checks/errors.js';
import type { FractionalBrownian } from '../models/fractional-brownian.js';
import { dot } from '../numerics/elementary.js';
import type { Random } from './random.js';
import type { PathSampler } from './sampler.js';

/** 200 years of months, or 7 of days. The factor takes memory as the square of this, and time as its cube. */
const MOST_DATES = 2600;

/** A date whose variance, given the earlier ones, is less than this share of the whole is fixed by them. */
const ROUNDING = 1e-14;

/** For the limit on work: by rule of thumb, this many products cost as much as one random step. */
const PRODUCTS_PER_STEP = 30;

/** Exact paths on any dates, from the Cholesky factor of Xu (7): Cov(B(s), B(t)) = (s^2H + t^2H - |t - s|^2H) / 2. */
export function fractionalPaths({ volatility, hurst }: FractionalBrownian, dates: readonly number[]): PathSampler {
  if (dates.length > MOST_DATES) {
    const reason = `fractional paths can have at most ${MOST_DATES} dates, and this contract reads ${dates.length}`;
    throw new UnsupportedError('contract.years', reason);
  }
  const variances = dates.map((date) => date ** (2 * hurst));
  const shocks = new Float64Array(dates.length + 1);
  const rows: Float64Array[] = [];
  let last: { readonly end: number; readonly row: Float64Array } = { end: NaN, row: new Float64Array() };

  /** The factor's row for a date that follows the first `count`. */
  function rowAt(time: number, count: number): Float64Array {
    const row = new Float64Array(count + 1);
    const variance = time ** (2 * hurst);
    for (let j = 0; j < count; j++) {
      const covariance = (variance + variances[j] - (time - dates[j]) ** (2 * hurst)) / 2;
      if (rows[j][j] > 0) row[j] = (covariance - dot(rows[j], row)) / rows[j][j];
    }
    const rest = variance - dot(row, row);
    if (rest > ROUNDING * variance) row[count] = Math.sqrt(rest);
    return row;
  }

  return {
    draw(random: Random, count: number, end: number, out: Float64Array): void {
      while (rows.length < count) rows.push(rowAt(dates[rows.length], rows.length));
      if (end !== last.end || last.row.length !== count + 1) last = { end, row: rowAt(end, count) };
      for (let i = 0; i <= count; i++) {
        shocks[i] = random.shock();
        const variance = i < count ? variances[i] : end ** (2 * hurst);
        out[i] = volatility * (dot(i < count ? rows[i] : last.row, shocks) - (volatility * variance) / 2);
      }
    },
    steps: (count: number): number => (count + 1) * (1 + count / (2 * PRODUCTS_PER_STEP)),
  };
}
