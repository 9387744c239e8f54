import { type Estimate, type Grid, ROUNDING, type Range } from '../estimate.js';
import { atomsOfSum, expectOnAtoms } from './atoms.js';
import type { Summands } from './clamped-return.js';
import type { SumPayoff } from './payoffs.js';
import { SumSeries, sumRange } from './series.js';
import { SumTransform } from './transform.js';

/** A step this near a jump of the density is on it, but for the rounding of a sum of limits. */
const SAME_SUM = 1e-12;

/** An estimate, and the grid that it took. */
export interface SumEstimate extends Estimate {
  readonly range: Range;
  readonly terms: number;
}

/**
 * The first level, Deng (17): E[v(D)] for a sum D of independent variables, each measured from its highest value.
 * The error leaves out that of the summands' own laws.
 */
export function expectSum(groups: readonly Summands[], payoff: SumPayoff, budget: number, grid: Grid): SumEstimate {
  const law = new SumTransform(groups);
  const span = payoff.at(0);
  const mass = Math.min(budget / (16 * span), 1e-3);
  const range = grid.range ?? sumRange(law, payoff, mass);
  let { value, error } = expectOnAtoms(groups, payoff, budget / 20);
  error += 3 * mass * span + ROUNDING * law.count * (span + Math.abs(range[0]));
  // The two tails meet if next to no chance is left of a payoff above zero.
  if (range[0] === range[1]) return { value, error, range, terms: 0 };

  const series = new SumSeries(law, payoff, range);
  value += series.term(0) / 2;
  if (grid.terms !== undefined) {
    for (let k = 1; k < grid.terms; k++) value += series.term(k);
  } else if (payoff.at(range[0]) < payoff.at(range[1])) {
    // Summing far below an error that is already made would only take time.
    const later = series.sum(Math.max(0.75 * budget, error / 8), stepsOnAtom(groups, payoff));
    value += later.value;
    error += later.error;
  }
  return { value, error, range, terms: series.coefficients.length };
}

/** The density jumps at each atom of the sum, and round limits put those at round numbers, just where users ask. */
function stepsOnAtom(groups: readonly Summands[], { rise }: SumPayoff): boolean {
  return rise[0] === rise[1] && (atomsOfSum(groups) ?? []).some(({ at }) => Math.abs(at - rise[0]) < SAME_SUM);
}
