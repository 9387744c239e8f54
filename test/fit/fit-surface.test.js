import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { calibrate, impliedVolatility } from '../../src/fit/index.js';
import { isFreeOfArbitrage } from '../../src/fit/surface-arbitrage.js';
import { price } from '../../src/index.js';
import { normalCdf } from '../../src/numerics/normal.js';
import { expectClose, inputErrorOf } from '../support/expect-close.js';

const market = { rate: 0.04, dividendYield: 0.01 };
const heston = {
  kind: 'heston',
  initialVariance: 0.02,
  longRunVariance: 0.05,
  meanReversion: 2,
  volOfVol: 0.9,
  correlation: -0.75,
};
const bates = { ...heston, kind: 'bates', jumpRate: 0.2, jumpMean: -0.15, jumpVolatility: 0.15 };
const falling = { ...heston, initialVariance: 0.4, meanReversion: 5, volOfVol: 2.5, correlation: -0.85 };

const fit = (quotes, more, options) =>
  calibrate({ kind: 'volatilitySurface', spot: 100, market, quotes, ...more }, options);
const rootMeanSquare = (values) => Math.hypot(...values) / Math.sqrt(values.length);

/** A number from -1 to 1 that looks random, and is the same in every run. */
const scatter = (i) => 2 * ((Math.abs(Math.sin(i + 1)) * 43758.5453) % 1) - 1;
const withNoise = (quotes, size) =>
  quotes.map((quote, i) => ({ ...quote, impliedVolatility: quote.impliedVolatility + size * scatter(i) }));

/** A model's volatilities at `count` strikes for each expiry, over a span of ln(strike / spot) that grows as √years. */
function quotesOf({ kind, ...fixed }, expiries, count, [low, high] = [-0.7, 0.3]) {
  const quotes = expiries.flatMap((years) =>
    Array.from({ length: count }, (_, j) => ({
      years,
      strike: 100 * Math.exp(Math.sqrt(years) * (low + ((high - low) * (j + 0.5)) / count)),
      impliedVolatility: 1,
    })),
  );
  const { residuals } = calibrate({ kind, spot: 100, market, quotes, fixed });
  return quotes.map((quote, i) => ({ ...quote, impliedVolatility: 1 + residuals[i] / 100 }));
}

/** In points, through `price`. */
function missesOf(model, quotes) {
  return quotes.map(({ years, strike, impliedVolatility: quoted }) => {
    const contract = { kind: 'european', right: strike < 100 ? 'put' : 'call', spot: 100, strike, years };
    return 100 * (impliedVolatility({ ...contract, price: price({ contract, model, market }).value }, market) - quoted);
  });
}

/** Checks Black's calls at the nodes, and total variance at each strike and at each share of the forward. */
function expectNoArbitrage({ model: { years, moneyness, volatilities }, converged }, growth = 0.03) {
  expect(converged).toBe(true);
  const varianceAt = (i, m) => {
    const j = Math.max(
      moneyness.findLastIndex((node) => node <= m),
      0,
    );
    const share = j + 1 < moneyness.length ? Math.max(m - moneyness[j], 0) / (moneyness[j + 1] - moneyness[j]) : 0;
    return years[i] * (volatilities[i][j] + (share && share * (volatilities[i][j + 1] - volatilities[i][j]))) ** 2;
  };
  years.forEach((time, i) => {
    const calls = moneyness.map((m, j) => {
      const [forward, deviation] = [Math.exp(growth * time), volatilities[i][j] * Math.sqrt(time)];
      const d = Math.log(forward / m) / deviation + deviation / 2;
      return forward * normalCdf(d) - m * normalCdf(d - deviation);
    });
    const slopes = [-1, ...calls.slice(1).map((call, j) => (call - calls[j]) / (moneyness[j + 1] - moneyness[j])), 0];
    expect(Math.min(...slopes.slice(1).map((slope, j) => slope - slopes[j]))).toBeGreaterThan(-1e-12);
    if (i === 0) return;
    for (const shift of [1, Math.exp(growth * (time - years[i - 1]))]) {
      expect(Math.min(...moneyness.map((m) => varianceAt(i, m * shift) - varianceAt(i - 1, m)))).toBeGreaterThan(0);
    }
  });
}

