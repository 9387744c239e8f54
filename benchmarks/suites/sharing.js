import { priceAll, usLifeTable1979 } from 'annuity-cos';
import { market, models } from '../inputs.js';
import { microseconds, reportRatio } from '../measure.js';

const COUNT = 2000;
const MODELS = [1, 1.1, 1.2, 1.3].map((scale) => ({ ...models.kou, volatility: scale * models.kou.volatility }));

const designs = [
  (x) => ({ contract: { kind: 'annualPointToPoint', years: 7, cap: 0.05 + 0.05 * x } }),
  (x) => ({ contract: { kind: 'monthlyPointToPoint', localCap: 0.015 + 0.01 * x } }),
  (x) => ({
    contract: { kind: 'rila', years: 6, buffer: 0.1, cap: 0.8, state: { elapsed: 5 * x, indexRatio: 0.8 + x / 2 } },
  }),
  (x) => ({
    contract: { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'put', strike: 80 + 40 * x } },
    life: { mortality: usLifeTable1979, age: 60 + Math.floor(10 * x) },
  }),
];

export const title = 'A policy in priceAll';

export function run() {
  // Both books have the same policies. One takes the models in turn, and the other is four calls with one model each.
  const book = Array.from({ length: 4 * COUNT }, (_, i) => ({
    ...designs[(i >> 2) % 4](i / (4 * COUNT)),
    model: MODELS[i % 4],
    market,
  }));
  const byModel = MODELS.map((model) => book.filter((request) => request.model === model));
  const times = microseconds(
    () => priceAll(book),
    () => byModel.forEach((requests) => priceAll(requests)),
  );
  reportRatio('four interleaved models, against one at a time', 1.1, ...times.map((time) => time / book.length));
}
