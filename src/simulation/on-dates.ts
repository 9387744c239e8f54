import { UnsupportedError } from '../checks/errors.js';
import { USE_DECIMALS } from '../checks/refusals.js';
import type { PathClaim } from '../claims/paths.js';
import type { CheckedMarket } from '../market/market.js';
import type { OneFundModel } from '../models/registry.js';
import { sum } from '../numerics/elementary.js';
import type { Experiment } from './experiment.js';
import { farSlope } from './far-slope.js';
import type { Grid } from './grid.js';
import { type LevelSampler, highestLevels } from './highest.js';
import { pathsUnder } from './models.js';
import type { Random } from './random.js';
import { type PathMarket, discountTo, logForward } from './rates.js';
import { type PathSampler, forwardGain } from './sampler.js';

/** Beyond e^±708 a double loses its digits, and the return between two levels with them. */
const LARGEST_LOG_LEVEL = 708;

/** For the limit on work: by rule of thumb, this many readings of a path cost as much as one random step. */
const READINGS_PER_STEP = 8;

/** A claim on fixed dates. Every ending is paid on every path, weighted by its chance, so no death is drawn. */
export function onDates(claim: PathClaim, model: OneFundModel, market: PathMarket, grid: Grid): Experiment {
  const { dates, endings, reads } = claim;
  const due = endings.length === 1 ? 'atEnd' : 'onAnyDate';
  const sampler =
    reads === 'highestEver'
      ? highestLevels(model, market, dates)
      : levelsOnDates(claim, pathsUnder(market.rateModel, model, dates, grid, due), market);
  const { deflator } = sampler;
  const weights = endings.map(({ last, chance }) => chance * discountTo(market, dates[last]));
  const forwards = dates.map((date) => Math.exp(logForward(market.rate, market.dividendYield, date)));
  const levels = Float64Array.from(forwards);
  const hedges = (reads === 'lastLevel' ? endings : [])
    .map(({ last }, i) => ({ last, size: weights[i] * farSlope(() => claim.pay(levels, last), levels, last) }))
    .filter(({ size }) => size !== 0);
  const readings = sum(endings.map(({ last }) => (reads === 'lastLevel' ? 1 : last + 1)));
  return {
    draw(random: Random): number {
      sampler.draw(random, levels);
      let total = 0;
      for (let i = 0; i < endings.length; i++) {
        const { last } = endings[i];
        total += weights[i] * (deflator?.factors[last] ?? 1) * claim.pay(levels, last);
      }
      return total;
    },
    hedgeGain: (): number =>
      hedges.reduce(
        (total, { last, size }) => total + size * forwardGain(deflator, last, levels[last], forwards[last]),
        0,
      ),
    steps: sampler.steps + readings / READINGS_PER_STEP,
  };
}

export function levelsOnDates(
  { dates, reads }: Pick<PathClaim, 'dates' | 'reads'>,
  paths: PathSampler,
  market: CheckedMarket,
): LevelSampler {
  const forwards = dates.map((date) => logForward(market.rate, market.dividendYield, date));
  const last = dates.length - 1;
  const limit = reads === 'everyDate' ? LARGEST_LOG_LEVEL : Infinity;
  return {
    draw(random: Random, levels: Float64Array): void {
      paths.draw(random, last, dates[last], levels);
      for (let i = 0; i <= last; i++) {
        const logLevel = levels[i] + forwards[i];
        if (i < last && Math.abs(logLevel) > limit) throw outOfRange();
        levels[i] = Math.exp(logLevel);
      }
    },
    deflator: paths.deflator,
    steps: paths.steps(last, dates[last]),
  };
}

function outOfRange(): UnsupportedError {
  const reason = 'the index leaves the range of a double on some paths, so simulate cannot follow its returns';
  return new UnsupportedError('model', `${reason}. ${USE_DECIMALS}`);
}
