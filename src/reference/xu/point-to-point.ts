import { Phi, integrate, normalDensity } from '../numerics.js';
import { type FractionalInputs, drift, indexLevel } from './fractional-brownian.js';

// Xu, section 3.2.

/**
 * An annuity on a premium of 1 that pays max(e^(αY), K), for a log return Y.
 *
 * @example
 * ```ts
 * import type { xu } from 'annuity-cos/reference';
 *
 * const annuity: xu.Annuity = { alpha: 0.6, K: 1.05, T: 5 };
 * ```
 */
export interface Annuity {
  /** The participation in the log return, as a fraction above 0. */
  readonly alpha: number;
  /** The least payment, for a premium of 1. */
  readonly K: number;
  /** The term, in years. */
  readonly T: number;
}

/**
 * K, a fraction `beta` of the premium grown for `T` years at `g`, compounded continuously: Xu (28).
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * xu.guarantee(0.9, 0.03, 5); // 1.045651
 * ```
 */
export function guarantee(beta: number, g: number, T: number): number {
  return beta * Math.exp(g * T);
}

/**
 * The value of `f(S_T / S_0)` paid after `T` years: Xu (23), of which (18) and (24) are cases. This is a quadrature
 * over 12 standard deviations each way, and a kink in `f` costs it up to about 1e-6.
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * xu.discountedExpectation((S) => S, 5, model); // 0.904837
 * ```
 */
export function discountedExpectation(f: (S: number) => number, T: number, model: FractionalInputs): number {
  const integrand = (y: number): number => f(indexLevel(T, y * T ** model.H, model)) * normalDensity(y);
  return Math.exp(-model.r * T) * integrate(integrand, -12, 12, 512);
}

/**
 * P_α, the value of the point-to-point design for a premium of 1: Xu (27), which without dividends is (26).
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * const annuity = { alpha: 0.6, K: xu.guarantee(0.9, 0.03, 5), T: 5 };
 * xu.pointToPointValue(annuity, model); // 0.939965
 * ```
 */
export function pointToPointValue({ alpha, K, T }: Annuity, model: FractionalInputs): number {
  const { r, delta, sigma, H } = model;
  // Below this many standard deviations, the guarantee is paid: (25).
  const y = (Math.log(K) / (alpha * sigma) - drift(T, model)) / T ** H;
  const growth = ((alpha - 1) * r - alpha * delta) * T + (sigma ** 2 / 2) * T ** (2 * H) * alpha * (alpha - 1);
  return K * Math.exp(-r * T) * Phi(y) + Math.exp(growth) * (1 - Phi(y - alpha * sigma * T ** H));
}
