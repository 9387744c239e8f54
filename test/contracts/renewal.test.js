import { describe, expect, it } from 'vitest';
import { distribution, greeks, optionValue, price, simulate, solve } from '../../src/index.js';
import { normalCdf } from '../support/black-scholes.js';
import { differencesOf, greekOf } from '../support/differences.js';
import { expectAgreement, expectClose, inputErrorOf } from '../support/expect-close.js';
import { lives } from '../support/lives.js';
import { market, models } from '../support/models.js';
import { expectWithinNoise } from '../support/simulation.js';

const state = { elapsed: 2.3, indexRatio: 1.04, accountValue: 1.1 };
const guarantee = { fraction: 1, rate: 0.03 };
const yearly = { kind: 'annualPointToPoint', years: 6, cap: 0.1 };
const terms = [{ cap: 0.08 }, { cap: 0.07 }, { cap: 0.06, floor: 0.005 }, { cap: 0.09 }];
const points = [
  [-1, -0.8],
  [-0.2, 0],
  [0, 0],
  [0, 0.03],
  [0.2, 0.15],
];

const contracts = {
  'a two-year reset': { ...yearly, resetYears: 2, cap: 0.22 },
  'a two-year reset with a guarantee': { ...yearly, resetYears: 2, cap: 0.22, guarantee },
  'a half-year reset': { ...yearly, years: 4, resetYears: 0.5, cap: 0.05 },
  'an annual lock': { kind: 'rila', years: 6, resetYears: 1, buffer: 0.1, cap: 0.14 },
  'a tier': { ...yearly, cap: 0.2, participation: 0.4, tier: { above: 0.1, participation: 0.9 } },
  'custom points that reset': { kind: 'customCredit', years: 6, resetYears: 2, points, slopeAbove: 0.1 },
  'custom points with a guarantee': { kind: 'customCredit', years: 5, resetYears: 1, points, guarantee },
  'caps by year': { ...yearly, renewal: { terms } },
  'caps by year with a guarantee': { ...yearly, renewal: { terms }, guarantee },
  'a simple ratchet by year': { ...yearly, kind: 'simpleRatchet', renewal: { terms } },
  'a monthly sum by year': {
    kind: 'monthlyPointToPoint',
    years: 4,
    localCap: 0.02,
    renewal: { terms: [{}, {}, { localCap: 0.01 }] },
    state: { periodSum: 0.01 },
  },
  'an average by year': {
    kind: 'monthlyAverage',
    years: 4,
    cap: 0.1,
    observationsPerYear: 4,
    renewal: { terms },
    state: { levelSum: 1.02 },
  },
  'a budget': { ...yearly, renewal: { optionBudget: 0.03 } },
  'a budget with a guarantee': { ...yearly, renewal: { optionBudget: 0.03 }, guarantee },
  'a budget for the buffer': {
    kind: 'rila',
    years: 5,
    resetYears: 1,
    buffer: 0.1,
    cap: 0.12,
    renewal: { optionBudget: 0.02, for: 'buffer' },
  },
};
const inForce = (contract, model = models.kou) => ({
  contract: { ...contract, state: { ...state, ...contract.state } },
  model,
  market,
});
const isBudgeted = ({ renewal }) => renewal?.optionBudget !== undefined;

describe.each(Object.entries(contracts))('%s', (_, contract) => {
  it('agrees with simulation, new and in force', () => {
    for (const request of [inForce(contract), { ...inForce(contract), contract: { ...contract, state: undefined } }])
      expectWithinNoise(simulate(request, { paths: 12_000, seed: 5 }), price(request).value);
  });

  if (!isBudgeted(contract))
    it('agrees with simulation under Heston', () => {
      const request = inForce(contract, models.heston);
      expectWithinNoise(simulate(request, { paths: 3000, seed: 5 }), price(request, { tolerance: 1e-4 }).value, 1e-4);
    });

  it('has the Greeks of its prices', () => {
    const request = inForce(contract, models.blackScholes);
    const result = greeks(request);
    const differences = differencesOf((moved) => price(moved, { tolerance: 1e-9 }).value, request, { step: 1e-2 });
    for (const name of ['cashDelta', 'rho', 'parameters.volatility'])
      expectClose(greekOf(result, name), differences[name](), 1e-4);
  });
});

