import { describe, expect, it } from 'vitest';
import { filteredSum, seriesFilter } from '../../src/cos/filter.js';
import { expectClose, expectWithinError } from '../support/expect-close.js';

const seriesOf = (terms, term) => Array.from({ length: terms }, (_, k) => (k === 0 ? 0 : term(k)));

it('the tabulated filter is the exponential one', () => {
  for (let i = 0; i <= 9973; i++) expectClose(seriesFilter(i / 9973), Math.exp(-25 * (i / 9973) ** 10), 1e-8);
});

describe.each([60, 200, 3000])('a filtered sum of %d terms is within its error', (terms) => {
  it.each([0.5, 1, 3])('for the sawtooth at %d', (x) => {
    const series = seriesOf(terms, (k) => Math.sin(k * x) / k);
    expectWithinError(filteredSum(series, false), (Math.PI - x) / 2, 1e-13);
  });

  it('for 1 / k², and far closer if it extrapolates', () => {
    const series = seriesOf(terms, (k) => 1 / k ** 2);
    const [plain, extrapolated] = [filteredSum(series, false), filteredSum(series, false, true)];
    expectWithinError(plain, Math.PI ** 2 / 6);
    expectWithinError(extrapolated, Math.PI ** 2 / 6);
    expect(extrapolated.error).toBeLessThan(plain.error / 100);
  });
});
