import { describe, expect, it } from 'vitest';
import {
  cashFlows,
  characteristicFunction,
  distribution,
  greeks,
  price,
  solve,
  usLifeTable1979,
} from '../../src/index.js';
import { expectedCall, normalCdf } from '../support/black-scholes.js';
import { income, kou, life, policy } from '../support/policies.js';
import { integrate } from '../support/quadrature.js';

const blackScholes = (volatility) => ({ kind: 'blackScholes', volatility });
const hullWhite = (meanReversion, volatility = 0.02, correlation = 0) => ({
  kind: 'hullWhite',
  meanReversion,
  volatility,
  correlation,
});
const regimes = (models, switchRates, initial) => ({ kind: 'regimeSwitching', regimes: models, switchRates, initial });
const heston = {
  kind: 'heston',
  initialVariance: 0.03,
  longRunVariance: 0.05,
  meanReversion: 2,
  volOfVol: 0.5,
  correlation: -0.7,
};
const call = (years, strike = 1.1) => ({ kind: 'european', right: 'call', spot: 1, strike, years });
const flat = { rate: 0.04, dividendYield: 0.01 };
const refusal = (name, path) => expect.objectContaining({ name, path });

function expectSame(one, other) {
  expect(Math.abs(one.value - other.value)).toBeLessThanOrEqual(one.error + other.error + 1e-15);
}

/** One of each kind that has an engine of its own. */
const requests = Object.entries({
  option: { contract: call(3) },
  ratchet: { contract: { kind: 'annualPointToPoint', years: 4, cap: 0.09 } },
  simpleRatchet: { contract: { kind: 'simpleRatchet', years: 4, cap: 0.09 }, life },
  guarantee: { contract: { kind: 'annualPointToPoint', years: 4, cap: 0.09, guarantee: { rate: 0.03 } } },
  monthlySum: { contract: { kind: 'monthlyPointToPoint', localCap: 0.025 } },
  average: { contract: { kind: 'monthlyAverage', years: 2, observationsPerYear: 4 } },
  highWaterMark: { contract: { kind: 'highWaterMark', years: 4, participation: 0.5 }, life },
  deathBenefit: {
    contract: { kind: 'deathBenefit', accountValue: 1, years: 10, payoff: { kind: 'put', strike: 1 } },
    life,
  },
  ratchetBenefit: { contract: { kind: 'deathBenefit', accountValue: 1, years: 5, payoff: { kind: 'ratchet' } }, life },
  policy: policy({ years: 6, livingBenefit: income }),
});

