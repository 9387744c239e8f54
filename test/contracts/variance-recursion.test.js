import { Complex } from 'complex.js';
import { describe, expect, it } from 'vitest';
import { price } from '../../src/index.js';
import { expectedCollar, expectedCredit, normalDensity } from '../support/black-scholes.js';
import { expectAgreement, expectClose, expectWithinError } from '../support/expect-close.js';
import { market, models } from '../support/models.js';
import { integrate } from '../support/quadrature.js';
import { hestonCoefficients } from '../support/reference-exponents.js';

const heston = (initialVariance, longRunVariance, meanReversion, volOfVol, correlation) => {
  return { kind: 'heston', initialVariance, longRunVariance, meanReversion, volOfVol, correlation };
};

// Feller's condition asks that 2κθ / ξ² be at least 1. Here it is 2.7, 0.54 and 0.25.
const calm = heston(0.05, 0.04, 3, 0.3, 0.4);
const rough = heston(0.04, 0.06, 1.7, 0.9, -0.5);
const cases = Object.entries({ 'Feller holding': calm, jumps: models.bates, 'Feller failing': rough });

const carry = market.rate - market.dividendYield;
const discount = (years) => Math.exp(-market.rate * years);
const exact = (contract, model, inMarket = market) =>
  price({ contract, model, market: inMarket }, { tolerance: 1e-10 });

function recursed(contract, model, tolerance = 1e-6) {
  const valuation = price({ contract, model, market }, { tolerance });
  expect(valuation.method).toBe('recursion');
  return valuation;
}

function expectSumOfQuarters(model) {
  const slower = { ...model };
  for (const rate of ['initialVariance', 'longRunVariance', 'meanReversion', 'volOfVol', 'jumpRate']) {
    if (rate in model) slower[rate] /= 4;
  }
  const ratchet = { kind: 'simpleRatchet', years: 4, floor: -0.03, cap: 0.02 };
  const sum = { kind: 'monthlyPointToPoint', periodsPerYear: 4, localFloor: -0.03, localCap: 0.02, floor: -0.16 };
  const slowerMarket = { rate: market.rate / 4, dividendYield: market.dividendYield / 4 };
  expectAgreement(recursed(sum, model), exact(ratchet, slower, slowerMarket));
}

describe.each(cases)('with %s', (_, model) => {
  it('a compound ratchet holds the simple ratchet as its first order in the credits', () => {
    const credits = (scale) => ({ years: 3, participation: scale, cap: 0.1 * scale });
    const gain = (scale) =>
      recursed({ kind: 'annualPointToPoint', ...credits(scale) }, model, 2e-7).value - discount(3);
    // The gain is a cubic in the scale, so this is its slope at zero.
    const slope = (18 * gain(1) - 9 * gain(2) + 2 * gain(3)) / 6;
    expectClose(slope, exact({ kind: 'simpleRatchet', ...credits(1) }, model).value - discount(3), 1e-6);
  });

  it('a sum that never meets its floor is a simple ratchet on a slower clock', () => expectSumOfQuarters(model));

  it('an average without limits is the mean of the forwards', () => {
    const state = { elapsed: 0.7, indexRatio: 1.05, levelSum: 8.1 };
    const forwards = [9, 10, 11, 12].map((month) => 1.05 * Math.exp(carry * (month / 12 - 0.7)));
    const expected = (discount(0.3) * forwards.reduce((a, b) => a + b, 8.1)) / 12;
    expectWithinError(recursed({ kind: 'monthlyAverage', floor: -0.9, state }, model), expected);
  });

  const MOMENT = 1e-7;
  it.each([
    [{ kind: 'annualPointToPoint', years: 2, cap: 0.08 }, 1, { indexRatio: 1.03 }, { accountValue: 1.03 }],
    [
      { kind: 'highWaterMark', years: 2, participation: 0.7 },
      1,
      { indexRatio: 0.95 },
      { indexRatio: 0.95, highestRatio: 1 },
    ],
    [
      { kind: 'monthlyPointToPoint', periodsPerYear: 2, localCap: 0.06 },
      1 / 2,
      { indexRatio: 1.02 },
      { periodSum: 0.02 },
    ],
    [
      { kind: 'monthlyAverage', cap: 0.03 },
      11 / 12,
      { indexRatio: 1.02, levelSum: 10.1 },
      { indexRatio: 1.02, levelSum: 11.12 },
    ],
  ])('a moment before its last period, $kind is worth that one period', (contract, date, before, after) => {
    const early = recursed({ ...contract, state: { elapsed: date - MOMENT, ...before } }, model);
    const single = price({ contract: { ...contract, state: { elapsed: date, ...after } }, model, market });
    expect(single.method).not.toBe('recursion');
    expectWithinError(early, single.value, single.error + MOMENT);
  });
});

