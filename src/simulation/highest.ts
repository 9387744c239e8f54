import { UnsupportedError } from '../checks/errors.js';
import { nextChange } from '../market/curve.js';
import type { CheckedMarket } from '../market/market.js';
import type { OneFundModel } from '../models/registry.js';
import { jumpsOf, levyProcessOf } from './models.js';
import type { Random } from './random.js';
import { type PathMarket, logForward } from './rates.js';
import type { Deflator } from './sampler.js';

/** Draws what a claim reads of the index on each of its dates, over today's level. */
export interface LevelSampler {
  draw(random: Random, levels: Float64Array): void;
  readonly deflator?: Deflator | undefined;
  readonly steps: number;
}

/** A span over which the drift is constant. It ends at `dates[index]` or before. */
interface Span {
  readonly length: number;
  readonly drift: number;
  readonly index: number;
}

/** The highest level up to each date, with no grid: between jumps the path is a Brownian bridge, whose top is known. */
export function highestLevels(given: OneFundModel, market: PathMarket, dates: readonly number[]): LevelSampler {
  if (market.rateModel !== undefined) {
    const reason = 'under random rates the highest level between two dates has no known law to draw from';
    throw new UnsupportedError('market.rateModel', `${reason}. Observe on dates instead.`);
  }
  const model = given.kind === 'regimeSwitching' && given.regimes.length === 1 ? given.regimes[0] : given;
  const arrivals = jumpsOf(model)?.arrivals;
  if (arrivals === undefined) {
    const reason = 'simulate observes continuously only under blackScholes, merton and kou, where that has no bias';
    throw new UnsupportedError('model.kind', `${reason}. Observe on dates instead.`);
  }
  const process = levyProcessOf(model);
  const spans = spansOf(market, dates, process.drift(1));
  return {
    draw(random: Random, levels: Float64Array): void {
      let [level, highest] = [0, 0];
      for (const { length, drift, index } of spans) {
        for (let left = length; left > 0;) {
          const time = arrivals.rate === 0 ? left : Math.min(random.exponential() / arrivals.rate, left);
          const variance = process.volatility ** 2 * time;
          const move = drift * time + Math.sqrt(variance) * random.shock();
          // P(top > y) = exp(-2y (y - move) / variance)
          const top = (move + Math.sqrt(move * move + 2 * variance * random.exponential())) / 2;
          highest = Math.max(highest, level + top);
          left -= time;
          level += left > 0 ? move + arrivals.size(random) : move;
        }
        levels[index] = Math.exp(highest);
      }
    },
    steps: 2 * (spans.length + arrivals.rate * dates[dates.length - 1]),
  };
}

function spansOf({ rate, dividendYield }: CheckedMarket, dates: readonly number[], drift: number): Span[] {
  const spans: Span[] = [];
  let start = 0;
  dates.forEach((date, index) => {
    do {
      const end = Math.min(date, nextChange(rate, start), nextChange(dividendYield, start));
      const carry = logForward(rate, dividendYield, end) - logForward(rate, dividendYield, start);
      spans.push({ length: end - start, drift: end > start ? drift + carry / (end - start) : 0, index });
      start = end;
    } while (start < date);
  });
  return spans;
}
