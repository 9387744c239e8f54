import { sum } from '../numerics/elementary.js';
import { type Edge, edgesOf } from '../payoffs/edges.js';
import { type Payoff, unboundedScale } from '../payoffs/payoff.js';
import { ROUNDING, type Valuation, add, affine, exactly } from './estimate.js';
import { FourierIntegral } from './fourier-integral.js';
import { type Plans, planned, standardBudget } from './plans.js';
import type { Spectrum } from './spectrum.js';
import type { Moments } from './tails.js';

/** A line Re z = c between 0 and the pole at `power`, well inside the moment strip and where E[e^(cZ)] is moderate. */
export function contourLine(law: Moments, power: number): number {
  let line = Math.sign(power) * Math.min(Math.abs(power), 1) * 0.5;
  while (Math.abs(line) > 1e-6 && !(law.logMoment(1.9 * line) < Infinity && Math.abs(law.logMoment(line)) < 8))
    line /= 2;
  return line;
}

/** A rule of thumb: another line must make the integrand this many times smaller to be worth an integral of its own. */
const WORTH_MOVING = 30;

/** A far edge, such as a very high cap, has a huge transform. A line beside the pole at `power` makes it smaller. */
function lineFor(law: Spectrum, power: number, edges: readonly Edge[]): number {
  const usual = contourLine(law, power);
  const centre = law.shift + law.logMoment(usual) / usual;
  if (edges.every(({ at }) => power * (at - centre) < 3) || !(law.logMoment(power) < Infinity)) return usual;
  const logSize = (line: number): number =>
    law.logMoment(line) +
    Math.max(...edges.map(({ at, jump, growth }) => Math.log(Math.hypot(jump, growth)) + line * (law.shift - at)));
  return [1, 1 / 4, 1 / 16]
    .map((share) => power - share * usual)
    .reduce((best, line) => (logSize(line) + Math.log(WORTH_MOVING) < logSize(best) ? line : best), usual);
}

/**
 * ∫ v(y) m(dy) by Parseval's identity on a line in the complex plane.
 *
 * An edge at k has the transform e^(-zk) (jump / z + power × growth / (z (z - power))). On a line between the two
 * poles, their residues are the payoff's constant on one far side and its exponential on the other.
 */
export function contourExpectation(spectrum: Spectrum, payoff: Payoff, budget: number, plans?: Plans): Valuation {
  const { power, pieces } = payoff;
  const edges = edgesOf(payoff);
  const line = lineFor(spectrum, power, edges);
  const scale = unboundedScale(payoff);
  const constant = pieces[power > 0 ? 0 : pieces.length - 1].constant * spectrum.moment(0);
  const growth = scale === 0 ? 0 : scale * spectrum.moment(power);

  const overEdges = (pole: number | undefined, weightOf: (edge: Edge) => number): Valuation => {
    const weighted = edges.filter((edge) => weightOf(edge) !== 0);
    if (weighted.length === 0) return exactly(0);
    const size = sum(weighted.map((edge) => Math.abs(weightOf(edge)) * Math.exp(line * (spectrum.shift - edge.at))));
    const needed = Math.min(budget / size, 1e-3);
    // One integral serves every strike.
    const allowed = plans === undefined ? needed : standardBudget(needed, 2);
    const key = [FourierIntegral, spectrum, line, pole, allowed];
    const integral = planned(plans, key, () => new FourierIntegral(spectrum, line, pole, allowed));
    return weighted.map((edge) => affine(0, weightOf(edge), integral.at(edge.at))).reduce(add);
  };
  const jumps = overEdges(undefined, (edge) => edge.jump);
  const kinks = overEdges(power, (edge) => power * edge.growth);
  const rounding = ROUNDING * (Math.abs(constant) + Math.abs(growth)) * (1 + Math.abs(power * spectrum.shift));
  return add({ value: constant + growth, error: rounding, method: 'contour' }, add(jumps, kinks));
}
