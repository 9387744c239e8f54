import type { PolicyClaim } from '../../claims/claim.js';
import type { Range } from '../../cos/estimate.js';
import type { FourierGrid } from '../../cos/fourier-grid.js';
import { bulkOf, logModulus } from '../../cos/law.js';
import { Process } from '../../models/process.js';
import { fastestCarry } from '../induction/forward-moves.js';
import { lowestEdge, periodEdge } from '../induction/ranges.js';
import { IndexTransitions } from '../induction/transitions.js';
import { type AccountGrowth, type GrowthTask, type PeriodGrowth, TAIL_SHARE, firstShareOf } from './growth.js';
import type { PolicyDate } from './schedule.js';
import type { GrowthLaw } from './transition.js';

/** The accounts at the bottom of a grid are at least this rare. */
const RARITY = 1 / 32;

/** The first grid resolves the frequency at which the transform has fallen to this power of the budget. Measured. */
const DECAY_POWER = 0.5;
const RESOLVED_SHARE = 0.85;

/** A transform that falls more slowly than this many times a normal law's is not resolved at the start. */
const SLOWEST_DECAY = 3.5;

/** The fund reinvests its dividends. */
function withoutDividends({ dynamics, market }: Process): Process {
  return new Process(dynamics, { ...market, dividendYield: 0 });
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
    periodEdge(process, length, starts, 1, { tilt: 1, mass: mass / Math.max(horizon, 1) }) +
      length * fastestCarry(process, 0, starts[1] + length, 1),
  ];
  const later = edges(step, [0, horizon]);
  const law = process.logReturn(horizon / 2, step);
  const { mean, variance } = bulkOf(law);
  const spread = {
    first: dates[0].length === step && process.dynamics.independentReturns ? later : edges(dates[0].length, [0, 0]),
    later,
    rareFall: lowestEdge(process, step, [0, horizon], 0, mass / RARITY),
    drift: (law.shift + mean) / step,
    deviation: Math.sqrt(variance / step),
  };

  const logDecay = DECAY_POWER * Math.log(budget);
  const normal = Math.sqrt((-2 * logDecay) / Math.max(variance, 1e-4 * step));
  let frequency = normal;
  while (frequency < SLOWEST_DECAY * normal && law.logEnvelope(0, frequency) > 0.999 * logDecay) frequency *= 1.1;
  const isSmooth = frequency < SLOWEST_DECAY * normal;
  return {
    spread,
    spacing: (RESOLVED_SHARE * Math.PI) / (isSmooth ? frequency : 2 * normal),
    // Jumps and a random variance make a short period's law narrower than its deviation says.
    firstShare: firstShareOf(dates, step) ** (process.dynamics.gaussian ? 1 : 1.5),
    isSmooth,
    step,
    hasCreditModes: false,
    periods: periodsOfFund,
  };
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
