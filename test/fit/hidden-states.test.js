import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { calibrate, impliedVolatility } from '../../src/fit/index.js';
import { UnsupportedError, price, priceBounds } from '../../src/index.js';
import { expectClose, inputErrorOf } from '../support/expect-close.js';
import { market, models } from '../support/models.js';

const grid = [0.25, 1, 3].flatMap((years) =>
  [-0.3, -0.15, 0, 0.2].map((k) => ({
    years,
    strike: 100 * Math.exp(k * Math.sqrt(years)),
    right: k < 0 ? 'put' : 'call',
  })),
);
const valueOf = (option, model, rates = market, spot = 100) =>
  price({ contract: { kind: 'european', spot, ...option }, model, market: rates }, { tolerance: 1e-11 }).value;
const quotesOf = (model, rates) => grid.map((option) => ({ ...option, price: valueOf(option, model, rates) }));
const fit = (kind, quotes, more) => calibrate({ kind, spot: 100, market, quotes, ...more });

const diffusions = (...volatilities) => volatilities.map((volatility) => ({ kind: 'blackScholes', volatility }));
const twoRegimes = (calm, turbulent, up, down, chance) => ({
  kind: 'regimeSwitching',
  regimes: diffusions(calm, turbulent),
  switchRates: [
    [0, up],
    [down, 0],
  ],
  initial: [chance, 1 - chance],
});
const numbersOf = ({ regimes, switchRates, initial }) => [
  regimes[0].volatility,
  regimes[1].volatility,
  switchRates[0][1],
  switchRates[1][0],
  initial[0],
];

describe('calibrate with two regimes', () => {
  it.each([[[0.12, 0.26, 0.5, 2.4, 0.8]], [[0.1, 0.45, 1.5, 0.7, 0.1]]])('recovers %j, and its prices', (numbers) => {
    const known = twoRegimes(...numbers);
    const { model, converged, standardErrors } = fit('regimeSwitching', quotesOf(known));
    expect(converged).toBe(true);
    numbersOf(model).forEach((value, i) => expectClose(value, numbers[i], 1e-3));
    const unquoted = { right: 'put', strike: 95, years: 7 };
    for (const option of [...grid, unquoted]) expectClose(valueOf(option, model), valueOf(option, known), 1e-4);
    expect(Object.keys(standardErrors).sort()).toEqual([
      'initial[0]',
      'regimes[0].volatility',
      'regimes[1].volatility',
      'switchRates[0][1]',
      'switchRates[1][0]',
    ]);
  });

  it('holds what is fixed', () => {
    const known = twoRegimes(0.15, 0.3, 0.4, 1.5, 0);
    const { model, standardErrors } = fit('regimeSwitching', quotesOf(known), { fixed: { initial: [0, 1] } });
    expect(model.initial).toEqual([0, 1]);
    numbersOf(known).forEach((value, i) => expectClose(numbersOf(model)[i], value, 1e-3));
    expect(standardErrors).not.toHaveProperty(['initial[0]']);
  });

  it('fits a flat surface', () => {
    const { rootMeanSquare, converged } = fit('regimeSwitching', quotesOf(models.blackScholes));
    expect(converged).toBe(true);
    expect(rootMeanSquare).toBeLessThan(1e-3);
  });

  it('fits the DAX surface far better than one volatility, with residuals that price confirms', () => {
    const dax = JSON.parse(readFileSync(new URL('./dax-2002-07-05.json', import.meta.url)));
    const { model, converged, sumOfSquares, residuals } = fit('regimeSwitching', dax.quotes, {
      spot: dax.spot,
      market: dax.market,
    });
    const mean = dax.quotes.reduce((total, quote) => total + quote.impliedVolatility, 0) / dax.quotes.length;
    const ofOne = dax.quotes.reduce((total, quote) => total + (100 * (quote.impliedVolatility - mean)) ** 2, 0);
    expect(converged).toBe(true);
    expect(sumOfSquares).toBeLessThan(0.35 * ofOne);
    dax.quotes.forEach(({ years, strike, impliedVolatility: quoted }, i) => {
      const option = { right: strike < dax.spot ? 'put' : 'call', spot: dax.spot, strike, years };
      const implied = impliedVolatility({ ...option, price: valueOf(option, model, dax.market) }, dax.market);
      expectClose(residuals[i], 100 * (implied - quoted), 1e-5);
    });
  });

  it.each([
    ['fixed.regimes', { fixed: { regimes: diffusions(0.3, 0.1) } }],
    ['initial.regimes', { initial: { regimes: diffusions(0.1, 0.2, 0.3) } }],
    ['initial.regimes', { initial: { regimes: [models.blackScholes, models.kou] } }],
    ['fixed.initial', { fixed: { initial: [0.5, 0.6] } }],
    ['fixed.switchRates', { fixed: { switchRates: [[0, 1]] } }],
    ['quotes', { quotes: [{ years: 1, strike: 100, impliedVolatility: 0.2 }] }],
  ])('refuses a wrong %s', (path, more) => {
    expect(inputErrorOf(() => fit('regimeSwitching', quotesOf(models.blackScholes), more)).path).toBe(path);
  });
});

describe('under a rateModel', () => {
  const rateModel = { kind: 'hullWhite', meanReversion: 0, volatility: 0.02, correlation: 0.3 };
  const random = { ...market, rateModel };
  const uncorrelated = { ...market, rateModel: { ...rateModel, correlation: 0 } };
  /** Merton (1973): the forward's volatility, where a bond's is 0.02 times its term. */
  const ofForward = (years) => Math.sqrt(0.15 ** 2 + 0.3 * 0.15 * 0.02 * years + (0.02 * years) ** 2 / 3);
  const quotes = [1, 5, 10, 20].map((years) => ({ years, strike: 100, impliedVolatility: ofForward(years) }));

  it("calibrate finds the index's own volatility", () => {
    const { model, rootMeanSquare } = fit('blackScholes', quotes, { market: random });
    expectClose(model.volatility, 0.15, 1e-7);
    expect(rootMeanSquare).toBeLessThan(1e-5);
  });

  it('calibrate recovers two regimes', () => {
    const known = twoRegimes(0.12, 0.26, 0.5, 2.4, 0.8);
    const { model } = fit('regimeSwitching', quotesOf(known, uncorrelated), { market: uncorrelated });
    numbersOf(known).forEach((value, i) => expectClose(numbersOf(model)[i], value, 1e-3));
  });

  it("impliedVolatility is the forward's", () => {
    const option = { right: 'put', spot: 100, strike: 90, years: 10 };
    const value = valueOf(option, diffusions(0.15)[0], random);
    expectClose(impliedVolatility({ ...option, price: value }, random), ofForward(10), 1e-9);
  });

  it.each(['volatilitySurface', 'fractionalBrownian'])('calibrate refuses %s', (kind) => {
    expect(() => fit(kind, quotes, { market: uncorrelated })).toThrow(UnsupportedError);
    expect(() => fit(kind, quotes, { market: uncorrelated })).toThrow(/^market\.rateModel: /);
  });

  it.each(['heston', 'nig', 'regimeSwitching'])('calibrate refuses a correlation with %s', (kind) => {
    expect(inputErrorOf(() => fit(kind, [...quotes, ...quotes], { market: random })).path).toBe(
      'market.rateModel.correlation',
    );
  });

  it('priceBounds names it', () => {
    const contract = { kind: 'highWaterMark', observationsPerYear: 'continuous' };
    expect(() => priceBounds({ contract, model: models.blackScholes, market: random })).toThrow(/^market\.rateModel: /);
  });
});
