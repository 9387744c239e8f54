import { sum } from './elementary.js';

interface PoissonWeights {
  /** The count that `weights[0]` belongs to. */
  readonly first: number;
  readonly weights: readonly number[];
}

/** Counts less likely than this, relative to the likeliest, are far below rounding and are left out. */
const NEGLIGIBLE = 1e-19;

/** The Poisson probabilities that matter, built outwards from the mode so that a large mean cannot underflow them. */
export function poissonWeights(mean: number): PoissonWeights {
  const mode = Math.floor(mean);
  const below: number[] = [];
  for (let n = mode, weight = n / mean; n > 0 && weight > NEGLIGIBLE; weight *= --n / mean) below.push(weight);
  const weights = below.reverse();
  const first = mode - below.length;
  for (let n = mode, weight = 1; weight > NEGLIGIBLE; weight *= mean / ++n) weights.push(weight);
  const total = sum(weights);
  return { first, weights: weights.map((weight) => weight / total) };
}
