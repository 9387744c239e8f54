import { dot } from '../numerics/elementary.js';

export type Vector = readonly number[];

/** AᵀA, for a matrix A given by its columns. */
export function gramOf(columns: readonly ArrayLike<number>[]): Vector[] {
  const gram = columns.map((): number[] => []);
  columns.forEach((column, i) => {
    for (let j = 0; j <= i; j++) gram[i][j] = gram[j][i] = dot(column, columns[j]);
  });
  return gram;
}

/** Without this much on a unit diagonal, rounding could make the matrix singular. */
const LEAST_RIDGE = 1e-14;

/** The rows of the lower triangle L with L Lᵀ = AᵀA + ridge I, by Cholesky's method. */
function cholesky(gram: readonly Vector[], ridge: number): Vector[] {
  const lower: number[][] = [];
  gram.forEach((entries, i) => {
    const row: number[] = [];
    for (let j = 0; j < i; j++) row.push((entries[j] - dot(row, lower[j])) / lower[j][j]);
    // No pivot is below what was added to the diagonal, unless by rounding.
    const added = ridge + LEAST_RIDGE * (entries[i] + ridge);
    row.push(Math.sqrt(Math.max(entries[i] - dot(row, row), 0) + added));
    lower.push(row);
  });
  return lower;
}

/** Solves (AᵀA + ridge I) x = right, for a ridge above 0. */
export function solveWithRidge(gram: readonly Vector[], ridge: number, right: Vector): number[] {
  const lower = cholesky(gram, ridge);
  const x: number[] = [];
  lower.forEach((row, i) => x.push((right[i] - dot(x, row)) / row[i]));
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
  }
  return x;
}
