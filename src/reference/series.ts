import { Complex } from 'complex.js';
import { type Law, type Range, truncationRange } from '../cos/index.js';
import { cis, sumPrime } from './numerics.js';

// The COS method of Fang and Oosterlee, which Deng, Gu and Yu each restate.

/**
 * A function of a real or complex frequency: a characteristic function, its exponent, or a Fourier transform.
 *
 * @example
 * ```ts
 * import { Complex } from 'complex.js';
 * import type { Transform } from 'annuity-cos/reference';
 *
 * const standardNormal: Transform = (u) => new Complex(u).mul(u).div(-2).exp();
 * standardNormal(1).re; // 0.606531
 * ```
 */
export type Transform = (u: Complex | number) => Complex;

/**
 * Where a cosine series is taken, and how long it is.
 *
 * @example
 * ```ts
 * import type { Expansion } from 'annuity-cos/reference';
 *
 * const expansion: Expansion = { range: [-2, 2], N: 64 };
 * ```
 */
export interface Expansion {
  /** The truncation range [a, b], in the unit of the variable that is expanded. */
  readonly range: Range;
  /** The number of terms. */
  readonly N: number;
}

/**
 * A_k, the k-th cosine coefficient of the density whose Fourier transform is `phi`: Deng (14), Gu (3.10), Yu (4).
 *
 * @example
 * ```ts
 * import { densityCoefficient, gu } from 'annuity-cos/reference';
 *
 * const phi = gu.blackScholes({ r: 0.03, q: 0.01, sigma: 0.2 }, 1);
 * densityCoefficient(0, phi, [-2, 2]); // 0.5
 * ```
 */
export function densityCoefficient(k: number, phi: Transform, [a, b]: Range): number {
  const u = (k * Math.PI) / (b - a);
  return (2 / (b - a)) * phi(u).mul(cis(-u * a)).re;
}

/**
 * The undiscounted expectation of a payoff with cosine coefficients `V`: Deng (13) and (16), Gu (3.12). The first term
 * has half weight, which Deng (16) omits.
 *
 * @example
 * ```ts
 * import { psi } from 'annuity-cos/cos';
 * import { cosineExpectation, gu } from 'annuity-cos/reference';
 *
 * const phi = gu.blackScholes({ r: 0.05, q: 0, sigma: 0.2 }, 1);
 * const digital = (k: number): number => (2 / 4) * psi(k, 0, 2, [-2, 2]);
 * cosineExpectation(phi, digital, { range: [-2, 2], N: 64 }); // 0.559618
 * ```
 */
export function cosineExpectation(phi: Transform, V: (k: number) => number, { range, N }: Expansion): number {
  const [a, b] = range;
  return ((b - a) / 2) * sumPrime(N, (k) => densityCoefficient(k, phi, range) * V(k));
}

/**
 * A range outside which a law has a chance of at most `tolerance`, from `truncationRange`. Gu gives no rule for the
 * range, and Deng's ten standard deviations are too few for a heavy tail. E[e^(pX)] must be finite for every p
 * strictly between the two `moments`.
 *
 * @example
 * ```ts
 * import { chernoffRange, gu } from 'annuity-cos/reference';
 *
 * const phi = gu.blackScholes({ r: 0.05, q: 0, sigma: 0.2 }, 1);
 * chernoffRange(phi, [-100, 100], 1e-8)[1]; // 1.2666
 * ```
 */
export function chernoffRange(phi: Transform, moments: Range, tolerance: number): Range {
  const exponent = (p: number, u: number): Complex => phi(new Complex(u, -p)).log();
  const law: Law = {
    shift: 0,
    exponent: (p: number, u: number, out: Parameters<Law['exponent']>[2]): void => {
      const { re, im } = exponent(p, u);
      out.set(re, im);
    },
    logMoment: (p: number): number => {
      const value = p > moments[0] && p < moments[1] ? exponent(p, 0).re : Infinity;
      // A moment that overflows is of no use to the bound.
      return Number.isFinite(value) ? value : Infinity;
    },
    logEnvelope: (p: number): number => law.logMoment(p),
  };
  return truncationRange(law, tolerance);
}
