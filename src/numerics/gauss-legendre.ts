import { legendreValues } from './legendre.js';
import { memoised } from './memoised.js';

/** Ascending points of [0, 1], and weights that add up to 1. */
export interface Rule {
  readonly points: readonly number[];
  readonly weights: readonly number[];
}

/** The Gauss-Legendre rule with this many points, by Newton's method on P_n. */
export const gaussLegendre = memoised((count: number): Rule => {
  const [points, weights]: number[][] = [[], []];
  for (let i = 0; i < count; i++) {
    let [x, slope] = [-Math.cos((Math.PI * (i + 0.75)) / (count + 0.5)), 1];
    for (let iteration = 0; iteration < 6; iteration++) {
      const p = legendreValues(x, count);
      slope = (count * (x * p[count] - p[count - 1])) / (x * x - 1);
      x -= p[count] / slope;
    }
    points.push((1 + x) / 2);
    weights.push(1 / ((1 - x * x) * slope * slope));
  }
  return { points, weights };
});
