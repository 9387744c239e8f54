import { zeros } from '../../numerics/allocate.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import type { Edge } from '../../payoffs/edges.js';
import type { Payoff } from '../../payoffs/payoff.js';
import { type DampedPlan, outerBlend } from '../damped-series.js';
import type { Range } from '../estimate.js';
import type { Law } from '../law.js';
import type { Tail } from '../tails.js';
import type { Rule } from './response.js';

/** A nudge that changes the mass beyond the range by more than this has tails that the range does not hold. */
const MOST_CHANGE_OF_TAIL = 3e-14;

const LARGEST_LOG_TERM = 5;

const parts = new ComplexParts();

/** A budget for an expansion at which its second derivative by the index, about 1 / variance larger, is still good. */
export function derivativeBudget(budget: number, variance: number): number {
  return Math.min(budget, 5e-8 * variance);
}

/** Whether terms beyond frequency `u` stay negligible when differentiation multiplies them by u². */
export function diesFast(law: Law, u: number): boolean {
  return law.logEnvelope(0, 2 * u) < law.logEnvelope(0, u) - 3;
}

/** Deng (16): Σ' A_k V_k. */
export function cosineRule(law: Law, range: Range, integrals: Float64Array, tails: readonly [Tail, Tail]): Rule {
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
export function dampedRule(law: Law, payoff: Payoff, plan: DampedPlan, tails: readonly [Tail, Tail]): Rule | undefined {
  const { edges, damping: line, period, count } = plan;
  const { power } = payoff;
  const logMoment = law.logMoment(line);
  if (edges.some(({ at }) => logMoment + line * (law.shift - at) > LARGEST_LOG_TERM)) return undefined;
  const frequencies = zeros(count.terms);
  const weights = zeros(2 * count.terms);
  for (let k = 0; k < count.terms; k++) frequencies[k] = ((2 * k + 1) * Math.PI) / period;
  for (const edge of edges) {
    const distance = law.shift - edge.at;
    const size = (2 / period) * Math.exp(line * distance);
    for (let k = 0; k < count.terms; k++) {
      const cos = size * Math.cos(frequencies[k] * distance);
      const sin = size * Math.sin(frequencies[k] * distance);
      edgeTransform(edge, power, line, frequencies[k], parts);
      weights[2 * k] += parts.re * cos - parts.im * sin;
      weights[2 * k + 1] += parts.re * sin + parts.im * cos;
    }
  }
  const { constant, scale } = outerBlend(payoff, line, period);
  return { constant, scale, power, line, origin: law.shift, frequencies, weights, fits: keepingTails(law, tails) };
}

/** Writes (jump + power × growth / (z - power)) / z at z = p + iu: the transform of an edge that lies at zero. */
export function edgeTransform({ jump, growth }: Edge, power: number, p: number, u: number, out: ComplexParts): void {
  const kink = (power * growth) / ((p - power) * (p - power) + u * u);
  const re = jump + kink * (p - power);
  const im = -kink * u;
  const inverse = 1 / (p * p + u * u);
  out.set((re * p + im * u) * inverse, (im * p - re * u) * inverse);
}

function keepingTails(law: Law, [lower, upper]: readonly [Tail, Tail]): Rule['fits'] {
  const [below, above] = [law.logMoment(-lower.decay), law.logMoment(upper.decay)];
  return (other: Law): boolean =>
    lower.mass * Math.abs(other.logMoment(-lower.decay) - below) <= MOST_CHANGE_OF_TAIL &&
    upper.mass * Math.abs(other.logMoment(upper.decay) - above) <= MOST_CHANGE_OF_TAIL;
}
