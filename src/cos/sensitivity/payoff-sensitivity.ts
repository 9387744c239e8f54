import { refine } from '../../numerics/refine.js';
import { type Payoff, extremesOf, unboundedScale, withoutGrowth } from '../../payoffs/payoff.js';
import { payoffIntegrals } from '../coefficients.js';
import { planDamped } from '../damped-series.js';
import { type Valuation, exactly } from '../estimate.js';
import { expectPayoff } from '../expectation.js';
import { type Bulk, type Law, bulkOf } from '../law.js';
import { CHEAP_TERMS, type SeriesTask, planSeries, seriesTask } from '../series-plan.js';
import { LawSpectrum } from '../spectrum.js';
import { FREE_GRID } from '../tolerance.js';
import { contourRule } from './contour-rule.js';
import { DERIVATIVE_ERROR, type Rule, Sensitivity } from './sensitivity.js';
import { cosineRule, dampedRule, decaysFast, derivativeBudget } from './series-rules.js';

/** A rule of thumb: beyond this many terms, the panels of a contour take fewer points. */
const LONGEST_SERIES = 400;

/** A second derivative magnifies rounding by 1 / variance, which here makes it about 1% of `DERIVATIVE_ERROR`. */
const LEAST_VARIANCE = 1e-7;

/** Each attempt aims at the error needed, so by rule of thumb a fourth would not help. */
const MOST_ATTEMPTS = 3;

/** A rule, and the error of its value where that is known. */
interface BoundedRule {
  readonly rule: Rule;
  readonly error?: number;
}

interface SeriesRule extends BoundedRule {
  /** What the terms left out may add to the value. */
  readonly remainder: number;
}

type Differentiable = { readonly valuation: Valuation; readonly sensitivity: Sensitivity };

/** E[payoff(X)] and its sensitivity, if the law is smooth enough at the payoff's edges. */
export function payoffSensitivity(law: Law, payoff: Payoff, budget: number): Differentiable | undefined {
  const plan = smoothRule(law, payoff, budget);
  if (plan === undefined) return undefined;
  const sensitivity = new Sensitivity(law, plan.rule);
  if (plan.error === undefined) return { valuation: expectPayoff(law, payoff, budget), sensitivity };
  const { value, error } = exactly(sensitivity.value);
  return { valuation: { value, error: error + plan.error, method: 'cos' }, sensitivity };
}

/** A rule that can be differentiated twice: a series if the law allows, and else a contour. */
export function smoothRule(law: Law, whole: Payoff, budget: number): BoundedRule | undefined {
  const bulk = bulkOf(law);
  const { variance } = bulk;
  if (variance === 0) return undefined;
  const scale = unboundedScale(whole);
  const payoff = scale === 0 ? whole : withoutGrowth(whole, scale);
  const { least, most } = extremesOf(payoff);
  const series = least < most && variance >= LEAST_VARIANCE ? smoothSeries(law, bulk, payoff, budget) : undefined;
  if (series !== undefined) {
    const { rule, error } = series;
    return { rule: scale === 0 ? rule : { ...rule, scale: rule.scale + scale, power: whole.power }, error };
  }
  const contour = contourRule(new LawSpectrum(law), law, whole);
  return contour?.hasConverged ? contour : undefined;
}

/** A series long enough to be differentiated twice. */
function smoothSeries(law: Law, bulk: Bulk, payoff: Payoff, budget: number): SeriesRule | undefined {
  let attemptsLeft = MOST_ATTEMPTS;
  // The error is what the terms left out add to the second derivative, at the last frequency u.
  const attempt = (allowed: number): { series?: SeriesRule; u: number; error: number } => {
    const series = shorterSeries(seriesTask(law, bulk, payoff, allowed));
    const u = series?.rule.frequencies[series.rule.frequencies.length - 1] ?? NaN;
    return { series, u, error: series && decaysFast(law, u) ? series.remainder * u * u : Infinity };
  };
  const tighten = (allowed: number, { u, error }: ReturnType<typeof attempt>): number | undefined =>
    error < Infinity && --attemptsLeft > 0 ? Math.min(allowed / 4, DERIVATIVE_ERROR / (2 * u * u)) : undefined;
  const { series, error } = refine(derivativeBudget(budget, bulk.variance), attempt, tighten, DERIVATIVE_ERROR);
  return error < DERIVATIVE_ERROR ? series : undefined;
}

function shorterSeries(task: SeriesTask): SeriesRule | undefined {
  const { law, payoff, tails } = task;
  const short = planSeries(task, FREE_GRID, CHEAP_TERMS);
  if (short !== undefined) {
    const { range, edges, terms, remainder, error } = short;
    return { rule: cosineRule(law, range, payoffIntegrals(payoff, edges, range, terms), tails), remainder, error };
  }
  const damped = planDamped(task);
  if (damped === undefined || damped.count.terms > LONGEST_SERIES) return undefined;
  const rule = dampedRule(law, payoff, damped, tails);
  return rule && { rule, remainder: damped.count.error };
}
