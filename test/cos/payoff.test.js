import { describe, expect, it } from 'vitest';
import { exponentialBounds } from '../../src/cos/payoff-bounds.js';
import { collar, payoffAt } from '../../src/payoffs/payoff.js';

describe('the exponential bounds of a payoff', () => {
  it.each([
    ['a call', collar(-1, 1, 1, 0, Infinity)],
    ['a collar', collar(-1, 1, 1, -0.1, 0.2)],
    ['a floor with growth', collar(0.3, 0.7, 2, 1.1, Infinity)],
  ])('cover %s, whichever is taken for each part', (_, payoff) => {
    const parts = exponentialBounds(payoff);
    for (let y = -6; y <= 6; y += 0.25) {
      const least = parts.map((part) => Math.min(...part.map(({ power, logScale }) => Math.exp(logScale + power * y))));
      const bound = least.reduce((a, b) => a + b);
      expect(bound).toBeGreaterThanOrEqual(Math.abs(payoffAt(payoff, y)));
      expect(bound).toBeLessThan(Infinity);
    }
  });
});
