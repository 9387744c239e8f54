import { UnsupportedError } from '../../checks/errors.js';
import { type Valuation, ROUNDING } from '../../cos/estimate.js';
import { dot, sum } from '../../numerics/elementary.js';
import { PANEL_NODES, PANEL_POINTS, PANEL_WEIGHTS } from '../../numerics/legendre.js';
import { type BrownianLeg, chanceOfPassing } from './brownian-maximum.js';
import type { Ramp } from './ramp.js';

/** Deviations beyond which a normal law holds less than a rounding error. */
const DEVIATIONS = 8.5;

/** Kernel values beyond which one pass would take more than about a second. */
const MOST_WORK = 4e7;

interface Quadrature {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** The chance of passing in a later leg, from each point of a quadrature. */
type LaterChances = Quadrature & { readonly later: Float64Array };

/**
 * The expectation of a ramp of the maximum over several legs in a row, which may take `share` of the work allowed.
 * The error is a cautious estimate: the change from wider panels.
 */
export function expectOverLegs(legs: readonly BrownianLeg[], ramp: Ramp, share: number): Valuation {
  const { least, from, scale, power } = ramp;
  const variance = sum(legs.map(({ deviation }) => deviation ** 2));
  const top = sum(legs.map(({ mean }) => Math.max(mean, 0))) + power * variance + DEVIATIONS * Math.sqrt(variance);
  // A steep drift leaves a layer of width d² / 2|m| next to the level.
  const finest = Math.min(...legs.map(({ mean, deviation: d }) => Math.min(d, (2 * d * d) / Math.abs(mean))));
  const widest = Math.min(finest, 2 / power);
  const band = sum(legs.slice(0, -1).map((leg) => Math.min(2 * kernelRadius(leg, power), top)));
  if (!(top * band * (PANEL_POINTS / (5 * widest)) ** 2 <= share * MOST_WORK)) {
    const reason = 'the forward rate changes too often, or the volatility is too low, for continuous observation';
    throw new UnsupportedError('market', `${reason}. Use simulate, or a curve with fewer times.`);
  }

  const valueAt = (width: number): number => {
    const inner = quadratureOn(0, top, width);
    const outer = quadratureOn(from, Math.max(Math.min(ramp.to, top), from), width);
    const chances = legs.reduceRight<Float64Array>(
      (later, leg, i) => passing(leg, (i === 0 ? outer : inner).points, { ...inner, later }, power),
      new Float64Array(0),
    );
    const slopes = outer.points.map((y, i) => outer.weights[i] * power * Math.exp(power * y));
    return least + scale * dot(slopes, chances);
  };
  const value = valueAt(5 * widest);
  const noise = ROUNDING * (legs.length + 8 + power * top) * (value + scale);
  return { value, error: Math.abs(value - valueAt(6.5 * widest)) + noise, method: 'recursion' };
}

function kernelRadius({ deviation }: BrownianLeg, power: number): number {
  return deviation * (DEVIATIONS + power * deviation);
}

/**
 * The chance of passing each level y in this leg or later. A path that ends the leg x below the level has
 * stayed under it with chance 1 - e^(-2xy / d²), and then passes with the chance `later` gives at x.
 */
function passing(leg: BrownianLeg, levels: Float64Array, after: LaterChances, power: number): Float64Array {
  const { mean, deviation } = leg;
  const { points, weights, later } = after;
  const radius = kernelRadius(leg, power);
  let first = 0;
  return levels.map((y) => {
    while (first < later.length && points[first] < y - mean - radius) first++;
    let total = 0;
    for (let i = first; i < later.length && points[i] < y - mean + radius; i++) {
      const z = (y - mean - points[i]) / deviation;
      const touch = (2 * y * points[i]) / (deviation * deviation);
      total += weights[i] * later[i] * Math.exp(-0.5 * z * z) * (touch > 40 ? 1 : -Math.expm1(-touch));
    }
    return chanceOfPassing(leg, y) + total / (deviation * Math.sqrt(2 * Math.PI));
  });
}

function quadratureOn(from: number, to: number, width: number): Quadrature {
  const panels = Math.ceil((to - from) / width);
  const radius = (to - from) / (2 * panels);
  const slots = new Float64Array(panels * PANEL_POINTS);
  return {
    points: slots.map((_, i) => from + radius * (2 * Math.floor(i / PANEL_POINTS) + 1 + PANEL_NODES[i % PANEL_POINTS])),
    weights: slots.map((_, i) => radius * PANEL_WEIGHTS[i % PANEL_POINTS]),
  };
}
