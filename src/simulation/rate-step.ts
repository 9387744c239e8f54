import type { HullWhite } from '../market/rate-model.js';

/**
 * The short rate is a certain part plus x, with dx = -a x dt + σ dW and x(0) = 0. Over a span h, ∫ x dt is
 * x B(h) + σ ∫ B(h - s) dW, where B(h) = (1 - e^(-ah)) / a. Two standard normals give it exactly, and ΔW with it.
 */
export interface RateStep {
  /** √h, so that ΔW is this times the first normal. */
  readonly root: number;
  /** B(h). */
  readonly duration: number;
  /** The loadings of ∫ x dt on the first normal and on the second. */
  readonly along: number;
  readonly across: number;
  /** The variance of ∫ x dt from today to the span's end. */
  readonly variance: number;
}

/** Below this a × h the closed forms cancel, and `TERMS` terms of their series are exact to rounding. */
const SERIES_BELOW = 0.5;
const TERMS = 18;

export function rateStep({ meanReversion, volatility }: HullWhite, start: number, end: number): RateStep {
  const span = end - start;
  const [mean, meanSquare] = momentsOfDuration(meanReversion * span);
  const scale = volatility * span * Math.sqrt(span);
  return {
    root: Math.sqrt(span),
    duration: durationOf(meanReversion, span),
    along: scale * mean,
    across: scale * Math.sqrt(Math.max(meanSquare - mean * mean, 0)),
    variance: volatility ** 2 * end ** 3 * momentsOfDuration(meanReversion * end)[1],
  };
}

/** B(span). */
export function durationOf(meanReversion: number, span: number): number {
  const y = meanReversion * span;
  return y === 0 ? span : span * (-Math.expm1(-y) / y);
}

/** The means of B(s) / h and of its square for s from 0 to h, where y = a × h. */
function momentsOfDuration(y: number): [number, number] {
  if (y >= SERIES_BELOW) {
    const [once, twice] = [durationOf(y, 1), durationOf(2 * y, 1)];
    return [(1 - once) / y, (1 - 2 * once + twice) / (y * y)];
  }
  let [mean, meanSquare] = [0, 0];
  // term = (-y)^n / (n + 2)!, and power = 2^(n + 2).
  for (let n = 0, term = 1 / 2, power = 4; n < TERMS; n++, term *= -y / (n + 2), power *= 2) {
    mean += term;
    meanSquare += (term * (power - 2)) / (n + 3);
  }
  return [mean, meanSquare];
}
