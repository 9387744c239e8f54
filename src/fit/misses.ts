import { sum } from '../numerics/elementary.js';
import type { Calibration } from './calibration.js';
import type { Target } from './quotes.js';

/** A volatility of 0.01 is one point. */
export const POINTS = 100;

/** What every fit reports of its residuals, which are in points. */
export function missesOf(
  targets: readonly Target[],
  residuals: readonly number[],
): Pick<Calibration, 'residuals' | 'sumOfSquares' | 'rootMeanSquare'> {
  const sumOfSquares = sum(targets.map(({ weight }, i) => weight * residuals[i] ** 2));
  return {
    residuals,
    sumOfSquares,
    rootMeanSquare: Math.sqrt(sumOfSquares / sum(targets.map(({ weight }) => weight))),
  };
}

/** The middle value, or the upper of the two. */
export function medianOf(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}
