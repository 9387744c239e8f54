import { describe, expect, it } from 'vitest';
import { price, usLifeTable1979 } from '../../src/index.js';
import { expectAgreement, expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { levyModels, models } from '../support/models.js';
import { blackScholesPair, mixedPairValue, normalPairValue, overTime, seededRandom } from '../support/two-funds.js';

const FORCE = 0.08;
const still = { kind: 'blackScholes', volatility: 0 };
const steadyLife = { mortality: { kind: 'exponentialMixture', weights: [1], rates: [FORCE] } };
const blackScholes = (volatilities, correlation) => ({ kind: 'twoFundBlackScholes', volatilities, correlation });
const levy = (own, common, loadings) => ({ kind: 'twoFundLevy', own, common, loadings });

const basket = { kind: 'basketPut', strike: 105 };
const reducible = [
  { kind: 'exchange' },
  { kind: 'maximum' },
  { kind: 'minimum' },
  { kind: 'geometricCall', strike: 50 },
];

const request = (payoff, years, rest) => ({
  contract: { kind: 'twoFundDeathBenefit', accountValues: [60, 40], payoff, years },
  model: blackScholes([0.18, 0.25], 0.6),
  market: { rate: 0.04, dividendYield: [0.02, 0.01] },
  life: steadyLife,
  ...rest,
});

/** The closed forms at each date, integrated over a steady force of mortality in a flat market. */
function byClosedForms({ contract: { accountValues, payoff, years = 250 }, model, market, life }, panels) {
  const [force] = life.mortality.rates;
  const value = (pair) => normalPairValue[payoff.kind](pair, payoff.strike);
  const atDate = (t) => {
    const forwards = accountValues.map((fund, i) => fund * Math.exp((market.rate - market.dividendYield[i]) * t));
    return model.common ? mixedPairValue(model, forwards, t, value) : value(blackScholesPair(model, forwards, t));
  };
  return overTime((t) => force * Math.exp(-(force + market.rate) * t) * atDate(t), years, panels);
}

describe.each([...reducible, basket])('%j', (payoff) => {
  it('under common Merton jumps is the Poisson mixture of closed forms', () => {
    const own = [levyModels.blackScholes, { kind: 'blackScholes', volatility: 0.12 }];
    const terms = request(payoff, 2, { model: levy(own, levyModels.merton, [1.1, -0.4]) });
    expectWithinError(price(terms), byClosedForms(terms, payoff === basket ? 5 : 30), 1e-9);
  });

  it('takes lapses as a further discount', () => {
    const lapsing = request(payoff, 12, { life: { ...steadyLife, lapseRate: 0.05 } });
    const market = { ...lapsing.market, creditSpread: -Math.log(0.95) };
    expectAgreement(price(lapsing), price(request(payoff, 12, { market })));
  });

  it('follows curves of rates and of yields', () => {
    const curve = (early, late) => ({ times: [2, 4], rates: [early, (early + late) / 2] });
    const accrued = (early, late, t) => early * Math.min(t, 2) + late * Math.max(t - 2, 0);
    const terms = request(payoff, 6, { market: { rate: curve(0.01, 0.06), dividendYield: curve(0.03, 0) } });
    const atDate = (t) => {
      const interest = accrued(0.01, 0.06, t);
      const forwards = [60, 40].map((fund) => fund * Math.exp(interest - accrued(0.03, 0, t)));
      const value = normalPairValue[payoff.kind](blackScholesPair(terms.model, forwards, t), payoff.strike);
      return FORCE * Math.exp(-FORCE * t - interest) * value;
    };
    const expected = overTime(atDate, 2, payoff === basket ? 6 : 30) + overTime((t) => atDate(2 + t), 4, 4);
    expectWithinError(price(terms), expected, 1e-8);
  });

  it('is worth nothing over no time', () => expect(price(request(payoff, 0)).value).toBe(0));
});

describe('the basket put', () => {
  it('is within its error of the closed forms on random requests, tied and certain funds among them', () => {
    const random = seededRandom(835);
    for (let i = 0; i < 9; i++) {
      const model = blackScholes([i % 4 && random(0.1, 0.4), random(0.1, 0.4)], [1, -1, random(-0.5, 0.9)][i % 3]);
      const terms = request({ kind: 'basketPut', strike: random(100, 140) }, [3, undefined][i % 2], { model });
      expectWithinError(price(terms), byClosedForms(terms, i % 3 === 2 ? 20 : 150), 2e-6);
    }
  });

  it('is the put on one fund when both jump as one', () => {
    const [market, life] = [{ rate: 0.04 }, { mortality: usLifeTable1979, age: 70.5 }];
    const model = levyModels.varianceGamma;
    const contract = { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'put', strike: 105 } };
    const tied = request(basket, undefined, { model: levy([still, still], model, [1, 1]), market, life });
    expectAgreement(price(tied), price({ contract, model, market, life }));
  });

  it('is a put on the other fund, at a lower strike, when one fund stands still', () => {
    const model = levyModels.nig;
    const contract = { kind: 'deathBenefit', accountValue: 60, payoff: { kind: 'put', strike: 65 } };
    const market = { rate: 0.04, dividendYield: [0, 0.04] };
    expectAgreement(
      price(request(basket, undefined, { model: levy([model, still], still, [0, 0]), market })),
      price({ contract, model, market: { rate: 0.04 }, life: steadyLife }),
    );
  });

  it('is not stopped early when a spike of pure jumps lies beside the strike', () => {
    const common = { kind: 'varianceGamma', sigma: 0.1333, nu: 0.5648, theta: -0.0172 };
    const terms = request({ kind: 'basketPut', strike: 98.65 }, 10, {
      model: levy([still, still], common, [1.0102, -0.4434]),
      market: { rate: 0.02447, dividendYield: [0.01949, 0.02511] },
      life: { mortality: { kind: 'exponentialMixture', weights: [1], rates: [0.1245] } },
    });
    terms.contract.accountValues = [40.63, 58.59];
    const { value, error } = price(terms);
    // Much of the error is kept for the tails, which use little of it, so a settled series is well inside.
    expectClose(value, byClosedForms(terms, 10), error / 2);
  });

  it('gives no value where the ratio of the funds is beyond the range of a double', () => {
    const terms = request(basket, 40, { model: blackScholes([20, 30], 0) });
    expect(() => price(terms)).toThrow(expect.objectContaining({ name: 'UnsupportedError' }));
  });

  it('has a default tolerance of 1e-6, and meets a tighter one', () => {
    const terms = request(basket, 5);
    expect(price(terms).error).toSatisfy((error) => error > 1e-6 && error <= 1e-4);
    expectWithinError(price(terms, { tolerance: 1e-9 }), byClosedForms(terms, 20), 1e-9);
  });
});

