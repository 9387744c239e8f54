import type { RatchetClaim } from '../../claims/claim.js';
import type { Chain } from '../../cos/chain.js';
import { type Range, type Valuation, add, affine, confine } from '../../cos/estimate.js';
import { FourierGrid } from '../../cos/fourier-grid.js';
import { bulkOf } from '../../cos/law.js';
import { resolutionOf } from '../../cos/resolution.js';
import { chernoffTail } from '../../cos/tails.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { sum } from '../../numerics/elementary.js';
import type { Engine, Task } from '../engine.js';
import { type Induction, type ValueOnNodes, inductionEngine } from '../induction/engine.js';
import { fastestCarry } from '../induction/forward-moves.js';
import { gibbsError, gibbsOfMaximum, unresolvedShare } from '../induction/gibbs.js';
import { padded, periodEdge } from '../induction/ranges.js';
import { type Step, nothing, rollBack, valueAtZero } from '../induction/roll-back.js';
import { IndexTransitions } from '../induction/transitions.js';
import { ratchet } from '../induction/value-events.js';
import { type CoverYear, coverYearsOf, firstYearApart, horizonOfRatchet } from './cover.js';
import type { Horizon } from './horizon.js';
import { deathsByDates, deathsByDensity } from './ratchet-deaths.js';

interface RatchetSupport {
  readonly horizon: Horizon;
  readonly range: Range;
  /** A fund above e^this times the base all but surely passes it at the first anniversary. The base may be raised so. */
  readonly highestStart: number;
}

/** The payments of a year take about three times the work of its transition. */
const WORK_PER_YEAR = 4;

/**
 * The ratchet death benefit. Per unit of the guarantee, its value is a function of x = ln(fund / guarantee). Each year
 * adds a put for its deaths, and each anniversary is a `ratchet`. The first year's put is valued apart, to the last digit.
 */
export const ratchetInduction: Engine<RatchetClaim> = {
  ...inductionEngine({ supports, induction }),
  parts: firstYearApart,
};

function induction(task: Task<RatchetClaim>, { horizon, range, highestStart }: RatchetSupport): Induction {
  const { claim, process, budget } = task;
  const { indexRatio } = claim;
  const years = coverYearsOf(claim, process, horizon.years);
  const base = Math.max(claim.base, indexRatio * Math.exp(-highestStart));
  const start = Math.log(indexRatio / base);
  const first = years
    .slice(0, 1)
    .map((year) => affine(0, indexRatio, year.put(claim.base / indexRatio, budget / 64, FREE_GRID)));
  const { independentReturns } = process.dynamics;
  const deaths = independentReturns ? deathsByDensity(years, budget / 32) : deathsByDates(claim, years, budget / 32);

  const net = process.adjusted(claim.fee, 0);
  const width = range[1] - range[0];
  const gibbs = (modes: number): number => gibbsOf(net, years, start, (2 * Math.PI * modes) / width);
  return {
    horizon: Math.max(years.length, 1),
    step: 1,
    resolution: {
      ...resolutionOf(net.logReturn(0, 1), width, WORK_PER_YEAR * Math.max(years.length, 1)),
      gibbsError: independentReturns ? gibbs : undefined,
    },
    on(chain: Chain, modes: number): ValueOnNodes {
      // The value grows like the fund, so the tilt is 1.
      const index = new IndexTransitions(chain, new FourierGrid(range, modes, 1));
      const [deathsIn, anniversary] = [deaths.on(index), ratchet(index.grid)];
      return (states: number): number => {
        const steps = years.map((year, n): Step => ({
          transition: index.over(year.length, year.process.carry(0, year.length)),
          events: n === 0 ? [] : [deathsIn(n), anniversary],
        }));
        const [today] = rollBack(nothing(states, modes), steps);
        index.grid.move(today, start);
        return base * valueAtZero(today);
      };
    },
    complete({ value, error, method }: Valuation): Valuation {
      const later = { value, error: error + deaths.error + horizon.error + budget / 16, method };
      return confine(first.reduce(add, later), 0, Infinity);
    },
  };
}

/**
 * Loses at most `budget` / 16 in the tails. With the fund as numeraire, x is far below zero only if the fund has fallen
 * far since one of the anniversaries, and far above only if it has risen far in one year.
 */
function supports({ claim, process, budget, settings }: Task<RatchetClaim>): RatchetSupport {
  const horizon = horizonOfRatchet(claim, process.marginal, budget / 32);
  const years = coverYearsOf(claim, process, horizon.years);
  const net = process.adjusted(claim.fee, 0);
  const { lifetime } = claim.insured;
  // What each year could pay, times the dates from which the fall may count. The highest level is at most their sum.
  let levels = 0;
  const stakes = years.map(({ weight, forward, start, process: later }) => {
    const alive = Math.abs(lifetime.survival(start)) + Math.abs(lifetime.survival(start + 1));
    return weight * Math.max(later.discount(1), 1) * alive * (levels += forward);
  });
  const mass = Math.min(budget / (48 * sum(stakes)), 1e-6);

  // ln of the most that a stake times E[e^(s × fall)] can be, over falls that last up to the year's end.
  const slowest = Math.min(...years.map((year) => year.process.carry(0, 1)));
  const falls = years.map((_, n) =>
    [0, years.length - n - 1].map((from) => process.dynamics.logReturn(from, n + 1, (n + 1) * slowest)),
  );
  const logMoment = (s: number): number => {
    let [most, fall] = [-Infinity, 0];
    falls.forEach((laws, n) => {
      for (const law of laws) fall = Math.max(fall, (1 - s) * law.shift + law.logMoment(1 - s) - (n + 1) * slowest);
      most = Math.max(most, Math.log(years.length * stakes[n]) + fall);
    });
    return most;
  };
  const firstYear = net.logReturn(0, 1);
  const bulk = bulkOf(firstYear);
  const fallsBulk = { mean: 0, variance: (bulk.variance * years.length) / 2 };
  const deepest = Math.max(chernoffTail({ shift: 0, logMoment }, fallsBulk, 1, budget / 48).edge, 0);

  const highestStart = Math.max(-chernoffTail(firstYear, bulk, -1, mass).edge, 0);
  const start = Math.min(Math.log(claim.indexRatio / claim.base), highestStart);
  const rise = periodEdge(net, 1, [0, years.length], 1, { tilt: 1, mass }) + fastestCarry(net, 0, years.length, 1);
  const range = settings.range ?? padded([Math.min(start, 0) - deepest, Math.max(start, 0) + rise]);
  return { horizon, highestStart, range };
}

/**
 * What a grid whose modes end at `frequency` can lose on the paths without jumps. They leave spikes where the drift
 * takes x from zero and from `start`, beside the kinks of the ratchet and of the put, both at zero.
 */
function gibbsOf(net: Process, years: readonly CoverYear[], start: number, frequency: number): number {
  const share = unresolvedShare(net.logReturn(0, 1), frequency);
  if (share < Number.EPSILON) return 0;
  let error = gibbsOfMaximum(net, { start: 0, count: years.length }, 1, frequency);
  let total = 0;
  years.forEach((year, n) => {
    error += share ** (n + 1) * gibbsError(frequency, start + net.logReturn(0, n + 1).shift);
    if (n > 0)
      total += year.weight * year.forward * Math.abs(year.deaths) * Math.max(year.process.discount(1), 1) * error;
  });
  return total;
}
