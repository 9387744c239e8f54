import { zeros } from '../../numerics/allocate.js';
import type { Payoff } from '../../payoffs/payoff.js';
import { type DampedPlan, dampedWeights, outerBlend } from '../damped-series.js';
import type { Range } from '../estimate.js';
import type { Law } from '../law.js';
import type { Tails } from '../tails.js';
import type { Rule } from './sensitivity.js';

/** A bump that moves more mass than this beyond the range needs another range. It is of the size of `CHANGE_ERROR`. */
const MOST_CHANGE_OF_TAIL = 3e-14;

/** Terms of e^5 lose two digits as they cancel. By rule of thumb, a derivative can spare no more. */
const LARGEST_LOG_TERM = 5;

/** A budget for an expansion at which its second derivative by the index, about 1 / variance larger, is still good. */
export function derivativeBudget(budget: number, variance: number): number {
  return Math.min(budget, 5e-8 * variance);
}

/** Whether terms beyond frequency `u` stay negligible when differentiation multiplies them by u². */
export function decaysFast(law: Law, u: number): boolean {
  return law.logEnvelope(0, 2 * u) < law.logEnvelope(0, u) - 3;
}

/** Deng (16): Σ' A_k V_k. */
export function cosineRule(law: Law, range: Range, integrals: Float64Array, tails: Tails): Rule {
  const width = range[1] - range[0];
  const frequencies = zeros(integrals.length - 1);
  const weights = zeros(2 * frequencies.length);
  for (let k = 0; k < frequencies.length; k++) {
    frequencies[k] = ((k + 1) * Math.PI) / width;
    weights[2 * k] = (2 / width) * integrals[k + 1];
  }
  const fits = keepingTails(law, tails);
  return { constant: integrals[0] / width, scale: 0, power: 1, line: 0, origin: range[0], frequencies, weights, fits };
}

/** The Fourier series of the damped density. Nothing if its terms are so large that they cancel. */
export function dampedRule(law: Law, payoff: Payoff, plan: DampedPlan, tails: Tails): Rule | undefined {
  const { edges, damping: line, period } = plan;
  const { power } = payoff;
  const logMoment = law.logMoment(line);
  if (edges.some(({ at }) => logMoment + line * (law.shift - at) > LARGEST_LOG_TERM)) return undefined;
  const { frequencies, weights } = dampedWeights(law, power, plan);
  const { constant, scale } = outerBlend(payoff, line, period);
  return { constant, scale, power, line, origin: law.shift, frequencies, weights, fits: keepingTails(law, tails) };
}

function keepingTails(law: Law, [lower, upper]: Tails): Rule['fits'] {
  const [below, above] = [law.logMoment(-lower.decay), law.logMoment(upper.decay)];
  return (other: Law): boolean =>
    lower.mass * Math.abs(other.logMoment(-lower.decay) - below) <= MOST_CHANGE_OF_TAIL &&
    upper.mass * Math.abs(other.logMoment(upper.decay) - above) <= MOST_CHANGE_OF_TAIL;
}