describe('a renewal', () => {
  it.each(['a half-year reset', 'caps by year', 'a budget'])('with a life agrees with simulation: %s', (name) => {
    const request = { ...inForce(contracts[name]), life: lives.fractionalAge };
    expectWithinNoise(simulate(request, { paths: 12_000, seed: 5 }), price(request).value);
  });

  it('at a budget is worth the caps that the budget buys', () => {
    const { solution } = solve({ contract: yearly, model: models.kou, market }, { for: 'cap', optionBudget: 0.03 });
    const byCap = price(inForce({ ...yearly, renewal: { terms: [{ cap: solution }] } }));
    expectClose(price(inForce(contracts['a budget'])).value, byCap.value, 1e-8);
  });

  it('leaves the running period alone', () => {
    const [renewed, plain] = [inForce(contracts['caps by year']), inForce(yearly)];
    expectAgreement(optionValue(renewed), optionValue(plain));
    expect(distribution(renewed).cap).toBe(0.1);
  });

  it('at a budget needs independent returns where the law of the credit matters', () => {
    expect(() => price(inForce(contracts['a budget with a guarantee'], models.heston))).toThrow(/independent returns/);
    expect(() => simulate(inForce(contracts['a budget'], models.heston), { paths: 100, seed: 5 })).toThrow(
      /independent returns/,
    );
  });

  it('refuses a budget that the field cannot spend, where it matters', () => {
    const contract = { ...yearly, renewal: { optionBudget: 0.3 }, guarantee };
    expect(inputErrorOf(() => price(inForce(contract))).path).toBe('contract.renewal.optionBudget');
  });
});

describe('on the lattice', () => {
  const binomial = { kind: 'binomial', volatility: 0.2, stepsPerYear: 4, indexLevel: 100 };
  const [up, steps] = [Math.exp(0.1), 4];
  const chance = (Math.exp((market.rate - market.dividendYield) / steps) - 1 / up) / (up - 1 / up);
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const meanGrowth = (years, cap, floor = 0) => {
    const n = years * steps;
    const grown = (k) =>
      choose(n, k) *
      chance ** k *
      (1 - chance) ** (n - k) *
      (1 + Math.min(Math.max(up ** (2 * k - n) - 1, floor), cap));
    return Array.from({ length: n + 1 }, (_, k) => grown(k)).reduce((a, b) => a + b);
  };

  it.each([
    ['a two-year reset', meanGrowth(2, 0.22) ** 3],
    [
      'caps by year',
      [0.1, 0.08, 0.07, 0.09, 0.09].reduce((all, cap) => all * meanGrowth(1, cap), meanGrowth(1, 0.06, 0.005)),
    ],
    ['a budget', meanGrowth(1, 0.1) * (1 + 0.03 * Math.exp(market.rate)) ** 5],
  ])('%s is a product of binomial sums', (name, growth) =>
    expectClose(
      price({ contract: contracts[name], model: binomial, market }).value,
      Math.exp(-6 * market.rate) * growth,
      1e-12,
    ),
  );
});

it('the chance of a two-year cap is that of a lognormal return', () => {
  const { chanceOfCap } = distribution({ contract: contracts['a two-year reset'], model: models.blackScholes, market });
  // In this market the log return has no drift.
  expectClose(chanceOfCap, normalCdf(-Math.log(1.22) / (0.2 * Math.SQRT2)), 1e-8);
});

it('a daily average agrees with simulation', () => {
  const request = {
    contract: { kind: 'monthlyAverage', cap: 0.1, observationsPerYear: 252 },
    model: models.kou,
    market,
  };
  expectWithinNoise(simulate(request, { paths: 4000, seed: 5 }), price(request).value);
});

