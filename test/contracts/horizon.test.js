import { describe, expect, it } from 'vitest';
import { makehamLifetime } from '../../src/mortality/makeham.js';
import { horizonOf } from '../../src/engines/death/horizon.js';

describe('the horizon of an endless lifetime', () => {
  it.each([0, 30, 55, 80])('leaves out less than its budget, and follows no needless decades, at age %d', (age) => {
    const [A, B, c] = [0.00022, 2.7e-6, 1.124];
    const alive = (t) => Math.exp(-A * t - (B * c ** age * (c ** t - 1)) / Math.log(c));
    const { years, error } = horizonOf(makehamLifetime({ A, B, c }, age), Infinity, () => 0, 1e-9);
    expect(alive(years)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThanOrEqual(1e-9);
    expect(alive(years / 1.25)).toBeGreaterThan(1e-9);
  });
});
