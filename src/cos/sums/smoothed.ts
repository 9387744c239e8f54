import { zeros } from '../../numerics/allocate.js';
import { addCumulative, integratedCoefficients } from '../distribution-function.js';
import type { Estimate } from '../estimate.js';
import { seriesFilter } from '../filter.js';
import type { Resolution } from '../resolution.js';
import { atomsOfSum, expectOnAtoms } from './atoms.js';
import type { Summands } from './clamped-return.js';
import { Excess, Digital } from './payoffs.js';
import { SumSeries, sumRange } from './series.js';
import { SumTransform } from './transform.js';

/**
 * A law as a filtered series of any length. Beside a spike no series gives a chance accurately, but integrals over the
 * chances converge fast, so the caller refines the series on the integral that it needs.
 */
export interface SmoothedLaw {
  /** The values with a chance of their own that are not smoothed, in ascending order. */
  readonly atoms: readonly number[];
  /** The error that no length of series removes: the most that a payoff with slopes of at most 1 can be off. */
  readonly error: number;
  readonly resolution: Resolution;
  /** The chance of a value above a given one. */
  chanceAbove(modes: number): (value: number) => Estimate;
}

// Rules of thumb for the first length of the series. More modes cost time, and fewer could miss narrow peaks.
const FEWEST_MODES = 32;
const MOST_FIRST_MODES = 2048;

/** The law above `floor` of a sum whose highest value is `top`. */
export function smoothSum(groups: readonly Summands[], top: number, floor: number, budget: number): SmoothedLaw {
  const span = Math.max(top - floor, 0);
  const mass = Math.min(budget / (4 * span), 1e-3);
  const atoms = atomsOfSum(groups);
  const onAtoms = (sum: number): Estimate =>
    atoms === undefined
      ? expectOnAtoms(groups, new Digital(sum), mass)
      : { value: atoms.reduce((all, { at, chance }) => (at > sum ? all + chance : all), 0), error: 0 };

  const series = groups.length === 0 ? undefined : seriesOf(groups, span, mass);
  let first = FEWEST_MODES;
  // The caller's first estimate of the error comes with four times the first modes.
  while (series !== undefined && first < MOST_FIRST_MODES && !series.canFilter(4 * first)) first *= 2;
  return {
    atoms: (atoms ?? []).filter(({ chance }) => chance > mass).map(({ at }) => top + at),
    error: 3 * mass * span,
    resolution: { first, resolved: Infinity, periods: 1 },
    chanceAbove(modes: number): (value: number) => Estimate {
      const offAtoms = series && filteredTail(series, modes);
      return (sum: number): Estimate => {
        const { value, error } = onAtoms(sum - top);
        return { value: value + (offAtoms?.(sum - top) ?? 0), error };
      };
    },
  };
}

/** Nothing if next to no chance lies within `span` of the top. */
function seriesOf(groups: readonly Summands[], span: number, tailMass: number): SumSeries | undefined {
  const law = new SumTransform(groups);
  const payoff = new Excess([-span, Infinity]);
  const range = sumRange(law, payoff, tailMass);
  return range[0] === range[1] ? undefined : new SumSeries(law, payoff, range);
}

/** The chance that the sum is on no atom and above a given value. */
function filteredTail(series: SumSeries, modes: number): (sum: number) => number {
  const { range } = series;
  const mass = (series.coefficient(0) * (range[1] - range[0])) / 2;
  const filtered = zeros(modes).map((_, k) => (seriesFilter(k / modes) * series.coefficient(k)) / mass);
  const sines = integratedCoefficients(filtered, range);
  const [point, below] = [zeros(1), zeros(1)];
  return (sum: number): number => {
    addCumulative(sines, range, point.fill(sum), 1, below.fill(0));
    return mass && mass * (1 - below[0]);
  };
}