describe('Hull and White', () => {
  /** The variance of the log forward to `years`, by quadrature of its volatility. */
  function forwardVariance(volatility, { meanReversion, volatility: ofRate, correlation }, years) {
    const bond = (t) => ofRate * (meanReversion === 0 ? t : -Math.expm1(-meanReversion * t) / meanReversion);
    return integrate((t) => volatility ** 2 + 2 * correlation * volatility * bond(t) + bond(t) ** 2, 0, years);
  }

  it.each([0, 1e-12, 1e-6, 0.09, 0.11, 5])(
    'gives a call its closed form at a mean reversion of %s',
    (meanReversion) => {
      const rateModel = hullWhite(meanReversion, 0.02, -0.6);
      const { value } = price(
        { contract: call(10), model: blackScholes(0.2), market: { ...flat, rateModel } },
        { tolerance: 1e-12 },
      );
      expect(value).toBeCloseTo(
        Math.exp(-0.4) * expectedCall(Math.exp(0.3), 1.1, forwardVariance(0.2, rateModel, 10)),
        11,
      );
    },
  );

  it.each([
    { kind: 'pointToPoint', years: 30, participation: 0 },
    { kind: 'annualPointToPoint', years: 30, cap: 0 },
    { kind: 'monthlyPointToPoint', years: 30, localCap: 0.02, cap: 0 },
  ])('gives a certain payment its discount factor: %j', (contract) => {
    const market = {
      rate: { times: [1, 30], rates: [0.02, 0.045] },
      creditSpread: 0.01,
      rateModel: hullWhite(0.03, 0.02, 0.4),
    };
    expect(Math.abs(price({ contract, model: kou, market }).value - Math.exp(-0.055 * 30))).toBeLessThan(1e-12);
  });

  it('carries a life annuity through the induction at the price of its bonds', () => {
    const request = policy({ livingBenefit: income, state: { elapsed: 4, accountValue: 0, livingBase: 150 } });
    const random = { ...request, market: { rate: 0.04, rateModel: hullWhite(0, 0.02, 0.5) } };
    expectSame(price(random, { tolerance: 1e-9 }), price(request));
    expect(cashFlows(random)[7].paid).toBeCloseTo(cashFlows(request)[7].paid, 4);
  });

  it('makes the uncapped account a martingale, through the induction', () => {
    const contract = { kind: 'annualPointToPoint', years: 15, floor: -1 };
    const { value, error } = price({
      contract,
      model: kou,
      market: { rate: 0.04, rateModel: hullWhite(0.02, 0.02, -0.7) },
    });
    expect(Math.abs(value - 1)).toBeLessThan(error);
  });

  it("values a simple ratchet's credits under the measure of its last date", () => {
    // Of three uncapped returns, only the first two are paid late. Each is lognormal under the forward measure of year 3.
    const [a, sigma, rho] = [0.1, 0.03, 0.5];
    const bond = (t) => (t > 0 ? (sigma * -Math.expm1(-a * t)) / a : 0);
    const meanOf = (from) => {
      const ofReturn = (t) => bond(from + 1 - t) - bond(from - t) + (t > from ? rho * 0.2 : 0);
      const covariance = (t) => ofReturn(t) * (bond(3 - t) - bond(from + 1 - t));
      return Math.exp(0.04 - integrate(covariance, 0, from) - integrate(covariance, from, from + 1)) - 1;
    };
    const request = {
      contract: { kind: 'simpleRatchet', years: 3, floor: -1 },
      model: blackScholes(0.2),
      market: { rate: 0.04, rateModel: hullWhite(a, sigma, rho) },
    };
    expect(price(request).value).toBeCloseTo(Math.exp(-0.12) * (1 + meanOf(0) + meanOf(1) + meanOf(2)), 8);
  });

  it.each(requests)('tends to certain rates for a %s', (_, request) => {
    const under = (rateModel) => price({ ...request, model: kou, market: { ...flat, rateModel } });
    expect(under(hullWhite(0.1, 0)).value).toBe(under(undefined).value);
    expectSame(under(hullWhite(0.1, 1e-9, 0.5)), under(undefined));
  });

  it('gives chances under the forward measure, and Greeks and solutions that agree with prices', () => {
    const rateModel = hullWhite(0.05, 0.02, 0.3);
    const request = {
      contract: { kind: 'pointToPoint', years: 8, participation: 0.7 },
      model: blackScholes(0.2),
      market: { ...flat, rateModel },
    };
    const variance = forwardVariance(0.2, rateModel, 8);
    expect(distribution(request).chanceOfFloor).toBeCloseTo(normalCdf((variance / 2 - 0.24) / Math.sqrt(variance)), 6);
    const at = (volatility) => price({ ...request, model: blackScholes(volatility) }, { tolerance: 1e-12 }).value;
    expect(greeks(request).vega).toBeCloseTo((at(0.2001) - at(0.1999)) / 2e-4, 5);
    const participation = solve(request, { for: 'participation' }).solution;
    expect(price({ ...request, contract: { ...request.contract, participation } }).value).toBeCloseTo(1, 5);
  });

  it.each([
    ['InputError', 'market.rateModel.correlation', { model: heston }, 0.3],
    ['InputError', 'market.rateModel.correlation', { model: { kind: 'nig', alpha: 15, beta: -6, delta: 0.4 } }, 0.3],
    ['UnsupportedError', 'market.rateModel', { model: { kind: 'binomial', volatility: 0.2, stepsPerYear: 12 } }, 0],
    ['UnsupportedError', 'market.rateModel', { model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 } }, 0],
    [
      'UnsupportedError',
      'market.rateModel',
      { model: { kind: 'volatilitySurface', years: [1], moneyness: [1], volatilities: [[0.2]] } },
      0,
    ],
    ['UnsupportedError', 'market.rateModel', { model: heston, contract: { kind: 'annualPointToPoint', years: 3 } }, 0],
    [
      'UnsupportedError',
      'contract.renewal.optionBudget',
      { contract: { kind: 'annualPointToPoint', years: 3, renewal: { optionBudget: 0.03 } } },
      0,
    ],
  ])('gives an %s at %s', (name, path, change, correlation) => {
    const request = {
      contract: call(1),
      model: kou,
      market: { ...flat, rateModel: hullWhite(0.1, 0.01, correlation) },
      ...change,
    };
    expect(() => price(request)).toThrow(refusal(name, path));
  });
});

