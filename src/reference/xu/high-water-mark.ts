import { Phi, integrate, millsRatio, minimum, normalDensity } from '../numerics.js';
import { type FractionalInputs, drift } from './fractional-brownian.js';
import type { Annuity } from './point-to-point.js';

// Xu, section 3.3. Z(T) is the highest log return up to T, divided by σ, and its tail is the chance that Z(T) > y.

/**
 * P_h, the value of the high-water mark for a premium of 1, from the `tail` of Z(T): Xu (30) and (31).
 *
 * Corrected: (30) lacks the discount factor, and the two terms in K of (31) add up to K, not to 2KF - K. As Z(T) is
 * never negative, a guarantee below 1 counts as 1.
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.5 };
 * const annuity = { alpha: 0.6, K: xu.guarantee(0.9, 0.03, 5), T: 5 };
 * xu.highWaterMarkValue((y) => xu.upperTail(y, 5, model), annuity, model); // 0.996566
 * ```
 */
export function highWaterMarkValue(tail: (y: number) => number, annuity: Annuity, model: FractionalInputs): number {
  const { alpha, T } = annuity;
  const { r, delta, sigma, H } = model;
  const K = Math.max(annuity.K, 1);
  const from = Math.log(K) / (sigma * alpha);
  // The integrand peaks before the sum of the first two terms, and is spent eight standard deviations later.
  const width = (Math.max(r - delta, 0) * T) / sigma + sigma * alpha * T ** (2 * H) + 8 * T ** H;
  const integral = integrate((y) => Math.exp(sigma * alpha * y) * tail(y), from, from + width, 32);
  return Math.exp(-r * T) * (K + sigma * alpha * integral);
}

/**
 * A lower bound on the tail of Z(T) at `y`: the largest chance of being above y on any one date. It is 1 - h(y, t_0, T)
 * of Xu (32) and (39).
 *
 * Corrected: the last lines of (32) give the drift the wrong sign.
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * xu.lowerTail(2, 5, model); // 0.239408
 * ```
 */
export function lowerTail(y: number, T: number, model: FractionalInputs): number {
  return Phi(-minimum((t) => (y - drift(t, model)) / t ** model.H, 0, T));
}

/** The chance that a Brownian motion of drift `mu` passes `level` by the time `s`, by the reflection principle. */
function firstPassage(level: number, mu: number, s: number): number {
  if (level <= 0) return 1;
  const [direct, reflected] = [(level - mu * s) / Math.sqrt(s), (level + mu * s) / Math.sqrt(s)];
  // Far out, the exponential overflows and Φ is lost to rounding, so their product is taken through Mills' ratio.
  if (reflected > 4) return Phi(-direct) + normalDensity(direct) * millsRatio(reflected);
  return Phi(-direct) + Math.exp(2 * mu * level) * Phi(-reflected);
}

/** The tangent at `s` to the drift, on the clock s = t^(2H) of (36). */
function tangent(s: number, model: FractionalInputs): { intercept: number; slope: number } {
  const { r, delta, sigma, H } = model;
  const t = s ** (1 / (2 * H));
  const slope = ((r - delta) * t) / (sigma * 2 * H * s) - sigma / 2;
  return { intercept: drift(t, model) - slope * s, slope };
}

/**
 * An upper bound on the tail of Z(T) at `y`, which is exact at H = 1/2. By Slepian's inequality, Xu (34) to (36), the
 * tail is at most that of a Brownian motion on the clock t^(2H).
 *
 * Corrected: (38) bounds that tail from above with the density (37), which is a bound from below. This takes the best
 * straight line above the drift instead. It also keeps the term in t^(2H) that (33) drops.
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * xu.upperTail(2, 5, model); // 0.534585
 * ```
 */
export function upperTail(y: number, T: number, model: FractionalInputs): number {
  const end = T ** (2 * model.H);
  // A convex drift lies under its chord, and a concave one under each of its tangents.
  if (model.r <= model.delta) return firstPassage(y, drift(T, model) / end, end);
  const underTangent = (s: number): number => {
    const { intercept, slope } = tangent(s, model);
    return firstPassage(y - intercept, slope, end);
  };
  return minimum(underTangent, 0, end);
}

/**
 * p(s; u), the tangent approximation to the density of the time (35) at which the Brownian motion with its drift first
 * passes `u`, on the clock s = t^(2H): Xu (37). It is exact at H = 1/2, and otherwise too low if r > δ.
 *
 * Corrected: 1 - 1/H is 1 - 1/(2H), and u s^(1/2) is u s^(-1/2), as the case H = 1/2 shows. The drift is the whole of
 * that in (30).
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * xu.firstPassageDensity(4, 2, model); // 0.056058
 * ```
 */
export function firstPassageDensity(s: number, u: number, model: FractionalInputs): number {
  const { intercept, slope } = tangent(s, model);
  const level = Math.max(u - intercept, 0);
  return level * s ** (-3 / 2) * normalDensity((level - slope * s) / Math.sqrt(s));
}

/**
 * [H_1, H_2], a lower and an upper bound on the value of the high-water mark for a premium of 1: Xu (40) and (41).
 *
 * Corrected: (41) pairs each bound with the other's tail, and carries the faults of (30) to (38).
 *
 * @example
 * ```ts
 * import { xu } from 'annuity-cos/reference';
 *
 * const model = { r: 0.05, delta: 0.02, sigma: 0.2, H: 0.75 };
 * const annuity = { alpha: 0.6, K: xu.guarantee(0.9, 0.03, 5), T: 5 };
 * xu.highWaterMarkBounds(annuity, model); // [0.940123, 1.092797]
 * ```
 */
export function highWaterMarkBounds(annuity: Annuity, model: FractionalInputs): [number, number] {
  return [
    highWaterMarkValue((y) => lowerTail(y, annuity.T, model), annuity, model),
    highWaterMarkValue((y) => upperTail(y, annuity.T, model), annuity, model),
  ];
}
