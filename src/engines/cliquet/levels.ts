import { type CreditPeriod, creditOfLevels, endOf } from '../../claims/credit-periods.js';
import { type Chain, independentChain, lazyKernel } from '../../cos/chain.js';
import type { Estimate, Range } from '../../cos/estimate.js';
import { FourierGrid, addMultiple, atZero, parseval } from '../../cos/fourier-grid.js';
import { type Law, logModulus } from '../../cos/law.js';
import { type Plans, planned, standardBudget } from '../../cos/plans.js';
import { type Resolution, resolutionOf } from '../../cos/resolution.js';
import type { SmoothedLaw } from '../../cos/sums/smoothed.js';
import { NormalLaw } from '../../models/normal-law.js';
import type { Process } from '../../models/process.js';
import { clamp } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import type { Coefficients } from '../../numerics/real-fourier.js';
import { clampedPayoff } from '../../payoffs/credits.js';
import { type Payoff, exceeding, movedPayoff, payoffAt, raisedPayoff } from '../../payoffs/payoff.js';
import type { Support } from '../induction/engine.js';
import { logOfSum } from '../induction/law-events.js';
import { type MappedLaw, mapOf } from '../induction/mapped-kernel.js';
import { highestEdge, lowestEdge, padded, periodEdge } from '../induction/ranges.js';
import { type Event, type Row, type Step, certainlyZero, rollBack } from '../induction/roll-back.js';
import { type TiltedRange, highestTilt, leastTilt, narrowest, tiltedSize } from '../induction/tilt.js';
import { IndexTransitions, type StateTransition, onStates } from '../induction/transitions.js';
import { type PeriodGroup, type PeriodInduction, type PeriodOperator, kernelByColumns } from './period.js';

// A credit that is a payoff of y = ln(Σ the period's levels to come, over its starting level). With one level, y is the
// log return. With more it is Y_1 in Y_j = X_j + ln(1 + e^(Y_(j+1))).

/** It loses at most `budget` / 8 in the tails of each period. */
export function supportOfLevels({ process, like, lastStart, budget, settings }: PeriodGroup): Support {
  const { start, count, opening, step } = like;
  const length = endOf(like) - start;
  const growth = raisedPayoff(creditBeforeCarry(process, like), 1);
  const starts: Range = [start, lastStart];
  const edgesAt = (tilt: number, mass: number): Range => {
    const bottom = periodEdge(process, opening, starts, -1, { tilt, mass });
    if (count === 1) return [bottom, periodEdge(process, opening, starts, 1, { tilt, mass })];
    return [
      Math.min(bottom, lowestEdge(process, step, [start, lastStart + length - step], tilt, mass)),
      Math.log(count) + highestEdge(process, length, starts, tilt, mass),
    ];
  };
  const rangeAt = (tilt: number): TiltedRange => {
    const size = tiltedSize(growth, tilt) * count ** tilt;
    // Rounded, so that payoffs of about one size get one range, and can share the law on it.
    const mass = standardBudget(Math.min(budget / (32 * count * size), 1e-6), 2);
    return { size, range: settings.range ?? padded(edgesAt(tilt, mass)) };
  };
  // Above a tilt of 1, ln(1 + e^y) would magnify the Gibbs error on the left.
  if (count > 1) return { tilt: 1, range: rangeAt(1).range };
  return narrowest(leastTilt(growth), process.dynamics.logReturn(lastStart, length, 0), rangeAt, highestTilt(growth));
}

/** The credit as a payoff of y less what is certain in its first return. */
function creditBeforeCarry(process: Process, period: CreditPeriod): Payoff {
  return movedPayoff(creditOfLevels(period), period.moved + process.carry(period.start, period.opening));
}

export function inductionOfLevels(group: PeriodGroup, support: Support): PeriodInduction {
  const { process, like } = group;
  const { count, opening } = like;
  return {
    resolution: resolutionOfLevels(group, support),
    on(chain: Chain, modes: number): (period: CreditPeriod) => PeriodOperator {
      const index = new IndexTransitions(chain, new FourierGrid(support.range, modes, support.tilt));
      const { grid } = index;
      const addLevel = memoised((grid: FourierGrid) => logOfSum(grid, accuracyOf(group)));
      return (period: CreditPeriod): PeriodOperator => {
        const credit = creditBeforeCarry(process, period);
        const lawOf = (later: readonly number[]): readonly Row[] =>
          rollBack(certainlyZero(later, modes), levelSteps(process, period, index, addLevel(grid)));
        const single = { grid, kernel: index.kernel(opening), masses: index.massKernel(opening) };
        const growthOf = (): StateTransition => {
          if (count > 1 && chain.size === 1 && process.dynamics.independentReturns) {
            const mean = 1 + independentLevels(group, period, grid)(creditOfLevels(period));
            return ([later]: readonly number[]): readonly number[] => [mean * later];
          }
          const [series, constant] = [grid.coefficientsOf(credit), 1 + credit.pieces[0].constant];
          if (count > 1)
            return (later: readonly number[]): readonly number[] =>
              lawOf(later).map((row) => constant * row.constant + parseval(row, series));
          const meanOf = (i: number, m: number): Coefficients =>
            atZero(1, constant * single.masses(i, m).re[0] + parseval(single.kernel(i, m), series));
          return onStates(chain, lazyKernel(meanOf));
        };
        return {
          growth: growthOf(),
          law: (states: number, limits: Range, image: (credit: number) => number): MappedLaw => ({
            ...(count === 1 ? single : kernelByColumns(chain, grid, states, lawOf)),
            map: mapOf(clampedPayoff(credit, ...limits), (paid) => image(clamp(paid, ...limits))),
          }),
        };
      };
    },
  };
}

