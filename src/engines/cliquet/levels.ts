import { type CreditPeriod, creditOfLevels, endOf } from '../../claims/credit-periods.js';
import { type Chain, independentChain, lazyKernel } from '../../cos/chain.js';
import type { Estimate, Grid, Range } from '../../cos/estimate.js';
import { FourierGrid, addMultiple, atZero, parseval } from '../../cos/fourier-grid.js';
import { type Law, logModulus } from '../../cos/law.js';
import { type Plans, planned, standardBudget } from '../../cos/plans.js';
import { type Resolution, resolutionOf } from '../../cos/resolution.js';
import type { SmoothedLaw } from '../../cos/sums/smoothed.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { NormalLaw } from '../../models/normal-law.js';
import type { Process } from '../../models/process.js';
import { clamp } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { clampedPayoff } from '../../payoffs/credits.js';
import { type Payoff, exceeding, movedPayoff, payoffAt, raisedPayoff } from '../../payoffs/payoff.js';
import type { Support } from '../induction/engine.js';
import { logOfSum } from '../induction/law-events.js';
import { mapOf } from '../induction/mapped-kernel.js';
import { highestEdge, lowestEdge, padded, periodEdge } from '../induction/ranges.js';
import { type Event, type Row, type Step, certainlyZero, rollBack } from '../induction/roll-back.js';
import { leastTilt, narrowest, tiltedSize } from '../induction/tilt.js';
import { IndexTransitions, type StateTransition, onStates } from '../induction/transitions.js';
import { type PeriodInduction, type PeriodOperator, kernelByColumns } from './period.js';

// A credit that is a payoff of y = ln(Σ the period's levels to come, over its starting level). With one level, y is the
// log return. With more it is Y_1 in Y_j = X_j + ln(1 + e^(Y_(j+1))).

/** For periods like this one that begin up to `lastStart`. It loses at most `budget` / 8 in the tails of each. */
export function supportOfLevels(
  process: Process,
  period: CreditPeriod,
  lastStart: number,
  budget: number,
  grid: Grid,
): Support {
  const { start, count, opening, step } = period;
  const length = endOf(period) - start;
  const growth = raisedPayoff(creditBeforeCarry(process, period), 1);
  const starts: Range = [start, lastStart];
  const edgesAt = (tilt: number, mass: number): Range => {
    const bottom = periodEdge(process, opening, starts, tilt, -1, mass);
    if (count === 1) return [bottom, periodEdge(process, opening, starts, tilt, 1, mass)];
    return [
      Math.min(bottom, lowestEdge(process, step, [start, lastStart + length - step], tilt, mass)),
      Math.log(count) + highestEdge(process, length, starts, tilt, mass),
    ];
  };
  const rangeAt = (tilt: number): { range: Range; size: number } => {
    const size = tiltedSize(growth, tilt) * count ** tilt;
    // Rounded, so that payoffs of about one size get one range, and can share the law on it.
    const mass = standardBudget(Math.min(budget / (32 * count * size), 1e-6), 2);
    return { size, range: grid.range ?? padded(edgesAt(tilt, mass)) };
  };
  // Above a tilt of 1, ln(1 + e^y) would magnify the Gibbs error on the left.
  if (count > 1) return { tilt: 1, range: rangeAt(1).range };
  return narrowest(leastTilt(growth), process.dynamics.logReturn(lastStart, length, 0), rangeAt);
}

/** The credit as a payoff of y less what is certain in its first return. */
function creditBeforeCarry(process: Process, period: CreditPeriod): Payoff {
  return movedPayoff(creditOfLevels(period), period.moved + process.carry(period.start, period.opening));
}

export function inductionOfLevels(
  process: Process,
  like: CreditPeriod,
  lastStart: number,
  support: Support,
  budget: number,
  plans: Plans | undefined,
): PeriodInduction {
  const { count, opening } = like;
  const accuracy = budget / (100 * count);
  return {
    resolution: resolutionOfLevels(process, like, lastStart, support),
    on(chain: Chain, modes: number): (period: CreditPeriod) => PeriodOperator {
      const index = new IndexTransitions(chain, new FourierGrid(support.range, modes, support.tilt));
      const { grid } = index;
      const addLevel = memoised((grid: FourierGrid) => logOfSum(grid, accuracy));
      return (period: CreditPeriod): PeriodOperator => {
        const credit = creditBeforeCarry(process, period);
        const lawOf = (later: readonly number[]): readonly Row[] =>
          lawOfLevels(process, period, index, addLevel(grid), later);
        const single = { grid, kernel: index.kernel(opening), masses: index.massKernel(opening) };
        const growthOf = (): StateTransition => {
          if (count > 1 && chain.size === 1 && process.dynamics.independentReturns) {
            const mean = 1 + independentLevels(process, period, grid, accuracy, plans)(creditOfLevels(period));
            return ([later]: readonly number[]): readonly number[] => [mean * later];
          }
          const [series, constant] = [grid.coefficientsOf(credit), 1 + credit.pieces[0].constant];
          if (count > 1)
            return (later: readonly number[]): readonly number[] =>
              lawOf(later).map((row) => constant * row.constant + parseval(row, series));
          return onStates(
            chain,
            lazyKernel((i, m) =>
              atZero(1, constant * single.masses(i, m).re[0] + parseval(single.kernel(i, m), series)),
            ),
          );
        };
        return {
          growth: growthOf(),
          law: (
            states: number,
            limits: Range,
            image: (credit: number) => number,
          ): ReturnType<PeriodOperator['law']> => ({
            ...(count === 1 ? single : kernelByColumns(chain, grid, states, lawOf)),
            map: mapOf(clampedPayoff(credit, ...limits), (paid) => image(clamp(paid, ...limits))),
          }),
        };
      };
    },
  };
}

