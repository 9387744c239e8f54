import { zeros } from '../numerics/allocate.js';
import { complexExp } from '../numerics/complex-exp.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { type Edge, edgesOf } from '../payoffs/edges.js';
import type { Payoff, Piece } from '../payoffs/payoff.js';
import { ROUNDING, type Valuation } from './estimate.js';
import { type Law, moment } from './law.js';
import type { SeriesTask } from './series-plan.js';
import type { Side, Tail } from './tails.js';
import { MOST_TERMS, type TermCount, chooseTerms } from './terms.js';

/** The share of the budget for the images on each side. Both fit in the half that the terms left out do not use. */
const IMAGE_SHARE = 0.2;

/** Each image is at most e^-3 of the one before, so all of them add only 5% to the nearest. */
const LEAST_LOG_DECAY = 3;

const parts = new ComplexParts();

/**
 * E[v(X)] from the Fourier series of the damped density e^(cy) f(y). Nothing if it would need too many terms.
 *
 * It takes about a third of the terms of a cosine series: it uses both parts of the transform, and the damping c evens
 * out a light tail and a heavy one. With frequencies (k + ½) 2π / L the series sees the density and its images
 * at the distances mL, weighted by (-e^(cL))^m. These lie where the payoff is its first or its last piece, so they add
 * up to two geometric series of exact moments, and Chernoff's bounds say how much of them lies elsewhere.
 */
export function dampedExpectation(task: SeriesTask): Valuation | undefined {
  const { law, payoff, budget } = task;
  const plan = planDamped(task);
  if (plan === undefined) return undefined;
  const { power } = payoff;
  const { constant, scale } = outerBlend(payoff, plan.damping, plan.period);
  const growth = scale && scale * moment(law, power);
  let rounding = Math.abs(constant) + Math.abs(growth) * (1 + Math.abs(power * law.shift));
  let total = 0;
  const { frequencies, weights, sizes } = dampedWeights(law, power, plan);
  for (let k = 0; k < frequencies.length; k++) {
    law.exponent(plan.damping, frequencies[k], parts);
    const { re, im } = parts;
    const modulus = Math.exp(re);
    complexExp(0, im, parts);
    total += modulus * (weights[2 * k] * parts.re - weights[2 * k + 1] * parts.im);
    rounding += modulus && modulus * sizes[k] * (1 + Math.abs(re) + Math.abs(im));
  }
  const images = (2 * IMAGE_SHARE * budget) / -Math.expm1(-LEAST_LOG_DECAY);
  const error = images + plan.count.error + ROUNDING * rounding;
  return { value: constant + growth + total, error, method: 'dampedSeries' };
}

/** The damping c, the period L and the count of terms. */
export interface DampedPlan {
  readonly edges: readonly Edge[];
  readonly damping: number;
  readonly period: number;
  readonly count: TermCount;
}

/** Nothing if a tail is too heavy to be damped, or the series would be too long. */
export function planDamped({ law, payoff, budget, tails: [lower, upper] }: SeriesTask): DampedPlan | undefined {
  const edges = edgesOf(payoff);
  const allowed = IMAGE_SHARE * budget;
  const below = logDecayNeeded(lower, -1, edges, payoff.power, allowed);
  const above = logDecayNeeded(upper, 1, edges, payoff.power, allowed);
  // The images on both sides decay just enough: (decay + c) L below, and (decay - c) L above.
  const period = (below + above) / (lower.decay + upper.decay);
  const damping = upper.decay - above / period;
  if (!(period < Infinity)) return undefined;

  const count = termsOnLine(law, payoff.power, { edges, damping, period }, budget / 2);
  return count && { edges, damping, period, count };
}

