import { describe, expect, it } from 'vitest';
import { price } from '../../src/index.js';
import { lognormalDeathBenefit, overDeaths } from '../support/death-benefit.js';
import { expectAgreement, expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { lives, mixture } from '../support/lives.js';
import { market, models } from '../support/models.js';

const put = { kind: 'put', strike: 100 };
const call = { kind: 'call', strike: 120 };
const fund = { kind: 'fund' };
const above = (power, strike) => ({ kind: 'powerAbove', power, strike });
const below = (power, strike) => ({ kind: 'powerBelow', power, strike });
const curves = { rate: { times: [0.5, 3, 10], rates: [0.05, 0.02, 0.04] }, dividendYield: 0.01, creditSpread: 0.005 };
const certain = { kind: 'blackScholes', volatility: 0 };

function benefit(payoff, { model = models.blackScholes, life = lives.table, rates = market, ...terms } = {}) {
  return { contract: { kind: 'deathBenefit', accountValue: 100, payoff, ...terms }, model, market: rates, life };
}

function expectLognormalValue(request, tolerance = 1e-9) {
  const expected = lognormalDeathBenefit(request);
  const notional = 100 ** (request.contract.payoff.power ?? 1);
  expectWithinError(price(request, { tolerance }), expected, 2e-13 * (notional + expected));
}

describe.each(['death', 'yearEnd'])('a death benefit paid at %s', (paidAt) => {
  it.each(Object.keys(lives))('matches Black-Scholes under a quadrature in time: %s', (name) => {
    const life = lives[name];
    expectLognormalValue(benefit(put, { paidAt, life }), 1e-12);
    expectLognormalValue(benefit(call, { paidAt, life, years: 7.25 }), 1e-4);
    const rider = { paidAt, life: { ...life, lapseRate: 0.04 }, fee: 0.015, rates: curves };
    expectLognormalValue(benefit({ ...put, rollUp: 0.07 }, rider));
  });

  it.each([
    fund,
    { ...put, strike: 0 },
    { ...call, strike: 0 },
    above(0, 100),
    below(0, 90),
    above(2, 110),
    below(0.5, 1e4),
    above(-3, 80),
    below(-1, 130),
  ])('values %j', (payoff) => {
    expectLognormalValue(benefit(payoff, { paidAt, years: 20.5, rates: { rate: -0.01 } }));
  });

  it.each(['merton', 'fractionalBrownian'])('matches the closed form of %s', (name) => {
    for (const payoff of [put, above(1, 110)]) {
      expectLognormalValue(benefit(payoff, { paidAt, model: models[name], years: 6.5, fee: 0.01, rates: curves }));
    }
  });

  it('follows a mixture for the whole of life under fractional Brownian motion', () => {
    expectLognormalValue(benefit(call, { paidAt, model: models.fractionalBrownian, life: lives.mixture }));
  });

  it.each(['kou', 'varianceGamma', 'heston', 'bates'])('is a mix of European puts under %s', (name) => {
    const request = benefit(put, { paidAt, model: models[name], years: 2, life: lives.fractionalAge });
    const european = (years) => ({ kind: 'european', right: 'put', spot: 1, strike: 1, years });
    const valueAt = (years) =>
      price({ contract: european(years), model: request.model, market }, { tolerance: 1e-11 }).value;
    expectWithinError(price(request), 100 * overDeaths(request, valueAt, { accuracy: 1e-11 }), 1e-8);
  });

  it('finds the date at which a certain fund crosses the strike', () => {
    expectLognormalValue(benefit(above(0, 150), { paidAt, model: certain, life: lives.makeham, rates: curves }));
  });

  it('pays no digital on a fund that stays exactly on the strike', () => {
    for (const side of [above, below]) {
      expect(price(benefit(side(0, 100), { paidAt, model: certain, rates: { rate: 0 } })).value).toBe(0);
    }
  });

  it('values a high power far out of the money', () => {
    expectLognormalValue(benefit(above(6, 1e4), { paidAt, years: 10 }), 1e-8);
  });

  it('is worth nothing over no time', () => expect(price(benefit(call, { paidAt, years: 0 })).value).toBe(0));

  it('uses a select table as the table of the rates that the life passes through', () => {
    const mortality = {
      kind: 'selectTable',
      startAge: 97,
      select: [[0.1, 0.15, 0.2]],
      ultimate: { startAge: 99, q: [0.3, 0.4] },
    };
    const path = { mortality: { kind: 'table', startAge: 98, q: [0.15, 0.2, 0.4] }, age: 98.25 };
    const valuation = price(benefit(put, { paidAt, life: { mortality, age: 98.25, yearsSinceSelection: 1 } }));
    expectWithinError(valuation, lognormalDeathBenefit(benefit(put, { paidAt, life: path })));
  });

  it('converges on a pinned grid, with an honest error all the way', () => {
    const request = benefit(put, { paidAt, life: lives.mixture });
    const expected = lognormalDeathBenefit(request);
    const runs = [16, 64, 4096].map((terms) => price(request, { terms, range: [-30, 30] }));
    for (const run of runs) expectWithinError(run, expected, 1e-11);
    const [coarse, middle, fine] = runs.map(({ value }) => Math.abs(value - expected));
    expect(coarse).toBeGreaterThan(middle);
    expect(middle).toBeGreaterThan(100 * fine);
    expect(fine).toBeLessThan(1e-5);
  });

  it.each([
    ['a roll-up that outruns discount and death', { ...put, rollUp: 0.13 }, { life: lives.mixture }, /grows as fast/],
    ['a power that does so', above(3, 100), { life: lives.mixture }, /grows as fast/],
    ['a power beyond the moments of the jumps', below(-10, 100), { model: models.kou, years: 1 }, /no moment/],
    ['a moment that explodes in the term', above(2, 100), { model: models.hestonPositiveCorrelation }, /no moment/],
  ])('refuses %s as infinite', (_, payoff, terms, cause) => {
    expect(inputErrorOf(() => price(benefit(payoff, { paidAt, ...terms }))).message).toMatch(cause);
  });

  it('needs a moment only until the term ends', () => {
    // The second moment explodes after 1.68 years.
    const terms = { paidAt, model: models.hestonPositiveCorrelation, years: 1 };
    const [high, low, all] = [above(2, 110), below(2, 110), above(2, 0)].map((payoff) => price(benefit(payoff, terms)));
    expectAgreement({ value: high.value + low.value, error: high.error + low.error }, all);
  });

  it('does not call a value infinite for being out of reach', () => {
    const slow = [
      benefit(fund, { paidAt, model: models.heston, life: mixture([1], [1e-5]), rates: { rate: 0.03 } }),
      benefit({ ...put, rollUp: 0.05 }, { paidAt, model: models.heston, life: mixture([1], [0.0195]) }),
    ];
    for (const request of slow) expect(() => price(request)).toThrow(/the value is finite/);
  });
});

describe('a death benefit', () => {
  it('keeps put-call parity for the whole of life under every model', () => {
    for (const model of Object.values(models)) {
      const [long, short] = ['call', 'put'].map((kind) =>
        price(benefit({ kind, strike: 90 }, { model, life: mixture([1], [0.1]) })),
      );
      expectClose(long.value - short.value, (100 * 0.1) / 0.11 - (90 * 0.1) / 0.13, long.error + short.error + 1e-13);
    }
  });

  it('counts the rounding of rates that nearly cancel in its error', () => {
    expectWithinError(price(benefit(fund, { life: mixture([1], [1e-7]), rates: { rate: 0.03 } })), 100, 0);
  });

  it('needs a life, with rates for the whole term', () => {
    const life = { mortality: { kind: 'table', startAge: 60, q: [0.01, 0.02] }, age: 60 };
    expect(inputErrorOf(() => price({ ...benefit(put), life: undefined })).path).toBe('life');
    for (const years of [2.1, undefined]) {
      expect(inputErrorOf(() => price(benefit(put, { life, years }))).path).toBe('life.mortality');
    }
    expectLognormalValue(benefit(put, { life, years: 2 }));
  });
});
