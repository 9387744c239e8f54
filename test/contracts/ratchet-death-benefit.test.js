import { describe, expect, it } from 'vitest';
import { UnsupportedError, price, simulate, solve, survival } from '../../src/index.js';
import { expectedCall, normalCdf, normalDensity } from '../support/black-scholes.js';
import { deathsOf, overDeaths } from '../support/death-benefit.js';
import { expectAgreement, expectClose, expectWithinError, inputErrorOf } from '../support/expect-close.js';
import { lives, mixture } from '../support/lives.js';
import { levyModels, market, models } from '../support/models.js';
import { overYear, pureJumps, quietGrowth, yearsCall } from '../support/pure-jumps.js';
import { integrate, quadratureRule } from '../support/quadrature.js';
import { expectWithinNoise } from '../support/simulation.js';
import { expectedHighest } from '../support/spitzer.js';

function rider({ base, model = models.blackScholes, life = lives.fractionalAge, rates = market, ...terms }) {
  const contract = { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'ratchet', base }, ...terms };
  return { contract, model, market: rates, life };
}

/** At a volatility of 20%. `states` holds `[ln(guarantee / fund), E[fund; that state]]` at each anniversary. */
function byQuadrature(request) {
  const { payoff, years, fee = 0 } = request.contract;
  const carry = market.rate - market.dividendYield - fee;
  const states = [[[Math.log((payoff.base ?? 100) / 100), 100]]];
  const rule = [...quadratureRule(0, 0.1, 4), ...quadratureRule(0.1, 3.1, 16)];
  while (states.length < years) {
    const after = (f) =>
      Math.exp(carry) * states.at(-1).reduce((all, [gap, size]) => all + size * f(gap - carry - 0.02), 0);
    const below = rule.map(([gap, weight]) => [gap, weight * after((mean) => normalDensity((gap - mean) / 0.2) / 0.2)]);
    states.push([[0, after((mean) => normalCdf(-mean / 0.2))], ...below]);
  }
  const valueAt = (t) => {
    const start = Math.ceil(t) - 1;
    const put = (strike) => expectedCall(strike, Math.exp(carry * (t - start)), 0.04 * (t - start));
    return Math.exp(-market.rate * t) * states[start].reduce((all, [gap, size]) => all + size * put(Math.exp(gap)), 0);
  };
  return overDeaths(request, valueAt, { accuracy: 1e-8 });
}

describe.each(['death', 'yearEnd'])('a ratchet death benefit paid at %s', (paidAt) => {
  it.each([
    { years: 0.5, base: 110 },
    { years: 3 },
    { years: 2.5, base: 135, fee: 0.02, life: { ...lives.fractionalAge, lapseRate: 0.05 } },
    { years: 3, base: 80, life: lives.makeham },
    { years: 3, base: 1, fee: 0.01, life: lives.mixture },
  ])('matches a quadrature over drawdowns and deaths: %#', (terms) => {
    const request = rider({ ...terms, paidAt });
    const expected = byQuadrature(request);
    for (const tolerance of [undefined, 1e-9]) expectWithinError(price(request, { tolerance }), expected, 1e-7);
  });

  it.each(['kou', 'varianceGamma'])('is as simulated for the whole of life on a curve under %s', (name) => {
    const rates = { rate: { times: [1.5, 6], rates: [0.07, 0.02] } };
    const request = rider({ paidAt, base: 110, fee: 0.015, model: models[name], rates });
    expectWithinNoise(simulate(request, { paths: 10_000, seed: 5 }), price(request).value);
  });

  it('is a put at the base if the fund cannot reach that', () => {
    const request = rider({ paidAt, base: 1e5, years: 6, model: models.nig });
    const put = { ...request, contract: { ...request.contract, payoff: { kind: 'put', strike: 1e5 } } };
    expectAgreement(price(request), price(put));
  });

  it('follows a certain fund up and down', () => {
    const rates = { rate: { times: [2, 4], rates: [0.1, 0.05] } };
    const request = rider({ paidAt, years: 4, fee: 0.04, model: { kind: 'blackScholes', volatility: 0 }, rates });
    const valueAt = (t) => (t > 2 ? -100 * Math.exp(0.12 - 0.2) * Math.expm1(-0.04 * (t - 2)) : 0);
    expectWithinError(price(request), overDeaths(request, valueAt), 1e-12);
  });

  it('follows a certain fund down as its dividend yield rises', () => {
    const rates = { rate: 0.05, dividendYield: { times: [2, 4], rates: [0.01, 0.05] } };
    const request = rider({ paidAt, years: 4, model: { kind: 'blackScholes', volatility: 0 }, rates });
    const valueAt = (t) => (t > 2 ? -100 * Math.exp(0.08 - 0.05 * t) * Math.expm1(-0.04 * (t - 2)) : 0);
    expectWithinError(price(request), overDeaths(request, valueAt), 1e-12);
  });

  it('is worth nothing over no time', () => expect(price(rider({ paidAt, years: 0 })).value).toBe(0));
});

