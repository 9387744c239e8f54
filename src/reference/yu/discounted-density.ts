import { Complex } from 'complex.js';
import { sumPrime } from '../numerics.js';
import { type Expansion, type Transform, densityCoefficient } from '../series.js';

// Yu, section 2. The discounted density (6) is that of the log return at death, weighted by the discount factor.

/**
 * The time of death, as the combination of exponentials of Yu (12), with the discounting and the expiry of the cover.
 *
 * @example
 * ```ts
 * import type { yu } from 'annuity-cos/reference';
 *
 * const cover: yu.Cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05, T: 20 };
 * ```
 */
export interface Cover {
  /** The weights, which add up to 1. Some may be negative. */
  readonly A: readonly number[];
  /** The rate a year of each exponential. */
  readonly alpha: readonly number[];
  /** The force of interest a year. */
  readonly delta: number;
  /** The expiry, in years. By default the cover is for life. */
  readonly T?: number;
}

/**
 * The fund that a death benefit is written on.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund: yu.Fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * ```
 */
export interface Fund {
  /** Its value today, in money. */
  readonly S0: number;
  /** The characteristic exponent of its log return, a year, drift included. */
  readonly Psi: Transform;
}

/**
 * The density of the time of death at `t` years: Yu (12), of which (35) is a case.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.lifetimeDensity(10, { A: [3, -2], alpha: [0.08, 0.12] }); // 0.035552
 * ```
 */
export function lifetimeDensity(t: number, { A, alpha }: Pick<Cover, 'A' | 'alpha'>): number {
  return A.reduce((total, Aj, j) => total + Aj * alpha[j] * Math.exp(-alpha[j] * t), 0);
}

/** ∫ e^(-(δ - Ψ) t) f(t) dt over the cover, which (13), (14), (31) and (32) share. */
export function overLifetime(Psi: Complex, { A, alpha, delta, T = Infinity }: Cover): Complex {
  return A.reduce((total, Aj, j) => {
    const rate = Psi.neg().add(delta + alpha[j]);
    const covered = T === Infinity ? Complex.ONE : Complex.ONE.sub(rate.mul(-T).exp());
    return total.add(covered.mul(Aj * alpha[j]).div(rate));
  }, Complex.ZERO);
}

/**
 * The Fourier transform of g_n(y), which is e^(ny) times the discounted density: Yu (13), or (14) with an expiry. For
 * life, it needs Ψ(-in) below δ + α_j for every j.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 };
 * yu.discountedTransform(1, fund.Psi, cover)(0).re; // 1.000000
 * ```
 */
export function discountedTransform(n: number, Psi: Transform, cover: Cover): Transform {
  return (s: Complex | number): Complex => overLifetime(Psi(new Complex(s).sub(0, n)), cover);
}

/**
 * g_n(y) at the log return `y`, from its cosine series: Yu (3), (9) and (10). At n = 0 it is the discounted density of
 * (6) and (8).
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 };
 * yu.discountedDensity(0.5, 0, fund.Psi, cover, { range: [-100, 100], N: 4096 }); // 0.1866
 * ```
 */
export function discountedDensity(y: number, n: number, Psi: Transform, cover: Cover, { range, N }: Expansion): number {
  const [a1, a2] = range;
  const Fg = discountedTransform(n, Psi, cover);
  return sumPrime(N, (k) => densityCoefficient(k, Fg, range) * Math.cos((k * Math.PI * (y - a1)) / (a2 - a1)));
}
