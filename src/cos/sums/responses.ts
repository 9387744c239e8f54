import { zeros } from '../../numerics/allocate.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { PANEL_NODES, PANEL_POINTS, addStepMoments, nodeWeights } from '../../numerics/legendre.js';
import { addOscillatoryMoments } from '../../numerics/oscillatory.js';
import { type Law, bulkOf } from '../law.js';
import { ruleOfEdges } from '../response/contour-rule.js';
import { type Responding, Response } from '../response/response.js';
import { cosineRule, derivativeBudget, diesFast } from '../response/series-rules.js';
import { fade } from '../series.js';
import { LawSpectrum } from '../spectrum.js';
import { tailsOf } from '../tails.js';
import { chooseTerms } from '../terms.js';
import { atomsOfSum } from './atoms.js';
import type { ClampedReturn } from './clamped-return.js';
import type { TwoLevels } from './clamped-sum.js';
import type { Periods } from './periods.js';
import { bendOf, slopeOf } from './shift-derivatives.js';
import type { Atom, Summands } from './summand.js';
import { SumTransform } from './transform.js';

const MOST_TERMS = 4000;

/** Where a transform has not died away, a parameter of the jumps moves its exponent by about this, and a volatility by u. */
const SHAPE_GAIN = 30;

const parts = new ComplexParts();

/**
 * How the expectation of a clamped sum answers to the law of one period in each group; nothing if a law is too rough.
 *
 * With the other periods fixed, the payoff is a function g of this period's clamped return, and a change in that
 * return's distribution function F changes the expectation by -∫ g'(c) δF(c) dc. So one pass back through the first
 * level gives g's cosine integrals, and every Greek then costs what it does for a single period. This takes the
 * place of Deng (35) and (36).
 */
export function responsesOfSum(periods: readonly Periods[], levels: TwoLevels): Responding[] | undefined {
  const responses: Responding[] = [];
  for (let g = 0; g < periods.length; g++) {
    const { summand } = levels.groups[g];
    const others = levels.groups.map((group, i) => (i === g ? { summand, count: group.count - 1 } : group));
    const atoms = atomsOfSum(others);
    if (atoms === undefined || summand.panels.length === 0) return undefined;
    const weightsFrom = (cutoff: number): Float64Array[] =>
      slopeMoments(summand, others, atoms, levels, cutoff).map(nodeWeights);
    let response: Responding | undefined = smoothResponse(periods[g].law, summand, () =>
      weightsFrom(1.25 * levels.terms),
    );
    if (response === undefined) {
      const bend = bendOf(summand, others, atoms, levels);
      response = bend && roughResponse(periods[g].law, summand, weightsFrom(bend.terms), bend.value);
    }
    if (response === undefined) return undefined;
    responses.push(response);
  }
  return responses;
}

/** ∫ g'(c) P_n dc on each panel, where g'(c) is the chance that c plus the other periods lies within the limits. */
function slopeMoments(
  { panels }: ClampedReturn,
  others: readonly Summands[],
  atoms: readonly Atom[],
  { payoff, range }: TwoLevels,
  cutoff: number,
): Float64Array[] {
  const moments = panels.map(() => zeros(PANEL_POINTS));
  panels.forEach(({ centre, radius }, p) => {
    for (const { at, chance } of atoms) {
      addStepMoments(moments[p], (payoff.rise[0] - at - centre) / radius, radius * chance);
      addStepMoments(moments[p], (payoff.rise[1] - at - centre) / radius, -radius * chance);
    }
  });

  const rest = new SumTransform(others);
  const width = range[1] - range[0];
  for (let k = 1; k < cutoff; k++) {
    const u = (k * Math.PI) / width;
    const size = (2 / width) * u * fade(k / cutoff) * payoff.cosineIntegral(k, range);
    rest.transform(u, parts);
    const { re, im } = parts;
    for (let p = 0; p < panels.length; p++) {
      const { centre, radius } = panels[p];
      const cos = radius * size * Math.cos(u * (centre - range[0]));
      const sin = radius * size * Math.sin(u * (centre - range[0]));
      addOscillatoryMoments(moments[p], u * radius, -(re * sin + im * cos), re * cos - im * sin);
    }
  }
  return moments;
}

/** δF is the sine series Σ δA_k sin(u_k (y - a)) / u_k, so V_k is -∫ g' sin(u_k (y - a)) dc / u_k. */
function smoothResponse(
  law: Law,
  { panels, high }: ClampedReturn,
  weightsOf: () => readonly Float64Array[],
): Response | undefined {
  const bulk = bulkOf(law);
  const budget = derivativeBudget(1e-8, bulk.variance);
  const tails = tailsOf(law, bulk, budget);
  const reach = (position: number): number => logReturnAt(high, position);
  const last = panels[panels.length - 1];
  const [from, to] = [reach(panels[0].centre - panels[0].radius), reach(last.centre + last.radius)];
  const range = [Math.min((tails[0].edge + from) / 2, from), Math.max((tails[1].edge + to) / 2, to)] as const;
  const step = Math.PI / (range[1] - range[0]);
  const count = chooseTerms(law, range[1] - range[0], { jumps: 0, kinks: 2 }, budget, MOST_TERMS);
  if (count === undefined || !(step > 0 && diesFast(law, count.terms * step))) return undefined;

  const integrals = zeros(count.terms);
  weightsOf().forEach((weights, p) => {
    const { centre, radius } = panels[p];
    for (let i = 0; i < PANEL_POINTS; i++) {
      const angle = step * (reach(centre + radius * PANEL_NODES[i]) - range[0]);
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
  return new Response(law, cosineRule(law, range, integrals, tails));
}

/** For a law whose series is too slow, -∫ g' δF dc is the change in a staircase with a step at each node. */
function roughResponse(
  law: Law,
  summand: ClampedReturn,
  weights: readonly Float64Array[],
  bend: number,
): Responding | undefined {
  const steps = summand.panels.flatMap(({ centre, radius }, p) =>
    Array.from(weights[p], (jump, i) => ({
      at: logReturnAt(summand.high, centre + radius * PANEL_NODES[i]),
      jump,
      growth: 0,
    })),
  );
  const mayDiffuse = Math.exp(law.logEnvelope(0, 1e12)) === 0;
  const contour = ruleOfEdges(
    new LawSpectrum(law),
    law,
    steps.filter(({ at }) => at > -Infinity),
    1,
    (u) => SHAPE_GAIN + (mayDiffuse ? u : 0),
  );
  if (!contour?.isTold) return undefined;
  // The staircase serves for the law's shape. Against an infinite density, it would not for its shift.
  const shape = new Response(law, contour.rule);
  const slope = slopeOf(summand, weights);
  return {
    toShift: ({ shift }: Law): number => (shift - law.shift) * (slope + 0.5 * (shift - law.shift) * (slope + bend)),
    toLaw: (other: Law): number => shape.toLaw(other) + (other.shift - law.shift) * (slope - shape.slope),
  };
}

function logReturnAt(high: number, position: number): number {
  return Math.log1p(Math.max(high + position, -1));
}