it('does not trust counts of nodes that agree because none of them sees the high modes', () => {
  expectSumOfQuarters(heston(0.089, 0.027, 0.9, 0.75, -0.95));
});

/** E[S(wait) max(S(wait + 1) / S(wait), 1)], by Lewis's integral. The first factor slows the variance's reversion. */
function indexTimesFloored(model, wait) {
  const { initialVariance, longRunVariance, meanReversion, volOfVol, correlation } = model;
  const reversion = meanReversion - correlation * volOfVol;
  const scale = (-(volOfVol ** 2) * Math.expm1(-reversion * wait)) / (2 * reversion);
  const integrand = (u) => {
    const { A, B } = hestonCoefficients(model, new Complex(u, -0.5), 1);
    const base = Complex.ONE.sub(B.mul(scale));
    const exponent = A.add(B.mul(initialVariance * Math.exp(-reversion * wait)).div(base))
      .sub(base.log().mul((2 * meanReversion * longRunVariance) / volOfVol ** 2))
      .add(carry / 2, u * carry);
    return exponent.exp().re / (u * u + 0.25);
  };
  const capped = (integrate(integrand, 0, 6, 40) + integrate(integrand, 6, 250, 120)) / Math.PI;
  return Math.exp(carry * wait) * (1 + Math.exp(carry) - capped);
}

describe.each([calm, rough])('two periods that depend on each other, at a volOfVol of $volOfVol', (model) => {
  // So far in the money that the first period's floor is out of reach.
  const state = { elapsed: 0.5, indexRatio: 1e4 };
  it.each(['annualPointToPoint', 'highWaterMark'])('match a change of numeraire for %s', (kind) => {
    const expected = 1e4 * discount(1.5) * indexTimesFloored(model, 0.5);
    expectWithinError(recursed({ kind, years: 2, state }, model, 1e-2), expected, 1e-4);
  });
});

describe.each([0, 1e-5])('at a volOfVol of %d', (volOfVol) => {
  const steady = heston(0.04, 0.04, 2, volOfVol, 0);
  const jumps = { jumpRate: 0.5, jumpMean: -0.1, jumpVolatility: 0.1 };

  it.each([
    { kind: 'annualPointToPoint', years: 7, cap: 0.09 },
    { kind: 'monthlyPointToPoint', years: 2, localCap: 0.025 },
    { kind: 'monthlyAverage', participation: 0.9, cap: 0.1 },
    { kind: 'highWaterMark', years: 3, observationsPerYear: 4, participation: 0.5 },
  ])('$kind under Bates is as under Merton', (contract) => {
    const merton = price(
      { contract, model: { kind: 'merton', volatility: 0.2, ...jumps }, market },
      { tolerance: 1e-8 },
    );
    expectAgreement(recursed(contract, { ...steady, kind: 'bates', ...jumps }), merton);
  });

  const falling = { ...steady, initialVariance: 0.09 };
  const varianceOver = (start, length) => 0.04 * length - 0.025 * Math.exp(-2 * start) * Math.expm1(-2 * length);

  /** The expectation of a collar of the second period's growth, whose terms the first one's growth sets. */
  function overTwoPeriods(length, kink, collarAfter) {
    const deviation = Math.sqrt(varianceOver(0, length));
    const mean = carry * length - deviation ** 2 / 2;
    const given = (z) =>
      normalDensity(z) *
      expectedCollar(
        Math.exp(carry * length),
        varianceOver(length, length),
        collarAfter(Math.exp(mean + deviation * z)),
      );
    const split = (Math.log(kink) - mean) / deviation;
    return discount(2 * length) * (integrate(given, -9, split, 40) + integrate(given, split, 9, 40));
  }

  it('a compound ratchet follows a falling variance', () => {
    const growths = [0, 1, 2, 3, 4].map(
      (year) => 1 + expectedCredit(Math.exp(carry), varianceOver(year, 1), { cap: 0.2 }),
    );
    const expected = growths.reduce((a, b) => a * b, discount(5));
    expectWithinError(recursed({ kind: 'annualPointToPoint', years: 5, cap: 0.2 }, falling), expected);
  });

  it('a high-water mark follows a falling variance', () => {
    const expected = overTwoPeriods(1, 1, (x) => ({ constant: 0, scale: x, floor: Math.max(x, 1), cap: Infinity }));
    expectWithinError(recursed({ kind: 'highWaterMark', years: 2 }, falling), expected);
  });

  it('a sum follows a falling variance', () => {
    const contract = { kind: 'monthlyPointToPoint', periodsPerYear: 2, localCap: 5, cap: 0.2 };
    const expected = overTwoPeriods(1 / 2, 1, (x) => ({ constant: x - 1, scale: 1, floor: 1, cap: 1.2 }));
    expectWithinError(recursed(contract, falling), expected);
  });

  it('an average follows a falling variance', () => {
    const contract = { kind: 'monthlyAverage', state: { elapsed: 10 / 12, levelSum: 10 } };
    const collar = (x) => ({ constant: (10 + x) / 12, scale: x / 12, floor: 1, cap: Infinity });
    expectWithinError(recursed(contract, falling), overTwoPeriods(1 / 12, 1, collar));
  });
});

