import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { calibrate, impliedVolatility } from '../../src/fit/index.js';
import { ModelSpace } from '../../src/fit/model-space.js';
import { price } from '../../src/index.js';
import { oneFundDefinitions } from '../../src/models/registry.js';
import { expectClose, inputErrorOf } from '../support/expect-close.js';
import { market, models } from '../support/models.js';

const dax = JSON.parse(readFileSync(new URL('./dax-2002-07-05.json', import.meta.url)));
const fitDax = (kind, more) => calibrate({ kind, spot: dax.spot, market: dax.market, quotes: dax.quotes, ...more });
const fit = (kind, quotes, more) => calibrate({ kind, spot: 100, market, quotes, ...more });

const grid = [0.1, 0.25, 1, 2].flatMap((years) =>
  [-0.3, -0.15, 0, 0.1, 0.2].map((k) => ({ years, strike: 100 * Math.exp(k * Math.sqrt(years)) })),
);
const flat = grid.map((point) => ({ ...point, impliedVolatility: 0.2 }));

function priced(model, { years, strike }, spot = 100, rates = market) {
  const option = { right: strike < spot ? 'put' : 'call', strike, years };
  const contract = { kind: 'european', spot, ...option };
  return { ...option, price: price({ contract, model, market: rates }, { tolerance: 1e-12 }).value };
}

describe('calibrate on the DAX surface', () => {
  it.each([
    ['heston', 178.2],
    ['bates', 39.1],
    ['varianceGamma', 1700],
  ])('fits %s to a sum of squares of %f, with residuals that price confirms', (kind, most) => {
    const result = fitDax(kind);
    expect(result.converged).toBe(true);
    expect(result.sumOfSquares).toBeLessThanOrEqual(most);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    dax.quotes.forEach((quote, i) => {
      const option = { ...priced(result.model, quote, dax.spot, dax.market), spot: dax.spot };
      expectClose(result.residuals[i], 100 * (impliedVolatility(option, dax.market) - quote.impliedVolatility), 1e-5);
    });
  });

  it('is not led astray by a poor start on the edge of the domain', () => {
    const initial = { volOfVol: 0, correlation: 1, meanReversion: 0 };
    expect(fitDax('heston', { initial }).sumOfSquares).toBeLessThanOrEqual(178.2);
  });
});

describe('calibrate', () => {
  it.each(Object.entries(models))('recovers %s from its own prices and volatilities', (_, model) => {
    const quotes = grid.map((point, i) => {
      const quote = priced(model, point);
      return i % 2 ? quote : { ...point, impliedVolatility: impliedVolatility({ ...quote, spot: 100 }, market) };
    });
    const initial = model.kind === 'varianceGamma' && model.volatility ? { volatility: 0.03 } : undefined;
    const result = fit(model.kind, quotes, { initial });
    expect(result.converged).toBe(true);
    expect(Object.keys(result.model).sort()).toEqual(Object.keys(model).sort());
    for (const name in result.standardErrors) expectClose(result.model[name] / model[name], 1, 1e-3);
  });

  it('fits Heston to a flat surface, and leaves what that cannot determine as null', () => {
    const { model, converged, rootMeanSquare, standardErrors } = fit('heston', flat);
    expect(converged).toBe(true);
    expect(rootMeanSquare).toBeLessThan(1e-4);
    expectClose(model.initialVariance, 0.04, 1e-6);
    expect(model.volOfVol).toBeLessThan(0.01);
    expect(standardErrors).toMatchObject({ meanReversion: null, correlation: null });
  });

  it('gives the weighted mean and its textbook standard error under Black-Scholes', () => {
    const quotes = [0.18, 0.21, 0.24, 0.9].map((v, i) => ({
      ...grid[i],
      impliedVolatility: v,
      weight: [1, 2, 3, 0][i],
    }));
    const { model, residuals, sumOfSquares, standardErrors } = fit('blackScholes', quotes);
    expectClose(model.volatility, 0.22, 1e-7);
    [4, 1, -2, -68].forEach((expected, i) => expectClose(residuals[i], expected, 1e-5));
    expectClose(sumOfSquares, 16 + 2 + 12, 1e-5);
    expectClose(standardErrors.volatility, Math.sqrt(30 / 2 / 6) / 100, 1e-6);
  });

  it('values quotes of one day that lie 90 deviations out of the money', () => {
    const quotes = [40, 70, 100, 130, 250].map((strike) => ({ years: 1 / 365, strike, impliedVolatility: 0.2 }));
    const { residuals } = fit('blackScholes', quotes, { fixed: { volatility: 0.19 } });
    for (const residual of residuals) expectClose(residual, -1, 1e-6);
  });

  it('cannot tell the Hurst exponent from the volatility at one expiry', () => {
    const quotes = flat.slice(0, 5).map((quote, i) => ({ ...quote, impliedVolatility: 0.2 + i / 100 }));
    expect(fit('fractionalBrownian', quotes).standardErrors).toEqual({ volatility: null, hurst: null });
  });

  it('holds fixed parameters, and fits the rest', () => {
    const quotes = grid.map((point) => priced(models.heston, point));
    const { model, standardErrors } = fit('heston', quotes, { fixed: { meanReversion: 1.8 } });
    expect(model.meanReversion).toBe(1.8);
    expectClose(model.volOfVol, 0.55, 1e-5);
    expect(standardErrors).not.toHaveProperty('meanReversion');
  });

  it('starts inside the domain for a model that suggests no start', () => {
    const space = new ModelSpace('kou', { ...oneFundDefinitions.kou, starts: undefined });
    expect(priced(space.modelAt(space.starts(0.2)[0]), grid[0]).price).toBeGreaterThan(0);
  });

  it('names every price outside the no-arbitrage bounds', () => {
    const bad = { years: 1, strike: 50, right: 'call' };
    const error = inputErrorOf(() =>
      fit('blackScholes', [flat[0], { ...bad, price: 9 }, flat[1], { ...bad, price: 101 }]),
    );
    expect(error.path).toBe('quotes[1].price');
    expect(error.message).toContain('quotes[3].price is 101');
  });

  it.each([
    ['kind', 'customLevy', flat, {}],
    ['quotes', 'heston', flat.slice(0, 4), {}],
    ['quotes[0].impliedVolatility', 'kou', [{ ...flat[0], impliedVolatility: 20 }], {}],
    ['quotes[0].weight', 'kou', [{ ...flat[0], weight: -1 }], {}],
    ['initial.rho', 'heston', flat, { initial: { rho: -0.5 } }],
    ['initial', 'nig', flat, { initial: { alpha: 2, beta: -5, delta: 1 } }],
    ['fixed.correlation', 'heston', flat, { fixed: { correlation: -2 } }],
  ])('refuses a wrong %s', (path, kind, quotes, more) => {
    expect(inputErrorOf(() => fit(kind, quotes, more)).path).toBe(path);
  });
});
