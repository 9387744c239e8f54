import { expect, it, vi } from 'vitest';
import { FREE_GRID, meetTolerance } from '../../src/cos/tolerance.js';
import { ConvergenceError } from '../../src/index.js';
import { problemOf } from '../../src/pricing/problem.js';
import { checkRequest } from '../../src/pricing/request.js';
import { market, models } from '../support/models.js';

it('gives a computation that overruns a smaller budget', () => {
  const compute = vi.fn((budget) => ({ value: 1, error: 5 * budget, method: 'cos' }));
  expect(meetTolerance(compute, 1e-6, 1, FREE_GRID).error).toBeLessThan(1e-6);
  expect(compute).toHaveBeenCalledTimes(2);
});

it('does not repeat a recursion that has done all it can', () => {
  const contract = { kind: 'annualPointToPoint', years: 2, cap: 0.1 };
  const model = { ...models.heston, volOfVol: 0 };
  const { claim, process, engine } = problemOf(checkRequest({ contract, model, market }));
  const compute = vi.fn((budget, settings) => engine.value(claim, process, budget, settings));
  expect(() => meetTolerance(compute, 1e-15, 1, FREE_GRID)).toThrow(ConvergenceError);
  expect(compute).toHaveBeenCalledTimes(1);
});
