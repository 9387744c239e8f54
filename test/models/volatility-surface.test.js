import { describe, expect, it } from 'vitest';
import { impliedVolatility } from '../../src/fit/index.js';
import {
  characteristicFunction,
  distribution,
  doubts,
  greeks,
  interimValue,
  optionValue,
  price,
  simulate,
  solve,
} from '../../src/index.js';
import { expectedCall } from '../support/black-scholes.js';
import { differencesOf } from '../support/differences.js';
import { expectAgreement, expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { lives, mixture } from '../support/lives.js';
import { market, models } from '../support/models.js';
import { integrate } from '../support/quadrature.js';

const surface = (years, moneyness, volatilities) => ({ kind: 'volatilitySurface', years, moneyness, volatilities });
const flat = surface(
  [1, 3],
  [0.9, 1.1],
  [
    [0.2, 0.2],
    [0.2, 0.2],
  ],
);
const skewed = surface(
  [1, 3],
  [0.8, 1, 1.25],
  [
    [0.24, 0.18, 0.15],
    [0.23, 0.2, 0.18],
  ],
);

const state = { elapsed: 0.4, indexRatio: 1.07 };
const onDeath = (payoff, terms) => ({
  contract: { kind: 'deathBenefit', accountValue: 100, payoff, fee: 0.015, ...terms },
  life: lives.table,
});
const covered = {
  'a put': { contract: { kind: 'european', right: 'put', spot: 100, strike: 93, years: 2 } },
  'a dual step': { contract: { kind: 'rila', years: 2, buffer: 0.1, trigger: 0.1, dualTrigger: 'always', state } },
  'a year with a guarantee': {
    contract: { kind: 'annualPointToPoint', cap: 0.1, guarantee: { fraction: 1, rate: 0.02 }, state },
  },
  'the last year of a simple ratchet': {
    contract: { kind: 'simpleRatchet', years: 3, cap: 0.1, state: { ...state, elapsed: 2.4, accountValue: 1.1 } },
  },
  'the last month of a monthly sum': {
    contract: {
      kind: 'monthlyPointToPoint',
      localCap: 0.02,
      state: { elapsed: 0.95, indexRatio: 1.01, periodSum: 0.01 },
    },
  },
  'the last month of an average': {
    contract: { kind: 'monthlyAverage', cap: 0.05, state: { elapsed: 0.95, indexRatio: 1.01, levelSum: 11.5 } },
  },
  'the last year of a high-water mark': {
    contract: { kind: 'highWaterMark', years: 3, state: { ...state, elapsed: 2.4, highestRatio: 1.1 } },
  },
  'participation in the log return': {
    contract: { kind: 'pointToPoint', years: 5, participation: 0.6, participationOn: 'logReturn', state },
  },
  'a segment on a life': { contract: { kind: 'rila', years: 6, buffer: 0.2, cap: 0.8, state }, life: lives.table },
  'a renewal at a budget': {
    contract: { kind: 'annualPointToPoint', years: 7, cap: 0.1, renewal: { optionBudget: 0.03 }, state },
  },
  'a roll-up on death': onDeath({ kind: 'put', strike: 105, rollUp: 0.02 }, { years: 20 }),
  'a call at the end of the year of death': onDeath({ kind: 'call', strike: 105 }, { paidAt: 'yearEnd' }),
  'a put on a life without end': { ...onDeath({ kind: 'put', strike: 90 }), life: lives.mixture },
};

describe.each(Object.entries(covered))('%s', (_, parts) => {
  it('under a flat surface has the value and Greeks of Black-Scholes', () => {
    const [quoted, known] = [flat, models.blackScholes].map((model) => greeks({ ...parts, model, market }));
    expectAgreement(quoted, known);
    const allowed = (greek) =>
      2e-5 * Math.max(parts.contract.spot ?? parts.contract.accountValue ?? 1, Math.abs(greek));
    for (const name of ['cashDelta', 'cashGamma', 'vega', 'rho', 'dividendRho', 'theta'])
      expectClose(quoted[name], known[name], allowed(known[name]));
    expect(quoted.parameters).toEqual({});
  });

  it('under a skew has vegas that add up to the slope of its price', () => {
    const request = { ...parts, model: skewed, market };
    const { vega, vegas, impliedVega } = greeks(request, { buckets: true });
    const shifted = (h) => ({ ...skewed, volatilities: skewed.volatilities.map((row) => row.map((each) => each + h)) });
    const [down, up] = [-1e-4, 1e-4].map((h) => price({ ...request, model: shifted(h) }, { tolerance: 1e-11 }).value);
    for (const each of [vega, impliedVega, vegas[0] + vegas[1]])
      expectClose(each, (up - down) / 2e-4, 2e-5 * Math.max(1, Math.abs(vega)));
  });
});

describe('a skew', () => {
  const call = (strike, years, model = skewed) =>
    price({ contract: { kind: 'european', right: 'call', spot: 1, strike, years }, model, market });
  const byBlack = (strike, years, variance) =>
    Math.exp(-0.03 * years) * expectedCall(Math.exp(0.02 * years), strike, variance);

  it.each([
    ['between nodes', 0.9, 1.5, 0.75 * 0.21 ** 2 + 0.25 * 3 * 0.215 ** 2],
    ['before the first maturity', 1.125, 0.5, 0.5 * 0.165 ** 2],
    ['after the last, and far out', 2, 10, 10 * 0.18 ** 2],
    ['below the lowest strike', 0.5, 1, 0.24 ** 2],
  ])('is interpolated %s', (_, strike, years, variance) =>
    expectWithinError(call(strike, years), byBlack(strike, years, variance)),
  );

  it.each([0.8, 0.9, 1, 1.25, 1.5])('gives a digital at %f the mean slope of the calls', (strike) => {
    const points = [
      [-1, 0],
      [strike - 1, 0],
      [strike - 1, 1],
    ];
    const { value } = optionValue({ contract: { kind: 'customCredit', years: 2, points }, model: skewed, market });
    expectClose(value, (call(strike - 1e-7, 2).value - call(strike + 1e-7, 2).value) / 2e-7, 1e-7);
  });

  it("holds each strike's volatility as the index moves", () => {
    const { cashDelta, cashGamma } = greeks({
      contract: { kind: 'european', right: 'call', spot: 1, strike: 1, years: 1 },
      model: skewed,
      market,
    });
    const valueOf = ({ contract }) => Math.exp(-0.03) * expectedCall(contract.spot * Math.exp(0.02), 1, 0.18 ** 2);
    const expected = differencesOf(valueOf, { contract: { spot: 1 }, model: {}, market });
    expectClose(cashDelta, expected.cashDelta(), 1e-5);
    expectClose(cashGamma, expected.cashGamma(), 2e-5);
  });

  it("takes a death benefit's volatility at the index level where the fund, after fees, meets the strike", () => {
    const contract = {
      kind: 'deathBenefit',
      accountValue: 1,
      years: 4,
      fee: 0.02,
      payoff: { kind: 'call', strike: 0.97 },
    };
    const onDeathAt = (t) => 0.1 * Math.exp(-0.12 * t) * call(0.97 * Math.exp(0.02 * t), t).value;
    const edges = [0, 1, Math.log(1 / 0.97) / 0.02, 3, 4].map(Math.sqrt);
    const expected = edges
      .slice(1)
      .reduce((all, to, i) => all + integrate((s) => 2 * s * onDeathAt(s * s), edges[i], to), 0);
    expectWithinError(price({ contract, model: skewed, market, life: mixture([1], [0.1]) }), expected, 1e-10);
  });
});

describe("a fine grid of Merton's smile", () => {
  const moneyness = Array.from({ length: 500 }, (_, j) => 0.15 * 1.006 ** j);
  const implied = (strike) => {
    const option = { right: strike > 1 ? 'call' : 'put', spot: 1, strike, years: 2 };
    const { value } = price(
      { contract: { kind: 'european', ...option }, model: models.merton, market },
      { tolerance: 1e-13 },
    );
    return impliedVolatility({ ...option, price: value }, market);
  };
  const smile = surface([2], moneyness, [moneyness.map(implied)]);
  const segment = { kind: 'rila', years: 2, buffer: 0.1, cap: 0.2 };

  // A slope between nodes 0.6% apart is good to about 1e-4, and a level to 1e-6.
  it.each([
    [
      'a power payoff',
      (request) =>
        price({
          ...request,
          contract: { kind: 'pointToPoint', years: 2, participation: 0.6, participationOn: 'logReturn' },
        }).value,
      1e-6,
    ],
    ['an interim value', (request) => interimValue(request, { startOptionValue: 0.03 }).value, 1e-6],
    ['the cap that a budget buys', (request) => solve(request, { for: 'cap', optionBudget: 0.04 }).solution, 5e-6],
    ['the chance of the cap', (request) => distribution(request).chanceOfCap, 3e-4],
  ])('gives %s as the model does', (_, find, allowed) =>
    expectClose(
      find({ contract: segment, model: smile, market }),
      find({ contract: segment, model: models.merton, market }),
      allowed,
    ),
  );

  it('raises no doubt', () => expect(doubts({ contract: segment, model: smile, market })).toEqual([]));
});

describe('a surface refuses', () => {
  const yearly = { kind: 'annualPointToPoint', years: 3, cap: 0.1 };
  const under = (contract, life) => ({ contract, model: skewed, market, life });

  it.each([
    ['later resets', () => price(under(yearly))],
    ['later simple credits', () => price(under({ ...yearly, kind: 'simpleRatchet' }))],
    ['an average', () => price(under({ kind: 'monthlyAverage' }))],
    ['a high-water mark', () => price(under({ kind: 'highWaterMark', observationsPerYear: 'continuous' }))],
    ['a guarantee on a budget', () => price(under({ ...yearly, guarantee: {}, renewal: { optionBudget: 0.03 } }))],
    [
      'a ratchet on death',
      () => price(under({ kind: 'deathBenefit', accountValue: 1, payoff: { kind: 'ratchet' } }, lives.table)),
    ],
    ['a simulation', () => simulate(under({ kind: 'pointToPoint' }), { paths: 10, seed: 1 })],
    ['a transform', () => characteristicFunction(skewed, market, 1, 1)],
  ])('%s, and points to calibrate', (_, run) =>
    expect(run).toThrow(
      expect.objectContaining({ name: 'UnsupportedError', message: expect.stringContaining('calibrate') }),
    ),
  );

  it.each([
    [
      'volatilities[1][2]',
      {
        volatilities: [
          [0.24, 0.18, 0.15],
          [0.23, 0.2, 18],
        ],
      },
    ],
    [
      'volatilities[0][1]',
      {
        volatilities: [
          [0.24, '0.18', 0.15],
          [0.23, 0.2, 0.18],
        ],
      },
    ],
    [
      'volatilities[1]',
      {
        volatilities: [
          [0.24, 0.18, 0.15],
          [0.23, 0.2],
        ],
      },
    ],
    [
      'volatilities',
      {
        volatilities: [
          [0.24, 0.23],
          [0.18, 0.2],
          [0.15, 0.18],
        ],
      },
    ],
    ['moneyness', { moneyness: [80, 100, 125] }],
    ['moneyness[2]', { moneyness: [0.8, 1, 1] }],
    ['years[0]', { years: [0, 1] }],
    ['years[1]', { years: [3, 1] }],
  ])('a fault in %s', (path, fault) =>
    expect(inputErrorOf(() => price({ ...under({ kind: 'pointToPoint' }), model: { ...skewed, ...fault } })).path).toBe(
      `model.${path}`,
    ),
  );

  const mistyped = surface([1], [0.9, 0.99, 1.01, 1.1], [[0.2, 0.18, 0.017, 0.15]]);

  it('a value that the contract cannot have', () => {
    const request = { contract: { kind: 'annualPointToPoint', trigger: 0.05 }, model: mistyped, market };
    expect(inputErrorOf(() => price(request)).path).toBe('model.volatilities');
  });

  it('and doubts a mistyped quote, or a variance that falls with time', () => {
    const kindsIn = (model) => doubts({ contract: { kind: 'pointToPoint' }, model, market }).map(({ kind }) => kind);
    expect([skewed, mistyped, surface([1, 2], [1], [[0.2], [0.1]])].map(kindsIn)).toEqual([
      [],
      ['arbitrage'],
      ['arbitrage'],
    ]);
  });
});
