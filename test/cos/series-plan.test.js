import { expect, it } from 'vitest';
import { densityCoefficients, payoffIntegrals } from '../../src/cos/coefficients.js';
import { expectPayoff } from '../../src/cos/expectation.js';
import { bulkOf } from '../../src/cos/law.js';
import { Plans } from '../../src/cos/plans.js';
import { planSeries } from '../../src/cos/series-plan.js';
import { sharedSeries } from '../../src/cos/shared-series.js';
import { tailsOf } from '../../src/cos/tails.js';
import { logReturnLaw } from '../../src/index.js';
import { collar } from '../../src/payoffs/payoff.js';
import { expectedCollar, normalCdf } from '../support/black-scholes.js';
import { expectWithinError } from '../support/expect-close.js';

const law = logReturnLaw({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.02 }, 1);
const STRIKES = [-0.3, -0.1, 0, 0.05, 0.25];
const digital = (strike) => ({
  power: 1,
  pieces: [-Infinity, strike].map((from, constant) => ({ from, constant, scale: 0 })),
});

it.each([1e-3, 1e-6, 1e-9])('bounds the terms that a series leaves out, at a budget of %d', (budget) => {
  // The usual allowance for the tails is so generous that it would hide too small a bound on the terms.
  const tails = tailsOf(law, bulkOf(law), 1e-16);
  for (const strike of STRIKES) {
    const { range, terms, edges, error } = planSeries({ law, payoff: digital(strike), budget, tails }, {}, 1500);
    const A = densityCoefficients(law, range, terms);
    const value = payoffIntegrals(digital(strike), edges, range, terms).reduce((all, V, k) => all + A[k] * V, 0);
    expectWithinError({ value, error }, normalCdf(-strike / 0.2));
  }
});

it.each([1e-3, 1e-6, 1e-9])('holds unlike payoffs on shared series to a budget of %d', (budget) => {
  const settings = { plans: new Plans() };
  for (const strike of STRIKES) {
    const terms = { constant: -30, scale: 30, floor: strike, cap: strike + 2 };
    for (const [payoff, expected] of [
      [digital(strike), normalCdf(-strike / 0.2)],
      [collar(-30, 30, 1, terms.floor, terms.cap), expectedCollar(Math.exp(0.02), 0.04, terms)],
    ]) {
      const valuation = expectPayoff(law, payoff, budget, settings);
      expect(valuation.error).toBeLessThanOrEqual(budget);
      expectWithinError(valuation, expected);
    }
  }
});

it.each([0, 5e-324])('has no shared series for a budget of %d', (budget) => {
  expect(sharedSeries(new Plans(), law, [0, 0.1], false, budget, 1500)).toBeUndefined();
});
