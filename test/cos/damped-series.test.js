import { logReturnLaw, price } from 'annuity-cos';
import { describe, expect, test } from 'vitest';
import { contourExpectation } from '../../src/cos/contour.js';
import { dampedExpectation } from '../../src/cos/damped-series.js';
import { bulkOf } from '../../src/cos/law.js';
import { collar, flat } from '../../src/payoffs/payoff.js';
import { seriesTask } from '../../src/cos/series-plan.js';
import { LawSpectrum } from '../../src/cos/spectrum.js';
import { market, models } from '../support/models.js';

const payoffs = {
  put: collar(1, -1, 1, 0, Infinity),
  'put far out of the money': collar(0.3, -1, 1, 0, Infinity),
  'put far in the money': collar(3, -1, 1, 0, Infinity),
  collar: collar(-1, 1, 1, 0.01, 0.08),
  digital: { power: 1, pieces: [flat(-Infinity, 0), flat(0.1, 1)] },
  'falling power with a jump': { power: -1.5, pieces: [flat(-Infinity, 0), { from: -0.2, constant: 0.1, scale: 1 }] },
};

describe.each(['blackScholes', 'kou', 'nig', 'heston', 'bates'])('the damped series under %s', (name) => {
  test.each(Object.keys(payoffs))('is within its error of the contour integral for a %s', (shape) => {
    const law = logReturnLaw(models[name], market, 0.75);
    const payoff = payoffs[shape];
    const truth = contourExpectation(new LawSpectrum(law), payoff, 1e-13);
    for (const budget of [1e-3, 1e-7, 1e-11]) {
      const { value, error } = dampedExpectation(seriesTask(law, bulkOf(law), payoff, budget));
      expect(error).toBeLessThanOrEqual(budget);
      expect(Math.abs(value - truth.value)).toBeLessThanOrEqual(error + truth.error);
    }
  });
});

test("it takes over from a long cosine series, on Fang and Oosterlee's Heston call", () => {
  const variance = { initialVariance: 0.0175, longRunVariance: 0.0398, meanReversion: 1.5768, volOfVol: 0.5751 };
  const request = {
    contract: { kind: 'european', right: 'call', spot: 100, strike: 100, years: 1 },
    model: { kind: 'heston', ...variance, correlation: -0.5711 },
    market: { rate: 0 },
  };
  const { value, error, method } = price(request, { tolerance: 1e-10 });
  expect(method).toBe('dampedSeries');
  // By QuantLib's adaptive Gauss-Lobatto integration.
  expect(Math.abs(value - 5.785155434376)).toBeLessThanOrEqual(error);
});