describe('a ratchet death benefit', () => {
  it.each(Object.keys(levyModels))(
    "at the year's end is the highest level less the last, by Spitzer, under %s",
    (name) => {
      const [model, life] = [levyModels[name], lives.fractionalAge];
      let expected = 0;
      for (let t = 1; t <= 8; t++) {
        const paid = 100 * (expectedHighest(model, market, 1, t) - Math.exp(0.02 * t));
        expected += (survival(life, t - 1) - survival(life, t)) * Math.exp(-market.rate * t) * paid;
      }
      expectWithinError(price(rider({ paidAt: 'yearEnd', years: 8, model, life })), expected, 1e-7);
    },
  );

  it.each([
    [1.05, -0.1, 1e-4],
    [1.02, -0.05, 1e-5],
  ])('is within its error where the drift alone ends near the base of %d', (base, jumpMean, tolerance) => {
    const [model, rates] = [pureJumps(0.5, jumpMean, 0.2), { rate: 0.03, dividendYield: 0.02 }];
    const put = (strike) => yearsCall(model, rates, strike) - Math.exp(0.01) + strike;
    const second = overYear(model, rates, (S) => S * put(Math.max(base / S, 1)), [
      base,
      base / quietGrowth(model, rates),
    ]);
    const expected = -100 * Math.expm1(-0.5) * (Math.exp(-0.03) * put(base) + Math.exp(-0.56) * second);
    const request = rider({ base: 100 * base, years: 2, paidAt: 'yearEnd', model, rates, life: mixture([1], [0.5]) });
    expectWithinError(price(request, { tolerance }), expected, 1e-8);
  });

  it('has a fair fee at which the fees pay for it', () => {
    const terms = { years: 3, base: 105, life: lives.mixture };
    const { solution: fee } = solve(rider(terms), { for: 'fee' });
    const { density } = deathsOf(terms.life);
    const alive = (t) => 1 - integrate(density, 0, t, 2);
    const income = integrate((t) => 100 * fee * Math.exp(-(market.dividendYield + fee) * t) * alive(t), 0, 3, 3);
    // The fees are worth about 280 times the fee.
    expectClose(income, byQuadrature(rider({ ...terms, fee })), 280e-6);
  });

  it.each(['death', 'yearEnd'])('paid at %s under Heston with a steady variance matches the quadrature', (paidAt) => {
    const request = rider({
      years: 2.5,
      base: 105,
      fee: 0.02,
      paidAt,
      life: { ...lives.fractionalAge, lapseRate: 0.05 },
    });
    const model = { ...models.heston, initialVariance: 0.04, longRunVariance: 0.04, volOfVol: 0 };
    expectWithinError(price({ ...request, model }), byQuadrature(request), 1e-7);
  });

  it.each(['heston', 'bates'])("at the year's end is a high-water mark less the fund under %s", (name) => {
    const [model, life] = [models[name], lives.fractionalAge];
    let [expected, error] = [0, 0];
    for (let years = 1; years <= 3; years++) {
      const highest = price({ contract: { kind: 'highWaterMark', premium: 100, years }, model, market });
      const chance = survival(life, years - 1) - survival(life, years);
      expected += chance * (highest.value - 100 * Math.exp(-market.dividendYield * years));
      error += chance * highest.error;
    }
    expectWithinError(price(rider({ paidAt: 'yearEnd', years: 3, model, life }), { tolerance: 1e-7 }), expected, error);
  });

  it('is left to simulate under fractional motion', () => {
    expect(() => price(rider({ model: models.fractionalBrownian }))).toThrow(UnsupportedError);
  });

  it('refuses a negative base, an infinite value, and more years than it can follow', () => {
    expect(inputErrorOf(() => price(rider({ base: -1 }))).path).toBe('contract.payoff.base');
    const life = mixture([1], [0.01]);
    expect(inputErrorOf(() => price(rider({ life, rates: { rate: -0.02 } }))).message).toMatch(/finite expectation/);
    expect(() => price(rider({ life, years: 1e7 }))).toThrow(/years/);
  });
});
