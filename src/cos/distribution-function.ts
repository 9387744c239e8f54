import { zeros } from '../numerics/allocate.js';
import { clamp } from '../numerics/elementary.js';
import { densityCoefficients } from './coefficients.js';
import { contourLine } from './contour.js';
import { type Grid, ROUNDING, type Range } from './estimate.js';
import { FourierIntegral } from './fourier-integral.js';
import { type Law, bulkOf } from './law.js';
import type { Plans } from './plans.js';
import { halfwayRange } from './range.js';
import { type SharedSeries, sharedSeries } from './shared-series.js';
import { LawSpectrum } from './spectrum.js';
import { likelyRange } from './tails.js';
import { termsOnGrid } from './terms.js';

/** P(X ≤ y) for a log return X. */
export interface DistributionFunction {
  /** Adds `weight` × P(X ≤ y) to `chances` for each y in `points`, and `weight` times its error to `errors`. */
  addTo(points: Float64Array, weight: number, chances: Float64Array, errors: Float64Array): void;
  /** Where the law may have an atom or a spike, in ascending order. */
  readonly singularities: readonly number[];
}

/** Where a distribution function will be used, and how well it must be known there. */
interface Demand extends Grid {
  /** An interval with at most `budget` / 8 of the law beyond each end. */
  readonly likely: Range;
  /** The points that will be asked for. */
  readonly points: Range;
  readonly budget: number;
  readonly plans?: Plans;
}

/** A rule of thumb: beyond this many terms, a point costs less by the contour integral. */
const MOST_TERMS = 2500;

/** By the cosine series where that converges fast, and otherwise by the law's components or a contour integral. */
export function distributionFunction(law: Law, demand: Demand): DistributionFunction {
  const { mean, variance } = bulkOf(law);
  if (variance === 0) return stepAt(law.shift + mean);
  return bySeries(law, demand) ?? byComponents(law, demand) ?? byContour(law, demand);
}

function stepAt(certain: number): DistributionFunction {
  return {
    singularities: [certain],
    addTo(points: Float64Array, weight: number, chances: Float64Array): void {
      for (let i = 0; i < points.length; i++) if (points[i] >= certain) chances[i] += weight;
    },
  };
}

function seriesFor(law: Law, demand: Demand): Omit<SharedSeries, 'tails'> | undefined {
  const { likely, points, budget, plans } = demand;
  if (plans !== undefined && (demand.terms ?? demand.range) === undefined)
    return sharedSeries(plans, law, points, true, budget, MOST_TERMS);

  const range = demand.range ?? halfwayRange(likely, points);
  const roughness = { jumps: 1, kinks: 0 };
  const count = termsOnGrid(law, range, { roughness, budget: budget / 2, most: MOST_TERMS }, demand);
  return count && { range, remainder: count.error, coefficients: densityCoefficients(law, range, count.terms) };
}

function bySeries(law: Law, demand: Demand): DistributionFunction | undefined {
  const series = seriesFor(law, demand);
  if (series === undefined) return undefined;
  const { range, remainder, coefficients } = series;
  const sines = integratedCoefficients(coefficients, range);
  const error = demand.budget / 4 + remainder + ROUNDING;
  return {
    singularities: [],
    addTo(points: Float64Array, weight: number, chances: Float64Array, errors: Float64Array): void {
      addCumulative(sines, range, points, weight, chances);
      for (let i = 0; i < points.length; i++) errors[i] += weight * error;
    },
  };
}

/** A_k / u_k: integrating the density's cosine series leaves a sine series with these coefficients. */
export function integratedCoefficients(coefficients: Float64Array, [a, b]: Range): Float64Array {
  const sines = zeros(coefficients.length);
  for (let k = 1; k < sines.length; k++) sines[k] = (coefficients[k] * (b - a)) / (k * Math.PI);
  return sines;
}

/**
 * F(y) = (y - a) / (b - a) + Σ A_k sin(u_k (y - a)) / u_k, by Horner's rule in z = e^(iπ (y - a) / (b - a)). Even and
 * odd terms make two polynomials in z², which the processor works through side by side.
 */
export function addCumulative(
  sines: Float64Array,
  [a, b]: Range,
  points: Float64Array,
  weight: number,
  chances: Float64Array,
): void {
  for (let i = 0; i < points.length; i++) {
    const position = clamp((points[i] - a) / (b - a), 0, 1);
    const cos = Math.cos(Math.PI * position);
    const sin = Math.sin(Math.PI * position);
    const squareRe = cos * cos - sin * sin;
    const squareIm = 2 * cos * sin;
    let evenRe = sines.length & 1 ? sines[sines.length - 1] : 0;
    let evenIm = 0;
    let oddRe = 0;
    let oddIm = 0;
    for (let k = (sines.length & ~1) - 2; k >= 0; k -= 2) {
      const even = evenRe * squareRe + sines[k] - evenIm * squareIm;
      const odd = oddRe * squareRe + sines[k + 1] - oddIm * squareIm;
      evenIm = evenRe * squareIm + evenIm * squareRe;
      oddIm = oddRe * squareIm + oddIm * squareRe;
      evenRe = even;
      oddRe = odd;
    }
    chances[i] += weight * (position + evenIm + oddRe * sin + oddIm * cos);
  }
}

function byComponents(law: Law, demand: Demand): DistributionFunction | undefined {
  const parts = law.components?.()?.map(({ weight, law: part }) => {
    const likely = likelyRange(part, demand.budget / 8);
    return { weight, distribution: distributionFunction(part, { ...demand, plans: undefined, likely }) };
  });
  if (parts === undefined) return undefined;
  const likelyParts = parts.filter(({ weight }) => weight > demand.budget / (64 * parts.length));
  return {
    singularities: likelyParts.flatMap(({ distribution }) => distribution.singularities).sort((x, y) => x - y),
    addTo(points: Float64Array, weight: number, chances: Float64Array, errors: Float64Array): void {
      for (const part of parts) part.distribution.addTo(points, weight * part.weight, chances, errors);
    },
  };
}

function byContour(law: Law, { likely, budget }: Demand): DistributionFunction {
  // The integral is P(X > y). Its error grows as e^(-line × y) to the left, so the line is kept near the axis.
  const line = Math.min(contourLine(law, 1), 1 / clamp(law.shift - likely[0], 1, 30));
  const integral = new FourierIntegral(new LawSpectrum(law), line, undefined, budget);
  return {
    // Without a diffusion, a law gathers where the drift alone would take it.
    singularities: [law.shift],
    addTo(points: Float64Array, weight: number, chances: Float64Array, errors: Float64Array): void {
      points.forEach((y, i) => {
        const outside = y <= likely[0] || y >= likely[1];
        const { value, error } = outside ? { value: y <= likely[0] ? 1 : 0, error: budget / 8 } : integral.at(y);
        chances[i] += weight * (1 - value);
        errors[i] += weight * Math.min(error, 1 + Math.abs(value));
      });
    },
  };
}
