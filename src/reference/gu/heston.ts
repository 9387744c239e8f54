import { Complex } from 'complex.js';
import type { Transform } from '../series.js';

// Gu, section 2.1.

/**
 * Heston's model with its market: Gu (2.1).
 *
 * @example
 * ```ts
 * import type { gu } from 'annuity-cos/reference';
 *
 * const model: gu.HestonInputs = { r: 0.05, q: 0.02, v0: 0.03, vBar: 0.03, k: 3, gamma: 0.2, rho: -0.5 };
 * ```
 */
export interface HestonInputs {
  /** The riskless rate a year, compounded continuously. */
  readonly r: number;
  /** The dividend yield a year, compounded continuously. */
  readonly q: number;
  /** Today's variance a year. */
  readonly v0: number;
  /** The long-run variance a year. */
  readonly vBar: number;
  /** The speed of mean reversion a year, above 0. */
  readonly k: number;
  /** The volatility of the variance, above 0. */
  readonly gamma: number;
  /** The correlation of the index with its variance. */
  readonly rho: number;
}

/** Gu (2.3), written as exp(A + B v) for the variance v at the start. */
function exponents(u: Complex | number, model: HestonInputs, tau: number): { A: Complex; B: Complex } {
  const { r, q, vBar, k, gamma, rho } = model;
  const iu = Complex.I.mul(u);
  const beta = iu.mul(-rho * gamma).add(k);
  const quadratic = iu.sub(iu.mul(iu)).mul(gamma ** 2);
  const D = beta.mul(beta).add(quadratic).sqrt();
  const G = beta.sub(D).div(beta.add(D));
  const decay = D.mul(-tau).exp();
  const denominator = Complex.ONE.sub(G.mul(decay));
  const logarithm = denominator.div(Complex.ONE.sub(G)).log();
  const reversion = beta.sub(D).mul(tau).sub(logarithm.mul(2));
  return {
    A: iu.mul((r - q) * tau).add(reversion.mul((k * vBar) / gamma ** 2)),
    B: Complex.ONE.sub(decay)
      .mul(beta.sub(D))
      .div(denominator.mul(gamma ** 2)),
  };
}

/**
 * The characteristic function of the log return over the first `tau` years: Gu (2.3), with x = 0.
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * gu.heston({ r: 0.05, q: 0.02, v0: 0.03, vBar: 0.03, k: 3, gamma: 0.2, rho: -0.5 }, 1)(5).re; // 0.683403
 * ```
 */
export function heston(model: HestonInputs, tau: number): Transform {
  return (u: Complex | number): Complex => {
    const { A, B } = exponents(u, model, tau);
    return A.add(B.mul(model.v0)).exp();
  };
}

/**
 * The characteristic function of Δ_j, the log return of year `j`, counted from 1.
 *
 * Corrected: the paper has only (2.3), which is the law of the first year. A later year starts from a random variance,
 * so e^(Bv) is averaged over the noncentral chi-squared law of that variance.
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * gu.forwardStartHeston({ r: 0.05, q: 0.02, v0: 0.03, vBar: 0.03, k: 3, gamma: 0.2, rho: -0.5 }, 2)(5).re; // 0.684417
 * ```
 */
export function forwardStartHeston(model: HestonInputs, j: number): Transform {
  const { v0, vBar, k, gamma } = model;
  const decay = Math.exp(-k * (j - 1));
  const scale = (gamma ** 2 * (1 - decay)) / (2 * k);
  return (u: Complex | number): Complex => {
    const { A, B } = exponents(u, model, 1);
    const base = Complex.ONE.sub(B.mul(scale));
    const central = base.log().mul((-2 * k * vBar) / gamma ** 2);
    const noncentral = B.mul(v0 * decay).div(base);
    return A.add(central).add(noncentral).exp();
  };
}
