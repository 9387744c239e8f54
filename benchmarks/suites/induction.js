import { price, usLifeTable1979 } from 'annuity-cos';
import { market, models } from '../inputs.js';
import { duration, microseconds, report, within } from '../measure.js';

const ratchet = { kind: 'annualPointToPoint', years: 7, cap: 0.09 };
const sum = { kind: 'monthlyPointToPoint', localCap: 0.025 };
const average = { kind: 'monthlyAverage', participation: 0.9, cap: 0.1 };
const highWater = { kind: 'highWaterMark', years: 7, participation: 0.5 };

// 2κθ / ξ² is 0.12, against 0.54 for the usual sample.
const rough = { ...models.heston, longRunVariance: 0.06, meanReversion: 1, volOfVol: 1 };

const life = { mortality: usLifeTable1979, age: 65 };

const job = (contract, model) => () => price({ contract, model, market, life: contract.payoff && life });
const show = (name, contract, model) => report(name, duration(microseconds(job(contract, model))[0]));

export const title = 'The induction over the variance, at the default tolerances';

export function run() {
  within('7-year compound ratchet, heston', 20_000, job(ratchet, models.heston));
  within('monthly sum, heston', 100_000, job(sum, models.heston));
  show('monthly average, heston', average, models.heston);
  show('7-year high-water mark, heston', highWater, models.heston);
  for (const contract of [ratchet, sum, average])
    show(
      `7-year ${contract.kind} with a guarantee, heston`,
      { ...contract, years: 7, guarantee: { rate: 0.03 } },
      models.heston,
    );
  show(
    'whole-life ratchet death benefit, heston',
    { kind: 'deathBenefit', accountValue: 1, payoff: { kind: 'ratchet' } },
    models.heston,
  );
  show('7-year compound ratchet, bates', ratchet, models.bates);
  show('monthly sum, bates', sum, models.bates);
  show('7-year compound ratchet, Feller failing badly', ratchet, rough);
  show('monthly sum, Feller failing badly', sum, rough);
}
