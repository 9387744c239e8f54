import { type Range, chi, psi } from '../../cos/index.js';
import { clamp } from '../numerics.js';
import type { Expansion } from '../series.js';
import type { Cover } from './discounted-density.js';
import { type TwoFunds, jointDiscountedTransform, jointSum } from './joint-density.js';

// Yu, section 3. The examples are the first column of Table 8, which has δ = 0 although the text sets 0.05.

/** ∫ sin(p + qz) dz from `from` to `to`, in a form that holds as q goes to 0. */
function sineIntegral(p: number, q: number, from: number, to: number): number {
  const half = (to - from) / 2;
  return 2 * Math.sin(p + q * (from + half)) * (q === 0 ? half : Math.sin(q * half) / q);
}

/**
 * The integral of the two cosines over the part of the rectangle where y + sign × z > level. The paper says only that
 * this has a closed form.
 */
function halfPlaneIntegral(k1: number, k2: number, sign: 1 | -1, level: number, first: Range, second: Range): number {
  const [[a1, a2], [b1, b2]] = [first, second];
  // The boundary meets y = a1 and y = a2 at these z. Beyond the first of them, every y of the range is inside.
  const [z1, z2] = [a1, a2].map((y) => clamp(sign * (level - y), b1, b2));
  const whole = psi(k1, a1, a2, first) * (sign > 0 ? psi(k2, z1, b2, second) : psi(k2, b1, z1, second));
  // Between them, y runs from level - sign × z to a2.
  const [from, to] = [Math.min(z1, z2), Math.max(z1, z2)];
  if (k1 === 0) return whole + (a2 - level) * psi(k2, from, to, second) + sign * chi(k2, from, to, second);
  const u = (k1 * Math.PI) / (a2 - a1);
  const wave = (w: number): number => sineIntegral(u * (level - a1) - w * b1, w - sign * u, from, to);
  const w = (k2 * Math.PI) / (b2 - b1);
  return whole - (wave(w) + wave(-w)) / (2 * u);
}

/**
 * The value in money of max(S_1 - S_2, 0), paid at death: Yu (33). `first` and `second` expand the two log returns.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0 };
 * const axis = { range: [-100, 100], N: 64 } as const;
 * yu.exchangeValue({ S1: 90, S2: 110, Psi }, cover, axis, axis); // 140.8768
 * ```
 */
export function exchangeValue({ S1, S2, Psi }: TwoFunds, cover: Cover, first: Expansion, second: Expansion): number {
  const D1 = (k1: number, k2: number): number =>
    halfPlaneIntegral(k1, k2, -1, Math.log(S2 / S1), first.range, second.range);
  const integral = (m: number, n: number): number =>
    jointSum(jointDiscountedTransform(m, n, Psi, cover), D1, first, second);
  return S1 * integral(1, 0) - S2 * integral(0, 1);
}

/**
 * The value in money of the larger fund, paid at death: the second fund and the exchange option, as below Yu (33).
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0 };
 * const axis = { range: [-100, 100], N: 64 } as const;
 * yu.maximumValue({ S1: 90, S2: 110, Psi }, cover, axis, axis); // 470.8768
 * ```
 */
export function maximumValue(funds: TwoFunds, cover: Cover, first: Expansion, second: Expansion): number {
  const secondFund = funds.S2 * jointDiscountedTransform(0, 1, funds.Psi, cover)(0, 0).re;
  return secondFund + exchangeValue(funds, cover, first, second);
}

/**
 * The value in money of the smaller fund, paid at death: the first fund less the exchange option, as below Yu (33).
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0 };
 * const axis = { range: [-100, 100], N: 64 } as const;
 * yu.minimumValue({ S1: 90, S2: 110, Psi }, cover, axis, axis); // 129.1232
 * ```
 */
export function minimumValue(funds: TwoFunds, cover: Cover, first: Expansion, second: Expansion): number {
  const firstFund = funds.S1 * jointDiscountedTransform(1, 0, funds.Psi, cover)(0, 0).re;
  return firstFund - exchangeValue(funds, cover, first, second);
}

/**
 * The value in money of max(√(S_1 S_2) - K, 0), paid at death: Yu (34).
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * const Psi = yu.bivariateNormal([0.02, -0.005], [[0.04, 0.015], [0.015, 0.09]]);
 * const cover = { A: [3, -2], alpha: [0.08, 0.12], delta: 0 };
 * const axis = { range: [-100, 100], N: 64 } as const;
 * yu.geometricValue(100, { S1: 90, S2: 110, Psi }, cover, axis, axis); // 111.4024
 * ```
 */
export function geometricValue(K: number, funds: TwoFunds, cover: Cover, first: Expansion, second: Expansion): number {
  const { S1, S2, Psi } = funds;
  const D2 = (k1: number, k2: number): number =>
    halfPlaneIntegral(k1, k2, 1, Math.log(K ** 2 / (S1 * S2)), first.range, second.range);
  const integral = (m: number, n: number): number =>
    jointSum(jointDiscountedTransform(m, n, Psi, cover), D2, first, second);
  return Math.sqrt(S1 * S2) * integral(1 / 2, 1 / 2) - K * integral(0, 0);
}