describe('over a whole life, with a first fund that outgrows mortality', () => {
  const market = { rate: 0.04, dividendYield: [-0.1, 0.01] };

  it.each(['exchange', 'maximum'])('%s is refused as infinite', (kind) => {
    expect(inputErrorOf(() => price(request({ kind }, undefined, { market }))).message).toMatch(/grows as fast/);
  });

  it('the minimum is finite', () => {
    const terms = request({ kind: 'minimum' }, undefined, { market });
    expectWithinError(price(terms), byClosedForms(terms, 80), 1e-7);
  });
});

const european = { kind: 'european', right: 'put', spot: 1, strike: 1, years: 1 };

it.each([
  ['model.kind', { model: levyModels.kou }],
  ['model.kind', { contract: european, life: undefined }],
  ['market.dividendYield', { contract: european, model: levyModels.kou, life: undefined }],
  ['market.dividendYield', { market: { rate: 0, dividendYield: [0, 0, 0] } }],
  ['model.correlation', { model: blackScholes([0.2, 0.2], 1.1) }],
  ['model.common.kind', { model: levy([still, still], models.heston, [1, 1]) }],
  ['model.own[1].kind', { model: levy([still, models.fractionalBrownian], still, [1, 1]) }],
  ['model.loadings[1]', { model: levy([still, still], levyModels.kou, [1, -10]) }],
  ['life', { life: undefined }],
])('refuses a bad %s', (path, change) => {
  expect(inputErrorOf(() => price(request(basket, 10, change))).path).toBe(path);
});
