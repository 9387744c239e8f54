import { Complex } from 'complex.js';
import { type Range, psi } from '../../cos/index.js';
import { cis, clamp, integrateWave } from '../numerics.js';
import { type Expansion, type Transform, densityCoefficient } from '../series.js';

// Deng, section 3.3: the second, inner level, which finds the characteristic function of one capped return.

/**
 * γ̃_k(c, d, u) = ∫ e^(iu e^y) cos(kπ (y - ã) / (b̃ - ã)) dy from `c` to `d`, defined above Deng (26). It has no closed
 * form, so this is a quadrature.
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.gammaIntegral(0, -1, 0, 0, [-1, 1]).re; // 1.000000
 * ```
 */
export function gammaIntegral(k: number, c: number, d: number, u: number, [a, b]: Range): Complex {
  const w = (k * Math.PI) / (b - a);
  const radians = (w + Math.abs(u) * Math.exp(d)) * (d - c);
  return integrateWave(
    (y) => Math.cos(w * (y - a)),
    (y) => u * Math.exp(y),
    [c, d],
    radians,
  );
}

/**
 * Ṽ_k(u), the cosine coefficient of e^(iu min(c, e^y - 1)) on the inner range: Deng (25) and (26).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.innerCoefficient(0, 0, 0.02, [-1, 1]).re; // 2.000000
 * ```
 */
export function innerCoefficient(k: number, u: number, c: number, range: Range): Complex {
  const [a, b] = range;
  const cap = clamp(Math.log1p(c), a, b);
  const capped = cis(u * c).mul(psi(k, cap, b, range));
  const uncapped = cis(-u).mul(gammaIntegral(k, a, cap, u, range));
  return capped.add(uncapped).mul(2 / (b - a));
}

/**
 * U(k, k′) = Ṽ_k′(kπ / (b - a)), with a row for each outer term: Deng (27). It does not depend on the model.
 *
 * Corrected: the frequencies are those of the outer range.
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const U = deng.matrixU(0.02, { range: [-1.26, 0.24], N: 4 }, { range: [-0.36, 0.36], N: 8 });
 * [U.length, U[0].length]; // [4, 8]
 * ```
 */
export function matrixU(c: number, outer: Expansion, inner: Expansion): Complex[][] {
  const [a, b] = outer.range;
  return Array.from({ length: outer.N }, (_, k) =>
    Array.from({ length: inner.N }, (_, j) => innerCoefficient(j, (k * Math.PI) / (b - a), c, inner.range)),
  );
}

/**
 * φ̃_C(u), the characteristic function of one capped return, from the coefficients `V` = Ṽ_k(u), a row of `matrixU`:
 * Deng (24). With a derivative of φ_X in place of `phiX`, it is the same derivative of φ̃_C: Deng (36).
 *
 * Corrected: the first term has half weight, and the phase in (36) has the factor ã.
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const phiX = deng.blackScholes({ r: 0.03, q: 0.01, sigma: 0.2 }, 1 / 12);
 * const V = Array.from({ length: 64 }, (_, k) => deng.innerCoefficient(k, 10, 0.02, [-0.6, 0.6]));
 * deng.cappedCharacteristic(phiX, V, [-0.6, 0.6]).re; // 0.920937
 * ```
 */
export function cappedCharacteristic(phiX: Transform, V: readonly Complex[], range: Range): Complex {
  const [a, b] = range;
  const terms = V.map((Vk, k) => Vk.mul(densityCoefficient(k, phiX, range) * (k === 0 ? 1 / 2 : 1)));
  return terms.reduce((total, term) => total.add(term), Complex.ZERO).mul((b - a) / 2);
}
