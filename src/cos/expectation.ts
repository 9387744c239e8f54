import { dot } from '../numerics/elementary.js';
import { edgesOf } from '../payoffs/edges.js';
import { type Payoff, extremesOf, pastRounding, payoffAt, unboundedScale, withoutGrowth } from '../payoffs/payoff.js';
import { densityCoefficients, payoffIntegrals } from './coefficients.js';
import { contourExpectation } from './contour.js';
import { dampedExpectation } from './damped-series.js';
import { ROUNDING, type Valuation, add, affine, confine, exactly } from './estimate.js';
import { type Bulk, type Law, bulkOf, moment } from './law.js';
import { CHEAP_TERMS, type SeriesPlan, planSeries, planSharedSeries, seriesTask } from './series-plan.js';
import { LawSpectrum } from './spectrum.js';
import { MOST_TERMS } from './terms.js';
import { FREE_GRID, type Settings } from './tolerance.js';

/**
 * E[v(X)], aiming for an error of at most `budget`. With a pinned `grid` the series is summed on that grid, and its `error`
 * means nothing: the caller measures it against a free run.
 */
export function expectPayoff(law: Law, payoff: Payoff, budget: number, grid: Settings = FREE_GRID): Valuation {
  const bulk = bulkOf(law);
  if (bulk.variance === 0) {
    const y = pastRounding(law.shift + bulk.mean);
    const value = payoffAt(payoff, y);
    return { value, error: ROUNDING * (1 + Math.abs(value)) * (1 + Math.abs(payoff.power * y)), method: 'closedForm' };
  }

  const pinned = grid.terms !== undefined || grid.range !== undefined;
  const settings = pinned ? { terms: grid.terms, range: grid.range } : grid;
  const series = withExactGrowth(law, payoff, (bounded) => bySeries(law, bulk, bounded, budget, settings));
  if (series !== undefined && (pinned || series.error <= budget))
    return pinned ? series : withinPayoff(series, law, payoff);

  const fallback = mixtureExpectation(law, payoff, budget) ?? contourExpectation(new LawSpectrum(law), payoff, budget);
  return withinPayoff(series !== undefined && !(fallback.error < series.error) ? series : fallback, law, payoff);
}

/** Holds a value within what the payoff can be worth. */
function withinPayoff(valuation: Valuation, law: Law, payoff: Payoff): Valuation {
  const { power, pieces } = payoff;
  const isConvex = pieces.length === 2 && (pieces[1].scale - pieces[0].scale) * power > 0 && !edgesOf(payoff)[0].jump;
  const { least, most } = extremesOf(payoff);
  if (!isConvex) return confine(valuation, least, most);
  // Calls and puts are convex in e^(power × y), so by Jensen's inequality they are worth their payoff at its mean. Nor
  // can a call be worth more than the index.
  const atMean = law.shift + law.logMoment(power) / power;
  const scale = unboundedScale(payoff);
  const upper = scale ? scale * Math.exp(power * atMean) + extremesOf(withoutGrowth(payoff, scale)).most : most;
  return confine(valuation, payoffAt(payoff, atMean), upper);
}

/** A growing payoff would magnify the tails, so its growth comes from an exact moment and `bounded` values the rest. */
function withExactGrowth(
  law: Law,
  payoff: Payoff,
  bounded: (rest: Payoff) => Valuation | undefined,
): Valuation | undefined {
  const scale = unboundedScale(payoff);
  if (scale === 0) return bounded(payoff);
  const rest = bounded(withoutGrowth(payoff, scale));
  if (rest === undefined) return rest;
  const growth = scale * moment(law, payoff.power);
  const error = ROUNDING * Math.abs(growth) * (1 + Math.abs(payoff.power * law.shift));
  return add(rest, { value: growth, error, method: 'closedForm' });
}

/** The shorter of the two series, for a bounded payoff. Nothing if both would need too many terms. */
function bySeries(law: Law, bulk: Bulk, payoff: Payoff, budget: number, grid: Settings): Valuation | undefined {
  const { least, most } = extremesOf(payoff);
  if (least === most) return exactly(least);
  const shared = grid.plans && planSharedSeries(grid.plans, law, payoff, budget);
  if (shared !== undefined) return cosineSeries(law, payoff, shared);

  const task = seriesTask(law, bulk, payoff, budget);
  const short = planSeries(task, grid, CHEAP_TERMS);
  if (short !== undefined) return cosineSeries(law, payoff, short);
  const damped = dampedExpectation(task);
  if (damped !== undefined && damped.error <= budget) return damped;
  const long = planSeries(task, grid, MOST_TERMS);
  return long && cosineSeries(law, payoff, long);
}

/** The cosine sum Σ' A_k V_k: Deng (16) and (29). */
function cosineSeries(law: Law, payoff: Payoff, { range, terms, edges, error, coefficients }: SeriesPlan): Valuation {
  const A = coefficients ?? densityCoefficients(law, range, terms);
  const V = payoffIntegrals(payoff, edges, range, terms);
  return { value: dot(A, V), error, method: 'cos' };
}

/** A mixture leaves out parts that together are less likely than this: ten times the cut in `poissonWeights`. */
const LEFT_OUT = 1e-18;

/** Nothing if the law is no mixture, or the payoff is so large somewhere that the parts left out could count. */
function mixtureExpectation(law: Law, whole: Payoff, budget: number): Valuation | undefined {
  const components = law.components?.();
  if (components === undefined) return undefined;
  return withExactGrowth(law, whole, (payoff): Valuation | undefined => {
    const { least, most } = extremesOf(payoff);
    const leftOut = LEFT_OUT * (most - least);
    if (leftOut > Math.max(budget / 20, ROUNDING)) return undefined;
    // An unlikely component may be valued roughly.
    const share = (weight: number): number => 0.45 * budget * (1 + 1 / (components.length * weight));
    return components
      .map(({ weight, law: part }) => affine(0, weight, expectPayoff(part, payoff, share(weight))))
      .reduce(add, { value: 0, error: leftOut, method: 'closedForm' });
  });
}
