import { describe, expect, it } from 'vitest';
import { refineLayers, sumOfLayers } from '../../../src/engines/induction/refine-layers.js';
import { expectWithinError } from '../../support/expect-close.js';

const resolution = { first: 16, resolved: 16, periods: 12 };

// Each run tends to 1.
describe.each(
  Object.entries({
    'errors apart': (states, modes) => 1 + Math.exp(-0.7 * states) + Math.exp(-modes / 20),
    'high modes that few nodes cannot see': (states, modes) =>
      1 + Math.exp(-modes / 5) + (states < 12 ? 1e-3 : 1e-3 * Math.exp(-modes / 100)),
    'a plateau that the layer below reveals': (states, modes) =>
      1 + Math.exp(-modes / 20) * (1 + (states < 19 ? 0.5 : 0)) - (states < 19 ? 1e-4 / modes ** 0.01 / states : 0),
  }),
)('a run with %s', (_, run) => {
  it('is refined to within its budget, on layers that can be replayed', () => {
    const refined = refineLayers(run, resolution, 46, 1e-7);
    expect(refined.error).toBeLessThanOrEqual(1e-7);
    expectWithinError(refined, 1);
    expect(sumOfLayers(run, refined.layers)).toBe(refined.value);
  });
});

it('owns up to nodes that never settle', () => {
  expect(refineLayers((states) => 1 + 1e-3 / states, resolution, 46, 1e-7).error).toBeGreaterThan(1e-6);
});
