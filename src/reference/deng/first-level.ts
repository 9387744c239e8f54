import type { Complex } from 'complex.js';
import { type Range, chi, psi } from '../../cos/index.js';
import { cis, clamp, sumPrime } from '../numerics.js';
import type { Expansion, Transform } from '../series.js';
import type { Annuity } from './contract.js';
import { cappedCharacteristic, matrixU } from './second-level.js';

// Deng, sections 3.2 and 4.3: the first, outer level, which expands the density of the sum D of capped returns.

/**
 * V_k, the cosine coefficient of the payoff K max(1 + g, 1 + D), in money: Deng (18) and (22).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.payoffCoefficient(1, { K: 1000, g: 0.03 }, [-1.26, 0.24]); // -28.929107
 * ```
 */
export function payoffCoefficient(k: number, { K, g }: Pick<Annuity, 'K' | 'g'>, range: Range): number {
  const [a, b] = range;
  const floor = clamp(g, a, b);
  return ((2 * K) / (b - a)) * (chi(k, floor, b, range) + psi(k, a, b, range) + g * psi(k, a, floor, range));
}

/** The discounted sum of (17), (28) and (35), from the transform at the k-th frequency u. */
function outerSum(phiD: (k: number, u: number) => Complex, annuity: Annuity, { range, N }: Expansion): number {
  const [a, b] = range;
  const term = (k: number): number => {
    const u = (k * Math.PI) / (b - a);
    return phiD(k, u).mul(cis(-u * a)).re * payoffCoefficient(k, annuity, range);
  };
  return Math.exp(-annuity.rHat) * sumPrime(N, term);
}

/**
 * The value in money, where `phiC` is the characteristic function of one capped return, so that φ_D is its n-th
 * power: Deng (17).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const phiC = deng.cappedBlackScholes({ r: 0.03, q: 0.01, sigma: 0.2 }, 1 / 12, 0.02);
 * deng.presentValue(phiC, { K: 1000, g: 0.03, c: 0.02, n: 12, rHat: 0.05 }, { range: [-2, 0.24], N: 100 }); // 982.565
 * ```
 */
export function presentValue(phiC: (u: number) => Complex, annuity: Annuity, outer: Expansion): number {
  return outerSum((_, u) => phiC(u).pow(annuity.n), annuity, outer);
}

/**
 * The value in money by both levels, where `phiX` is the characteristic function of one period's log return: Deng (28).
 *
 * Corrected: the frequencies are those of the outer range, φ̃_C is raised to n, and the first term has half weight.
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const phiX = deng.cgmy({ C: 25, G: 95, M: 95, Y: 0.25 }, 0.03, 0.01, 1 / 12);
 * const annuity = { K: 1000, g: 0.03, c: 0.02, n: 12, rHat: 0.05 };
 * deng.twoLevelValue(phiX, annuity, { range: [-1.26, 0.24], N: 50 }, { range: [-0.36, 0.36], N: 50 }); // 985.476
 * ```
 */
export function twoLevelValue(phiX: Transform, annuity: Annuity, outer: Expansion, inner: Expansion): number {
  const U = matrixU(annuity.c, outer, inner);
  return outerSum((k) => cappedCharacteristic(phiX, U[k], inner.range).pow(annuity.n), annuity, outer);
}

/**
 * The derivative of `twoLevelValue` by a parameter of the model, in money for a change of 1, where `dPhiX` is that
 * derivative of `phiX`: Deng (35).
 *
 * Corrected: the phase has the factor a, and the first term has half weight.
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const model = { r: 0.03, q: 0.01, sigma: 0.2 };
 * const [phiX, dPhiX] = [deng.blackScholes(model, 1 / 12), deng.blackScholesVega(model, 1 / 12)];
 * const annuity = { K: 1000, g: 0.03, c: 0.02, n: 12, rHat: 0.05 };
 * const outer = { range: [-1.5, 0.24], N: 60 } as const;
 * deng.twoLevelSensitivity(phiX, dPhiX, annuity, outer, { range: [-0.5, 0.5], N: 32 }); // -23.9
 * ```
 */
export function twoLevelSensitivity(
  phiX: Transform,
  dPhiX: Transform,
  annuity: Annuity,
  outer: Expansion,
  inner: Expansion,
): number {
  const { c, n } = annuity;
  const U = matrixU(c, outer, inner);
  const dPhiD = (k: number): Complex => {
    const phiC = cappedCharacteristic(phiX, U[k], inner.range);
    const dPhiC = cappedCharacteristic(dPhiX, U[k], inner.range);
    return dPhiC.mul(n).mul(phiC.pow(n - 1));
  };
  return outerSum(dPhiD, annuity, outer);
}
