import { Complex } from 'complex.js';
import type { Transform } from '../series.js';

// Deng, section 4.4.

/**
 * The Black-Scholes model with its market.
 *
 * @example
 * ```ts
 * import type { deng } from 'annuity-cos/reference';
 *
 * const model: deng.BlackScholesInputs = { r: 0.03, q: 0.01, sigma: 0.2 };
 * ```
 */
export interface BlackScholesInputs {
  /** The riskless rate a year, compounded continuously. */
  readonly r: number;
  /** The dividend yield a year, compounded continuously. */
  readonly q: number;
  /** The volatility a year. */
  readonly sigma: number;
}

/** The mean and standard deviation of the log return: Deng (38). */
export function normalLogReturn({ r, q, sigma }: BlackScholesInputs, Delta: number): { mX: number; sigmaX: number } {
  return { mX: (r - q - sigma ** 2 / 2) * Delta, sigmaX: sigma * Math.sqrt(Delta) };
}

/**
 * φ_X, the characteristic function of the log return over `Delta` years: Deng (39), which is also Gu (2.5).
 *
 * Corrected: Deng's "it" is iu.
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.blackScholes({ r: 0.03, q: 0.01, sigma: 0.2 }, 1)(5).re; // 0.606531
 * ```
 */
export function blackScholes(model: BlackScholesInputs, Delta: number): Transform {
  const { mX, sigmaX } = normalLogReturn(model, Delta);
  return (u: Complex | number): Complex => {
    const iu = Complex.I.mul(u);
    const diffusion = iu.mul(iu).mul(sigmaX ** 2 / 2);
    return iu.mul(mX).add(diffusion).exp();
  };
}

/**
 * ∂φ_X / ∂σ: Deng (40).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.blackScholesVega({ r: 0.03, q: 0.01, sigma: 0.2 }, 1)(5).re; // -3.032653
 * ```
 */
export function blackScholesVega(model: BlackScholesInputs, Delta: number): Transform {
  const phiX = blackScholes(model, Delta);
  return (u: Complex | number): Complex => {
    const iu = Complex.I.mul(u);
    const factor = iu.mul(iu).sub(iu);
    return factor.mul(model.sigma * Delta).mul(phiX(u));
  };
}