describe('calibrate a volatility surface', () => {
  const expiries = [0.25, 0.5, 1, 2, 3];
  const exact = quotesOf(heston, expiries, 30);

  it('recovers a model between the quoted strikes, on a modest grid', () => {
    const result = fit(exact);
    expectNoArbitrage(result);
    expect(Math.max(...missesOf(result.model, quotesOf(heston, expiries, 11)).map(Math.abs))).toBeLessThan(0.02);
    expect(result.model.years).toEqual(expiries);
    expect(JSON.stringify(result.model).length).toBeLessThan(10_000);
  });

  it('reports the misses that price gives, also of quotes without weight', () => {
    const unfitted = [0.1, 0.7, 4].map((years) => ({ years, strike: 93.3, impliedVolatility: 0.5, weight: 0 }));
    const quotes = [...withNoise(exact, 0.003).map((quote, i) => ({ ...quote, weight: 1 + (i % 2) })), ...unfitted];
    const result = fit(quotes);
    const misses = missesOf(result.model, quotes);
    misses.forEach((miss, i) => expectClose(result.residuals[i], miss, 1e-7));
    const sumOfSquares = misses.reduce((total, miss, i) => total + quotes[i].weight * miss ** 2, 0);
    expectClose(result.sumOfSquares, sumOfSquares, 1e-6);
    expectClose(result.rootMeanSquare, Math.sqrt(sumOfSquares / (1.5 * exact.length)), 1e-8);
    expect(result.model.years).toEqual(expiries);
    expect(result.standardErrors).toEqual({});
  });

  it('averages noise away, and ignores stale quotes', () => {
    const quotes = withNoise(exact, 0.003).map((quote, i) =>
      i % 13 === 5 ? { ...quote, impliedVolatility: quote.impliedVolatility * (i % 2 ? 1.4 : 0.7) } : quote,
    );
    const result = fit(quotes);
    expectNoArbitrage(result);
    // The noise alone is 0.17 points.
    expect(rootMeanSquare(missesOf(result.model, exact))).toBeLessThan(0.12);
  });

  it.each([1, 2, 3, 4])('gives an expiry of %i quotes the shape of its neighbours', (count) => {
    const result = fit([...exact.filter(({ years }) => years !== 1), ...quotesOf(heston, [1], count, [-0.1, 0.1])]);
    expectNoArbitrage(result);
    expect(rootMeanSquare(missesOf(result.model, quotesOf(heston, [1], 9, [-0.35, 0.25])))).toBeLessThan(0.3);
  });

  it.each([
    ['steep smiles of a few days', () => quotesOf(bates, [1 / 365, 3 / 365, 7 / 365, 0.25, 1], 30, [-1, 0.3])],
    ['a falling market', () => quotesOf(falling, [5 / 365, 0.1, 0.25, 1, 2], 30, [-1.5, 0.5])],
    ['a single expiry', () => quotesOf(heston, [1], 15)],
    ['decades', () => quotesOf(heston, [1, 10, 30], 15)],
  ])('follows %s', (_, quotes) => {
    const result = fit(quotes());
    expectNoArbitrage(result);
    expect(result.rootMeanSquare).toBeLessThan(0.05);
  });

  it('uncrosses 50 expiries a day apart', () => {
    const truth = quotesOf(
      heston,
      Array.from({ length: 50 }, (_, i) => 1 + i / 365),
      8,
    );
    const result = fit(withNoise(truth, 0.005));
    expectNoArbitrage(result);
    expect(rootMeanSquare(missesOf(result.model, truth))).toBeLessThan(0.15);
  });

  it('shares rows among more expiries than a grid should hold', () => {
    const result = fit(
      quotesOf(
        heston,
        Array.from({ length: 250 }, (_, i) => 0.5 + i / 100),
        2,
        [-0.2, 0.2],
      ),
    );
    expectNoArbitrage(result);
    expect(result.model.years.length).toBeLessThanOrEqual(100);
    expect(result.rootMeanSquare).toBeLessThan(0.01);
  });

  it.each([
    ['a calendar spread', (quote) => quote.impliedVolatility * (quote.years === 2 ? 0.5 : 1)],
    ['butterflies', (quote) => (quote.strike < 100 ? 0.4 : 0.15)],
    ['everything', (_, i) => 0.6 + 0.5 * scatter(i)],
  ])('shows arbitrage of %s in the residuals, and not in the grid', (_, volatility) => {
    const result = fit(exact.map((quote, i) => ({ ...quote, impliedVolatility: volatility(quote, i) })));
    expectNoArbitrage(result);
    expect(result.rootMeanSquare).toBeGreaterThan(1);
  });

  it('keeps a flat smile flat at every node, from one quote or many', () => {
    for (const quotes of [exact, exact.slice(0, 1)]) {
      const { model } = fit(quotes.map((quote) => ({ ...quote, impliedVolatility: 0.2 })));
      expect(new Set(model.volatilities.flat())).toEqual(new Set([0.2]));
    }
  });

  it('fits the DAX more closely than Bates, whose sum of squares is 38.8', () => {
    const { spot, market, quotes } = JSON.parse(readFileSync(new URL('./dax-2002-07-05.json', import.meta.url)));
    const result = fit(quotes, { spot, market });
    expect(result.converged).toBe(true);
    expect(result.sumOfSquares).toBeLessThan(3);
  });

  it('names what it cannot use', () => {
    expect(inputErrorOf(() => fit(exact, { initial: {} })).message).toMatch(/^initial: .*no parameters/);
    expect(inputErrorOf(() => fit(exact, { fixed: { years: [1] } })).path).toBe('fixed');
    for (const spot of [1, 4500])
      expect(inputErrorOf(() => fit(exact, { spot })).message).toMatch(/^spot: .*same unit/);
    expect(inputErrorOf(() => fit([{ ...exact[0], weight: 0 }])).path).toBe('quotes');
    expect(inputErrorOf(() => fit([{ ...exact[0], impliedVolatility: 9 }])).message).toMatch(/0.2 for 20%/);
  });
});

