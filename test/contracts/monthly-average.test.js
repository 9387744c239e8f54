import { describe, expect, it } from 'vitest';
import { price, priceAll, simulate, solve } from '../../src/index.js';
import { expectedCollar, normalDensity } from '../support/black-scholes.js';
import { expectClose, expectWithinError } from '../support/expect-close.js';
import { levyModels, market, models } from '../support/models.js';
import { pureJumps } from '../support/pure-jumps.js';
import { quadratureRule } from '../support/quadrature.js';
import { expectWithinNoise } from '../support/simulation.js';

const averaging = (terms, model = models.blackScholes, rates = market) => ({
  contract: { kind: 'monthlyAverage', ...terms },
  model,
  market: rates,
});

/** `[sum, chance]` pairs for the sum of `count` month-end levels over the first of them, at a volatility of 20%. */
function sumsOfLevels(count, carry) {
  const [rule, deviation] = [quadratureRule(-0.5, 3.6, 50), 0.2 / Math.sqrt(12)];
  let sums = [[1, 1]];
  for (let n = 1; n < count; n++) {
    const means = sums.map(([sum, chance]) => [Math.log(sum) + (carry - 0.02) / 12, chance / deviation]);
    const density = (y) => means.reduce((all, [mean, size]) => all + size * normalDensity((y - mean) / deviation), 0);
    sums = rule.map(([y, weight]) => [1 + Math.exp(y), weight * density(y)]);
  }
  return sums;
}

/** E[credit], where the first level to come has this mean and its logarithm this variance. */
function expectedCredit(sums, terms, forward, variance, levelSum = 0) {
  const { participation = 1, spread = 0, floor = 0, cap = Infinity } = terms;
  const constant = participation * (levelSum / 12 - 1) - spread;
  return sums.reduce(
    (all, [sum, chance]) =>
      all + chance * expectedCollar(forward, variance, { constant, scale: (participation * sum) / 12, floor, cap }),
    0,
  );
}

const wholeYear = sumsOfLevels(12, 0.02);
const growth = (terms, sums = wholeYear, carry = 0.02) =>
  1 + expectedCredit(sums, terms, Math.exp(carry / 12), 0.04 / 12);
const shaped = { participation: 0.8, spread: 0.01, floor: -0.05, cap: 0.09 };

describe('a monthly average', () => {
  it.each([{}, { cap: 0.1 }, shaped])('%o matches a quadrature over each month', (terms) => {
    for (const tolerance of [1e-4, undefined, 1e-9]) {
      const valuation = price(averaging({ ...terms, years: 3 }), { tolerance });
      expectWithinError(valuation, (Math.exp(-market.rate) * growth(terms)) ** 3, 1e-9);
    }
  });

  it('gives each year its own forward rate', () => {
    const curve = { rate: { times: [1, 2], rates: [0.03, 0.06] }, dividendYield: 0.01 };
    const expected = Math.exp(-0.12) * growth(shaped) * growth(shaped, sumsOfLevels(12, 0.08), 0.08);
    expectWithinError(price(averaging({ ...shaped, years: 2 }, models.blackScholes, curve)), expected, 1e-9);
  });

  const inForce = {
    premium: 100,
    years: 3,
    state: { elapsed: 1.6, indexRatio: 1.07, accountValue: 104, levelSum: 7.1 },
  };
  const [opening, left] = [8 / 12 - 0.6, 1.4];
  const running = expectedCredit(sumsOfLevels(5, 0.02), shaped, 1.07 * Math.exp(0.02 * opening), 0.04 * opening, 7.1);
  const valueInForce = 104 * (1 + running) * growth(shaped) * Math.exp(-market.rate * left);

  it('matches it part-way through a month', () => {
    expectWithinError(price(averaging({ ...shaped, ...inForce })), valueInForce, 1e-7);
  });

  it.each(['cap', 'participation', 'spread'])('is solved for its %s in force', (field) => {
    const request = averaging({ ...shaped, ...inForce, [field]: undefined });
    expectClose(solve(request, { for: field, target: valueInForce }).solution, shaped[field], 1e-6);
  });

  it.each(Object.entries({ ...levyModels, pureJumps: pureJumps(1, -0.05, 0.1) }))(
    'is the mean of the forwards without limits, and as simulated with, under %s',
    (_, model) => {
      const forwards = Array.from({ length: 12 }, (_, month) => Math.exp((0.02 * (month + 1)) / 12));
      const mean = forwards.reduce((a, b) => a + b) / 12;
      expectWithinError(price(averaging({ floor: -1 }, model)), Math.exp(-market.rate) * mean);
      const request = averaging(shaped, model);
      expectWithinNoise(simulate(request, { paths: 2000, seed: 3 }), price(request).value);
    },
  );

  it('has the same value alone as among others that share its law', () => {
    const states = [undefined, { elapsed: 0.05, indexRatio: 0.9 }, { elapsed: 0.05 }, inForce.state];
    const requests = states.flatMap((state) =>
      [0.08, 0.09].map((cap) => averaging({ years: 3, cap, state }, models.kou)),
    );
    priceAll(requests).forEach(({ valuation }, i) => expect(valuation.value).toBeCloseTo(price(requests[i]).value, 6));
  });

  it('shares no law between years of another start, opening or count, even on one pinned range', () => {
    const rates = { rate: { times: [1, 2], rates: [0.02, 0.05] } };
    // Three years of which the first has 8 dates ask for the same accuracy as two with 12.
    const requests = [
      { years: 2 },
      { years: 2, state: { elapsed: 0.05 } },
      { years: 3, state: { elapsed: 4 / 12, levelSum: 4 } },
    ].map((terms) => averaging({ cap: 0.08, ...terms }, models.blackScholes, rates));
    priceAll(requests, { range: [-2, 4.5], terms: 512 }).forEach(({ valuation }, i) =>
      expectWithinError(price(requests[i]), valuation.value, 1e-7),
    );
  });
});
