import { expect, it } from 'vitest';
import { gramOf, solveWithRidge } from '../../src/fit/normal-equations.js';
import { expectClose } from '../support/expect-close.js';

const times = (matrix, x) => matrix.map((row) => row.reduce((total, entry, j) => total + entry * x[j], 0));

it('recovers a solution whose columns differ in size by 40 orders', () => {
  const sizes = [1e-20, 1, 1e20];
  const columns = [
    [1, 2, 3, 4],
    [1, -1, 1, 0],
    [0, 5, 1, -2],
  ].map((column, j) => column.map((x) => x * sizes[j]));
  const gram = gramOf(columns);
  const x = sizes.map((size, j) => (j + 1) / size);
  solveWithRidge(gram, 1e-60, times(gram, x)).forEach((entry, j) => expectClose(entry / x[j], 1, 1e-12));
});

it('divides by the ridge alone where a column is zero', () => {
  const [first, second] = solveWithRidge(
    gramOf([
      [0, 0],
      [1, 1],
    ]),
    0.5,
    [1, 5],
  );
  expectClose(first, 2, 1e-12);
  expectClose(second, 2, 1e-12);
});

it('keeps the residual small where the columns are dependent to rounding', () => {
  const points = Array.from({ length: 200 }, (_, i) => i / 4);
  const gram = gramOf(Array.from({ length: 30 }, (_, j) => points.map((t) => Math.exp((-t * (1 + j)) / 100))));
  const right = times(
    gram,
    gram.map(() => 1),
  );
  const x = solveWithRidge(gram, 1e-300, right);
  expect(Math.hypot(...x)).toBeLessThan(10);
  times(gram, x).forEach((entry, j) => expectClose(entry / right[j], 1, 1e-12));
});
