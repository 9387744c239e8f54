import { type Range, psi, varphi } from '../../cos/index.js';
import { clamp } from '../numerics.js';
import { type Expansion, type Transform, cosineExpectation } from '../series.js';
import type { Annuity } from './contract.js';

// Deng, section 4.1: the annual design, expanded in the log return.

/**
 * V̂_k, the cosine coefficient of the annual payoff as a function of the log return, in money: Deng (30).
 *
 * Corrected: the floor's piece is g ψ_k up to ln(1 + g), and the cap's is c ψ_k from ln(1 + c).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.annualCoefficient(1, { K: 1000, g: 0.03, c: 0.08 }, [-2, 2]); // -31.801112
 * ```
 */
export function annualCoefficient(k: number, { K, g, c }: Pick<Annuity, 'K' | 'g' | 'c'>, range: Range): number {
  const [a, b] = range;
  const floor = clamp(Math.log1p(g), a, b);
  const cap = clamp(Math.log1p(c), a, b);
  const below = g * psi(k, a, floor, range);
  const between = varphi(k, floor, cap, range) - psi(k, floor, cap, range);
  const above = cap < b ? c * psi(k, cap, b, range) : 0;
  return ((2 * K) / (b - a)) * (psi(k, a, b, range) + below + between + above);
}

/**
 * The value of the annual design, in money, where `phiX` is the characteristic function of the year's log return:
 * Deng (29).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const phiX = deng.cgmy({ C: 25, G: 95, M: 95, Y: 0.25 }, 0.03, 0.01, 1);
 * deng.oneLevelValue(phiX, { K: 1000, g: 0.03, c: 0.08, rHat: 0.05 }, { range: [-1.26, 1.26], N: 50 }); // 997.4387
 * ```
 */
export function oneLevelValue(phiX: Transform, annuity: Omit<Annuity, 'n'>, expansion: Expansion): number {
  const V = (k: number): number => annualCoefficient(k, annuity, expansion.range);
  return Math.exp(-annuity.rHat) * cosineExpectation(phiX, V, expansion);
}
