import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as library from '../src/index.js';

// Expected values come from the papers, closed forms, contour integrals, lattices or simulation, never from COS.
// `uncertainty` is the expected value's own error.

const distance = (a, b) => Math.abs(a - b);

const at = (result, path) => path.split('.').reduce((part, key) => part[key], result);

function hasFields(result, { expected, tolerance }) {
  for (const path in expected) expect(distance(at(result, path), expected[path]), path).toBeLessThanOrEqual(tolerance);
}

const judges = {
  greeks: hasFields,
  interimValue: hasFields,
  optionValue(result, reference) {
    hasFields(result, reference);
    const legs = result.legs.reduce((total, { value }) => total + value, 0);
    expect(distance(legs, result.value), 'sum of the legs').toBeLessThanOrEqual(reference.tolerance);
  },
  solve({ solution }, { expected, tolerance }) {
    expect(distance(solution, expected)).toBeLessThanOrEqual(tolerance);
  },

  simulate({ value, standardError }, { expected, tolerance }) {
    expect(distance(value, expected), 'distance').toBeLessThanOrEqual(4.5 * standardError + tolerance);
    expect(standardError, 'standard error').toBeLessThanOrEqual(0.01 * expected);
  },
  price({ value, error, parts }, { expected, tolerance, uncertainty, parts: expectedParts }) {
    hasFields(parts, { expected: expectedParts, tolerance });
    expect(distance(value, expected), 'distance').toBeLessThanOrEqual(tolerance);
    expect(distance(value, expected), 'distance against the stated error').toBeLessThanOrEqual(error + uncertainty);
    expect(error, 'stated error').toBeLessThanOrEqual(tolerance);
  },
};

const folder = new URL('./cases/', import.meta.url);

describe.each(readdirSync(folder))('%s', (file) => {
  for (const reference of JSON.parse(readFileSync(new URL(file, folder), 'utf8'))) {
    const { name, call, request, options, throws } = reference;
    const run = () => library[call](request, options);
    it(name, () => {
      if (throws === undefined) return judges[call](run(), reference);
      expect(run).toThrow(
        expect.objectContaining({ name: throws.name, path: expect.stringMatching(`^${throws.path}`) }),
      );
    });
  }
});
