import { ROUNDING, type Valuation } from '../../cos/estimate.js';
import { millsRatio, normalCdf, normalDensity } from '../../numerics/normal.js';
import type { Ramp } from './ramp.js';

/** A Brownian motion from zero with a steady drift, described by where it ends. */
export interface BrownianLeg {
  readonly mean: number;
  readonly deviation: number;
}

/** P(M > y) = Φ((m - y) / d) + e^(2my / d²) Φ(-(m + y) / d), for the leg's maximum M: the reflection principle. */
export function chanceOfPassing({ mean, deviation }: BrownianLeg, y: number): number {
  if (y <= 0) return 1;
  const z = (y - mean) / deviation;
  const mirrored = (y + mean) / deviation;
  if (mirrored > 0) return normalCdf(-z) + normalDensity(z) * millsRatio(mirrored);
  return normalCdf(-z) + Math.exp((2 * mean * y) / deviation ** 2) * normalCdf(-mirrored);
}

/**
 * The expectation of a ramp of the leg's maximum, whose deviation is positive. With p the power, c = p + 2m / d²
 * and u = (y - m) / d - pd,
 *
 *     ∫ from y to ∞ of p e^(px) P(M > x) dx = (tilted - direct) + (p / c) (tilted - reflected),
 *     tilted = e^(pm + p²d²/2) Φ(-u),   direct = e^(py) Φ((m - y) / d),   reflected = e^(cy) Φ(-(m + y) / d).
 */
export function expectMaximum({ mean, deviation }: BrownianLeg, { least, from, to, scale, power }: Ramp): Valuation {
  const c = power + (2 * mean) / deviation ** 2;
  const logMoment = power * (mean + 0.5 * power * deviation ** 2);
  // A moment that lies beyond the cap would swamp both ends. It cancels between them, so it is left out of each.
  const side = logMoment > 1 && to < mean + power * deviation ** 2 ? -1 : 1;
  let size = 0;

  const beyond = (y: number): number => {
    const z = (y - mean) / deviation;
    const mirrored = (y + mean) / deviation;
    const density = Math.exp(power * y - 0.5 * z * z) / Math.sqrt(2 * Math.PI);
    // Each term is `density` times a Mills ratio, which keeps a huge exponential from meeting a tiny tail.
    const term = (exponent: number, x: number): number =>
      x > 0 ? density * millsRatio(x) : Math.exp(exponent) * normalCdf(-x);
    const tilted = side * term(logMoment, side * (z - power * deviation));
    const direct = term(power * y, z);
    const reflected = term(c * y, mirrored);
    const close = side > 0 && Math.abs(c * deviation) * (1 + Math.abs(mirrored)) < 0.5;
    const weight = close ? power * deviation * (1 + Math.abs(mirrored)) : Math.abs(power / c);
    const conditioning = 2 + power * (y + Math.abs(mean) + power * deviation ** 2) + Math.min(z * z, 40);
    size += conditioning * (direct + Math.abs(tilted) + weight * (Math.abs(tilted) + reflected));
    const quotient = close
      ? deviation * millsSlope(mirrored, c * deviation, reflected, density)
      : (tilted - reflected) / c;
    return tilted - direct + power * quotient;
  };

  const value = least + scale * (beyond(from) - (to === Infinity ? 0 : beyond(to)));
  return { value, error: ROUNDING * (least + scale * size), method: 'closedForm' };
}

/**
 * density × (R(x - h) - R(x)) / h for the Mills ratio R, given density × R(x), by the Taylor series that follows from
 * R' = xR - 1. With participation on the return, h is zero when the rate equals the dividend yield.
 */
function millsSlope(x: number, h: number, atX: number, density: number): number {
  let [earlier, term] = [atX, density - x * atX];
  let total = term;
  for (let n = 2; n <= 24; n++) {
    [earlier, term] = [h * term, (h * (earlier - x * term)) / n];
    total += term;
  }
  return total;
}