/** The last level's return is the one to resolve. A mean of levels varies as a third of its period would. */
function resolutionOfLevels(process: Process, period: CreditPeriod, lastStart: number, { range }: Support): Resolution {
  const length = period.count === 1 ? period.opening : (endOf(period) - period.start) / 3;
  return resolutionOf(process.logReturn(lastStart, length), range[1] - range[0], period.count);
}

/** The law of y, before the carry of its first return, from each node. `later` weights the paths by their end. */
function lawOfLevels(
  process: Process,
  { start, count, opening, step }: CreditPeriod,
  index: IndexTransitions,
  addLevel: Event,
  later: readonly number[],
): readonly Row[] {
  const steps = Array.from({ length: count }, (_, j): Step =>
    j === 0
      ? { transition: index.over(opening, 0), events: [] }
      : { transition: index.over(step, process.carry(start + opening + (j - 1) * step, step)), events: [addLevel] },
  );
  return rollBack(certainlyZero(later, index.grid.modes), steps);
}

/** At this frequency, all that is left of a transform is the law's atom. */
const FAR_FREQUENCY = 1e30;

/** The path on which the index never jumps: its chance, which is zero with a diffusion, and its y. */
function pathWithoutJumps(
  process: Process,
  { start, count, opening, step, moved }: CreditPeriod,
): { chance: number; y: number } {
  let [logChance, logLevel, levels] = [0, moved, 0];
  for (let j = 0; j < count; j++) {
    const law = j === 0 ? process.logReturn(start, opening) : process.logReturn(start + opening + (j - 1) * step, step);
    if (!((logChance += logModulus(law, 0, FAR_FREQUENCY)) > Math.log(Number.EPSILON))) return { chance: 0, y: 0 };
    levels += Math.exp((logLevel += law.shift));
  }
  return { chance: Math.exp(logChance), y: Math.log(levels) };
}

/** Gives the expectation of any payoff of y, if returns are independent. */
function independentLevels(
  process: Process,
  period: CreditPeriod,
  grid: FourierGrid,
  accuracy: number,
  plans: Plans | undefined,
): (payoff: Payoff) => number {
  const { start, count, opening, step, moved } = period;
  const atom = pathWithoutJumps(process, period);
  const key = [independentLevels, process, start, count, opening, step, ...grid.range, grid.modes, accuracy];
  const law = planned(plans, key, () => {
    const addLevel = logOfSum(grid, accuracy);
    const lawUnder = (change: (law: Law) => Law): Row => {
      const chain = independentChain((length, carry) => change(process.dynamics.logReturn(0, length, carry)));
      return lawOfLevels(process, period, new IndexTransitions(chain, grid), addLevel, [1])[0];
    };
    const whole = lawUnder((each) => each);
    // No series converges on an atom. What the induction makes of this one is taken out, and it is valued exactly.
    if (atom.chance > 0)
      addMultiple(
        whole,
        -atom.chance,
        lawUnder(({ shift }) => new NormalLaw(shift, 0)),
      );
    return whole;
  });
  const shift = moved + process.carry(start, opening);
  return (payoff: Payoff): number =>
    atom.chance * payoffAt(payoff, atom.y) +
    (1 - atom.chance) * payoff.pieces[0].constant +
    parseval(law, grid.coefficientsOf(movedPayoff(payoff, shift)));
}

/** The law of an average's credit between its limits, if returns are independent. */
export function smoothAverage(process: Process, period: CreditPeriod, budget: number, plans: Plans): SmoothedLaw {
  const support = supportOfLevels(process, period, period.start, budget, FREE_GRID);
  const [credit, atom] = [creditOfLevels(period), pathWithoutJumps(process, period)];
  return {
    atoms: atom.chance > 0 ? [payoffAt(credit, atom.y)] : [],
    error: budget / 8,
    resolution: resolutionOfLevels(process, period, period.start, support),
    chanceAbove(modes: number): (level: number) => Estimate {
      const expect = independentLevels(
        process,
        period,
        new FourierGrid(support.range, modes, 1),
        budget / (100 * period.count),
        plans,
      );
      return (level: number): Estimate => ({ value: expect(exceeding(credit, level)), error: 0 });
    },
  };
}
