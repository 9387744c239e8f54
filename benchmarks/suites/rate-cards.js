import { optionValue, price, solve } from 'annuity-cos';
import { market, models } from '../inputs.js';
import { duration, microseconds, report, withinRatio } from '../measure.js';

const requestFor = (contract, model = models.kou) => ({ contract, model, market });
const annual = { kind: 'annualPointToPoint', cap: 0.12 };
const tier = { above: 0.1, participation: 1.2 };
const step = { kind: 'rila', buffer: 0.1, trigger: 0.07 };

const designs = {
  'tiered participation': { kind: 'rila', buffer: 0.1, participation: 0.8, tier },
  'cap with a spread': { kind: 'rila', buffer: 0.1, spread: 0.02, cap: 0.2 },
  '50% downside': { kind: 'rila', downsideParticipation: 0.5, cap: 0.15 },
  'dual plus': { kind: 'rila', dualRate: 0.05, cap: 0.12 },
  'dual step': { ...step, dualTrigger: 'withinBuffer' },
  'dual performance trigger': { ...step, dualTrigger: 'always' },
  'term cap': { kind: 'pointToPoint', years: 1, cap: 0.12 },
  'custom credit of four points': {
    kind: 'customCredit',
    points: [
      [-1, -0.9],
      [-0.1, 0],
      [0, 0],
      [0.12, 0.12],
    ],
  },
};

export const title = 'Rate cards, under kou';

export function run() {
  const pricing = (request) => () => price(request);
  for (const [name, contract] of Object.entries(designs))
    withinRatio(
      `${name}, beside an annual point-to-point`,
      1.5,
      pricing(requestFor(contract)),
      pricing(requestFor(annual)),
    );

  const segment = { kind: 'rila', buffer: 0.1, cap: 0.12 };
  for (const [name, contract, model] of [
    ['an annual point-to-point', annual, models.kou],
    ['a buffer segment', segment, models.kou],
    ['a buffer segment under heston', segment, models.heston],
  ]) {
    const request = requestFor(contract, model);
    const job = () => solve(request, { for: 'cap', optionBudget: 0.03 });
    withinRatio(`the cap from a budget against a price, ${name}`, 5, job, pricing(request));
  }
  const request = requestFor(segment);
  report('the option value of a buffer segment, with its legs', duration(microseconds(() => optionValue(request))[0]));
}
