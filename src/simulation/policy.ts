import { type CliquetClaim, type PolicyClaim, strategyOf } from '../claims/claim.js';
import { periodsOf } from '../claims/credit-periods.js';
import { datesPassed, datesUntil } from '../claims/dates.js';
import { creditAlong } from '../claims/paths.js';
import type { OneFundModel } from '../models/registry.js';
import type { Experiment } from './experiment.js';
import type { Grid } from './grid.js';
import { pathsUnder } from './models.js';
import { levelsOnDates } from './on-dates.js';
import { laterWithdrawals, policyDates } from './policy-dates.js';
import { PolicyPath } from './policy-path.js';
import type { Random } from './random.js';
import { type PathMarket, logForward } from './rates.js';

/** For the limit on work: by rule of thumb, the events of one date cost as much as one random step. */
const STEPS_PER_DATE = 1;

/** How the account follows the index. */
interface Account {
  readonly today: number;
  /** When the index is read, in years from today. */
  readonly readings: readonly number[];
  /** The index into `readings` of the policy's date `i`. */
  readingOn(i: number): number;
  /** What the account is multiplied by on the policy's date `i`. `levels` holds the index at `readings` over today's. */
  growth(levels: Float64Array, i: number): number;
}

/** A variable or an indexed annuity, whose holders lapse by a table or not at all. */
export function ofPolicy(claim: PolicyClaim, model: OneFundModel, market: PathMarket, grid: Grid): Experiment {
  const dates = policyDates(claim, market);
  const times = dates.map(({ time }) => time);
  const strategy = strategyOf(claim);
  const account = strategy ? creditedAccount(claim, strategy) : fundAccount(claim, times);
  const sampler = levelsOnDates(
    { dates: account.readings, reads: 'everyDate' },
    pathsUnder(market.rateModel, model, account.readings, grid, 'onAnyDate'),
    strategy ? market : { ...market, dividendYield: 0 },
  );
  const { deflator } = sampler;
  const levels = new Float64Array(account.readings.length);
  const path = new PolicyPath(claim, dates, laterWithdrawals(dates, market));

  // The hedge holds the account in force from date to date. Its gain has a mean of 0 only if the past tells nothing
  // of the next return's mean, and under fractional Brownian motion it does.
  const isHedged = strategy === undefined && model.kind !== 'fractionalBrownian';
  const hedgeWeights = dates.map(({ discount, alive, dying }) => (isHedged ? discount * (alive + dying) : 0));
  const logForwards = [0, ...times.map((time) => logForward(market.rate, 0, time))];
  const meanGrowths = times.map((_, i) => Math.exp(logForwards[i + 1] - logForwards[i]));
  let gain = 0;

  return {
    draw(random: Random): number {
      sampler.draw(random, levels);
      path.start(account.today);
      gain = 0;
      for (let i = 0, before = deflator?.weight ?? 1; i < dates.length; i++) {
        const deflation = deflator?.factors[account.readingOn(i)] ?? 1;
        const growth = account.growth(levels, i);
        gain += hedgeWeights[i] * path.staying * path.account * (deflation * growth - before * meanGrowths[i]);
        path.pass(i, growth, deflation);
        before = deflation;
      }
      return path.value;
    },
    hedgeGain: (): number => gain,
    parts: path,
    steps: sampler.steps + STEPS_PER_DATE * dates.length,
  };
}

function fundAccount({ account, indexRatio }: PolicyClaim, times: readonly number[]): Account {
  return {
    today: account * indexRatio,
    readings: times,
    readingOn: (i: number): number => i,
    growth: (levels: Float64Array, i: number): number => (i === 0 ? levels[0] : levels[i] / levels[i - 1]),
  };
}

function creditedAccount({ account, years, elapsed, indexRatio }: PolicyClaim, strategy: CliquetClaim): Account {
  const { observations } = strategy;
  const periods = periodsOf(strategy, years);
  const credits = periods.map(creditAlong);
  const passed = datesPassed(elapsed, observations);
  return {
    today: account,
    readings: Array.from(
      { length: datesUntil(years, elapsed, observations) },
      (_, i) => (passed + i + 1) / observations - elapsed,
    ),
    readingOn: (i: number): number => periods[0].count + i * observations - 1,
    growth(levels: Float64Array, i: number): number {
      const first = i === 0 ? 0 : periods[0].count + (i - 1) * observations;
      return 1 + credits[i](levels, first, i === 0 ? 1 / indexRatio : levels[first - 1]);
    },
  };
}
