import { type Range, psi, varphi } from '../../cos/index.js';
import { breakEven, clamp } from '../numerics.js';
import { type Expansion, type Transform, cosineExpectation } from '../series.js';

// Gu, sections 2.2 and 3. The paper's φ_k and χ_k, in (3.14), are Deng's ψ_k and φ_k: `psi` and `varphi` here.

/**
 * The terms of one year's credit, h(R) = min(max(g, α (R - 1)), c).
 *
 * @example
 * ```ts
 * import type { gu } from 'annuity-cos/reference';
 *
 * const credit: gu.Credit = { alpha: 0.6, g: 0, c: 0.1 };
 * ```
 */
export interface Credit {
  /** The participation, as a fraction above 0. */
  readonly alpha: number;
  /** The floor, as a fraction. */
  readonly g: number;
  /** The cap, as a fraction. `Infinity` for none. */
  readonly c: number;
}

/**
 * A ratchet on a premium of 1, and the rate at which it is discounted.
 *
 * @example
 * ```ts
 * import type { gu } from 'annuity-cos/reference';
 *
 * const ratchet: gu.Ratchet = { alpha: 0.6, g: 0, c: 0.1, T: 7, r: 0.06 };
 * ```
 */
export interface Ratchet extends Credit {
  /** The term, in whole years. */
  readonly T: number;
  /** The discount rate a year, compounded continuously. */
  readonly r: number;
}

const h = (R: number, { alpha, g, c }: Credit): number => Math.min(Math.max(g, alpha * (R - 1)), c);

/**
 * What a simple ratchet pays for a premium of 1, where `R` holds the yearly ratios S(j) / S(j - 1) of (2.6): Gu (2.7)
 * and (2.9).
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * gu.simpleRatchetPayoff([1.3, 0.9, 1.1], { alpha: 0.6, g: 0, c: 0.1 }); // 1.16
 * ```
 */
export function simpleRatchetPayoff(R: readonly number[], credit: Credit): number {
  return R.reduce((total, Rj) => total + h(Rj, credit), 1);
}

/**
 * What a compound ratchet pays for a premium of 1: Gu (2.8) and (2.10).
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * gu.compoundRatchetPayoff([1.3, 0.9, 1.1], { alpha: 0.6, g: 0, c: 0.1 }); // 1.166
 * ```
 */
export function compoundRatchetPayoff(R: readonly number[], credit: Credit): number {
  return R.reduce((total, Rj) => total * (1 + h(Rj, credit)), 1);
}

/**
 * V_k, the cosine coefficient of the credit as a function of the log return: Gu (3.13).
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * gu.creditCoefficient(1, { alpha: 0.6, g: 0, c: 0.1 }, [-2.5, 2.5]); // -0.063559
 * ```
 */
export function creditCoefficient(k: number, { alpha, g, c }: Credit, range: Range): number {
  const [a, b] = range;
  // A floor or cap that the range does not reach has no piece.
  const kink = (level: number): number => clamp(Math.log(Math.max(level / alpha + 1, 0)), a, b);
  const [floor, cap] = [kink(g), kink(c)];
  const below = g * psi(k, a, floor, range);
  const between = alpha * (varphi(k, floor, cap, range) - psi(k, floor, cap, range));
  const above = cap < b ? c * psi(k, cap, b, range) : 0;
  return (2 / (b - a)) * (below + between + above);
}

/**
 * E[h(R_j)], as a fraction, where `phi` is the characteristic function of that year's log return: Gu (3.12).
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * const phi = gu.blackScholes({ r: 0.06, q: 0.02, sigma: 0.25 }, 1);
 * gu.expectedCredit(phi, { alpha: 0.6, g: 0, c: 0.1 }, { range: [-2.5, 2.5], N: 64 }); // 0.039094
 * ```
 */
export function expectedCredit(phi: Transform, credit: Credit, expansion: Expansion): number {
  return cosineExpectation(phi, (k) => creditCoefficient(k, credit, expansion.range), expansion);
}

/**
 * The value of a simple ratchet for a premium of 1, where `phiOfYear(j)` is the characteristic function of the log
 * return of year j, counted from 1: Gu (3.3) and (3.4).
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * const phi = gu.blackScholes({ r: 0.06, q: 0.02, sigma: 0.25 }, 1);
 * const ratchet = { alpha: 0.6, g: 0, c: 0.1, T: 7, r: 0.06 };
 * gu.simpleRatchetValue(() => phi, ratchet, { range: [-2.5, 2.5], N: 64 }); // 0.836851
 * ```
 */
export function simpleRatchetValue(
  phiOfYear: (j: number) => Transform,
  ratchet: Ratchet,
  expansion: Expansion,
): number {
  const { r, T } = ratchet;
  let total = 1;
  for (let j = 1; j <= T; j++) total += expectedCredit(phiOfYear(j), ratchet, expansion);
  return Math.exp(-r * T) * total;
}

/**
 * The value of a compound ratchet for a premium of 1: Gu (3.5) and (3.6). The product splits only if the years are
 * independent, each with the characteristic function `phi`. Under Heston they are not, and the paper leaves that open.
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * const phi = gu.blackScholes({ r: 0.06, q: 0.02, sigma: 0.25 }, 1);
 * gu.compoundRatchetValue(phi, { alpha: 0.6, g: 0, c: 0.1, T: 7, r: 0.06 }, { range: [-2.5, 2.5], N: 64 }); // 0.859368
 * ```
 */
export function compoundRatchetValue(phi: Transform, ratchet: Ratchet, expansion: Expansion): number {
  const { r, T } = ratchet;
  return Math.exp(-r * T) * (1 + expectedCredit(phi, ratchet, expansion)) ** T;
}

/**
 * α*, the participation at which a simple ratchet is worth its premium: Gu (3.2). The paper's Tables 2 and 3 do not
 * follow from their stated inputs, and this does not give them.
 *
 * @throws RangeError if no participation from 0.0001 to 10 breaks even.
 *
 * @example
 * ```ts
 * import { gu } from 'annuity-cos/reference';
 *
 * const phi = gu.blackScholes({ r: 0.05, q: 0.02, sigma: 0.2 }, 1);
 * gu.breakEvenParticipation(() => phi, { g: 0.03, c: 0.1, T: 1, r: 0.05 }, { range: [-2, 2], N: 64 }); // 0.534910
 * ```
 */
export function breakEvenParticipation(
  phiOfYear: (j: number) => Transform,
  ratchet: Omit<Ratchet, 'alpha'>,
  expansion: Expansion,
): number {
  return breakEven((alpha) => simpleRatchetValue(phiOfYear, { ...ratchet, alpha }, expansion));
}
