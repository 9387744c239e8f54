import { psi } from '../../cos/index.js';
import { clamp, sumPrime } from '../numerics.js';
import { type Expansion, densityCoefficient } from '../series.js';
import { type Cover, type Fund, discountedTransform } from './discounted-density.js';

// Yu, section 2, cases 1 to 3. The paper's χ_k is Deng's ψ_k. Its free limits c_1 and c_2 are the ends of the range.

/** S(0)^n ∫ g_n(y) dy, over the log returns that leave the fund between `low` and `high`. */
function valueBetween(n: number, low: number, high: number, fund: Fund, cover: Cover, { range, N }: Expansion): number {
  const [c1, c2] = [low, high].map((level) => clamp(Math.log(level / fund.S0), ...range));
  const Fg = discountedTransform(n, fund.Psi, cover);
  return fund.S0 ** n * sumPrime(N, (k) => densityCoefficient(k, Fg, range) * psi(k, c1, c2, range));
}

/**
 * The value in money of the fund itself, paid at death: Yu (15), or (16) with an expiry.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 };
 * yu.fundValue(fund, cover, { range: [-100, 100], N: 16 }); // 100.0000
 * ```
 */
export function fundValue(fund: Fund, cover: Cover, expansion: Expansion): number {
  return valueBetween(1, 0, Infinity, fund, cover, expansion);
}

/**
 * The value of S^n, paid at death if the fund S is then above `K`: Yu (17), or (18) with an expiry.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 };
 * yu.valueAbove(0, 120, fund, cover, { range: [-100, 100], N: 4096 }); // 0.219379
 * ```
 */
export function valueAbove(n: number, K: number, fund: Fund, cover: Cover, expansion: Expansion): number {
  return valueBetween(n, K, Infinity, fund, cover, expansion);
}

/**
 * The value of S^n, paid at death if the fund S is then below `K`: Yu (21), or (22) with an expiry.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 };
 * yu.valueBelow(0, 80, fund, cover, { range: [-100, 100], N: 4096 }); // 0.124876
 * ```
 */
export function valueBelow(n: number, K: number, fund: Fund, cover: Cover, expansion: Expansion): number {
  return valueBetween(n, 0, K, fund, cover, expansion);
}

/**
 * The value in money of a call of strike `K`, paid at death: Yu (19), or (20) with an expiry.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 };
 * yu.callValue(120, fund, { ...cover, T: 20 }, { range: [-100, 100], N: 4096 }); // 24.5286
 * ```
 */
export function callValue(K: number, fund: Fund, cover: Cover, expansion: Expansion): number {
  return valueAbove(1, K, fund, cover, expansion) - K * valueAbove(0, K, fund, cover, expansion);
}

/**
 * The value in money of a put of strike `K`, paid at death: Yu (23), or (24) with an expiry.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const fund = { S0: 100, Psi: yu.riskNeutral(yu.blackScholes(0.25), 0.05) };
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 };
 * yu.putValue(80, fund, cover, { range: [-100, 100], N: 4096 }); // 3.6161
 * ```
 */
export function putValue(K: number, fund: Fund, cover: Cover, expansion: Expansion): number {
  return K * valueBelow(0, K, fund, cover, expansion) - valueBelow(1, K, fund, cover, expansion);
}
