import { describe, expect, it } from 'vitest';
import { InputError, UnsupportedError, price, simulate, usLifeTable1979 } from '../../src/index.js';
import { rateStep } from '../../src/simulation/rate-step.js';
import { expectClose } from '../support/expect-close.js';
import { expectWithinNoise } from '../support/simulation.js';
import cases from './hidden-state-cases.json';

const options = { paths: 6000, seed: 1 };
const blackScholes = (volatility) => ({ kind: 'blackScholes', volatility });
const call = { kind: 'european', right: 'call', spot: 100, strike: 120, years: 10 };
const life = { mortality: usLifeTable1979, age: 70 };
const certain = { rate: 0.04, dividendYield: 0.01 };
const under = (meanReversion, volatility, correlation = 0) => ({
  ...certain,
  rateModel: { kind: 'hullWhite', meanReversion, volatility, correlation },
});
const switching = (regimes, switchRates, initial) => ({ kind: 'regimeSwitching', regimes, switchRates, initial });

/** Simpson's rule from 0. */
function integral(f, end, count = 2000) {
  let total = f(0) + f(end);
  for (let i = 1; i < count; i++) total += (i % 2 ? 4 : 2) * f((i * end) / count);
  return (total * end) / count / 3;
}
const duration = (a, t) => (a === 0 ? t : -Math.expm1(-a * t) / a);

/** Black's volatility of the forward to `years`. */
function forwardVolatility(own, { meanReversion, volatility, correlation }, years) {
  const bond = (t) => volatility * duration(meanReversion, t);
  return Math.sqrt(integral((t) => own ** 2 + 2 * correlation * own * bond(t) + bond(t) ** 2, years) / years);
}

describe('a simulation with a hidden state', () => {
  it.each(cases)('$name', ({ request, expected, parts }) => {
    const result = simulate(request, { paths: 4000, seed: 1 });
    expectWithinNoise(result, expected, 1e-3);
    for (const name in parts)
      expectWithinNoise({ value: result.parts[name], standardError: result.partErrors[name] }, parts[name], 1e-3);
  });
});

describe('a simulation under Hull-White', () => {
  it.each([0, 1e-300, 1e-9, 1e-3, 0.249, 0.251, 3])('has the moments of a step at a mean reversion of %d', (a) => {
    const { root, along, across, variance } = rateStep({ meanReversion: a, volatility: 1 }, 0, 2);
    const square = integral((t) => duration(a, t) ** 2, 2);
    expectClose(
      root * along,
      integral((t) => duration(a, t), 2),
      1e-11,
    );
    expectClose(along ** 2 + across ** 2, square, 1e-11);
    expectClose(variance, square, 1e-11);
  });

  it.each([
    [0, 0.03, 0.9, 10],
    [0.2, 0.03, -1, 10],
    [1000, 0.2, 1, 10],
    [0, 0.03, -0.5, 60],
  ])("gives Black's call at a = %d, σ = %d, ρ = %d over %d years", (a, sigma, rho, years) => {
    const [contract, market] = [{ ...call, years }, under(a, sigma, rho)];
    const model = blackScholes(forwardVolatility(0.2, market.rateModel, years));
    const { value } = price({ contract, model, market: certain });
    expectWithinNoise(simulate({ contract, model: blackScholes(0.2), market }, options), value, 1e-9);
  });

  // The longer term has a discount factor whose logarithm has a variance of 19.
  it.each([7, 40])('discounts a certain payment in %d years by the curve', (years) => {
    const contract = { kind: 'annualPointToPoint', premium: 100, years, floor: 0.02, cap: 0.02 };
    const market = { ...under(0.001, 0.03, 0.5), creditSpread: 0.01 };
    const result = simulate({ contract, model: blackScholes(0.2), market }, options);
    const expected = 100 * (1.02 * Math.exp(-0.05)) ** years;
    expectWithinNoise(result, expected);
    expect(result.standardError).toBeLessThan(0.02 * expected);
  });

  it.each(['death', 'yearEnd'])('values a put paid at %s as a mean of Black puts', (paidAt) => {
    const [market, force, years] = [under(0, 0.03, 0.7), 0.05, 20];
    const put = (time) => {
      const model = blackScholes(forwardVolatility(0.2, market.rateModel, time));
      return price({ contract: { ...call, right: 'put', years: time }, model, market: certain }).value;
    };
    // With time = u², the integrand is smooth at 0.
    let expected = 0;
    if (paidAt === 'death')
      expected = integral((u) => u && 2 * u * force * Math.exp(-force * u * u) * put(u * u), Math.sqrt(years), 40);
    else for (let n = 1; n <= years; n++) expected += Math.exp(-force * n) * Math.expm1(force) * put(n);
    const contract = { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'put', strike: 120 }, years, paidAt };
    const q = Array(years + 1).fill(-Math.expm1(-force));
    const insured = { mortality: { kind: 'table', startAge: 0, q }, age: 0 };
    expectWithinNoise(simulate({ contract, model: blackScholes(0.2), market, life: insured }, options), expected, 0.01);
  });

  it('returns the account of a policy without fees or riders', () => {
    const contract = { kind: 'variableAnnuity', premium: 100, years: 25 };
    const request = { contract, model: blackScholes(0.2), market: under(0, 0.03, 0.7), life };
    expectWithinNoise(simulate(request, { paths: 1000, seed: 1 }), 100, 1e-9);
  });

  it('reads a monthly strategy on the dates of its policy', () => {
    const [strategy, terms] = [
      { kind: 'monthlyAverage', cap: 0.1 },
      { premium: 100, years: 4 },
    ];
    const basis = { model: blackScholes(0.2), market: under(0, 0.03, 0.7), life };
    const valueOf = (contract) => simulate({ contract, ...basis }, { paths: 200, seed: 1 }).value;
    expectClose(valueOf({ kind: 'indexedAnnuity', strategy, ...terms }), valueOf({ ...strategy, ...terms }), 1e-9);
  });

  it.each([
    {
      kind: 'heston',
      initialVariance: 0.03,
      longRunVariance: 0.04,
      meanReversion: 2,
      volOfVol: 0.4,
      correlation: -0.7,
    },
    switching(
      [blackScholes(0.1), blackScholes(0.3)],
      [
        [0, 0.5],
        [2, 0],
      ],
      [0.5, 0.5],
    ),
  ])('agrees with price together with $kind', (model) => {
    const request = { contract: call, model, market: under(0, 0.03) };
    expectWithinNoise(simulate(request, options), price(request).value);
  });

  it.each([
    { kind: 'heston', initialVariance: 0.04, longRunVariance: 0.04, meanReversion: 2, volOfVol: 1e-4, correlation: 0 },
    switching(
      [blackScholes(0.2), blackScholes(0.2)],
      [
        [0, 1],
        [1, 0],
      ],
      [1, 0],
    ),
  ])('values a ratchet at death under $kind of one volatility as under Black-Scholes', (model) => {
    const contract = { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'ratchet' }, years: 5 };
    const request = { contract, market: under(0, 0.03), life };
    expectWithinNoise(simulate({ ...request, model }, options), price({ ...request, model: blackScholes(0.2) }).value);
  });

  it('refuses to follow a ratchet for centuries under a rate that does not revert', () => {
    const contract = { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'ratchet' } };
    const mortality = { kind: 'exponentialMixture', weights: [1], rates: [0.02] };
    const request = { contract, model: blackScholes(0.2), market: under(0, 0.03), life: { mortality } };
    expect(() => simulate(request, options)).toThrow(/discount factors leave the range/);
  });

  it('observes continuously only if the rate has no volatility', () => {
    const contract = { kind: 'highWaterMark', premium: 100, years: 2, observationsPerYear: 'continuous' };
    const run = (market) => simulate({ contract, model: blackScholes(0.2), market }, { paths: 100, seed: 1 });
    expect(run(under(0.1, 0, 0.5))).toEqual(run(certain));
    expect(() => run(under(0.1, 0.01))).toThrow(UnsupportedError);
    expect(() => run(under(0.1, 0.01))).toThrow(/under random rates/);
  });
});

