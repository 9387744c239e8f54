import type { Resolution } from '../../engines/induction/refine-modes.js';
import { addCumulative, integratedCoefficients } from '../distribution-function.js';
import type { Estimate } from '../estimate.js';
import { fade } from '../series.js';
import { atomsOfSum, expectOnAtoms } from './atoms.js';
import { SumSeries, sumRange } from './expectation.js';
import { Excess, Reaching } from './payoffs.js';
import type { Summands } from './summand.js';
import { SumTransform } from './transform.js';

/**
 * A law as a filtered series of any length. Beside a spike no series gives a chance accurately, but integrals over the
 * chances converge fast, so the caller refines the series on the integral that it needs.
 */
export interface SmoothedLaw {
  /** The values with a chance of their own that are not smoothed, in ascending order. */
  readonly atoms: readonly number[];
  /** What no length of series mends: the most that a payoff with slopes of at most 1 can be off. */
  readonly error: number;
  readonly resolution: Resolution;
  /** The chance of a value above a given one. */
  chanceAbove(modes: number): (value: number) => Estimate;
}

const FEWEST_MODES = 32;
const LONGEST_LULL = 2048;

/** The law above `floor` of a sum whose highest value is `top`. */
export function smoothSum(groups: readonly Summands[], top: number, floor: number, budget: number): SmoothedLaw {
  const span = Math.max(top - floor, 0);
  const mass = Math.min(budget / (4 * span), 1e-3);
  const atoms = atomsOfSum(groups);
  const onAtoms = (sum: number): Estimate =>
    atoms === undefined
      ? expectOnAtoms(groups, new Reaching(sum), mass)
      : { value: atoms.reduce((all, { at, chance }) => (at > sum ? all + chance : all), 0), error: 0 };
  const { first, between } = groups.length === 0 ? NOTHING_BETWEEN : seriesOf(groups, span, mass);
  return {
    atoms: (atoms ?? []).filter(({ chance }) => chance > mass).map(({ at }) => top + at),
    error: 3 * mass * span,
    resolution: { first, resolved: Infinity, periods: 1 },
    chanceAbove(modes: number): (value: number) => Estimate {
      const rest = between(modes);
      return (sum: number): Estimate => {
        const { value, error } = onAtoms(sum - top);
        return { value: value + rest(sum - top), error };
      };
    },
  };
}

/** The part of a sum's law that is on no atom. */
interface Spread {
  /** A shorter series could miss the peaks that nearly certain returns leave. */
  readonly first: number;
  readonly between: (modes: number) => (sum: number) => number;
}

const NOTHING_BETWEEN: Spread = { first: FEWEST_MODES, between: (): (() => number) => (): number => 0 };

function seriesOf(groups: readonly Summands[], span: number, tailMass: number): Spread {
  const law = new SumTransform(groups);
  const payoff = new Excess([-span, Infinity]);
  const range = sumRange(law, payoff, tailMass);
  const width = range[1] - range[0];
  if (width === 0) return NOTHING_BETWEEN;
  const series = new SumSeries(law, payoff, range);
  const known: number[] = [];
  const coefficients = (count: number): number[] => {
    while (known.length < count) known.push(series.coefficient(known.length));
    return known.slice(0, count);
  };
  const mass = (coefficients(1)[0] * width) / 2;

  // A first estimate of the error comes with four times the first modes.
  const isTooShort = (count: number): boolean =>
    count < 6 * series.beat ||
    series.isLulled(Math.floor(0.4 * count), coefficients(Math.floor(0.7 * count)).length - 1);
  let first = FEWEST_MODES;
  while (first < LONGEST_LULL && isTooShort(4 * first)) first *= 2;

  return {
    first,
    between(modes: number): (sum: number) => number {
      const faded = Float64Array.from(coefficients(modes), (coefficient, k) => (coefficient * fade(k / modes)) / mass);
      const sines = integratedCoefficients(faded, range);
      const [point, below] = [new Float64Array(1), new Float64Array(1)];
      return (sum: number): number => {
        addCumulative(sines, range, point.fill(sum), 1, below.fill(0));
        return mass && mass * (1 - below[0]);
      };
    },
  };
}