it.each([
  [{ kind: 'rila', buffer: 0.1, dualRate: 0.1 }, 'dualRate', 'buffer'],
  [{ kind: 'rila', floor: -0.1, downsideParticipation: 0.5 }, 'downsideParticipation', 'floor'],
  [{ kind: 'rila', dualRate: 0.1, spread: 0.01 }, 'dualRate', 'spread'],
  [{ kind: 'rila', floor: -0.1, trigger: 0.05, dualTrigger: 'always' }, 'dualTrigger', 'floor'],
  [
    { kind: 'rila', buffer: 0.1, trigger: 0.05, dualTrigger: 'always', dualDirection: true },
    'dualTrigger',
    'dualDirection',
  ],
  [{ kind: 'annualPointToPoint', trigger: 0.05, tier: { above: 0.1, participation: 1 } }, 'trigger', 'tier'],
  [{ kind: 'pointToPoint', years: 5, cap: 0.5, annualCap: 0.1 }, 'cap', 'annualCap'],
  [{ ...yearly, renewal: { terms, optionBudget: 0.03 } }, 'terms', 'optionBudget'],
  [{ ...yearly, renewal: { terms: [{ trigger: 0.05 }] } }, 'trigger', 'cap'],
])('%o says which term to drop', (contract, one, other) => {
  const { message } = inputErrorOf(() => price({ contract, model: models.kou, market }));
  expect(message).toContain(`Leave out the ${one} or the ${other}.`);
});

describe('solve', () => {
  it.each([
    ['cap', { renewal: { optionBudget: 0.035, for: 'participation' } }],
    ['floor', { floor: 0.005, renewal: { optionBudget: 0.035 } }],
  ])('finds the %s past trials that cannot spend the renewal budget', (field, terms) => {
    const request = {
      contract: { ...yearly, years: 3, guarantee: { rate: 0.02 }, ...terms },
      model: models.blackScholes,
      market,
    };
    const target = price(request, { tolerance: 1e-9 }).value;
    const { solution } = solve(request, { for: field, target });
    // The value may turn, and then the smallest root is wanted.
    expect(solution).toBeLessThan(request.contract[field] + 1e-6);
    expectClose(price({ ...request, contract: { ...request.contract, [field]: solution } }).value, target, 2e-6);
  });

  it('from a budget needs only the running period, and gives the value of its option', () => {
    const [long, short] = [7, 1].map((years) =>
      solve(
        { contract: { ...yearly, years, premium: 100 }, model: models.fractionalBrownian, market },
        { for: 'cap', optionBudget: 0.04 },
      ),
    );
    expect(long.solution).toBe(short.solution);
    expectClose(long.valuation.value, 4, 100 * 1e-6);
  });
});

it.each([0.07, 0.15, 0.3, 0.35])('a certain loss of just the buffer of %f earns the dual step', (buffer) => {
  const state = { elapsed: 0.5, indexRatio: Number((1 - buffer).toFixed(2)) };
  const contract = { kind: 'rila', buffer, trigger: 0.07, dualTrigger: 'withinBuffer', state };
  const still = [
    { kind: 'blackScholes', volatility: 0 },
    { kind: 'volatilitySurface', years: [1], moneyness: [1], volatilities: [[0]] },
  ];
  for (const model of still) expectClose(price({ contract, model, market: { rate: 0 } }).value, 1.07, 1e-14);
});

it('a renewal names a term that the design has, and cannot remove one', () => {
  const errorFor = (renewal) =>
    inputErrorOf(() => price({ contract: { ...yearly, renewal }, model: models.kou, market }));
  expect(errorFor({ optionBudget: 0.03, for: 'buffer' }).path).toBe('contract.renewal.for');
  expect(errorFor({ terms: [{ cap: Infinity }] }).message).toContain('write 1e9');
  expect(errorFor({ terms: [{ trigger: 0.05 }] }).message).toContain('customCredit');
});
