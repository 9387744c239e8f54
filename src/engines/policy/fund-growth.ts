import type { PolicyClaim } from '../../claims/claim.js';
import type { Range } from '../../cos/estimate.js';
import type { FourierGrid } from '../../cos/fourier-grid.js';
import { type Law, bulkOf, logModulus } from '../../cos/law.js';
import { onChain } from '../../models/chain-process.js';
import { Process } from '../../models/process.js';
import { clamp } from '../../numerics/elementary.js';
import { fastestCarry } from '../induction/forward-moves.js';
import { lowestEdge, periodEdge } from '../induction/ranges.js';
import { IndexTransitions } from '../induction/transitions.js';
import { CONVERGENCE, type Convergence } from './convergence.js';
import { type AccountGrowth, type GrowthTask, LEAST_FIRST_SHARE, type PeriodGrowth, TAIL_SHARE } from './growth.js';
import type { PolicyDate } from './schedule.js';
import type { GrowthLaw } from './transition.js';

/** A law's smoothness is judged by the frequency at which its transform has fallen to this, beside a normal law's. */
const LOG_DECAY = Math.log(1e-3);
const LIKE_NORMAL = 2.5;
const EXPONENTIAL = 10;

/** Measured: under a normal law, a spacing of this many deviations errs by 1e-6, and the error goes as its eighth power. */
const SPACING_FOR_A_MILLIONTH = 0.48;

/** The fund reinvests its dividends. */
function withoutDividends({ marginal }: Process): Process {
  return onChain(new Process(marginal.dynamics, { ...marginal.market, dividendYield: 0 }));
}

/** The growth of an account that is a fund. */
export function fundGrowth(
  claim: PolicyClaim,
  index: Process,
  dates: readonly PolicyDate[],
  budget: number,
): AccountGrowth {
  const process = withoutDividends(index);
  const [step, horizon, mass] = [1 / claim.datesPerYear, dates[dates.length - 1].time, TAIL_SHARE * budget];
  const edges = (length: number, starts: Range): Range => [
    lowestEdge(process, length, starts, 0, mass),
    periodEdge(process, length, starts, 1, { tilt: 1, mass }) +
      length * fastestCarry(process, 0, starts[1] + length, 1),
  ];
  const later = edges(step, [0, horizon]);
  const law = process.logReturn(horizon / 2, step);
  const { mean, variance } = bulkOf(law);
  const spread = {
    first: dates[0].length === step && process.dynamics.independentReturns ? later : edges(dates[0].length, [0, 0]),
    later,
    drift: (law.shift + mean) / step,
    deviation: Math.sqrt(variance / step),
  };

  const { deviation, slowness, convergence } = smoothnessOf(law, step);
  const opening =
    dates[0].length === step && process.dynamics.independentReturns
      ? { deviation, slowness, convergence }
      : smoothnessOf(process.logReturn(0, dates[0].length), dates[0].length);
  // Without a diffusion, the law of a few days is far narrower at its peak than its deviation says.
  const firstShare =
    (opening.deviation / deviation) *
    Math.min(slowness / opening.slowness, 1) *
    (opening.convergence.isFast ? 1 : 1 / 4);
  const isResolved = firstShare >= LEAST_FIRST_SHARE;
  // Where more than two grids are needed anyway, the first is coarse.
  const finer = convergence.isFast ? Math.min(slowness, Math.sqrt(LIKE_NORMAL * slowness)) : 2;
  return {
    spread,
    spacing: (SPACING_FOR_A_MILLIONTH * deviation * Math.min(budget / 1e-6, 20) ** (1 / 8)) / finer,
    firstShare: clamp(firstShare, LEAST_FIRST_SHARE, 1),
    convergence:
      convergence.isFast && !(isResolved && opening.convergence.isFast)
        ? { ...convergence, ...RULE_OF_SLOW_START }
        : convergence,
    firstGrid: isResolved ? roughest(opening.convergence, convergence) : CONVERGENCE.algebraic,
    step,
    hasCreditModes: false,
    periods: periodsOfFund,
  };
}

function roughest(a: Convergence, b: Convergence): Convergence {
  return a.oversampling > b.oversampling ? a : b;
}

/** Only the first period converges slowly, on a grid that starts finer. */
const RULE_OF_SLOW_START = { ratio: Math.SQRT2, ofLast: 2, ofEarlier: 1 / 5 };

/** `slowness` is how many times later than a normal law's the transform falls. */
function smoothnessOf(law: Law, length: number): { deviation: number; slowness: number; convergence: Convergence } {
  const deviation = Math.sqrt(Math.max(bulkOf(law).variance, 1e-4 * length));
  const normal = Math.sqrt(-2 * LOG_DECAY) / deviation;
  let slowness = 1;
  while (slowness < EXPONENTIAL && law.logEnvelope(0, slowness * normal) > 0.999 * LOG_DECAY) slowness *= 1.1;
  // A transform that falls like a power can pass that mark as early, but it loses less on the way to twice the frequency.
  const isLikeNormal = slowness < LIKE_NORMAL && law.logEnvelope(0, 2 * slowness * normal) <= 2 * LOG_DECAY;
  const name = isLikeNormal ? 'likeNormal' : slowness < EXPONENTIAL ? 'exponential' : 'algebraic';
  return { deviation, slowness, convergence: CONVERGENCE[name] };
}

/** At this frequency, all that is left of a transform is the law's atom. */
const FAR_FREQUENCY = 1e30;

/** A lighter atom is left to the series. */
const LEAST_ATOM = 1e-4;

function periodsOfFund({ process: index, claim, dates, chain, firstGrid, grid }: GrowthTask): PeriodGrowth[] {
  const process = withoutDividends(index);
  const lawOn = (on: FourierGrid, length: number): GrowthLaw => {
    const transitions = new IndexTransitions(chain, on);
    if (!process.dynamics.independentReturns) {
      const masses = transitions.massKernel(length);
      return {
        kernel: transitions.kernel(length),
        isFiltered: false,
        masses: (i: number, m: number): number => masses(i, m).re[0],
        atoms: [],
      };
    }
    // Without a diffusion, the path with no jump has a chance of its own.
    const law = chain.lawFrom(0, length, 0);
    const chance = Math.exp(logModulus(law, 0, FAR_FREQUENCY));
    const atoms = chance > LEAST_ATOM ? [{ growth: Math.exp(law.shift), mass: (): number => chance }] : [];
    return {
      kernel: chance === 1 ? undefined : transitions.kernel(length),
      isFiltered: true,
      masses: (): number => 1,
      atoms,
    };
  };
  const later = dates.length > 1 ? lawOn(grid, 1 / claim.datesPerYear) : undefined;
  return dates.map(({ time, length }, n) => ({
    law: n === 0 ? lawOn(firstGrid, length) : later!,
    carry: process.carry(time - length, length),
  }));
}
