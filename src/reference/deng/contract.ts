// Deng, section 2.

/**
 * A point-to-point annuity of one year, and the rate at which its insurer is discounted.
 *
 * @example
 * ```ts
 * import type { deng } from 'annuity-cos/reference';
 *
 * const monthly: deng.Annuity = { K: 1000, g: 0.03, c: 0.02, n: 12, rHat: 0.05 };
 * ```
 */
export interface Annuity {
  /** The premium, in money. */
  readonly K: number;
  /** The floor on the year's credit, as a fraction. */
  readonly g: number;
  /** The cap on each period's return, as a fraction. */
  readonly c: number;
  /** The number of periods: 1 for the annual design, and 12 for the monthly one. */
  readonly n: number;
  /** The insurer's discount rate a year, compounded continuously. */
  readonly rHat: number;
}

/**
 * R_j, the simple returns between the index levels `S`: Deng (2) and (3).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.indexReturns([100, 125, 100]); // [0.25, -0.2]
 * ```
 */
export function indexReturns(S: readonly number[]): number[] {
  return S.slice(1).map((level, j) => (level - S[j]) / S[j]);
}

/**
 * D, the sum of the returns `R`, each capped at `c`: Deng (7).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.cappedReturn([0.05, -0.01], 0.02); // 0.01
 * ```
 */
export function cappedReturn(R: readonly number[], c: number): number {
  return R.reduce((D, Rj) => D + Math.min(c, Rj), 0);
}

/**
 * v(D), the account at the end of the year, in money: Deng (1) and (4).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.payoff(0.01, { K: 1000, g: 0.03 }); // 1030
 * ```
 */
export function payoff(D: number, { K, g }: Pick<Annuity, 'K' | 'g'>): number {
  return K * Math.max(1 + g, 1 + D);
}
