import { describe, expect, it } from 'vitest';
import { price, priceBounds } from '../../src/index.js';
import { xu } from '../../src/reference/index.js';
import { integrate } from '../../src/reference/numerics.js';
import { expectClose } from '../support/expect-close.js';
import { casesOf } from './cases.js';

const figures = (H) => ({ r: 0.05, delta: 0.02, sigma: 0.2, H });

describe("Xu's point-to-point, on the inputs of Figures 1 and 2", () => {
  const cases = casesOf('annuities', 'Xu');
  it('has 12 cases', () => expect(cases).toHaveLength(12));

  it.each(cases)('$name', ({ request, expected, uncertainty, tolerance }) => {
    const { years: T, participation: alpha } = request.contract;
    const [K, model] = [xu.guarantee(0.9, 0.03, T), figures(request.model.hurst)];
    const value = xu.pointToPointValue({ alpha, K, T }, model);
    expectClose(value, expected, uncertainty);
    expectClose(price(request).value, value, tolerance);
    expectClose(
      xu.discountedExpectation((S) => Math.max(S ** alpha, K), T, model),
      expected,
      1e-6,
    );
  });
});

describe("Xu's high-water mark", () => {
  const annuity = (beta) => ({ alpha: 0.6, K: xu.guarantee(beta, 0.03, 5), T: 5 });
  const boundsOfEngine = (fraction, { r, delta, sigma, H }) =>
    priceBounds({
      contract: {
        kind: 'highWaterMark',
        years: 5,
        participation: 0.6,
        participationOn: 'logReturn',
        observationsPerYear: 'continuous',
        guarantee: { fraction, rate: 0.03, compounding: 'continuous' },
      },
      model: { kind: 'fractionalBrownian', volatility: sigma, hurst: H },
      market: { rate: r, dividendYield: delta },
    });

  // The paper prints no bounds. These are from a separate computation of the corrected formulas.
  it.each([
    [0.5, 0.911273, 0.996566],
    [0.6, 0.922051, 1.031073],
    [0.75, 0.940123, 1.092797],
    [0.9, 0.96067, 1.169365],
  ])('has the corrected bounds at H = %d', (H, lower, upper) => {
    const bounds = xu.highWaterMarkBounds(annuity(0.9), figures(H));
    expectClose(bounds[0], lower, 1e-6);
    expectClose(bounds[1], upper, 1e-6);
  });

  const markets = [
    ['the figures', 0.9, {}],
    ['a guarantee below the premium', 0.5, {}],
    ['a falling index', 0.9, { r: 0.01, delta: 0.04 }],
  ];
  const steep = { r: 0.08, sigma: 0.02 };

  it.each([...markets, ['a drift that dwarfs the volatility', 0.9, steep]])(
    "is the engine's value at H = 1/2: %s",
    (_, beta, changes) => {
      const model = { ...figures(0.5), ...changes };
      const value = xu.highWaterMarkValue((y) => xu.upperTail(y, 5, model), annuity(beta), model);
      expectClose(boundsOfEngine(beta, model).upper, value, 1e-8);
    },
  );

  it.each(markets)("encloses the engine's tighter bounds at H = 0.7: %s", (_, beta, changes) => {
    const model = { ...figures(0.7), ...changes };
    const [lower, upper] = xu.highWaterMarkBounds(annuity(beta), model);
    const engine = boundsOfEngine(beta, model);
    expect(engine.lower).toBeGreaterThanOrEqual(lower - 1e-8);
    expect(engine.upper).toBeLessThanOrEqual(upper + 1e-8);
  });

  // The engine sums over steps to keep its bounds strict, which costs more than it gains on so narrow a law.
  it("overlaps the engine's bounds where the drift dwarfs the volatility", () => {
    const model = { ...figures(0.7), ...steep };
    const [lower, upper] = xu.highWaterMarkBounds(annuity(0.9), model);
    const engine = boundsOfEngine(0.9, model);
    expect(engine.lower).toBeLessThan(upper);
    expect(engine.upper).toBeGreaterThan(lower);
  });

  it('(37) as corrected is exact at H = 1/2, and too low above it', () => {
    const mass = (H) => integrate((s) => xu.firstPassageDensity(s, 2, figures(H)), 0, 5 ** (2 * H), 32);
    expectClose(mass(0.5), xu.upperTail(2, 5, figures(0.5)), 1e-10);
    expect(mass(0.75)).toBeLessThan(xu.upperTail(2, 5, figures(0.75)));
  });
});

it('the correlation of increments follows from the covariance (7), and tends to (6)', () => {
  expectClose(xu.autocorrelation(3, 0.7), xu.covariance(4, 1, 0.7) - xu.covariance(3, 1, 0.7), 1e-14);
  expectClose(xu.autocorrelation(1000, 0.7) / (0.7 * 0.4 * 1000 ** -0.6), 1, 1e-6);
});
