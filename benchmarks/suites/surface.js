import { greeks, price, usLifeTable1979 } from 'annuity-cos';
import { market, models, surfaceOf } from '../inputs.js';
import { duration, microseconds, report, withinRatio } from '../measure.js';

export const title = 'A volatility surface';

export function run() {
  const contract = { kind: 'rila', years: 3, buffer: 0.1, cap: 0.4, state: { elapsed: 1.2, indexRatio: 1.06 } };
  const pricing = (model) => () => price({ contract, model, market });
  // Every volatility is checked at each call, so the size of the grid counts.
  for (const [rows, strikes] of [
    [4, 7],
    [20, 100],
    [40, 150],
  ])
    withinRatio(
      `a segment under ${rows} × ${strikes} quotes, beside blackScholes`,
      2,
      pricing(surfaceOf(rows, strikes)),
      pricing(models.blackScholes),
    );

  const model = surfaceOf(20, 100);
  const timed = (name, job) => report(name, duration(microseconds(job)[0]));
  timed('its Greeks by bucket, under 20 × 100', () => greeks({ contract, model, market }, { buckets: true }));
  const benefit = { kind: 'deathBenefit', accountValue: 100, fee: 0.015, payoff: { kind: 'put', strike: 100 } };
  timed('a whole-life death benefit, under 20 × 100', () =>
    price({ contract: benefit, model, market, life: { mortality: usLifeTable1979, age: 65 } }),
  );
}
