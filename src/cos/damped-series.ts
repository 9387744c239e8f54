import { zeros } from '../numerics/allocate.js';
import { complexExp } from '../numerics/complex-exp.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { type Edge, edgesOf } from '../payoffs/edges.js';
import type { Payoff, Piece } from '../payoffs/payoff.js';
import { type Estimate, ROUNDING, type Valuation } from './estimate.js';
import { type Law, moment } from './law.js';
import type { Side, Tail } from './tails.js';
import { MOST_TERMS, type TermCount, chooseTerms } from './terms.js';

/** The share of the budget that the images on one side may cost. */
const IMAGE_SHARE = 0.2;

/** Each image is at most e^(-this) of the one before. */
const LEAST_FADING = 3;

const exponent = new ComplexParts();
const phase = new ComplexParts();

/**
 * E[v(X)] from the Fourier series of the damped density e^(cy) f(y). Nothing if it would need too many terms.
 *
 * It takes about a third of the terms of a cosine series: it uses both parts of the transform, and the damping c lets
 * a light tail lend its room to a heavy one. With frequencies (k + ½) 2π / L the series sees the density and its images
 * at the distances mL, weighted by (-e^(cL))^m. These lie where the payoff is its first or its last piece, so they add
 * up to two geometric series of exact moments, and Chernoff's bounds say how much of them lies elsewhere.
 */
export function dampedExpectation(
  law: Law,
  payoff: Payoff,
  tails: readonly [Tail, Tail],
  budget: number,
): Valuation | undefined {
  const plan = planDamped(law, payoff, tails, budget);
  if (plan === undefined) return undefined;
  const { edges, damping, period, count } = plan;
  const series = sumOverEdges(law, edges, payoff.power, damping, period, count.terms);
  const ends = outerPieces(law, payoff, damping, period);
  const strayImages = (2 * IMAGE_SHARE * budget) / -Math.expm1(-LEAST_FADING);
  const error = strayImages + count.error + series.error + ends.error;
  return { value: series.value + ends.value, error, method: 'dampedSeries' };
}

/** The damping c, the period L and the count of terms. */
export interface DampedPlan {
  readonly edges: readonly Edge[];
  readonly damping: number;
  readonly period: number;
  readonly count: TermCount;
}

/** Nothing if a tail is too heavy to be damped, or the series would be too long. */
export function planDamped(
  law: Law,
  payoff: Payoff,
  [lower, upper]: readonly [Tail, Tail],
  budget: number,
): DampedPlan | undefined {
  const edges = edgesOf(payoff);
  const allowed = IMAGE_SHARE * budget;
  const fadingBelow = fading(lower, -1, edges, payoff.power, allowed);
  const fadingAbove = fading(upper, 1, edges, payoff.power, allowed);
  // Both sides fade just enough: (decay + c) L below, and (decay - c) L above.
  const period = (fadingBelow + fadingAbove) / (lower.decay + upper.decay);
  const damping = upper.decay - fadingAbove / period;
  if (!(period < Infinity)) return undefined;

  const count = termsOnLine(law, edges, payoff.power, damping, period, budget / 2);
  return count && { edges, damping, period, count };
}

/** The logarithm of how far the nearest image must fade for its part beyond the edges to cost at most `allowed`. */
function fading(tail: Tail, side: Side, edges: readonly Edge[], power: number, allowed: number): number {
  // At a distance d past an edge, what it adds is at most its jump plus |growth × power| d e^(side × power × d).
  const spare = tail.decay - Math.max(side * power, 0);
  if (!(spare > 0)) return Infinity;
  let size = 0;
  let farthest = -Infinity;
  for (const { at, jump, growth } of edges) {
    size += Math.abs(jump) + Math.abs(growth * power) / (Math.E * spare);
    farthest = Math.max(farthest, side * (tail.edge - at));
  }
  return Math.max(Math.log((size * tail.mass) / allowed) + tail.decay * farthest, LEAST_FADING);
}

function termsOnLine(
  law: Law,
  edges: readonly Edge[],
  power: number,
  damping: number,
  period: number,
  budget: number,
): TermCount | undefined {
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
  return chooseTerms(damped, period / 2, roughness, budget, MOST_TERMS);
}

/** 2 / L Σ_k Re{E[e^(zX)] Σ_edges e^(-z × at) (jump + power × growth / (z - power)) / z} at z = c + i u_k. */
function sumOverEdges(
  law: Law,
  edges: readonly Edge[],
  power: number,
  damping: number,
  period: number,
  terms: number,
): Estimate {
  const step = (2 * Math.PI) / period;
  const re = zeros(terms);
  const im = zeros(terms);
  const noise = zeros(terms);
  for (let k = 0; k < terms; k++) {
    const u = (k + 0.5) * step;
    law.exponent(damping, u, exponent);
    const size = Math.exp(exponent.re) / (damping * damping + u * u);
    complexExp(0, exponent.im, phase);
    re[k] = size * (phase.re * damping + phase.im * u);
    im[k] = size * (phase.im * damping - phase.re * u);
    noise[k] = size && size * (Math.abs(damping) + u) * (1 + Math.abs(exponent.re) + Math.abs(exponent.im));
  }

  let value = 0;
  let rounding = 0;
  const fromPole = damping - power;
  for (const { at, jump, growth } of edges) {
    const distance = law.shift - at;
    let cos = Math.cos(0.5 * step * distance);
    let sin = Math.sin(0.5 * step * distance);
    const turnCos = 1 - 2 * sin * sin;
    const turnSin = 2 * sin * cos;
    let total = 0;
    let totalNoise = 0;
    for (let k = 0; k < terms; k++) {
      const u = (k + 0.5) * step;
      const kink = (power * growth) / (fromPole * fromPole + u * u);
      const edgeRe = jump + kink * fromPole;
      const edgeIm = -kink * u;
      total += edgeRe * (re[k] * cos - im[k] * sin) - edgeIm * (re[k] * sin + im[k] * cos);
      totalNoise += noise[k] * (Math.abs(edgeRe) + Math.abs(edgeIm));
      const turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
    const weight = (2 / period) * Math.exp(damping * distance);
    value += weight * total;
    // Rounding also acts as a small move of the law against the edge.
    rounding += weight * totalNoise * (1 + (Math.abs(law.shift) + Math.abs(at)) * (Math.abs(damping) + step));
  }
  return { value, error: ROUNDING * rounding };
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

function outerPieces(law: Law, payoff: Payoff, damping: number, period: number): Estimate {
  const { power } = payoff;
  const { constant, scale } = outerBlend(payoff, damping, period);
  const growth = scale && scale * moment(law, power);
  const rounding = Math.abs(constant) + Math.abs(growth) * (1 + Math.abs(power * law.shift));
  return { value: constant + growth, error: ROUNDING * rounding };
}
