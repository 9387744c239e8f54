import { describe, it } from 'vitest';
import { price } from '../../src/index.js';
import { europeanValue, expectedCall, expectedCollar, expectedCredit } from '../support/black-scholes.js';
import { expectWithinError } from '../support/expect-close.js';

const market = { rate: 0.04, dividendYield: 0.015, creditSpread: 0.01 };
const forward = (years) => Math.exp(0.025 * years);
const discount = (years) => Math.exp(-0.05 * years);

const creditRules = [
  {},
  { floor: 0.03, cap: 0.08 },
  { participation: 0.6, spread: 0.02, cap: 0.12 },
  { participation: 1.4, floor: -0.1 },
  { participation: 0.5, floor: -1, cap: 0.2 },
  { floor: 0.04, cap: 0.04 },
];

describe.each([0, 0.01, 0.2, 1.5])('under Black-Scholes at a volatility of %d', (volatility) => {
  const valueOf = (contract) => price({ contract, model: { kind: 'blackScholes', volatility }, market });
  const variance = volatility ** 2;

  it.each(['call', 'put'])(
    'a european %s follows the formula, from expiry to 100 years and at far strikes',
    (right) => {
      for (const years of [0, 1 / 365, 1, 100]) {
        for (const strike of [0, 0.05, 0.97, 1, 20]) {
          const contract = { kind: 'european', right, spot: 1, strike, years };
          expectWithinError(valueOf(contract), europeanValue(contract, volatility, market));
        }
      }
    },
  );

  it.each([
    ['annualPointToPoint', 'compounds', (credit, years) => (1 + credit) ** years],
    ['simpleRatchet', 'adds', (credit, years) => 1 + credit * years],
  ])('%s %s a call spread each year', (kind, _, accumulate) => {
    for (const rule of creditRules) {
      for (const years of [1, 7]) {
        const growth = accumulate(expectedCredit(forward(1), variance, rule), years);
        expectWithinError(valueOf({ kind, premium: 1000, years, ...rule }), 1000 * discount(years) * growth);
      }
    }
  });

  it('monthlyPointToPoint with one period a year is a call spread between the tighter limits', () => {
    const contract = {
      kind: 'monthlyPointToPoint',
      periodsPerYear: 1,
      localFloor: -0.05,
      localCap: 0.1,
      floor: -0.2,
      cap: 0.07,
    };
    const credit = expectedCredit(forward(1), variance, { floor: -0.05, cap: 0.07 });
    expectWithinError(valueOf(contract), discount(1) * (1 + credit));
  });

  it('monthlyPointToPoint whose yearly floor cannot bind is twelve call spreads', () => {
    const contract = { kind: 'monthlyPointToPoint', localFloor: -0.03, localCap: 0.02, floor: -0.5 };
    const credit = expectedCredit(forward(1 / 12), variance / 12, { floor: -0.03, cap: 0.02 });
    expectWithinError(valueOf(contract), discount(1) * (1 + 12 * credit));
  });

  it.each([undefined, 0.09])(
    'pointToPoint with an annualCap of %s is a collar on the index or its power',
    (annualCap) => {
      const [years, participation] = [6.5, 0.8];
      const contract = {
        kind: 'pointToPoint',
        years,
        participation,
        annualCap,
        guarantee: { fraction: 0.9, rate: 0.03 },
      };
      const limits = { floor: 0.9 * 1.03 ** years, cap: (1 + (annualCap ?? Infinity)) ** years };
      const onReturn = expectedCollar(forward(years), variance * years, {
        constant: 0.2,
        scale: participation,
        ...limits,
      });
      expectWithinError(valueOf(contract), discount(years) * onReturn);

      const mean =
        forward(years) ** participation * Math.exp((participation * (participation - 1) * variance * years) / 2);
      const onLogReturn = expectedCollar(mean, participation ** 2 * variance * years, {
        constant: 0,
        scale: 1,
        ...limits,
      });
      expectWithinError(valueOf({ ...contract, participationOn: 'logReturn' }), discount(years) * onLogReturn);
    },
  );
});

describe("a call under Merton's model", () => {
  it.each([
    ['a diffusion', 0.15, 0.1],
    ['no diffusion', 0, 0.1],
    ['jumps of one size and a faint diffusion', 0.001, 0],
    ['jumps of one size alone', 0, 0],
  ])('is a Poisson mixture of Black-Scholes calls, with %s', (_, volatility, jumpVolatility) => {
    const model = { kind: 'merton', volatility, jumpRate: 3, jumpMean: -0.1, jumpVolatility };
    const jumpGrowth = Math.exp(-0.1 + jumpVolatility ** 2 / 2);
    let expected = 0;
    for (let n = 0, chance = Math.exp(-3); n < 40; chance *= 3 / ++n) {
      const mean = forward(1) * Math.exp(-3 * (jumpGrowth - 1)) * jumpGrowth ** n;
      expected += chance * expectedCall(mean, 1.05, volatility ** 2 + n * jumpVolatility ** 2);
    }
    const contract = { kind: 'european', right: 'call', spot: 1, strike: 1.05, years: 1 };
    expectWithinError(price({ contract, model, market }), discount(1) * expected);
  });
});
