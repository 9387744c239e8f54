import { describe, expect, it } from 'vitest';
import { UnsupportedError, greeks, price } from '../../../src/index.js';
import { expectAgreement } from '../../support/expect-close.js';
import { lives } from '../../support/lives.js';
import { models } from '../../support/models.js';

const market = { rate: 0.03, dividendYield: 0.01 };
const { blackScholes, merton, kou, varianceGammaWithDiffusion, cgmyInfiniteVariation, nig, fractionalBrownian } =
  models;
// A calm variance keeps the recursions short.
const calm = { initialVariance: 0.04, volOfVol: 0.1, correlation: -0.3 };
const oneFund = [
  ...[blackScholes, merton, kou, varianceGammaWithDiffusion, cgmyInfiniteVariation, nig, fractionalBrownian],
  { ...models.heston, ...calm },
  { ...models.bates, ...calm },
  { kind: 'customLevy', exponent: (u) => u.mul(u).mul(-0.02), momentStrip: [-Infinity, Infinity] },
  { kind: 'binomial', volatility: 0.2, stepsPerYear: 12 },
];
const twoFunds = [
  { kind: 'twoFundBlackScholes', volatilities: [0.12, 0.2], correlation: -0.4 },
  {
    kind: 'twoFundLevy',
    own: [blackScholes, blackScholes],
    common: { ...blackScholes, volatility: 0.1 },
    loadings: [0.9, 0.6],
  },
];

const onDeath = (payoff) => ({ kind: 'deathBenefit', accountValue: 100, payoff, years: 2, paidAt: 'yearEnd' });
const onTwoFunds = (payoff) => ({ kind: 'twoFundDeathBenefit', accountValues: [60, 40], payoff, years: 1 });
const [FRACTIONAL, LATTICE] = [['fractionalBrownian'], ['binomial']];

// One line a contract, with the models under which it has no price.
// prettier-ignore
const contracts = {
  european: [{ kind: 'european', right: 'put', spot: 100, strike: 95, years: 1 }],
  pointToPoint: [{ kind: 'pointToPoint', years: 2, participation: 0.8 }],
  rila: [{ kind: 'rila', buffer: 0.1, cap: 0.2 }],
  simpleRatchet: [{ kind: 'simpleRatchet', years: 2, cap: 0.1 }],
  annualPointToPoint: [{ kind: 'annualPointToPoint', years: 2, cap: 0.1 }, FRACTIONAL],
  'a yearly guarantee': [{ kind: 'annualPointToPoint', years: 2, cap: 0.1, guarantee: { rate: 0.02 } }, FRACTIONAL],
  monthlyPointToPoint: [{ kind: 'monthlyPointToPoint', periodsPerYear: 2, localCap: 0.3 }, FRACTIONAL],
  monthlyAverage: [{ kind: 'monthlyAverage', state: { elapsed: 10 / 12, levelSum: 10.1 } }, FRACTIONAL],
  highWaterMark: [{ kind: 'highWaterMark', years: 2, state: { indexRatio: 1.02 } }, FRACTIONAL],
  'a continuous highWaterMark': [{ kind: 'highWaterMark', observationsPerYear: 'continuous' }, oneFund.slice(1).map(({ kind }) => kind)],
  deathBenefit: [onDeath({ kind: 'put', strike: 110 }), LATTICE],
  'a ratchet deathBenefit': [onDeath({ kind: 'ratchet', base: 110 }), [...FRACTIONAL, ...LATTICE]],
  exchange: [onTwoFunds({ kind: 'exchange' })],
  maximum: [onTwoFunds({ kind: 'maximum' })],
  minimum: [onTwoFunds({ kind: 'minimum' })],
  geometricCall: [onTwoFunds({ kind: 'geometricCall', strike: 45 })],
  basketPut: [{ ...onTwoFunds({ kind: 'basketPut', strike: 110 }), years: 0.05 }],
};

describe.each(Object.entries(contracts))('%s', (_, [contract, unpriced = []]) => {
  it.each('accountValues' in contract ? twoFunds : oneFund)('has Greeks if it has a price under $kind', (model) => {
    const request = { contract, model, market, life: contract.payoff && lives.fractionalAge };
    if (unpriced.includes(model.kind)) {
      for (const call of [price, greeks]) expect(() => call(request)).toThrow(UnsupportedError);
      return;
    }
    const result = greeks(request);
    const { cashDelta, cashGamma, rho, dividendRho, theta, parameters } = result;
    expectAgreement(result, price(request));
    expect([cashDelta, cashGamma, rho, dividendRho, theta, ...Object.values(parameters)].every(Number.isFinite)).toBe(
      true,
    );
    expect(cashDelta).not.toBe(0);
    expect('vega' in result).toBe(/^(blackScholes|merton|kou|fractionalBrownian|heston|bates)$/.test(model.kind));
  });
});

it('names nested parameters by their paths', () => {
  const request = { contract: onTwoFunds({ kind: 'exchange' }), market, life: lives.table };
  const [plain, nested] = twoFunds.map((model) => Object.keys(greeks({ ...request, model }).parameters));
  expect(plain).toEqual(['volatilities[0]', 'volatilities[1]', 'correlation']);
  expect(nested).toEqual(['own[0].volatility', 'own[1].volatility', 'common.volatility', 'loadings[0]', 'loadings[1]']);
});
