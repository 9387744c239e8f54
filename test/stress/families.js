// Kinds of request, each with a route to its value that shares no code with `price`. `share` is its part of a sweep,
// and `digits` the ordinary tolerances, where they are not the usual ones. Only the sweep runs a family that `isSlow`.
import {
  LEVY,
  ONE_FUND,
  STOCHASTIC_VOLATILITY,
  anyMarket,
  flatMarket,
  lifeOf,
  modelOf,
  withHiddenState,
} from './assumptions.js';
import { contractOf, guarantee, inForce } from './contracts.js';
import { annuityValue } from './reference/annuities.js';
import { deathBenefitValue, twoFundValue } from './reference/death-benefits.js';
import { latticeValue } from './reference/lattice.js';

const YEARLY = ['annualPointToPoint', 'simpleRatchet', 'monthlyPointToPoint', 'monthlyAverage'];

function annuity(d, kinds, models, { market = anyMarket, onLife = 0.1, change = (contract) => contract } = {}) {
  const contract = change(contractOf(d, kinds));
  const request = { contract, model: modelOf(d, models), market: market(d) };
  if (d.chance(0.3)) return { ...request, contract: inForce(d, contract) };
  if (!d.chance(onLife)) return request;
  return { ...request, contract: { ...contract, years: Math.min(Math.ceil(contract.years), 12) }, life: lifeOf(d) };
}

function benefit(d, contract, model, market) {
  const life = { ...lifeOf(d), ...d.maybe(0.3, { lapseRate: d.even([0, 0.08], [0, 0.5]) }) };
  // The references follow a life for a finite time.
  const term = life.age === undefined && contract.years === undefined ? { years: 200 } : {};
  return { contract: { ...contract, ...term }, model, market, life };
}

const deathBenefit = (d, models, terms = {}) =>
  benefit(d, { ...contractOf(d, ['deathBenefit']), ...terms }, modelOf(d, models), anyMarket(d));

function onTwoFunds(d, model) {
  const [first, second] = [flatMarket(d), flatMarket(d)];
  const market = { rate: first.rate, dividendYield: [first.dividendYield, second.dividendYield] };
  return benefit(d, contractOf(d, ['twoFundDeathBenefit']), model, market);
}

export const families = {
  options: {
    share: 6000,
    draw: (d, models = ONE_FUND) => ({
      contract: contractOf(d, ['european']),
      model: modelOf(d, models),
      market: anyMarket(d),
    }),
    reference: annuityValue,
  },
  segments: { share: 6000, draw: (d) => annuity(d, ['pointToPoint', 'rila'], ONE_FUND), reference: annuityValue },
  compoundRatchets: { share: 2500, draw: (d) => annuity(d, ['annualPointToPoint'], LEVY), reference: annuityValue },
  simpleRatchets: { share: 1500, draw: (d) => annuity(d, ['simpleRatchet'], ONE_FUND), reference: annuityValue },
  monthlySums: {
    share: 1000,
    draw: (d) => annuity(d, ['monthlyPointToPoint'], LEVY, { market: flatMarket, onLife: 0 }),
    reference: annuityValue,
  },
  plainHighWaterMarks: {
    share: 500,
    draw(d) {
      const { kind, years, premium, participation, observationsPerYear } = contractOf(d, ['highWaterMark']);
      const contract = { kind, years, premium, participation, observationsPerYear };
      return { contract, model: modelOf(d, LEVY), market: flatMarket(d) };
    },
    reference: annuityValue,
  },
  deathBenefits: {
    share: 1000,
    draw: (d) => deathBenefit(d, [...LEVY, 'fractionalBrownian']),
    reference: deathBenefitValue,
  },
  hestonDeathBenefits: {
    share: 100,
    draw: (d) => deathBenefit(d, STOCHASTIC_VOLATILITY),
    reference: deathBenefitValue,
  },
  twoFunds: {
    share: 200,
    draw(d) {
      const volatilities = [0, 1].map(() => modelOf(d, ['blackScholes']).volatility);
      return onTwoFunds(d, { kind: 'twoFundBlackScholes', volatilities, correlation: d.even([-0.5, 0.9], [-1, 1]) });
    },
    reference: twoFundValue,
  },
  lattices: {
    share: 200,
    draw(d) {
      const model = { kind: 'binomial', volatility: d.even([0.1, 0.45], [0.1, 1.5]), stepsPerYear: d.whole([4, 100]) };
      const contract = { ...contractOf(d, ['european']), years: d.whole([1, 10], [1, 30]) };
      return { contract, model, market: flatMarket(d) };
    },
    reference: latticeValue,
  },

  // The rest are held against `simulate`, and against `price` at a far tighter tolerance.
  averages: { share: 200, draw: (d) => annuity(d, ['monthlyAverage'], LEVY) },
  highWaterMarks: { share: 200, draw: (d) => annuity(d, ['highWaterMark'], LEVY) },
  continuousMarks: {
    share: 100,
    draw(d) {
      const change = (contract) => ({ ...contract, observationsPerYear: 'continuous' });
      return annuity(d, ['highWaterMark'], ['blackScholes'], { change, market: flatMarket });
    },
  },
  guarantees: {
    share: 200,
    draw: (d) => annuity(d, YEARLY, LEVY, { change: (contract) => ({ ...contract, guarantee: guarantee(d) }) }),
  },
  ratchetBenefits: { share: 100, draw: (d) => deathBenefit(d, LEVY, { payoff: { kind: 'ratchet' } }) },
  levyTwoFunds: {
    share: 100,
    draw(d) {
      const [own, loadings] = [[modelOf(d, LEVY), modelOf(d, LEVY)], [0, 1].map(() => d.even([0.2, 1], [-0.4, 1]))];
      return onTwoFunds(d, { kind: 'twoFundLevy', own, common: modelOf(d, LEVY), loadings });
    },
  },
  hestonPaths: {
    share: 100,
    draw: (d) => annuity(d, ['annualPointToPoint', ...YEARLY.slice(2), 'highWaterMark'], STOCHASTIC_VOLATILITY),
  },
  hestonGuarantees: {
    share: 100,
    digits: [4, 5, 5],
    isSlow: true,
    draw: (d) =>
      annuity(d, YEARLY, STOCHASTIC_VOLATILITY, { change: (contract) => ({ ...contract, guarantee: guarantee(d) }) }),
  },
  hestonRatchets: {
    share: 50,
    digits: [4, 5, 6],
    isSlow: true,
    draw: (d) => deathBenefit(d, STOCHASTIC_VOLATILITY, { payoff: { kind: 'ratchet' } }),
  },
  ratesAndRegimeDates: {
    share: 600,
    digits: [4, 6, 8, 8, 9],
    draw: (d) =>
      withHiddenState(
        d,
        d.chance(0.3)
          ? families.options.draw(d, LEVY)
          : annuity(d, ['pointToPoint', 'rila', 'simpleRatchet'], [...LEVY, 'heston']),
      ),
  },
  ratesAndRegimeDeaths: {
    share: 100,
    digits: [4, 5, 6],
    isSlow: true,
    draw: (d) => withHiddenState(d, deathBenefit(d, LEVY, d.maybe(0.5, { payoff: { kind: 'ratchet' } }))),
  },
  ratesAndRegimePaths: {
    share: 200,
    digits: [4, 5, 5],
    isSlow: true,
    draw(d) {
      const change = (contract) => ({ ...contract, ...d.maybe(0.3, { guarantee: guarantee(d) }) });
      return withHiddenState(d, annuity(d, ['annualPointToPoint', ...YEARLY, 'highWaterMark'], LEVY, { change }));
    },
  },
};
