import { describe, expect, it } from 'vitest';
import { price, simulate } from '../../src/index.js';
import { pathsOf } from '../../src/simulation/models.js';
import { heston, market, models, stochasticVolatilityModels } from '../support/models.js';
import { expectWithinNoise } from '../support/simulation.js';

const heavyTailed = models.hestonPositiveCorrelation;

const equity = heston(0.0302, 0.0449, 3.94, 1.33, -0.714);

describe('the default steps', () => {
  const monthlySum = { kind: 'monthlyPointToPoint', localCap: 0.02 };
  const annual = { kind: 'annualPointToPoint', cap: 0.04 };

  it.each([
    ['a monthly sum', monthlySum, equity, 100_000],
    ['fast reversion', annual, heston(0.04, 0.04, 20, 2, -0.8), 100_000],
    ['a variance that is nearly always 0', annual, heston(0.01, 0.02, 0.3, 2.5, -0.5), 10_000],
    ['no reversion', annual, heston(0.04, 0.04, 0, 0.5, -0.7), 10_000],
    ['a nearly certain variance', annual, heston(0.09, 0.02, 2, 2e-6, -0.9), 10_000],
    ['a certain variance', annual, heston(0.09, 0.02, 2, 0, -0.9), 10_000],
  ])('leave no bias to see with %s', (_, contract, model, paths) => {
    const request = { contract, model, market };
    expectWithinNoise(simulate(request, { paths, seed: 1 }), price(request, { tolerance: 1e-5 }).value, 1e-5);
  });

  const work = (model, dates, grid) => pathsOf(model, dates, grid).steps(dates.length - 1, dates.at(-1));

  it('grow in number with the paths', () => {
    expect(work(equity, [1], { paths: 1e7 })).toBeGreaterThan(2 * work(equity, [1], { paths: 1e4 }));
  });

  it.each([1, 4, 12, 252])('can be made to cost less than 24 steps a year, with %i dates a year', (perYear) => {
    const dates = Array.from({ length: 3 * perYear }, (_, i) => (i + 1) / perYear);
    const fixed = { stepsPerYear: Math.max(24, 4 * perYear) };
    expect(work(equity, dates, { paths: 0 })).toBeLessThan(work(equity, dates, fixed));
  });

  it('resolve a short first period, and then a year in which the variance hugs zero', () => {
    const state = { elapsed: 0.9, indexRatio: 1.01 };
    const contract = { kind: 'simpleRatchet', years: 2, participation: 100, cap: 0.1, state };
    const request = { contract, model: heavyTailed, market };
    expectWithinNoise(simulate(request, { paths: 30_000, seed: 1 }), price(request).value);
  });
});

describe('a ratchet death benefit', () => {
  /** Paid at the end of `years`, for certain. */
  const ratchet = (years, model) => ({
    contract: { kind: 'deathBenefit', accountValue: 1, payoff: { kind: 'ratchet' }, paidAt: 'yearEnd' },
    life: {
      mortality: { kind: 'table', startAge: 100 - years, q: [...Array(years - 1).fill(0), 1] },
      age: 100 - years,
    },
    model,
    market,
  });

  it.each(Object.entries(stochasticVolatilityModels))('is a high-water mark less the fund under %s', (_, model) => {
    const highest = price({ contract: { kind: 'highWaterMark', years: 4 }, model, market }, { tolerance: 1e-3 });
    const simulation = simulate(ratchet(4, model), { paths: 20_000, seed: 2 });
    expectWithinNoise(simulation, highest.value - Math.exp(-4 * market.dividendYield), highest.error);
    expect(simulation.standardError).toBeLessThan(0.02 * simulation.value);
  });

  it('has a small error where the levels that matter would overflow', () => {
    const model = { ...heavyTailed, volOfVol: 1.5 };
    const { value, standardError } = simulate(ratchet(30, model), { paths: 2000, seed: 3, stepsPerYear: 6 });
    expect(standardError).toBeLessThan(0.1 * value);
  });
});
