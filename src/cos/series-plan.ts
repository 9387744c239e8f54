import { type Edge, edgesOf } from '../payoffs/edges.js';
import { type Extremes, type Payoff, extremesOf } from '../payoffs/payoff.js';
import { edgesWithin } from './coefficients.js';
import { type Grid, ROUNDING, type Range } from './estimate.js';
import type { Bulk, Law } from './law.js';
import type { Plans } from './plans.js';
import { payoffRange } from './range.js';
import { STANDARD_KINKS, sharedSeries } from './shared-series.js';
import { type Tail, tailsOf } from './tails.js';
import { MOST_TERMS, type Roughness, termsOnGrid } from './terms.js';

/** A rule of thumb: beyond this many terms, a damped series saves more than it costs to plan. */
export const CHEAP_TERMS = 120;

/** The grid on which to expand a payoff. */
export interface SeriesPlan {
  readonly range: Range;
  readonly terms: number;
  /** The payoff's edges within the range. */
  readonly edges: readonly Edge[];
  /** A bound on what the range, the terms left out and rounding cost. */
  readonly error: number;
  /** The part of it that is due to the terms left out. */
  readonly remainder: number;
  readonly tails: readonly [Tail, Tail];
  /** Deng's A_k, if the plan is shared and so has them already. */
  readonly coefficients: Float64Array | undefined;
}

/** The tails that a series may neglect under a bounded payoff. */
export function payoffTails(law: Law, bulk: Bulk, payoff: Payoff, budget: number): readonly [Tail, Tail] {
  const { least, most } = extremesOf(payoff);
  return tailsOf(law, bulk, Math.min(budget / (12 * (most - least)), 1e-3));
}

/** For a bounded payoff that is not constant. Nothing if the series would need more terms than `longest`. */
export function planSeries(
  law: Law,
  payoff: Payoff,
  budget: number,
  grid: Grid,
  tails: readonly [Tail, Tail],
  longest: number,
): SeriesPlan | undefined {
  const extremes = extremesOf(payoff);
  const range = grid.range ?? payoffRange(tails[0], tails[1], payoff, extremes.most - extremes.least);
  const edges = edgesWithin(payoff, edgesOf(payoff), range);
  const roughness = roughnessOf(edges, payoff.power);
  const count = termsOnGrid(law, range, roughness, budget / 2, longest, grid);
  if (count === undefined) return undefined;
  const { terms, error: remainder } = count;
  const error = remainder + otherErrors(law, extremes, roughness, tails, terms / (range[1] - range[0]));
  return { range, terms, edges, error, remainder, tails, coefficients: undefined };
}

/** The same on a series that other payoffs share. Nothing if there is none, or it misses the budget. */
export function planSharedSeries(plans: Plans, law: Law, payoff: Payoff, budget: number): SeriesPlan | undefined {
  const { power, pieces } = payoff;
  const [extremes, allEdges, last] = [extremesOf(payoff), edgesOf(payoff), pieces[pieces.length - 1]];
  const { jumps, kinks } = roughnessOf(allEdges, power);
  const size = Math.max(extremes.most - extremes.least, jumps, kinks / STANDARD_KINKS);
  const flatOutside: Range = [pieces[0].scale ? -Infinity : pieces[1].from, last.scale ? Infinity : last.from];
  const series = sharedSeries(plans, law, flatOutside, jumps > 0, budget / size, MOST_TERMS);
  if (series === undefined) return undefined;

  const { range, tails, coefficients } = series;
  const edges = edgesWithin(payoff, allEdges, range);
  const roughness = roughnessOf(edges, power);
  const remainder = series.remainder * Math.max(roughness.jumps, roughness.kinks / STANDARD_KINKS);
  const terms = coefficients.length;
  const error = remainder + otherErrors(law, extremes, roughness, tails, terms / (range[1] - range[0]));
  return error <= budget ? { range, terms, edges, error, remainder, tails, coefficients } : undefined;
}

function roughnessOf(edges: readonly Edge[], power: number): Roughness {
  const roughness = { jumps: 0, kinks: 0 };
  for (const { jump, growth } of edges) {
    roughness.jumps += Math.abs(jump);
    roughness.kinks += Math.abs(power * growth);
  }
  return roughness;
}

/** What the tails and rounding cost. Rounding acts on the values, and as a small move of the law against the payoff. */
function otherErrors(
  law: Law,
  { least, most }: Extremes,
  { jumps, kinks }: Roughness,
  tails: readonly [Tail, Tail],
  termsPerUnit: number,
): number {
  const rounding = Math.max(-least, most) + kinks + (kinks + jumps * termsPerUnit) * Math.abs(law.shift);
  return 2 * (tails[0].mass + tails[1].mass) * (most - least) + ROUNDING * rounding;
}