describe('a simulation under regimes', () => {
  const regimes = [
    { kind: 'kou', volatility: 0.1, jumpRate: 1, upProbability: 0.3, upDecay: 20, downDecay: 10 },
    { kind: 'nig', alpha: 12, beta: -6, delta: 0.9 },
  ];
  const contract = { ...call, strike: 100, years: 1 };
  const valueUnder = (model) => price({ contract, model, market: certain }).value;

  it('is a mixture if there are no switches', () => {
    const model = switching(
      regimes,
      [
        [0, 0],
        [0, 0],
      ],
      [0.3, 0.7],
    );
    const expected = 0.3 * valueUnder(regimes[0]) + 0.7 * valueUnder(regimes[1]);
    expectWithinNoise(simulate({ contract, model, market: certain }, options), expected);
  });

  it('agrees with price at hundreds of switches a year', () => {
    const model = switching(
      regimes,
      [
        [0, 200],
        [600, 0],
      ],
      [0, 1],
    );
    expectWithinNoise(simulate({ contract, model, market: certain }, options), valueUnder(model));
  });

  it('counts the switches that are to be expected as work', () => {
    const run = (back, paths) => {
      const model = switching(
        regimes,
        [
          [0, 1e4],
          [back, 0],
        ],
        [1, 0],
      );
      return simulate({ contract: call, model, market: certain }, { paths, seed: 1 });
    };
    expect(() => run(1e4, 50_000)).toThrow(InputError);
    expect(() => run(1e4, 50_000)).toThrow(/about 1\.0e\+5 steps/);
    expect(() => run(10, 1e8)).toThrow(/about 2\.1e\+2 steps/);
  });

  it('takes a single regime as a factor of two funds', () => {
    const benefit = { kind: 'twoFundDeathBenefit', accountValues: [100, 100], payoff: { kind: 'exchange' }, years: 5 };
    const run = (factor) => {
      const model = { kind: 'twoFundLevy', own: [factor, blackScholes(0.1)], common: factor, loadings: [1, 0.5] };
      return simulate({ contract: benefit, model, market: certain, life }, { paths: 100, seed: 1 });
    };
    expect(run(switching([regimes[0]], [[0]], [1]))).toEqual(run(regimes[0]));
  });
});
