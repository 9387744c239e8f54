import { zeros } from '../../numerics/allocate.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { PANEL_NODES, PANEL_POINTS, addStepMoments, nodeWeights } from '../../numerics/legendre.js';
import { addOscillatoryMoments } from '../../numerics/oscillatory.js';
import { nodesOf } from '../../numerics/panels.js';
import { seriesFilter } from '../filter.js';
import { type Law, bulkOf } from '../law.js';
import { ruleOfEdges } from '../sensitivity/contour-rule.js';
import { type LawSensitivity, Sensitivity } from '../sensitivity/sensitivity.js';
import { cosineRule, decaysFast, derivativeBudget } from '../sensitivity/series-rules.js';
import { LawSpectrum } from '../spectrum.js';
import { tailsOf } from '../tails.js';
import { termsOnGrid } from '../terms.js';
import { FREE_GRID } from '../tolerance.js';
import { atomsOfSum } from './atoms.js';
import type { TwoLevels } from './clamped-sum.js';
import type { Periods } from './periods.js';
import { type OneOfSum, secondDerivativeOf, slopeOf } from './shift-derivatives.js';
import { SumTransform } from './transform.js';

/** A rule of thumb: beyond this many terms of one period's series, a contour is used. */
const MOST_TERMS = 4000;

/** A rule of thumb for the derivative of an exponent by a parameter of the jumps. By a volatility it is about u. */
const SHAPE_GAIN = 30;

const parts = new ComplexParts();

/**
 * The sensitivity of the expectation of a clamped sum to the law of one period in each group; nothing if a law is too rough.
 *
 * With the other periods fixed, the payoff is a function g of this period's clamped return, and a change in that
 * return's distribution function F changes the expectation by -∫ g'(c) δF(c) dc. So one pass back through the first
 * level gives g's cosine integrals, and every Greek then costs what it does for a single period. This takes the
 * place of Deng (35) and (36).
 */
export function sensitivitiesOfSum(periods: readonly Periods[], levels: TwoLevels): LawSensitivity[] | undefined {
  const sensitivities: LawSensitivity[] = [];
  for (let g = 0; g < periods.length; g++) {
    const { summand } = levels.groups[g];
    const others = levels.groups.map((group, i) => (i === g ? { summand, count: group.count - 1 } : group));
    const atoms = atomsOfSum(others);
    if (atoms === undefined || summand.fits.length === 0) return undefined;
    const one = { summand, others, atoms, levels };
    const sensitivity = bySeries(periods[g].law, one) ?? byContour(periods[g].law, one);
    if (sensitivity === undefined) return undefined;
    sensitivities.push(sensitivity);
  }
  return sensitivities;
}

/** Each panel's node weights, from ∫ g'(c) P_n dc. g'(c) is the chance that c plus the others lies within the limits. */
function slopeWeights({ summand: { fits }, others, atoms, levels }: OneOfSum, terms: number): Float64Array[] {
  const { payoff, range } = levels;
  const moments = fits.map(() => zeros(PANEL_POINTS));
  fits.forEach(({ panel: { centre, radius } }, p) => {
    for (const { at, chance } of atoms) {
      addStepMoments(moments[p], (payoff.rise[0] - at - centre) / radius, radius * chance);
      addStepMoments(moments[p], (payoff.rise[1] - at - centre) / radius, -radius * chance);
    }
  });

  const rest = new SumTransform(others);
  const width = range[1] - range[0];
  for (let k = 1; k < terms; k++) {
    const u = (k * Math.PI) / width;
    const size = (2 / width) * u * seriesFilter(k / terms) * payoff.cosineIntegral(k, range);
    rest.transform(u, parts);
    const { re, im } = parts;
    for (let p = 0; p < fits.length; p++) {
      const { centre, radius } = fits[p].panel;
      const cos = radius * size * Math.cos(u * (centre - range[0]));
      const sin = radius * size * Math.sin(u * (centre - range[0]));
      addOscillatoryMoments(moments[p], u * radius, -(re * sin + im * cos), re * cos - im * sin);
    }
  }
  return moments.map(nodeWeights);
}

/** δF is the sine series Σ δA_k sin(u_k (y - a)) / u_k, so V_k is -∫ g' sin(u_k (y - a)) dc / u_k. */
function bySeries(law: Law, one: OneOfSum): Sensitivity | undefined {
  const { fits, high } = one.summand;
  const bulk = bulkOf(law);
  const budget = derivativeBudget(1e-8, bulk.variance);
  const tails = tailsOf(law, bulk, budget);
  const [from, to] = [logReturnAt(high, fits[0].panel.from), logReturnAt(high, fits[fits.length - 1].panel.to)];
  const range = [Math.min((tails[0].edge + from) / 2, from), Math.max((tails[1].edge + to) / 2, to)] as const;
  const step = Math.PI / (range[1] - range[0]);
  const count = termsOnGrid(law, range, { roughness: { jumps: 0, kinks: 2 }, budget, most: MOST_TERMS }, FREE_GRID);
  if (count === undefined || !decaysFast(law, count.terms * step)) return undefined;

  const integrals = zeros(count.terms);
  slopeWeights(one, 1.25 * one.levels.terms).forEach((weights, p) => {
    const { centre, radius } = fits[p].panel;
    for (let i = 0; i < PANEL_POINTS; i++) {
      const angle = step * (logReturnAt(high, centre + radius * PANEL_NODES[i]) - range[0]);
      const twiceCos = 2 * Math.cos(angle);
      for (let k = 1, before = 0, sine = weights[i] * Math.sin(angle); k < integrals.length; k++) {
        integrals[k] -= sine;
        const next = twiceCos * sine - before;
        before = sine;
        sine = next;
      }
    }
  });
  for (let k = 1; k < integrals.length; k++) integrals[k] /= k * step;
  return new Sensitivity(law, cosineRule(law, range, integrals, tails));
}

/** For a law whose series is too slow, -∫ g' δF dc is the change in the value of a payoff with a step at each node. */
function byContour(law: Law, one: OneOfSum): LawSensitivity | undefined {
  const second = secondDerivativeOf(one);
  if (second === undefined) return undefined;
  const [{ summand }, weights] = [one, slopeWeights(one, second.terms)];
  const steps = summand.fits
    .flatMap(({ panel }, p) =>
      Array.from(nodesOf(panel), (c, i) => ({ at: logReturnAt(summand.high, c), jump: weights[p][i], growth: 0 })),
    )
    .filter(({ at }) => at > -Infinity);
  const mayDiffuse = Math.exp(law.logEnvelope(0, 1e12)) === 0;
  const contour = ruleOfEdges(new LawSpectrum(law), law, steps, 1, (u) => SHAPE_GAIN + (mayDiffuse ? u : 0));
  if (!contour?.hasConverged) return undefined;
  // The steps give the sensitivity to the law's shape. That to its shift needs the density, which may be infinite.
  const shape = new Sensitivity(law, contour.rule);
  const slope = slopeOf(summand, weights);
  return {
    toShift: ({ shift }: Law): number =>
      (shift - law.shift) * (slope + 0.5 * (shift - law.shift) * (slope + second.value)),
    toLaw: (other: Law): number => shape.toLaw(other) + (other.shift - law.shift) * (slope - shape.slope),
  };
}

function logReturnAt(high: number, position: number): number {
  return Math.log1p(Math.max(high + position, -1));
}
