import { describe, expect, it } from 'vitest';
import { price } from '../../src/index.js';
import { yu } from '../../src/reference/index.js';
import { integrate, normalDensity } from '../../src/reference/numerics.js';
import { expectClose } from '../support/expect-close.js';
import { casesOf } from './cases.js';

const lifetime = { A: [3, -2], alpha: [0.08, 0.12] };
const life = { mortality: { kind: 'exponentialMixture', weights: lifetime.A, rates: lifetime.alpha } };
const exponents = {
  blackScholes: yu.blackScholes(0.25),
  kou: yu.kou(0.25, 0.6, 0.5, 4, 1),
  merton: yu.merton(0.25, 0.6, 0.01, 0.13),
  varianceGamma: yu.varianceGamma(0.25, 2, 0.01, 0.05),
  nig: yu.nig(0.25, 2, 0.5, 0.05),
};
const cases = casesOf('death-benefits', 'Yu');
const oneFund = cases.filter(({ request }) => request.contract.kind === 'deathBenefit');

function valueOf({ contract: { payoff, years }, model }, N) {
  const fund = { S0: 100, Psi: yu.riskNeutral(exponents[model.kind], 0.05) };
  const formula = { put: yu.putValue, call: yu.callValue }[payoff.kind];
  return formula(payoff.strike, fund, { ...lifetime, delta: 0.05, T: years }, { range: [-100, 100], N });
}

describe("Yu's Tables 2 to 7, on the paper's grid", () => {
  it('have 45 converged cells', () => expect(oneFund).toHaveLength(45));

  it.each(oneFund)('$name', ({ request, printed, tolerance }) => {
    const value = valueOf(request, 4096);
    expectClose(value, printed, 5e-5);
    expectClose(price(request).value, value, tolerance);
  });

  it.each([
    ['blackScholes', 'call', 20, 16, 19.1403],
    ['kou', 'call', 20, 16, 27.4259],
    ['kou', 'call', 20, 256, 42.713],
    ['merton', 'put', undefined, 256, 4.4349],
    ['varianceGamma', 'put', undefined, 256, 3.8263],
    ['nig', 'put', undefined, 256, 6.1072],
  ])('with too few terms: %s %s, expiry %d, N = %d', (model, kind, years, N, printed) => {
    expectClose(
      valueOf({ contract: { payoff: { kind, strike: 80 }, years }, model: { kind: model } }, N),
      printed,
      5e-5,
    );
  });
});

describe('two funds', () => {
  const covariance = [
    [0.04, 0.015],
    [0.015, 0.09],
  ];
  const funds = { S1: 90, S2: 110, Psi: yu.bivariateNormal([0.02, -0.005], covariance) };
  const cover = { ...lifetime, delta: 0 };
  const formulas = {
    exchange: (...rest) => yu.exchangeValue(funds, ...rest),
    geometricCall: (...rest) => yu.geometricValue(100, funds, ...rest),
    maximum: (...rest) => yu.maximumValue(funds, ...rest),
    minimum: (...rest) => yu.minimumValue(funds, ...rest),
  };
  const caseOf = (kind) => cases.find(({ request }) => request.contract.payoff.kind === kind);

  it.each([
    ['exchange', 140.8768],
    ['geometricCall', 111.4024],
    ['maximum', 470.8768],
    ['minimum', 129.1232],
  ])("Table 8 on the paper's coarsest grid: %s", (kind, printed) => {
    const axis = { range: [-100, 100], N: 64 };
    expectClose(formulas[kind](cover, axis, axis), printed, 5e-5);
  });

  // The paper's 4,096 terms each way would take a minute. The other two cells differ from the exchange by constants.
  it.each([
    ['exchange', { range: [-8, 34], N: 400 }],
    ['geometricCall', { range: [-10, 25], N: 200 }],
  ])('Table 8 converged, on a narrower range: %s', (kind, axis) => {
    expectClose(formulas[kind](cover, axis, axis), caseOf(kind).printed, 5e-5);
  });

  it.each(['minimum', 'geometricCall'])('the engine agrees on a %s that is discounted and expires', (kind) => {
    const { contract, model } = caseOf(kind).request;
    const request = { contract: { ...contract, years: 10 }, model, market: { rate: 0.05, dividendYield: 0.01 }, life };
    const value = formulas[kind](
      { ...lifetime, delta: 0.05, T: 10 },
      { range: [-3.5, 4], N: 128 },
      { range: [-5, 5.5], N: 128 },
    );
    // The density has a cusp at the origin, so this many terms give 1e-7 of the funds.
    expectClose(price(request).value, value, 2e-5);
  });
});

describe('a discounted density is the integral (8) over the time of death', () => {
  const cover = { ...lifetime, delta: 0.05, T: 10 };
  const normal = (x, sigma, t) => normalDensity(x / (sigma * Math.sqrt(t))) / (sigma * Math.sqrt(t));
  const overDeaths = (density) =>
    integrate((t) => Math.exp(-0.05 * t) * density(t) * yu.lifetimeDensity(t, cover), 0, 10, 40);

  it('for one fund', () => {
    const series = yu.discountedDensity(0.5, 1, yu.blackScholes(0.25), cover, { range: [-6, 6], N: 1024 });
    expectClose(series, Math.exp(0.5) * overDeaths((t) => normal(0.5, 0.25, t)), 1e-8);
  });

  it('for two', () => {
    const Psi = (s1, s2) => yu.blackScholes(0.2)(s1).add(yu.blackScholes(0.3)(s2));
    const Fg = yu.jointDiscountedTransform(0, 0, Psi, cover);
    const series = yu.jointDiscountedDensity(0.5, -0.4, Fg, { range: [-3, 3], N: 96 }, { range: [-4, 4], N: 96 });
    expectClose(
      series,
      overDeaths((t) => normal(0.5, 0.2, t) * normal(-0.4, 0.3, t)),
      1e-5,
    );
  });
});
