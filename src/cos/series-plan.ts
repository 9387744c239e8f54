import { type Edge, edgesOf } from '../payoffs/edges.js';
import { type Extremes, type Payoff, extremesOf } from '../payoffs/payoff.js';
import { edgesWithin } from './coefficients.js';
import { type Grid, ROUNDING, type Range } from './estimate.js';
import type { Bulk, Law } from './law.js';
import type { Plans } from './plans.js';
import { payoffRange } from './range.js';
import { STANDARD_KINKS, sharedSeries } from './shared-series.js';
import { type Tails, tailsOf } from './tails.js';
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
  readonly tails: Tails;
  /** Deng's A_k, if the plan is shared and so has them already. */
  readonly coefficients: Float64Array | undefined;
}

/** A bounded payoff to be expanded under a law, and the tails that its series may neglect. */
export type SeriesTask = { readonly law: Law; readonly payoff: Payoff; readonly budget: number; readonly tails: Tails };

export function seriesTask(law: Law, bulk: Bulk, payoff: Payoff, budget: number): SeriesTask {
  const { least, most } = extremesOf(payoff);
  return { law, payoff, budget, tails: tailsOf(law, bulk, Math.min(budget / (12 * (most - least)), 1e-3)) };
}

/** For a bounded payoff that is not constant. Nothing if the series would need more terms than `longest`. */
export function planSeries(task: SeriesTask, grid: Grid, longest: number): SeriesPlan | undefined {
  const { law, payoff, budget, tails } = task;
  const extremes = extremesOf(payoff);
  const range = grid.range ?? payoffRange(tails[0], tails[1], payoff, extremes.most - extremes.least);
  const edges = edgesWithin(payoff, edgesOf(payoff), range);
  const roughness = roughnessOf(edges, payoff.power);
  const count = termsOnGrid(law, range, { roughness, budget: budget / 2, most: longest }, grid);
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
function otherErrors(law: Law, extremes: Extremes, roughness: Roughness, tails: Tails, termsPerUnit: number): number {
  const [{ least, most }, { jumps, kinks }] = [extremes, roughness];
  const rounding = Math.max(-least, most) + kinks + (kinks + jumps * termsPerUnit) * Math.abs(law.shift);
  return 2 * (tails[0].mass + tails[1].mass) * (most - least) + ROUNDING * rounding;
}
