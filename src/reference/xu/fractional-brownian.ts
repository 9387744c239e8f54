// Xu, sections 2 and 3.1. The index starts at 1.

/**
 * Geometric fractional Brownian motion with its market.
 *
 * @example
 * ```ts
 * import type { xu } from 'annuity-cos/reference';
 *
 * const model: xu.FractionalInputs = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * ```
 */
export interface FractionalInputs {
  /** The riskless rate a year, compounded continuously. */
  readonly r: number;
  /** The dividend yield a year, compounded continuously. */
  readonly delta: number;
  /** The standard deviation of the log return after one year. */
  readonly sigma: number;
  /** The Hurst index, from 1/2 to below 1. */
  readonly H: number;
}

/**
 * The covariance of fractional Brownian motion at `t` and `s` years: Xu (4) and (7).
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * xu.covariance(1, 4, 0.5); // 1
 * ```
 */
export function covariance(t: number, s: number, H: number): number {
  return (t ** (2 * H) + s ** (2 * H) - Math.abs(t - s) ** (2 * H)) / 2;
}

/**
 * ρ(k), the correlation of two yearly increments `k` years apart: below Xu (5). For large k it tends to (6).
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * xu.autocorrelation(1, 0.75); // 0.414214
 * ```
 */
export function autocorrelation(k: number, H: number): number {
  return ((k + 1) ** (2 * H) - 2 * k ** (2 * H) + Math.abs(k - 1) ** (2 * H)) / 2;
}

/** The mean of ln S_t / σ under the pricing measure, as in Xu (30), with the dividends of Remark 9. */
export function drift(t: number, { r, delta, sigma, H }: FractionalInputs): number {
  return ((r - delta) / sigma) * t - (sigma / 2) * t ** (2 * H);
}

/**
 * S_t / S_0 after `t` years, where the fractional Brownian motion of the pricing measure stands at `B`: Xu (16) with
 * μ = r - δ, as in (22).
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * xu.indexLevel(1, 0, model); // 1.010050
 * ```
 */
export function indexLevel(t: number, B: number, model: FractionalInputs): number {
  return Math.exp(model.sigma * (B + drift(t, model)));
}
