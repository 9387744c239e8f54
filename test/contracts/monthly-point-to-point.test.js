import { Complex } from 'complex.js';
import { describe, it } from 'vitest';
import { price } from '../../src/index.js';
import { expectedCredit, normalCdf, normalDensity } from '../support/black-scholes.js';
import { expectWithinError } from '../support/expect-close.js';
import { market } from '../support/models.js';
import { integrate, quadratureRule } from '../support/quadrature.js';

const carry = market.rate - market.dividendYield;
const discount = Math.exp(-market.rate);

const valueOf = (terms, volatility) =>
  price(
    { contract: { kind: 'monthlyPointToPoint', ...terms }, model: { kind: 'blackScholes', volatility }, market },
    { tolerance: 1e-10 },
  );

/** Deng (41): the characteristic function of one month's capped return. Its integrand is e^(iux) below `certain`. */
function cappedReturnTransform(volatility, localCap) {
  const mean = (carry - volatility ** 2 / 2) / 12;
  const deviation = volatility / Math.sqrt(12);
  const certain = Math.exp(mean - 8 * deviation);
  const rule = quadratureRule(certain, 1 + localCap, 400).map(([x, weight]) => ({
    x,
    mass: weight * normalCdf((mean - Math.log(x)) / deviation),
  }));
  return (u) => {
    const against = (wave) => rule.reduce((total, { x, mass }) => total + mass * wave(u * x), 0);
    const integral = new Complex(against(Math.cos), against(Math.sin));
    return integral
      .mul(0, u)
      .add(new Complex(0, u * certain).exp())
      .mul(new Complex(0, -u).exp());
  };
}

/** E[max(D, floor)] by Deng (17), on a range that ends at the sum's highest value. */
function expectedFlooredSum(transform, floor, [a, b], terms) {
  let total = floor + (b - floor) ** 2 / (2 * (b - a));
  for (let k = 1; k < terms; k++) {
    const u = (k * Math.PI) / (b - a);
    const density =
      (2 / (b - a)) *
      transform(u)
        .pow(12)
        .mul(new Complex(0, -u * a).exp()).re;
    total += (density * ((-1) ** k - Math.cos(u * (floor - a)))) / u ** 2;
  }
  return total;
}

describe('monthlyPointToPoint under Black-Scholes', () => {
  /** The atom at the top of the sum leaves the plain series this far out after 800 terms. */
  const SERIES_REMAINDER = 1e-8;

  it.each([
    [0.2, 0.02, 0.03],
    [0.12, 0.03, 0],
    [0.3, 0.04, -0.1],
  ])(
    "follows Deng's equation (41) at a volatility of %d, a local cap of %d and a floor of %d",
    (volatility, localCap, floor) => {
      const range = [-8 * volatility, 12 * localCap];
      const credit = expectedFlooredSum(cappedReturnTransform(volatility, localCap), floor, range, 800);
      expectWithinError(valueOf({ localCap, floor }, volatility), discount * (1 + credit), SERIES_REMAINDER);
    },
  );

  it('with two periods and all four limits, is the mean over the first return of a call spread on the second', () => {
    const [localFloor, localCap, floor, cap] = [-0.04, 0.06, 0, 0.09];
    const [mean, deviation] = [carry / 2 - 0.01, Math.sqrt(0.02)];
    const given = (first) => {
      const limits = { floor: Math.max(localFloor, floor - first), cap: Math.min(localCap, cap - first) };
      return first + expectedCredit(Math.exp(carry / 2), 0.02, limits);
    };
    // The integrand has a kink wherever a local limit takes over from a yearly one.
    const edges = [localFloor, cap - localCap, floor - localFloor, localCap].map(
      (r) => (Math.log1p(r) - mean) / deviation,
    );
    let credit = normalCdf(edges[0]) * given(localFloor) + normalCdf(-edges[3]) * given(localCap);
    for (let i = 0; i < 3; i++) {
      credit += integrate(
        (z) => normalDensity(z) * given(Math.expm1(mean + deviation * z)),
        edges[i],
        edges[i + 1],
        10,
      );
    }
    expectWithinError(valueOf({ periodsPerYear: 2, localFloor, localCap, floor, cap }, 0.2), discount * (1 + credit));
  });
});
