import type { DistributionFunction } from '../distribution-function.js';
import { type Law, bulkOf, logModulus } from '../law.js';

/** A variable that is to be clamped and summed, known by its distribution function. */
export interface Variable {
  /** Fills in the chance of being at most each point, and its error. The points are overwritten. */
  fill(points: Float64Array, chances: Float64Array, errors: Float64Array): void;
  /** Where it may have an atom or a spike, in ascending order. */
  readonly singularities: readonly number[];
  /** Roughly. This steers a search and never enters a result. */
  readonly variance: number;
  /** The factor by which its transform may rise again beyond `u`, as it does if all jumps have nearly one size. */
  laterRise(u: number): number;
}

/** e^X - 1, for a log return X. */
export class SimpleReturn implements Variable {
  readonly singularities: readonly number[];
  readonly variance: number;

  constructor(
    private readonly law: Law,
    private readonly distribution: DistributionFunction,
  ) {
    this.singularities = distribution.singularities.map(Math.expm1);
    this.variance = bulkOf(law).variance;
  }

  fill(points: Float64Array, chances: Float64Array, errors: Float64Array): void {
    for (let i = 0; i < points.length; i++) points[i] = Math.log1p(Math.max(points[i], -1));
    this.distribution.addTo(points, 1, chances, errors);
  }

  laterRise(u: number): number {
    return Math.exp(Math.min(this.law.logEnvelope(0, u) - logModulus(this.law, 0, u), 30) || 0);
  }
}
