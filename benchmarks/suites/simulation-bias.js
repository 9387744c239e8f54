import { price, simulate } from 'annuity-cos';
import { heston, market } from '../inputs.js';
import { report, verdict } from '../measure.js';

const PATHS = 20_000;
const SEEDS = 16;

/** The mean over the seeds is itself uncertain by this many standard errors. */
const NOISE = 1 / Math.sqrt(SEEDS);

const models = {
  equity: heston(0.0302, 0.0449, 3.94, 1.33, -0.714),
  mild: heston(0.04, 0.04, 2, 0.3, -0.7),
  'Feller fails badly': heston(0.04, 0.04, 0.5, 1, -0.9),
  'fast reversion': heston(0.04, 0.04, 20, 2, -0.8),
  'positive correlation': heston(0.04, 0.04, 1, 1, 0.6),
};

const designs = {
  'monthly sum': { contract: { kind: 'monthlyPointToPoint', localCap: 0.02 } },
  average: { contract: { kind: 'monthlyAverage', cap: 0.08 } },
  ratchet: { contract: { kind: 'annualPointToPoint', years: 3, cap: 0.06 } },
  'steep call spread': { contract: { kind: 'pointToPoint', years: 1, participation: 10, annualCap: 0.04 } },
  'death benefit': {
    contract: { kind: 'deathBenefit', accountValue: 1, payoff: { kind: 'put', strike: 1 } },
    life: { mortality: { kind: 'table', startAge: 97, q: [0.3, 0.5, 1] }, age: 97 },
  },
};

export const title = `Bias of simulate's default grid, in standard errors of ${PATHS} paths (± ${NOISE})`;

export function run() {
  // No seed is used twice, so that the rows are independent.
  let seed = 0;
  for (const [modelName, model] of Object.entries(models)) {
    for (const [designName, design] of Object.entries(designs)) {
      const request = { ...design, model, market };
      const truth = price(request, { tolerance: 1e-5 }).value;
      let bias = 0;
      for (let round = 0; round < SEEDS; round++) {
        const { value, standardError } = simulate(request, { paths: PATHS, seed: ++seed });
        bias += (value - truth) / standardError / SEEDS;
      }
      report(`${designName}, ${modelName}`, bias.toFixed(2), `target 1: ${verdict(Math.abs(bias) <= 1)}`);
    }
  }
}
