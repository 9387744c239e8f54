import { describe, expect, it } from 'vitest';
import { price, survival } from '../../src/index.js';
import { normalCdf, normalDensity } from '../support/black-scholes.js';
import { expectAgreement, expectClose, expectWithinError } from '../support/expect-close.js';
import { lives } from '../support/lives.js';
import { market, models } from '../support/models.js';
import { integrate } from '../support/quadrature.js';

const requestOf = (terms, volatility, rates = market) => ({
  contract: { kind: 'highWaterMark', observationsPerYear: 'continuous', ...terms },
  model: { kind: 'blackScholes', volatility },
  market: rates,
});

/** The payoff against the density of a Brownian maximum, between its kinks. */
function byDensity({ contract, model: { volatility }, market: { rate, dividendYield } }) {
  const { years, participation = 1, participationOn, annualCap = Infinity, guarantee } = contract;
  const [m, d] = [(rate - dividendYield - volatility ** 2 / 2) * years, volatility * Math.sqrt(years)];
  const k = (2 * m) / d ** 2;
  const density = (y) => (2 / d) * normalDensity((y - m) / d) - k * Math.exp(k * y) * normalCdf(-(y + m) / d);
  const [floor, cap] = [guarantee?.fraction ?? 1, (1 + annualCap) ** years];
  const onLog = participationOn === 'logReturn';
  const growth = (y) => (onLog ? Math.exp(participation * y) : 1 + participation * Math.expm1(y));
  const levelOf = (paid) => (onLog ? Math.log(paid) / participation : Math.log1p((paid - 1) / participation));
  const top = Math.max(m, 0) + d * (d + 10);
  const edges = [0, levelOf(floor), Math.min(levelOf(cap), top), top];
  const paid = (y) => Math.max(Math.min(growth(y), cap), floor) * density(y);
  return Math.exp(-rate * years) * [0, 1, 2].reduce((all, i) => all + integrate(paid, edges[i], edges[i + 1]), 0);
}

describe('a continuous high-water mark under Black-Scholes', () => {
  const designs = [
    { years: 7, participation: 0.5 },
    { years: 0.1, annualCap: 0.3 },
    { years: 5, participation: 0.6, participationOn: 'logReturn', guarantee: { fraction: 1.1 } },
    { years: 200, participation: 0.8 },
    { years: 200, participation: 5, participationOn: 'logReturn', annualCap: 0.02, guarantee: { fraction: 2 } },
  ];

  it.each([0.03, 0.004, 1e-5, 1e-12, 0, -1e-9, -0.05])('agrees with its density at a carry of %f', (carry) => {
    for (const terms of designs) {
      for (const volatility of [0.08, 0.3]) {
        const request = requestOf(terms, volatility, { rate: 0.04, dividendYield: 0.04 - carry });
        const expected = byDensity(request);
        expectWithinError(price(request), expected, 1e-12 * expected);
      }
    }
  });

  it.each([0, 1e-200, 1e-16, 1e-9])('follows the forward to its peak at a volatility of %f', (volatility) => {
    expectClose(price(requestOf({ years: 5 }, volatility)).value, Math.exp(-0.05), 1e-14);
    const falling = { rate: 0.01, dividendYield: 0.03 };
    expectClose(price(requestOf({ years: 5 }, volatility, falling)).value, Math.exp(-0.05), 1e-14);
  });

  it('finds the peak of a certain forward between today and the end', () => {
    const humped = { rate: 0, dividendYield: { times: [2, 5], rates: [-0.05, 0] } };
    expectClose(price(requestOf({ years: 5 }, 0, humped)).value, Math.exp(0.1), 1e-14);
  });

  it('is the same under every model that is Brownian', () => {
    const request = requestOf({ years: 5 }, 0.14);
    const brownian = [
      { ...models.merton, jumpRate: 0 },
      { kind: 'fractionalBrownian', volatility: 0.14, hurst: 0.5 },
    ];
    for (const model of brownian) expectAgreement(price({ ...request, model }), price(request));
  });

  it('on a life is the weighted sum of shorter contracts', () => {
    const life = lives.fractionalAge;
    const terms = { annualCap: 0.1, guarantee: { rate: 0.01 } };
    const chance = (years) => survival(life, years - 1) - (years < 3 ? survival(life, years) : 0);
    const parts = [1, 2, 3].map((years) => chance(years) * price(requestOf({ ...terms, years }, 0.2)).value);
    expectWithinError(price({ ...requestOf({ ...terms, years: 3 }, 0.2), life }), parts[0] + parts[1] + parts[2]);
  });

  it('on a curve that is almost flat has almost the flat value', () => {
    const rate = { times: [0.5, 3, 20], rates: [0.03, 0.03 + 1e-13, 0.03] };
    for (const terms of designs.slice(0, 3)) {
      const request = requestOf({ ...terms, years: 7 }, 0.2);
      const bent = price({ ...request, market: { ...market, rate } });
      expect(bent.method).toBe('recursion');
      expectWithinError(bent, byDensity(request), 1e-11);
    }
  });

  it('on a steep curve is the limit of ever more observations', () => {
    const curved = { rate: { times: [0.5, 1, 2], rates: [0.12, 0.02, 0.06] }, dividendYield: 0.03 };
    const valueAt = (observationsPerYear) =>
      price(requestOf({ years: 2, participation: 0.7, observationsPerYear }, 0.2, curved)).value;
    // Richardson's extrapolation in powers of the square root of the period.
    let values = [16, 32, 64, 128].map(valueAt);
    for (const gain of [2 ** 0.5, 2, 2 ** 1.5]) {
      values = values.slice(1).map((finer, i) => (gain * finer - values[i]) / (gain - 1));
    }
    expectClose(valueAt('continuous'), values[0], 1e-5);
  });

  it('names what to use where it has no method', () => {
    const request = requestOf({ years: 5 }, 0.2);
    expect(() => price({ ...request, model: models.fractionalBrownian })).toThrow(/priceBounds/);
    expect(() => price({ ...request, model: models.kou })).toThrow(/simulate/);
    expect(() => price({ ...request, model: models.heston })).toThrow(/observations a year/);
    const curved = { rate: { times: [1, 5], rates: [0.02, 0.04] } };
    expect(() => price(requestOf({ years: 5 }, 1e-6, curved))).toThrow(/simulate/);
  });
});