/** The last level's return is the one to resolve. A mean of levels varies as a third of its period would. */
function resolutionOfLevels({ process, like, lastStart }: PeriodGroup, { range }: Support): Resolution {
  const length = like.count === 1 ? like.opening : (endOf(like) - like.start) / 3;
  return resolutionOf(process.logReturn(lastStart, length), range[1] - range[0], like.count);
}

/** The error allowed in adding one level. */
function accuracyOf({ like, budget }: PeriodGroup): number {
  return budget / (100 * like.count);
}

/** Rolled back, these give the law of y before the carry of its first return. */
function levelSteps(process: Process, period: CreditPeriod, index: IndexTransitions, addLevel: Event): Step[] {
  const { start, count, opening, step } = period;
  return Array.from({ length: count }, (_, j): Step =>
    j === 0
      ? { transition: index.over(opening, 0), events: [] }
      : { transition: index.over(step, process.carry(start + opening + (j - 1) * step, step)), events: [addLevel] },
  );
}

/** At this frequency, all that is left of a transform is the law's atom. */
const FAR_FREQUENCY = 1e30;

/** The path on which the index never jumps: its chance, which is zero with a diffusion, and its y. */
function pathWithoutJumps(process: Process, period: CreditPeriod): { chance: number; y: number } {
  const { start, count, opening, step, moved } = period;
  let [logChance, logLevel, levels] = [0, moved, 0];
  for (let j = 0; j < count; j++) {
    const law = j === 0 ? process.logReturn(start, opening) : process.logReturn(start + opening + (j - 1) * step, step);
    if (!((logChance += logModulus(law, 0, FAR_FREQUENCY)) > Math.log(Number.EPSILON))) return { chance: 0, y: 0 };
    levels += Math.exp((logLevel += law.shift));
  }
  return { chance: Math.exp(logChance), y: Math.log(levels) };
}

/** Gives the expectation of any payoff of y, if returns are independent. */
function independentLevels(group: PeriodGroup, period: CreditPeriod, grid: FourierGrid): (payoff: Payoff) => number {
  const [{ process, settings }, accuracy] = [group, accuracyOf(group)];
  const { start, count, opening, step, moved } = period;
  const atom = pathWithoutJumps(process, period);
  const key = [independentLevels, process, start, count, opening, step, ...grid.range, grid.modes, accuracy];
  const law = planned(settings.plans, key, () => {
    const addLevel = logOfSum(grid, accuracy);
    const lawUnder = (change: (law: Law) => Law): Row => {
      const chain = independentChain((length, carry) => change(process.dynamics.logReturn(0, length, carry)));
      const steps = levelSteps(process, period, new IndexTransitions(chain, grid), addLevel);
      return rollBack(certainlyZero([1], grid.modes), steps)[0];
    };
    const whole = lawUnder((each) => each);
    // No series converges on an atom. What the induction makes of this one is taken out, and it is valued exactly.
    const driftOnly = ({ shift }: Law): Law => new NormalLaw(shift, 0);
    if (atom.chance > 0) addMultiple(whole, -atom.chance, lawUnder(driftOnly));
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
  const group = { process, like: period, lastStart: period.start, budget, settings: { plans } };
  const support = supportOfLevels(group);
  const [credit, atom] = [creditOfLevels(period), pathWithoutJumps(process, period)];
  return {
    atoms: atom.chance > 0 ? [payoffAt(credit, atom.y)] : [],
    error: budget / 8,
    resolution: resolutionOfLevels(group, support),
    chanceAbove(modes: number): (level: number) => Estimate {
      const expect = independentLevels(group, period, new FourierGrid(support.range, modes, 1));
      return (level: number): Estimate => ({ value: expect(exceeding(credit, level)), error: 0 });
    },
  };
}
