import { ComplexParts } from '../../numerics/complex-parts.js';
import { clamp, dot } from '../../numerics/elementary.js';
import { PANEL_NODES, PANEL_WEIGHTS, legendreAt, legendreSeries, unresolvedPart } from '../../numerics/legendre.js';
import { refine } from '../../numerics/refine.js';
import type { Estimate } from '../estimate.js';
import { filteredSum } from '../filter.js';
import { DERIVATIVE_ERROR } from '../sensitivity/sensitivity.js';
import { type Atom, type ClampedReturn, type DistributionFit, type Summands, transformOf } from './clamped-return.js';
import type { TwoLevels } from './clamped-sum.js';
import { SumTransform } from './transform.js';

/** A rule of thumb: beyond this many terms, the Greeks are left to differences of prices. */
const MOST_TERMS = 6000;

const parts = new ComplexParts();

/** One summand of an expanded sum, the others, and the atoms of their sum. */
export type OneOfSum = { summand: ClampedReturn; others: Summands[]; atoms: readonly Atom[]; levels: TwoLevels };

/**
 * E[g''(C) L²], kinks included, where g is the payoff as a function of one clamped return C, and L = 1 + C. With the
 * slope E[g'(C) L], it makes the second derivative by the log return. The density is integrated and never differentiated,
 * so it may be infinite. `terms` is how long a series of g it took. Nothing if that does not converge.
 */
export function secondDerivativeOf(one: OneOfSum): { value: number; terms: number } | undefined {
  const { summand, others, atoms, levels } = one;
  const { payoff, range } = levels;
  const { fits, high, width: span } = summand;
  // Where the other periods are all on atoms, g is a ramp.
  let [onAtoms, densityError] = [0, 0];
  for (const { at, chance } of atoms) {
    const [from, to] = payoff.rise.map((limit) => clamp(limit - at, -span, 0));
    if (from === to) continue;
    const [start, end] = [weightedDensity(summand, from), weightedDensity(summand, to)];
    onAtoms += chance * (start.value - end.value);
    densityError += chance * (start.error + end.error);
  }

  const weighted = fits.map((fit) => ({ panel: fit.panel, density: legendreSeries(timesLevel(fit, high, 2)) }));
  const spikes = spikesOf(summand);
  const [atLow, atHigh] = [weightedDensity(summand, -span), weightedDensity(summand, 0)];
  densityError += atLow.error + atHigh.error;
  const transform = new SumTransform(others);
  const width = range[1] - range[0];
  const termOf = (k: number): number => {
    const u = (k * Math.PI) / width;
    transformOf(weighted, u, parts);
    let re = atLow.value * Math.sin(u * span) - u * parts.re;
    let im = atLow.value * Math.cos(u * span) - atHigh.value - u * parts.im;
    for (const { at, chance } of spikes) {
      re -= u * chance * (1 + high + at) ** 2 * Math.cos(u * at);
      im -= u * chance * (1 + high + at) ** 2 * Math.sin(u * at);
    }
    transform.transform(u, parts);
    const [cos, sin] = [Math.cos(u * range[0]), Math.sin(u * range[0])];
    const turned = (parts.re * re - parts.im * im) * cos + (parts.re * im + parts.im * re) * sin;
    return (2 / width) * u * payoff.cosineIntegral(k, range) * turned;
  };

  const series = [0];
  // Errors are in units of what is allowed, which grows with the value.
  const sumTo = (terms: number): Estimate & { terms: number; isHopeless: boolean } => {
    while (series.length < terms) series.push(termOf(series.length));
    const { value, error } = filteredSum(series, true);
    const allowed = 2 * DERIVATIVE_ERROR * Math.max(1, Math.abs(value + onAtoms));
    const isHopeless = densityError > 4 * allowed;
    return { value: value + onAtoms, error: isHopeless ? Infinity : error / allowed, terms, isHopeless };
  };
  const first = Math.max(Math.ceil(1.25 * levels.terms), 64);
  if (first > MOST_TERMS) return undefined;
  const grow = (terms: number, { isHopeless }: { isHopeless: boolean }): number | undefined =>
    isHopeless || 1.3 * terms > MOST_TERMS ? undefined : Math.ceil(1.3 * terms);
  const best = refine(first, sumTo, grow, 1);
  return best.error < 1 ? best : undefined;
}

/** E[g'(C) L], given the weights with which ∫ g' f dc is a sum over the values of f at each panel's nodes. */
export function slopeOf(summand: ClampedReturn, weights: readonly Float64Array[]): number {
  const { fits, high } = summand;
  let slope = 0;
  fits.forEach((fit, p) => (slope += dot(weights[p], timesLevel(fit, high, 1)) / fit.panel.radius));
  for (const { at, chance } of spikesOf(summand)) {
    // An end node's weight, over that which it has for g' = 1.
    const p = nearestPanel(fits, at);
    const node = at < fits[p].panel.centre ? 0 : PANEL_NODES.length - 1;
    slope += (chance * (1 + high + at) * weights[p][node]) / (fits[p].panel.radius * PANEL_WEIGHTS[node]);
  }
  return slope;
}

/** The atoms that move with the index: those that are not on a limit. */
function spikesOf({ atoms, width }: ClampedReturn): Atom[] {
  return atoms.filter(({ at }) => at > -width && at < 0);
}

/** L to this power times the density, at the panel's nodes and per unit of its coordinate. */
function timesLevel({ panel, density }: DistributionFit, high: number, power: number): Float64Array {
  return PANEL_NODES.map((x) => (1 + high + panel.centre + panel.radius * x) ** power * legendreAt(density, x));
}

/** L² times the density at one position. */
function weightedDensity({ fits, high }: ClampedReturn, at: number): Estimate {
  const { panel, density } = fits[nearestPanel(fits, at)];
  const x = (at - panel.centre) / panel.radius;
  if (Math.abs(x) > 1 + 1e-9) return { value: 0, error: 0 };
  const scale = (1 + high + at) ** 2 / panel.radius;
  return { value: scale * legendreAt(density, x), error: scale * unresolvedPart(density) };
}

function nearestPanel(fits: readonly DistributionFit[], at: number): number {
  const gaps = fits.map(({ panel }) => Math.abs(at - panel.centre) - panel.radius);
  return gaps.indexOf(Math.min(...gaps));
}
