import { Complex } from 'complex.js';
import { gamma } from 'mathjs/number';
import type { Transform } from '../series.js';

// Deng, section 4.5.

/**
 * The jumps of Carr, Geman, Madan and Yor.
 *
 * @example
 * ```ts
 * import type { deng } from 'annuity-cos/reference';
 *
 * const jumps: deng.CgmyParameters = { C: 25, G: 95, M: 95, Y: 0.25 };
 * ```
 */
export interface CgmyParameters {
  /** The activity of the jumps, a year. */
  readonly C: number;
  /** The decay of the jumps down. */
  readonly G: number;
  /** The decay of the jumps up, above 1. */
  readonly M: number;
  /** The fine structure, below 2. Γ(-Y) has poles at 0 and 1, so (44) takes neither. */
  readonly Y: number;
}

/**
 * A Brownian motion with drift, run on a gamma clock.
 *
 * @example
 * ```ts
 * import type { deng } from 'annuity-cos/reference';
 *
 * const jumps: deng.VarianceGammaParameters = { sigma: 0.12, nu: 0.2, theta: -0.14 };
 * ```
 */
export interface VarianceGammaParameters {
  /** The volatility a year of the Brownian motion. */
  readonly sigma: number;
  /** The variance of the clock after one year. */
  readonly nu: number;
  /** The drift a year of the Brownian motion. */
  readonly theta: number;
}

/**
 * k(x), the density of jumps of log size `x`, a year: Deng (42).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.levyDensity(-0.05, { C: 25, G: 95, M: 95, Y: 0.25 }); // 9.148054
 * ```
 */
export function levyDensity(x: number, { C, G, M, Y }: CgmyParameters): number {
  return (C * Math.exp(-(x < 0 ? G : M) * Math.abs(x))) / Math.abs(x) ** (1 + Y);
}

/**
 * φ_CGMY, the characteristic function of the jumps over `Delta` years: Deng (44), whose "CT(-Y)" is C Γ(-Y).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.cgmyJumps({ C: 25, G: 95, M: 95, Y: 0.25 }, 1)(10).re; // 0.453250
 * ```
 */
export function cgmyJumps({ C, G, M, Y }: CgmyParameters, Delta: number): Transform {
  const weight = Delta * C * gamma(-Y);
  return (u: Complex | number): Complex => {
    const iu = Complex.I.mul(u);
    const up = iu
      .neg()
      .add(M)
      .pow(Y)
      .sub(M ** Y);
    const down = iu
      .add(G)
      .pow(Y)
      .sub(G ** Y);
    return up.add(down).mul(weight).exp();
  };
}

/**
 * ω, the drift a year that makes e^X a martingale, where `phi` is the characteristic function of X over `Delta` years:
 * Deng (45).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.convexityCorrection(deng.cgmyJumps({ C: 25, G: 95, M: 95, Y: 0.25 }, 1), 1); // -0.007949
 * ```
 */
export function convexityCorrection(phi: Transform, Delta: number): number {
  return -Math.log(phi(Complex.I.neg()).re) / Delta;
}

/**
 * φ_X, the characteristic function of the log return over `Delta` years, at the rate `r` and the dividend yield `q`:
 * Deng (43).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.cgmy({ C: 25, G: 95, M: 95, Y: 0.25 }, 0.03, 0.01, 1)(10).re; // 0.449963
 * ```
 */
export function cgmy(jumps: CgmyParameters, r: number, q: number, Delta: number): Transform {
  const phi = cgmyJumps(jumps, Delta);
  const drift = (r - q + convexityCorrection(phi, Delta)) * Delta;
  return (u: Complex | number): Complex => Complex.I.mul(u).mul(drift).exp().mul(phi(u));
}

/**
 * The variance gamma model as the limit Y = 0 of CGMY: Deng (46).
 *
 * Corrected: G and M are swapped, to agree with (47).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.cgmyOfVarianceGamma({ sigma: 0.12, nu: 0.2, theta: -0.14 }); // { C: 5, G: 18.366, M: 37.811, Y: 0 }
 * ```
 */
export function cgmyOfVarianceGamma({ sigma, nu, theta }: VarianceGammaParameters): CgmyParameters {
  const root = Math.sqrt(theta ** 2 * nu ** 2 + 2 * sigma ** 2 * nu);
  return { C: 1 / nu, G: 2 / (root - theta * nu), M: 2 / (root + theta * nu), Y: 0 };
}

/**
 * φ_VG, the characteristic function of the variance gamma jumps over `Delta` years: Deng (47).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.varianceGamma({ sigma: 0.12, nu: 0.2, theta: -0.14 }, 1)(5).re; // 0.626926
 * ```
 */
export function varianceGamma({ sigma, nu, theta }: VarianceGammaParameters, Delta: number): Transform {
  return (u: Complex | number): Complex => {
    const iu = Complex.I.mul(u);
    const brownian = iu.mul(theta).add(iu.mul(iu).mul(sigma ** 2 / 2));
    return Complex.ONE.sub(brownian.mul(nu)).pow(-Delta / nu);
  };
}
