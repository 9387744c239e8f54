import { Complex } from 'complex.js';
import type { Range } from '../../cos/index.js';
import { cis, sumPrime } from '../numerics.js';
import type { Expansion } from '../series.js';
import { type Cover, overLifetime } from './discounted-density.js';

// Yu, section 3: the discounted density of two log returns at death, y for the first fund and z for the second.

/**
 * A function of two real or complex frequencies: a joint characteristic exponent, or a Fourier transform.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const independent: yu.JointTransform = (s1, s2) => yu.blackScholes(0.2)(s1).add(yu.blackScholes(0.3)(s2));
 * ```
 */
export type JointTransform = (s1: Complex | number, s2: Complex | number) => Complex;

/**
 * The two funds that a death benefit is written on.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * const funds: yu.TwoFunds = { S1: 90, S2: 110, Psi };
 * ```
 */
export interface TwoFunds {
  /** The first fund today, in money. */
  readonly S1: number;
  /** The second fund today, in money. */
  readonly S2: number;
  /** The joint characteristic exponent of their log returns, a year, drifts included. */
  readonly Psi: JointTransform;
}

/**
 * The exponent of two Brownian motions with drifts `mu` and covariances `Sigma`, both a year: Yu, section 4.2.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * Psi(1, 1).re; // -0.08
 * ```
 */
export function bivariateNormal(mu: readonly number[], Sigma: readonly (readonly number[])[]): JointTransform {
  return (s1: Complex | number, s2: Complex | number): Complex => {
    const [z1, z2] = [Complex.I.mul(s1), Complex.I.mul(s2)];
    const first = z1.mul(z1.mul(Sigma[0][0] / 2).add(mu[0]));
    const second = z2.mul(z2.mul(Sigma[1][1] / 2).add(mu[1]));
    return first.add(second).add(z1.mul(z2).mul(Sigma[0][1]));
  };
}

/**
 * The Fourier transform of g_(m,n)(y, z), which is e^(my + nz) times the discounted density: Yu (31), or (32) with an
 * expiry.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0 };
 * yu.jointDiscountedTransform(1, 0, Psi, cover)(0, 0).re; // 3.000000
 * ```
 */
export function jointDiscountedTransform(m: number, n: number, Psi: JointTransform, cover: Cover): JointTransform {
  return (s1: Complex | number, s2: Complex | number): Complex =>
    overLifetime(Psi(new Complex(s1).sub(0, m), new Complex(s2).sub(0, n)), cover);
}

/**
 * B_(k1,k2), a cosine coefficient of the function whose Fourier transform is `Ff`: Yu (26).
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * yu.jointCoefficient(0, 0, (s1, s2) => Psi(s1, s2).exp(), [-2, 2], [-2, 2]); // 0.25
 * ```
 */
export function jointCoefficient(k1: number, k2: number, Ff: JointTransform, [a1, a2]: Range, [b1, b2]: Range): number {
  const u = (k1 * Math.PI) / (a2 - a1);
  const w = (k2 * Math.PI) / (b2 - b1);
  const B = (sign: number): number =>
    (2 / (a2 - a1)) * (2 / (b2 - b1)) * Ff(u, sign * w).mul(cis(-u * a1 - sign * w * b1)).re;
  return (B(1) + B(-1)) / 2;
}

/** Σ′ Σ′ B_(k1,k2) × weight(k1, k2). */
export function jointSum(
  Ff: JointTransform,
  weight: (k1: number, k2: number) => number,
  first: Expansion,
  second: Expansion,
): number {
  const term = (k1: number, k2: number): number =>
    jointCoefficient(k1, k2, Ff, first.range, second.range) * weight(k1, k2);
  return sumPrime(first.N, (k1) => sumPrime(second.N, (k2) => term(k1, k2)));
}

/**
 * The function whose Fourier transform is `Fg`, at the log returns `y` and `z`, from its cosine series: Yu (25), and
 * with `jointDiscountedTransform`, (29) and (30). The first term of each sum has half weight.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * const Fg = yu.jointDiscountedTransform(0, 0, Psi, { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 });
 * const axis = { range: [-8, 8], N: 64 } as const;
 * yu.jointDiscountedDensity(0.5, 0.5, Fg, axis, axis); // 0.086
 * ```
 */
export function jointDiscountedDensity(
  y: number,
  z: number,
  Fg: JointTransform,
  first: Expansion,
  second: Expansion,
): number {
  const cosine = (k: number, x: number, [a, b]: Range): number => Math.cos((k * Math.PI * (x - a)) / (b - a));
  return jointSum(Fg, (k1, k2) => cosine(k1, y, first.range) * cosine(k2, z, second.range), first, second);
}
