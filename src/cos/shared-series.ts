import { densityCoefficients } from './coefficients.js';
import type { Range } from './estimate.js';
import { type Law, bulkOf } from './law.js';
import { type Plans, standardBudget } from './plans.js';
import { halfwayRange } from './range.js';
import { type Tails, tailsOf } from './tails.js';
import { termsOnGrid } from './terms.js';

/**
 * A cosine series that serves every payoff with a span of 1, slopes that jump by `STANDARD_KINKS` in all, and perhaps
 * jumps of 1. Larger payoffs have errors in proportion.
 */
export interface SharedSeries {
  readonly range: Range;
  /** Deng's A_k. */
  readonly coefficients: Float64Array;
  readonly tails: Tails;
  /** What the terms left out may add. */
  readonly remainder: number;
}

/** A collar has two kinks of about 1 and a buffered segment three. */
export const STANDARD_KINKS = 4;

/**
 * Edges are rounded outwards to this log return, so that the usual caps and buffers share one range. A rule of thumb.
 */
const EDGE_UNIT = 0.25;

/** For payoffs that are flat outside `edges`. Nothing if the series would need more than `most` terms. */
export function sharedSeries(
  plans: Plans,
  law: Law,
  edges: Range,
  hasJumps: boolean,
  budget: number,
  most: number,
): SharedSeries | undefined {
  const first = EDGE_UNIT * Math.floor(edges[0] / EDGE_UNIT);
  const last = EDGE_UNIT * Math.ceil(edges[1] / EDGE_UNIT);
  const allowed = standardBudget(Math.min(budget, 1e-2), 4);
  return plans.get([sharedSeries, law, most, hasJumps, allowed, first, last], () => {
    const tails = tailsOf(law, bulkOf(law), allowed / 12);
    const range = halfwayRange([tails[0].edge, tails[1].edge], [first, last]);
    const roughness = { jumps: Number(hasJumps), kinks: STANDARD_KINKS };
    const count = termsOnGrid(law, range, { roughness, budget: allowed / 2, most }, {});
    if (count === undefined) return undefined;
    return { range, tails, remainder: count.error, coefficients: densityCoefficients(law, range, count.terms) };
  });
}