// prettier-ignore
it.each([
  [{ localCap: 0.0252, localFloor: -0.0208, cap: 0.0653, state: { elapsed: 0.863, indexRatio: 0.987, periodSum: 0.0395 } }, 0.209, 1e-5],
  [{ localCap: 0.027, localFloor: -0.0132, state: { elapsed: 0.037, indexRatio: 0.9874 } }, 0.204, 1e-6],
])('a sum with atoms near its limits is not taken as settled too soon: %#', (terms, volatility, tolerance) => {
  const contract = { kind: 'monthlyPointToPoint', ...terms };
  const steady = heston(volatility ** 2, volatility ** 2, 2, 0, 0);
  expectAgreement(recursed(contract, steady, tolerance), exact(contract, { kind: 'blackScholes', volatility }));
});

it('a variance next to nothing leaves the index on its forward', () => {
  const valuation = recursed(
    { kind: 'annualPointToPoint', years: 3, cap: 0.08 },
    heston(1e-300, 1e-300, 1, 0.5, -0.7),
    1e-4,
  );
  expectWithinError(valuation, discount(3) * Math.exp(3 * carry));
});

describe('the stated error covers the distance to a tighter run', () => {
  const cappedRatchet = { kind: 'annualPointToPoint', years: 3, cap: 0.097 };
  const monthlyHigh = { kind: 'highWaterMark', observationsPerYear: 12, participation: 0.85 };
  const quarterlyHigh = { kind: 'highWaterMark', years: 2, observationsPerYear: 4, participation: 0.44 };
  const withJumps = { kind: 'bates', jumpRate: 0.62, jumpMean: -0.0087, jumpVolatility: 0.15 };

  // prettier-ignore
  it.each([
    ['where few nodes miss the high modes', cappedRatchet, heston(0.081, 0.027, 2.3, 0.71, -0.99), 3e-7],
    ['where the index can rise further after a fall than from today', monthlyHigh, heston(0.027, 0.031, 1.9, 0.24, -0.99), 5e-8],
    ['without mean reversion', quarterlyHigh, { ...heston(0.017, 0.068, 0, 0.074, -0.82), ...withJumps }, 3e-7],
    ['where a doubling adds little by chance', { ...cappedRatchet, participation: 2, cap: 0.2 }, heston(0.082, 0.031, 0.02, 0.27, -0.43), 2e-8, 1e-7],
    ['where the basis ends early', quarterlyHigh, heston(0.02, 0.032, 3.6, 0, -0.18), 1e-9],
    ['from a variance of zero', cappedRatchet, heston(0, 0.04, 2, 0.5, 0.95), 1e-8],
    ['where the variance is tiny', quarterlyHigh, heston(1e-4, 1e-4, 1, 0.01, -0.5), 1e-8],
  ])('%s', (_, contract, model, tighter, tolerance = 1e-6) => {
    expectAgreement(recursed(contract, model, tolerance), recursed(contract, model, tighter));
  });
});
