import { price, usLifeTable1979 } from 'annuity-cos';
import { yu } from 'annuity-cos/reference';
import { market, models } from '../inputs.js';
import { duration, microseconds, report, within } from '../measure.js';

const contract = { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'put', strike: 100 } };
const table = { mortality: usLifeTable1979, age: 55 };
const makeham = { mortality: { kind: 'makeham', A: 0.00022, B: 2.7e-6, c: 1.124 }, age: 55 };

const table3 = {
  contract: { ...contract, payoff: { kind: 'put', strike: 80 } },
  model: { kind: 'kou', volatility: 0.25, jumpRate: 0.6, upProbability: 0.5, upDecay: 4, downDecay: 1 },
  market: { rate: 0.05 },
  life: { mortality: { kind: 'exponentialMixture', weights: [3, -2], rates: [0.08, 0.12] } },
};

/** The same by Yu (23), on the paper's own grid. */
function byReference() {
  const fund = { S0: 100, Psi: yu.riskNeutral(yu.kou(0.25, 0.6, 0.5, 4, 1), 0.05) };
  return yu.putValue(80, fund, { A: [3, -2], alpha: [0.08, 0.12], delta: 0.05 }, { range: [-100, 100], N: 4096 });
}

export const title = 'A whole-life put at 1e-8, cold';

export function run() {
  within('life table, kou', 1000, () => price({ contract, model: models.kou, market, life: table }));

  const [ours, reference] = microseconds(() => price(table3), byReference);
  const miss = Math.abs(byReference() - price(table3, { tolerance: 1e-12 }).value) / contract.accountValue;
  const ratio = (reference / ours).toFixed(0);
  report(
    "Yu's mixture, kou",
    duration(ours),
    `reference ${duration(reference)}: ${ratio} times as long, for an error of ${miss.toExponential(0)}`,
  );

  for (const [name, request] of Object.entries({
    'life table, kou, paid at the end of the year': {
      contract: { ...contract, paidAt: 'yearEnd' },
      model: models.kou,
      life: table,
    },
    "Makeham's law, kou": { contract, model: models.kou, life: makeham },
    'life table, heston': { contract, model: models.heston, life: table },
    "Makeham's law, heston": { contract, model: models.heston, life: makeham },
  })) {
    report(name, duration(microseconds(() => price({ ...request, market }))[0]));
  }
}