describe('regime switching', () => {
  const two = [blackScholes(0.1), blackScholes(0.3)];
  const callAt = (variance, years) => Math.exp(-0.04 * years) * expectedCall(Math.exp(0.03 * years), 1.1, variance);
  const priced = (model, years) => price({ contract: call(years), model, market: flat }, { tolerance: 1e-11 }).value;

  it('with one switch is a mixture over its date', () => {
    const expected =
      Math.exp(-1.4) * callAt(0.02, 2) +
      integrate((t) => 0.7 * Math.exp(-0.7 * t) * callAt(0.01 * t + 0.09 * (2 - t), 2), 0, 2);
    expect(
      priced(
        regimes(
          two,
          [
            [0, 0.7],
            [0, 0],
          ],
          [1, 0],
        ),
        2,
      ),
    ).toBeCloseTo(expected, 10);
    // The same as three regimes, of which the last two are alike.
    expect(
      priced(
        regimes(
          [...two, two[1]],
          [
            [0, 0.3, 0.4],
            [0, 0, 300],
            [0, 1, 0],
          ],
          [1, 0, 0],
        ),
        2,
      ),
    ).toBeCloseTo(expected, 10);
  });

  it('with no switches is a mixture of its regimes', () => {
    expect(
      priced(
        regimes(
          two,
          [
            [0, 0],
            [0, 0],
          ],
          [0.25, 0.75],
        ),
        2,
      ),
    ).toBeCloseTo(0.25 * callAt(0.02, 2) + 0.75 * callAt(0.18, 2), 10);
  });

  it('with fast switches tends to the mean variance, as one over their rate', () => {
    const gap = (rate) =>
      priced(
        regimes(
          two,
          [
            [0, rate],
            [3 * rate, 0],
          ],
          [0.75, 0.25],
        ),
        30,
      ) - callAt(0.9, 30);
    expect(gap(300) / gap(3000)).toBeCloseTo(10, 1);
  });

  it('values a regime with no risk, whose path is an atom', () => {
    const expected =
      Math.exp(-0.05) * callAt(0, 5) +
      integrate(
        (root) => 2 * root * 0.01 * Math.exp(-0.01 * (5 - root ** 2)) * callAt(0.09 * root ** 2, 5),
        0,
        Math.sqrt(5),
      );
    const model = regimes(
      [blackScholes(0), two[1]],
      [
        [0, 0.01],
        [0, 0],
      ],
      [1, 0],
    );
    for (const tolerance of [1e-4, 1e-6, 1e-9])
      expect(Math.abs(price({ contract: call(5), model, market: flat }, { tolerance }).value - expected)).toBeLessThan(
        tolerance,
      );
  });

  it.each(requests)('with equal regimes gives the Lévy price of a %s', (_, request) => {
    const under = (model) => price({ ...request, model, market: flat });
    expect(under(regimes([kou], [[0]], [1])).value).toBe(under(kou).value);
    expectSame(
      under(
        regimes(
          [kou, kou],
          [
            [0, 200],
            [2, 0],
          ],
          [0.3, 0.7],
        ),
      ),
      under(kou),
    );
  });

  it('matches the forward, also beside a random rate', () => {
    const model = regimes(
      [kou, ...two],
      [
        [0, 1, 2],
        [0.5, 0, 0],
        [3, 0.1, 0],
      ],
      [0.2, 0.3, 0.5],
    );
    expect(characteristicFunction(model, { ...flat, rateModel: hullWhite(0.1) }, { re: 0, im: -1 }, 7).re).toBeCloseTo(
      Math.exp(0.21),
      12,
    );
  });

  it('has Greeks by each regime and each intensity', () => {
    const model = (rate) =>
      regimes(
        two,
        [
          [0, rate],
          [2, 0],
        ],
        [0.8, 0.2],
      );
    const request = (rate) => ({
      contract: { kind: 'annualPointToPoint', years: 3, cap: 0.2 },
      model: model(rate),
      market: flat,
      life: { mortality: usLifeTable1979, age: 70 },
    });
    const { parameters } = greeks(request(0.5));
    const [up, down] = [0.501, 0.499].map((rate) => price(request(rate), { tolerance: 1e-10 }).value);
    expect(Object.keys(parameters)).toEqual([
      'regimes[0].volatility',
      'regimes[1].volatility',
      'switchRates[0][1]',
      'switchRates[1][0]',
    ]);
    expect(parameters['switchRates[0][1]']).toBeCloseTo((up - down) / 0.002, 5);
  });

  it.each([
    ['model.switchRates[1]', regimes(two, [[0, 1], [1]], [1, 0])],
    ['model.switchRates', regimes(two, [[0, 1]], [1, 0])],
    [
      'model.switchRates[0][0]',
      regimes(
        two,
        [
          [0.96, 0.04],
          [0.2, 0.8],
        ],
        [1, 0],
      ),
    ],
    [
      'model.switchRates[0][0]',
      regimes(
        two,
        [
          [-1, 1],
          [2, -2],
        ],
        [1, 0],
      ),
    ],
    [
      'model.initial',
      regimes(
        two,
        [
          [0, 1],
          [1, 0],
        ],
        [0.5, 0.4],
      ),
    ],
    [
      'model.regimes[1].kind',
      regimes(
        [kou, heston],
        [
          [0, 1],
          [1, 0],
        ],
        [1, 0],
      ),
    ],
  ])('names a wrong %s', (path, model) => expect(() => priced(model, 1)).toThrow(refusal('InputError', path)));
});
