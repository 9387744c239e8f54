import { describe, expect, it } from 'vitest';
import { price, simulate } from '../../src/index.js';
import { average } from '../../src/simulation/experiment.js';
import { pathsOf } from '../../src/simulation/models.js';
import { onDates } from '../../src/simulation/on-dates.js';
import { Random } from '../../src/simulation/random.js';
import { expectClose } from '../support/expect-close.js';
import { market, models } from '../support/models.js';
import { expectWithinNoise, sampleMean } from '../support/simulation.js';

function expectPut(model, years, paths) {
  const request = { contract: { kind: 'european', right: 'put', spot: 1, strike: 1, years }, model, market };
  expectWithinNoise(simulate(request, { paths, seed: 3 }), price(request, { tolerance: 1e-6 }).value, 1e-6);
}

describe('a put agrees with its price', () => {
  const shapes = [
    [500, -2],
    [5, -0.5],
    [2, -1e-12],
    [2, 0],
    [2, 1e-7],
    [0.1, 1 - 1e-7],
    [0.1, 1],
    [0.005, 1.8],
    [2e-4, 1.99],
  ];
  it.each(shapes)('under CGMY with C = %d and Y = %d', (C, Y) =>
    expectPut({ kind: 'cgmy', C, G: 6, M: 11, Y }, 0.5, 30_000),
  );

  it.each([
    ['the Feller condition fails badly', { meanReversion: 0.5, volOfVol: 1, correlation: -0.9 }],
    ['volOfVol is 0', { volOfVol: 0, correlation: -1 }],
    ['volOfVol is nearly 0', { volOfVol: 1e-12 }],
    ['the variance starts at 0', { initialVariance: 0 }],
    ['the variance can die out', { meanReversion: 0, correlation: 1 }],
    ['there is no variance', { initialVariance: 0, longRunVariance: 0 }],
    ['the variance reverts within a step', { meanReversion: 300, volOfVol: 1 }],
  ])('under Heston when %s', (_, change) => expectPut({ ...models.heston, ...change }, 1, 30_000));

  it('under a billion jumps a year', () => {
    expectPut({ ...models.kou, jumpRate: 1e9, upProbability: 0.5, upDecay: 2e5, downDecay: 2e5 }, 1, 20_000);
  });
});

it.each(Object.entries(models))('%s matches the forward on uneven dates that start today', (_, model) => {
  const dates = [0, 0.003, 0.4, 0.4, 1];
  const endings = dates.map((_, last) => ({ last, chance: 0.2 }));
  const claim = { dates, endings, reads: 'everyDate', pay: (levels, last) => levels[last] };
  const experiment = onDates(claim, model, { ...market, creditSpread: 0 }, { stepsPerYear: 1 });
  const expected = dates.reduce((total, date) => total + 0.2 * Math.exp(-market.dividendYield * date), 0);
  expectWithinNoise(average(experiment, 20_000, 1), expected);
});

describe('fractional paths', () => {
  const times = [0, 0.01, 1, 1.5, 7.25];

  it.each([0.02, 0.3, 0.7, 1 - 1e-15])('have exactly their covariance at a Hurst index of %d', (hurst) => {
    const paths = pathsOf({ kind: 'fractionalBrownian', volatility: 1, hurst }, times.slice(0, -1));
    const variance = (time) => Math.abs(time) ** (2 * hurst);
    // A path is linear in its shocks, so one shock at a time shows each one's part.
    const parts = times.map((_, only) => {
      const out = new Float64Array(times.length);
      let n = 0;
      paths.draw({ shock: () => (n++ === only ? 1 : 0) }, times.length - 1, times.at(-1), out);
      return out.map((x, i) => x + variance(times[i]) / 2);
    });
    for (const [i, s] of times.entries()) {
      for (const [j, t] of times.entries()) {
        const covariance = parts.reduce((total, part) => total + part[i] * part[j], 0);
        expectClose(covariance, (variance(s) + variance(t) - variance(t - s)) / 2, 1e-8);
      }
    }
  });

  it('may end at another time on each path', () => {
    const paths = pathsOf({ kind: 'fractionalBrownian', volatility: 1, hurst: 0.8 }, [1, 2, 3]);
    const [random, out] = [new Random(1), new Float64Array(4)];
    const products = sampleMean(20_000, () => {
      paths.draw(random, 3, 3.9, out);
      paths.draw(random, 1, 1.5, out);
      return (out[0] + 0.5) * (out[1] + 1.5 ** 1.6 / 2);
    });
    expectWithinNoise(products, (1 + 1.5 ** 1.6 - 0.5 ** 1.6) / 2);
  });
});

describe('the highest level ever', () => {
  const highest = (model, dates, rate) => {
    const pay = (levels, last) => Math.log(levels[last]);
    const claim = { dates, endings: [{ last: dates.length - 1, chance: 1 }], reads: 'highestEver', pay };
    return average(onDates(claim, model, { rate, dividendYield: 0, creditSpread: 0 }, { paths: 60_000 }), 60_000, 1);
  };

  it.each(['merton', 'kou'])("meets Spitzer's identity under %s", (name) => {
    // E[max X] = ∫ E[X(t)⁺] / t dt, by the midpoint rule in √t.
    const random = new Random(2);
    const [paths, out] = [pathsOf(models[name], [], { paths: 10_000 }), new Float64Array(1)];
    const spitzer = sampleMean(300_000, (i) => {
      const root = (i + 0.5) / 300_000;
      paths.draw(random, 0, 2 * root * root, out);
      random.startPair();
      return (2 * Math.max(out[0], 0)) / root;
    });
    expectWithinNoise(highest(models[name], [0, 0.5, 2], 0), spitzer.value, 3 * spitzer.standardError);
  });

  it('finds a top that the curve puts between two dates', () => {
    const { value, standardError } = highest({ kind: 'blackScholes', volatility: 0 }, [2], {
      times: [1, 2],
      rates: [0.1, 0],
    });
    expectClose(value, 0.1, 1e-14);
    expect(standardError).toBe(0);
  });
});