/** The logarithm of the factor by which the nearest image must shrink for its part beyond the edges to cost at most `allowed`. */
function logDecayNeeded(tail: Tail, side: Side, edges: readonly Edge[], power: number, allowed: number): number {
  // At a distance d past an edge, what it adds is at most its jump plus |growth × power| d e^(side × power × d).
  const spare = tail.decay - Math.max(side * power, 0);
  if (!(spare > 0)) return Infinity;
  let size = 0;
  let farthest = -Infinity;
  for (const { at, jump, growth } of edges) {
    size += Math.abs(jump) + Math.abs(growth * power) / (Math.E * spare);
    farthest = Math.max(farthest, side * (tail.edge - at));
  }
  return Math.max(Math.log((size * tail.mass) / allowed) + tail.decay * farthest, LEAST_LOG_DECAY);
}

function termsOnLine(law: Law, power: number, line: Omit<DampedPlan, 'count'>, budget: number): TermCount | undefined {
  const { edges, damping, period } = line;
  const logMoment = law.logMoment(damping);
  const roughness = { jumps: 0, kinks: 0 };
  for (const { at, jump, growth } of edges) {
    // Halved, as the terms lie twice as far apart as those of a cosine series on the same width.
    const weight = 0.5 * Math.exp(logMoment + damping * (law.shift - at));
    roughness.jumps += weight * Math.abs(jump);
    roughness.kinks += weight * Math.abs(power * growth);
  }
  if (!(roughness.jumps + roughness.kinks < Infinity)) return undefined;
  const damped = { logEnvelope: (p: number, u: number): number => law.logEnvelope(damping + p, u) - logMoment };
  return chooseTerms(damped, period / 2, { roughness, budget, most: MOST_TERMS });
}

/** Writes (jump + power × growth / (z - power)) / z at z = p + iu: the transform of an edge that lies at zero. */
export function edgeTransform({ jump, growth }: Edge, power: number, p: number, u: number, out: ComplexParts): void {
  const kink = (power * growth) / ((p - power) * (p - power) + u * u);
  const re = jump + kink * (p - power);
  const im = -kink * u;
  const inverse = 1 / (p * p + u * u);
  out.set((re * p + im * u) * inverse, (im * p - re * u) * inverse);
}

type DampedWeights = Record<'frequencies' | 'weights' | 'sizes', Float64Array>;

/**
 * The payoff's side of the series Σ Re w_k E[e^(z_k Z)] at z_k = c + i u_k: w_k is 2 / L times the transforms of the
 * edges. `sizes` are the |w_k| before the edges cancel, which is what rounding acts on.
 */
export function dampedWeights({ shift }: Law, power: number, plan: DampedPlan): DampedWeights {
  const { edges, damping, period } = plan;
  const { terms } = plan.count;
  const step = (2 * Math.PI) / period;
  const [frequencies, weights, sizes] = [zeros(terms), zeros(2 * terms), zeros(terms)];
  for (let k = 0; k < terms; k++) frequencies[k] = (k + 0.5) * step;
  for (const edge of edges) {
    const distance = shift - edge.at;
    const scale = (2 / period) * Math.exp(damping * distance);
    // Rounding also acts as a small move of the law against the edge.
    const size = scale * (1 + (Math.abs(shift) + Math.abs(edge.at)) * (Math.abs(damping) + step));
    let cos = Math.cos(0.5 * step * distance);
    let sin = Math.sin(0.5 * step * distance);
    const turnCos = 1 - 2 * sin * sin;
    const turnSin = 2 * sin * cos;
    for (let k = 0; k < terms; k++) {
      edgeTransform(edge, power, damping, frequencies[k], parts);
      weights[2 * k] += scale * (parts.re * cos - parts.im * sin);
      weights[2 * k + 1] += scale * (parts.re * sin + parts.im * cos);
      sizes[k] += size * (Math.abs(parts.re) + Math.abs(parts.im));
      const turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
  }
  return { frequencies, weights, sizes };
}

/** What the images add up to, as if the first piece held everywhere below the edges and the last one above. */
export function outerBlend({ power, pieces }: Payoff, damping: number, period: number): Omit<Piece, 'from'> {
  const blend = (first: number, last: number, tilt: number): number =>
    first / (1 + Math.exp(-tilt * period)) + last / (1 + Math.exp(tilt * period));
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  return {
    constant: blend(first.constant, last.constant, damping),
    scale: blend(first.scale, last.scale, damping - power),
  };
}
