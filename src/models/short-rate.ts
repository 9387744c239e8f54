import { relativeExpm1 } from '../numerics/elementary.js';

/**
 * Hull and White's rate less its fit to the curve: dx = -a x dt + σ dW from x(0) = 0. I is the integral of x over a
 * period. The formulas are those of Brigo and Mercurio (2006), section 3.3, and hold down to a = 0.
 */
export class ShortRate {
  /** `covariance` is ρ σ times the index's volatility. */
  constructor(
    readonly meanReversion: number,
    readonly volatility: number,
    readonly covariance: number,
  ) {}

  /** B(τ) = (1 - e^(-aτ)) / a: what a unit of x adds to I. */
  B(tau: number): number {
    return tau * relativeExpm1(-this.meanReversion * tau);
  }

  /** The variance of x after τ. */
  varianceOfRate(tau: number): number {
    return this.volatility ** 2 * tau * relativeExpm1(-2 * this.meanReversion * tau);
  }

  /** V(τ) = σ² ∫ B²: the variance of I from a known x. */
  V(tau: number): number {
    const y = this.meanReversion * tau;
    const shape =
      y < 1
        ? 4 * expRemainder(-2 * y, 3) - 2 * expRemainder(-y, 3)
        : (1 - 2 * relativeExpm1(-y) + relativeExpm1(-2 * y)) / (y * y);
    return this.volatility ** 2 * tau ** 3 * shape;
  }

  /** The covariance of I with the index's diffusion over the same period: ρ σ σ_S ∫ B. */
  withIndex(tau: number): number {
    const y = this.meanReversion * tau;
    return this.covariance * tau * tau * (y < 1 ? expRemainder(-y, 2) : (1 - relativeExpm1(-y)) / y);
  }

  /** The covariance of x at a period's end with its I, from a known x. */
  withIntegral(tau: number): number {
    return 0.5 * (this.volatility * this.B(tau)) ** 2;
  }

  /** What fitting the curve adds to the integral of the rate over a period: half the growth of V. */
  convexity(start: number, length: number): number {
    // V(start + length) - V(start), without the cancellation.
    const B = this.B(length);
    return 0.5 * (this.V(length) + B * B * this.varianceOfRate(start)) + B * this.withIntegral(start);
  }
}

/** (e^x less the first `order` terms of its series) / x^order, for |x| ≤ 2. */
function expRemainder(x: number, order: number): number {
  let term = order === 2 ? 1 / 2 : 1 / 6;
  let total = term;
  for (let n = order + 1; Math.abs(term) > 1e-18; n++) total += term *= x / n;
  return total;
}
