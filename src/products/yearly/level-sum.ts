import { type Chain, type Kernel, expectBy } from '../../cos/chain.js';
import type { Estimate, Grid, Range, Valuation } from '../../cos/estimate.js';
import { FourierGrid } from '../../cos/fourier-grid.js';
import { resolutionOf } from '../../cos/resolution.js';
import type { SmoothedLaw } from '../../cos/sums/smoothed.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { LogOfSum } from '../../engines/induction/log-of-sum.js';
import { Memo } from '../../numerics/memo.js';
import { type Payoff, exceeding, movedPayoff, payoffAt, raisedPayoff } from '../../payoffs/payoff.js';
import { highestEdge, lowestEdge, padded, periodEdge } from '../paths/reach.js';
import { leastTilt, narrowest, tiltedSize } from '../paths/tilt.js';
import { Walk } from '../paths/walk.js';
import { type Outcome, type Year, type YearPlan, type YearStep, type YearlyDesign, endOf } from './design.js';
import { afterOpening, expectationOfLevels, quietPath } from './independent-levels.js';
import type { YearlyTerms } from './terms.js';

/**
 * The methods of a design whose credit is a payoff of y = ln(Σ the year's levels to come, over its starting level).
 * With one level, y is the year's log return. With more it is Y_1 in Y_j = X_j + ln(1 + e^(Y_(j+1))), the recursion
 * of Carverhill and Clewlow (1990).
 */
export function onLevelSum<Terms extends YearlyTerms>(
  creditOf: (terms: Terms, year: Year) => Payoff,
): Pick<YearlyDesign<Terms>, 'expect' | 'plan' | 'smooth'> {
  const payoffOf = ({ terms, year, above }: Outcome<Terms>): Payoff =>
    above === undefined ? creditOf(terms, year) : exceeding(creditOf(terms, year), above);
  return {
    expect(outcome: Outcome<Terms>, budget: number, grid: Grid): Valuation | undefined {
      const { start, opening, moved, count } = outcome.year;
      return count > 1
        ? undefined
        : outcome.process.expect({ start, length: opening, moved }, payoffOf(outcome), budget, grid);
    },
    plan: (outcome: Outcome<Terms>, lastStart: number, budget: number, grid: Grid): YearPlan =>
      planOf(outcome, raisedPayoff(payoffOf(outcome), 1), lastStart, budget, grid),
    smooth(outcome: Outcome<Terms>, budget: number): SmoothedLaw {
      const { process, year } = outcome;
      const credit = payoffOf(outcome);
      const { resolution, expectation } = planOf(outcome, raisedPayoff(credit, 1), year.start, budget, FREE_GRID);
      const quiet = quietPath(process, year);
      return {
        atoms: quiet.chance > 0 ? [payoffAt(credit, quiet.y)] : [],
        error: budget / 8,
        resolution,
        chanceAbove(modes: number): (above: number) => Estimate {
          const expect = expectation(year.start, modes);
          return (above: number): Estimate => ({ value: expect(exceeding(credit, above)), error: 0 });
        },
      };
    },
  };
}

interface LevelSumPlan extends YearPlan {
  /** Of any payoff of y in the year that begins at `start`, if returns are independent. */
  readonly expectation: (start: number, modes: number) => (payoff: Payoff) => number;
}

function planOf(
  { process, year }: Outcome<unknown>,
  growth: Payoff,
  lastStart: number,
  budget: number,
  grid: Grid,
): LevelSumPlan {
  const { count, opening, period, moved } = year;
  const length = endOf(year) - year.start;
  const payoffFrom = (start: number): Payoff => movedPayoff(growth, moved + process.carry(start, opening));
  const starts: Range = [year.start, lastStart];
  const edgesAt = (tilt: number, mass: number): Range => {
    const bottom = periodEdge(process, opening, starts, tilt, -1, mass);
    return count === 1
      ? [bottom, periodEdge(process, opening, starts, tilt, 1, mass)]
      : [
          Math.min(bottom, lowestEdge(process, period, [year.start, lastStart + length - period], tilt, mass)),
          Math.log(count) + highestEdge(process, length, starts, tilt, mass),
        ];
  };
  const windowAt = (tilt: number): { range: Range; size: number } => {
    const size = tiltedSize(payoffFrom(year.start), tilt) * count ** tilt;
    // Rounded, so that payoffs of about one size get one window, and can share the law on it.
    const mass = 4 ** Math.floor(Math.log2(Math.min(budget / (32 * count * size), 1e-6)) / 2);
    const terms = [...starts, count, opening, period, tilt, mass];
    return { size, range: grid.range ?? process.keep(padded, terms, () => padded(edgesAt(tilt, mass))) };
  };
  // Above a tilt of 1, ln(1 + e^y) would magnify the ringing on the left.
  const { range, tilt } = process.decide('range', () =>
    count === 1
      ? narrowest(leastTilt(growth), process.dynamics.logReturn(lastStart, length, 0), windowAt)
      : { tilt: 1, ...windowAt(1) },
  );

  const overOnePeriod = (walk: Walk): YearStep => {
    const kernels = new Memo<number, Kernel>(2);
    return (start: number, later: readonly number[]): readonly number[] =>
      expectBy(
        walk.chain,
        kernels.get(process.carry(start, opening), () => walk.payoffKernel(opening, payoffFrom(start))),
        later,
      );
  };
  const accuracy = budget / (100 * count);
  const expectation = (start: number, modes: number): ((payoff: Payoff) => number) =>
    expectationOfLevels(process, { ...year, start }, range, modes, accuracy);

  return {
    expectation,
    resolution: resolutionOf(
      process.logReturn(lastStart, count === 1 ? opening : length / 3),
      range[1] - range[0],
      count,
    ),
    on(chain: Chain, modes: number): YearStep {
      if (count > 1 && process.dynamics.independentReturns)
        return (start: number, [later]: readonly number[]): readonly number[] => [
          later * expectation(start, modes)(growth),
        ];
      const walk = new Walk(chain, new FourierGrid(range, modes, tilt));
      if (count === 1) return overOnePeriod(walk);
      const fold = new LogOfSum(walk.window, accuracy);
      return (start: number, later: readonly number[]): readonly number[] =>
        walk.close(afterOpening(process, { ...year, start }, walk, fold, later), opening, payoffFrom(start));
    },
  };
}
