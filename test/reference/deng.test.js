import { describe, expect, it } from 'vitest';
import { characteristicFunction, greeks, price } from '../../src/index.js';
import { deng } from '../../src/reference/index.js';
import { integrate } from '../../src/reference/numerics.js';
import { normalCdf } from '../support/black-scholes.js';
import { expectClose } from '../support/expect-close.js';
import { casesOf } from './cases.js';

const [r, q] = [0.03, 0.01];
const market = { rate: r, dividendYield: q, creditSpread: 0.02 };
const jumps = { C: 25, G: 95, M: 95, Y: 0.25 };
const normal = { r, q, sigma: 0.2 };
const monthly = { K: 1000, g: 0.03, c: 0.02, n: 12, rHat: 0.05 };
const [annualCase, monthlyCase] = casesOf('annuities', 'Deng');

describe("Deng's section 5.2, on the paper's grids", () => {
  it('gives the annual value', () => {
    const value = deng.oneLevelValue(
      deng.cgmy(jumps, r, q, 1),
      { ...monthly, c: 0.08 },
      { range: [-1.26, 1.26], N: 50 },
    );
    expectClose(value, annualCase.printed, 5e-5);
    expectClose(value, annualCase.expected, annualCase.uncertainty);
  });

  it('gives the monthly value, whose last printed digit is one too high', () => {
    const grids = [
      { range: [-1.26, 0.24], N: 50 },
      { range: [-0.36, 0.36], N: 50 },
    ];
    const value = deng.twoLevelValue(deng.cgmy(jumps, r, q, 1 / 12), monthly, ...grids);
    expect(value.toFixed(4)).toBe((monthlyCase.printed - 1e-4).toFixed(4));
    expectClose(value, monthlyCase.expected, monthlyCase.tolerance);
  });
});

describe('the engines agree with Deng', () => {
  const skewed = { C: 10, G: 30, M: 60, Y: 0.6 };
  const laws = [
    [{ kind: 'blackScholes', volatility: 0.2 }, (Delta) => deng.blackScholes(normal, Delta)],
    [{ kind: 'cgmy', ...skewed }, (Delta) => deng.cgmy(skewed, r, q, Delta)],
  ];
  const grids = [
    { range: [-2, 0.3], N: 128 },
    { range: [-0.8, 0.5], N: 72 },
  ];
  const contract = { kind: 'monthlyPointToPoint', floor: -0.05, localCap: 0.015 };
  const annuity = { K: 1, g: -0.05, c: 0.015, n: 12, rHat: 0.05 };

  it.each(laws)('on the annual design under $kind', (model, phi) => {
    for (const [floor, cap] of [
      [0, 0.05],
      [-0.1, 0.3],
      [0.02, undefined],
    ]) {
      const value = deng.oneLevelValue(
        phi(1),
        { K: 1, g: floor, c: cap ?? Infinity, rHat: 0.05 },
        { range: [-3, 3], N: 128 },
      );
      expectClose(price({ contract: { kind: 'annualPointToPoint', floor, cap }, model, market }).value, value, 1e-8);
    }
  });

  it.each(laws)('on the monthly design under $kind', (model, phi) => {
    expectClose(price({ contract, model, market }).value, deng.twoLevelValue(phi(1 / 12), annuity, ...grids), 1e-8);
  });

  it("on Bernard and Li's route, (17) with (41)", () => {
    const value = deng.presentValue(deng.cappedBlackScholes(normal, 1 / 12, annuity.c), annuity, grids[0]);
    expectClose(price({ contract, model: laws[0][0], market }).value, value, 1e-8);
  });

  it('on vega, (35)', () => {
    const [phiX, dPhiX] = [deng.blackScholes(normal, 1 / 12), deng.blackScholesVega(normal, 1 / 12)];
    const { parameters } = greeks({ contract, model: laws[0][0], market });
    expectClose(parameters.volatility, deng.twoLevelSensitivity(phiX, dPhiX, annuity, ...grids), 1e-6);
  });
});

describe("Deng's other formulas", () => {
  it('(22) is the cosine coefficient of the payoff (4)', () => {
    const integrand = (D) => deng.payoff(D, monthly) * Math.cos((3 * Math.PI * (D + 1)) / 2);
    const integral = integrate(integrand, -1, 0.03, 2) + integrate(integrand, 0.03, 1, 2);
    expectClose(deng.payoffCoefficient(3, monthly, [-1, 1]), integral, 1e-10);
  });

  it('(34) inverts the normal law', () => {
    const phiX = deng.blackScholes(normal, 1);
    for (const x of [-0.5, 0, 0.3]) expectClose(deng.distributionFunction(x, phiX, 2, 50), normalCdf(x / 0.2), 1e-12);
  });

  it('(44) is the integral over the density (42)', () => {
    const smooth = { C: 2, G: 6, M: 9, Y: -1 };
    const over = (wave) => integrate((x) => wave(3 * x) * deng.levyDensity(x, smooth), -6, 6, 24);
    // Γ(1) = 1, and the density is bounded.
    const exponent = { re: over((x) => Math.cos(x) - 1), im: over(Math.sin) };
    expectClose(deng.cgmyJumps(smooth, 1)(3).log(), exponent, 1e-12);
  });

  it('(46) as corrected takes (44) to (47), which is the law of the library', () => {
    const gamma = { sigma: 0.12, nu: 0.2, theta: -0.14 };
    const phi = deng.varianceGamma(gamma, 1);
    expectClose(deng.cgmyJumps({ ...deng.cgmyOfVarianceGamma(gamma), Y: 1e-7 }, 1)(5), phi(5), 1e-6);
    const drift = 5 * (r - q + deng.convexityCorrection(phi, 1));
    const library = characteristicFunction({ kind: 'varianceGamma', ...gamma }, market, 5, 1);
    expectClose(phi(5).mul(Math.cos(drift), Math.sin(drift)), library, 1e-14);
  });
});
