import { describe, expect, it } from 'vitest';
import { refine } from '../../src/numerics/refine.js';

const walk = (errors, budget) =>
  refine(
    0,
    (size) => ({ size, error: errors[size] }),
    (size) => (size + 1 < errors.length ? size + 1 : undefined),
    budget,
  ).size;

describe('refine', () => {
  it('stops at the first attempt within the budget', () => expect(walk([1, 0.1, 0.01, 0.001], 0.05)).toBe(2));
  it('keeps the best attempt when the work runs out', () => expect(walk([1, 0.1, 0.5], 0.05)).toBe(1));
  it('wants an estimate of the error even if any will do', () => expect(walk([Infinity, 3, 1], Infinity)).toBe(1));
  it('hands on a NaN', () => expect(walk([1, NaN, 0.01], 0.05)).toBe(1));

  it('reads a changing budget after each attempt', () => {
    const budgets = [0.01, 0.01, 1];
    expect(walk([1, 0.5, 0.2, 0.1], () => budgets.shift())).toBe(2);
  });
});
