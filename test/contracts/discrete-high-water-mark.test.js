import { describe, it } from 'vitest';
import { price, survival } from '../../src/index.js';
import { expectedCollar, normalDensity } from '../support/black-scholes.js';
import { expectAgreement, expectClose, expectWithinError } from '../support/expect-close.js';
import { lives } from '../support/lives.js';
import { levyModels, market, models } from '../support/models.js';
import { pureJumps } from '../support/pure-jumps.js';
import { integrate } from '../support/quadrature.js';
import { expectedHighest } from '../support/spitzer.js';

const mark = (terms) => ({ kind: 'highWaterMark', ...terms });
const curved = { rate: { times: [1, 2], rates: [0.08, 0.03] }, dividendYield: 0.01 };

describe('a high-water mark observed on dates', () => {
  it.each(Object.keys(levyModels))("obeys Spitzer's identity under %s", (name) => {
    for (const [years, observationsPerYear] of [
      [7, 1],
      [2, 12],
    ]) {
      const model = levyModels[name];
      const highest = expectedHighest(model, market, 1 / observationsPerYear, years * observationsPerYear);
      const valuation = price({ contract: mark({ years, observationsPerYear, participation: 0.6 }), model, market });
      expectWithinError(valuation, Math.exp(-market.rate * years) * (0.4 + 0.6 * highest), 1e-9);
    }
  });

  it.each([
    [13, 52, pureJumps(0.738, -0.161, 0.0436), { rate: 0.0255, dividendYield: 0.0296 }],
    [26, 252, pureJumps(3.61, -0.104, 0.0327), { rate: 0.0539, dividendYield: 0.0144 }],
  ])('is within a loose error over %d of %d dates a year without a diffusion', (count, perYear, model, rates) => {
    const years = count / perYear;
    const expected = Math.exp(-rates.rate * years) * expectedHighest(model, rates, 1 / perYear, count);
    const request = { contract: mark({ years, observationsPerYear: perYear }), model, market: rates };
    for (const tolerance of [6e-4, 1.5e-4, 4e-5]) expectWithinError(price(request, { tolerance }), expected, 1e-8);
  });

  it.each(['kou', 'nig'])('observed daily obeys it too under %s', (name) => {
    const expected = Math.exp(-2 * market.rate) * expectedHighest(models[name], market, 1 / 252, 504);
    const contract = mark({ years: 2, observationsPerYear: 252 });
    expectWithinError(price({ contract, model: models[name], market }), expected, 1e-7);
  });

  it('obeys it where the highest level is worth many forwards', () => {
    const model = { kind: 'blackScholes', volatility: 1.5 };
    const expected = Math.exp(-100 * market.rate) * expectedHighest(model, market, 1 / 4, 400);
    const contract = mark({ years: 100, observationsPerYear: 4 });
    expectWithinError(price({ contract, model, market }, { tolerance: 1e-4 }), expected, 1e-7);
  });

  it.each([0.2, 0.01])('has one value by a leap and by a walk, at a volatility of %d', (volatility) => {
    const state = { elapsed: 0.31, indexRatio: 1.02, highestRatio: 1.05 };
    const contract = mark({ years: 7, observationsPerYear: 52, annualCap: 0.025, state });
    const valueIn = (rate) =>
      price({ contract, model: { kind: 'blackScholes', volatility }, market: { ...market, rate } });
    // On a curve, every period is stepped through.
    expectAgreement(valueIn(0.03), valueIn({ times: [1, 7], rates: [0.03 + 1e-12, 0.03] }));
  });

  it('far below its mark is a bond, whatever the spikes of the law', () => {
    const state = { elapsed: 2.08, indexRatio: 0.88, highestRatio: 1.1 };
    const contract = mark({ years: 3, observationsPerYear: 12, state });
    const valuation = price({ contract, model: pureJumps(0.16, -0.15, 0.02), market });
    expectWithinError(valuation, 1.1 * Math.exp(-0.92 * market.rate));
  });

  it.each(Object.keys(models))('with one observation is a point-to-point under %s', (name) => {
    const terms = { participation: 0.7, annualCap: 0.15, guarantee: { rate: 0.02 } };
    const valueOf = (kind) => price({ contract: { kind, ...terms }, model: models[name], market });
    expectAgreement(valueOf('highWaterMark'), valueOf('pointToPoint'));
  });

  it('with two observations on a curve is an integral of Black-Scholes collars', () => {
    const [floor, cap] = [1.05, 1.2 ** 2];
    const givenFirst = (z) => {
      const level = Math.exp(0.05 + 0.2 * z);
      const locked = Math.min(Math.max(0.3 + 0.7 * level, floor), cap);
      const second = { constant: 0.3, scale: 0.7 * level, floor: locked, cap };
      return expectedCollar(Math.exp(-0.03), 0.04, second) * normalDensity(z);
    };
    const edges = [-9, ...[floor, cap].map((paid) => (Math.log((paid - 0.3) / 0.7) - 0.05) / 0.2), 9];
    const expected = [0, 1, 2].reduce((all, i) => all + integrate(givenFirst, edges[i], edges[i + 1], 40), 0);
    const contract = mark({ years: 2, participation: 0.7, annualCap: 0.2, guarantee: { fraction: floor } });
    expectWithinError(
      price({ contract, model: models.blackScholes, market: curved }),
      Math.exp(-0.06) * expected,
      1e-12,
    );
  });

  it.each([
    ['a flat market', market],
    ['a curve', curved],
  ])('on a life in %s is a weighted sum', (_, rates) => {
    const life = lives.fractionalAge;
    const terms = { observationsPerYear: 4, annualCap: 0.1, guarantee: { rate: 0.01 } };
    const requestOf = (years) => ({ contract: mark({ ...terms, years }), model: models.kou, market: rates });
    const chance = (years) => survival(life, years - 1) - (years < 3 ? survival(life, years) : 0);
    const parts = [1, 2, 3].map((years) => chance(years) * price(requestOf(years), { tolerance: 1e-8 }).value);
    expectWithinError(price({ ...requestOf(3), life }), parts[0] + parts[1] + parts[2], 1e-8);
  });

  it('falls short of the continuous one by the shift of Broadie, Glasserman and Kou', () => {
    const valueAt = (observationsPerYear) =>
      price({ contract: mark({ observationsPerYear }), model: models.blackScholes, market }).value;
    for (const count of [12, 52, 252]) {
      // σ (-ζ(1/2) / √n - 1 / 2n) / √(2π): the shift, and the next term in the mean of a random walk's maximum.
      const shift = (0.2 * (1.4603545 / Math.sqrt(count) - 0.5 / count)) / Math.sqrt(2 * Math.PI);
      expectClose(valueAt(count) * Math.exp(shift), valueAt('continuous'), 0.01 / count);
    }
  });
});
