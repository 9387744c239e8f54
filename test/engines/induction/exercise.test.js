import { expect, it } from 'vitest';
import { independentChain } from '../../../src/cos/chain.js';
import { FourierGrid } from '../../../src/cos/fourier-grid.js';
import { nothing, rollBack, rowOf, valueAtZero } from '../../../src/engines/induction/roll-back.js';
import { IndexTransitions } from '../../../src/engines/induction/transitions.js';
import { exercise, payment } from '../../../src/engines/induction/value-events.js';
import { dynamicsOf } from '../../../src/models/registry.js';
import { collar } from '../../../src/payoffs/payoff.js';
import { expectClose } from '../../support/expect-close.js';

const [RATE, STRIKE, DATES] = [0.1, 1.1, 10];
const model = { kind: 'blackScholes', volatility: 0.2 };

/** A put on a spot of 1 that may be exercised at each tenth of a year. Amounts are in today's money. */
function byInduction(tilt) {
  const chain = independentChain((length, carry) => dynamicsOf(model).logReturn(0, length, carry));
  const index = new IndexTransitions(chain, new FourierGrid([-2, 2], 256, tilt));
  const putAt = (date) => {
    const discount = Math.exp((-RATE * date) / DATES);
    return collar(discount * STRIKE, -discount, 1, 0, Infinity);
  };
  const [last] = nothing(1, 256);
  payment(1, rowOf(index.grid.coefficientsOf(putAt(DATES)), putAt(DATES).pieces[0].constant))(last);
  const steps = Array.from({ length: DATES }, (_, date) => ({
    transition: index.over(1 / DATES, RATE / DATES),
    events: date === 0 ? [] : [exercise(index.grid, putAt(date))],
  }));
  return valueAtZero(rollBack([last], steps)[0]);
}

/** The same on a fine grid of log spots, with the normal density's trapezoid sum. */
function byQuadrature(spacing) {
  const [half, deviation] = [Math.round(1.6 / spacing), 0.2 / Math.sqrt(DATES)];
  const band = Math.round((8 * deviation) / spacing);
  const weights = Float64Array.from({ length: 2 * band + 1 }, (_, j) => {
    const z = ((j - band) * spacing - (RATE - 0.02) / DATES) / deviation;
    return (Math.exp(-RATE / DATES - (z * z) / 2) * spacing) / (deviation * Math.sqrt(2 * Math.PI));
  });
  const put = Float64Array.from({ length: 2 * half + 1 }, (_, i) =>
    Math.max(STRIKE - Math.exp((i - half) * spacing), 0),
  );
  let values = put;
  for (let date = DATES - 1; date >= 0; date--) {
    const later = values;
    values = put.map((now, i) => {
      let total = 0;
      for (let j = 0; j < weights.length; j++)
        total += weights[j] * later[Math.min(Math.max(i + j - band, 0), 2 * half)];
      return date === 0 ? total : Math.max(total, now);
    });
  }
  return values[half];
}

it.each([0, 0.5])('values a decision: a Bermudan put, at a tilt of %d', (tilt) => {
  const expected = byQuadrature(5e-4);
  expectClose(byInduction(tilt), expected, 2e-7);
  // The European put is 0.0772, so the decision counts.
  expect(expected).toBeGreaterThan(0.1);
});