describe('the test for arbitrage', () => {
  const nodes = { years: [1, 1.1], moneyness: [0.9, 1, 1.1], drifts: [0, 0] };
  const flat = [0.2, 0.2, 0.2];

  it('finds a butterfly, a call spread and a calendar spread', () => {
    expect(isFreeOfArbitrage(nodes, [flat, flat])).toBe(true);
    expect(isFreeOfArbitrage(nodes, [flat, [0.2, 0.24, 0.2]])).toBe(false);
    expect(isFreeOfArbitrage(nodes, [flat, [0.2, 0.2, 0.32]])).toBe(false);
    expect(isFreeOfArbitrage(nodes, [flat, [0.19, 0.19, 0.19]])).toBe(false);
  });

  it('compares expiries at the same share of the forward', () => {
    const skewed = [0.22, 0.2, 0.18];
    expect(isFreeOfArbitrage(nodes, [skewed, skewed])).toBe(true);
    expect(isFreeOfArbitrage({ ...nodes, drifts: [0, 0.06] }, [skewed, skewed])).toBe(false);
  });
});

describe('progress', () => {
  const quotes = quotesOf(heston, [0.5, 1], 5);

  it.each(['volatilitySurface', 'nig'])('of %s rises to its total, and leaves the result alone', (kind) => {
    const reports = [];
    expect(fit(quotes, { kind }, { onProgress: (report) => reports.push(report) })).toEqual(fit(quotes, { kind }));
    const steps = reports.map(({ done }) => done);
    expect(steps.length).toBeGreaterThan(3);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(new Set(reports.map(({ total }) => total))).toEqual(new Set([steps.at(-1)]));
  });

  it('takes only a function, and lets calibrate be mapped over requests', () => {
    expect(inputErrorOf(() => fit(quotes, {}, { onProgress: true })).path).toBe('options.onProgress');
    expect([{ kind: 'blackScholes', spot: 100, market, quotes }].map(calibrate)[0].converged).toBe(true);
  });
});
