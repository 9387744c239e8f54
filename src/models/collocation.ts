/** Passes between a function's values at some nodes and its coefficients in a basis, for any first few of each. */
export class Collocation {
  /** The LU factors of the basis at the nodes. It comes in pivot order, so they hold those of any first few too. */
  private readonly factors: number[][];
  private columns: number[][] | undefined;

  /** `matrix[i][m]` is basis function m at node i. It is used up. */
  constructor(matrix: number[][]) {
    const factors = (this.factors = matrix);
    for (let pivot = 0; pivot < factors.length; pivot++) {
      for (let i = pivot + 1; i < factors.length; i++) {
        const factor = (factors[i][pivot] /= factors[pivot][pivot]);
        for (let m = pivot + 1; m < factors.length; m++) factors[i][m] -= factor * factors[pivot][m];
      }
    }
  }

  // Solving afresh each time is stable. Multiplying by the inverse would not be: the matrix is nearly singular.
  toBasis(rows: readonly Float64Array[]): void {
    const [factors, states] = [this.factors, rows.length];
    for (let i = 1; i < states; i++) subtractRows(rows[i], factors[i], rows, 0, i);
    for (let i = states - 1; i >= 0; i--) {
      const [row, scale] = [rows[i], 1 / factors[i][i]];
      subtractRows(row, factors[i], rows, i + 1, states);
      for (let k = 0; k < row.length; k++) row[k] *= scale;
    }
  }

  toNodes(rows: readonly Float64Array[]): void {
    const columns = (this.columns ??= this.factors.map((_, m) => this.factors.map((row) => row[m])));
    for (let m = 0; m < rows.length; m++) {
      const [row, scale] = [rows[m], 1 / columns[m][m]];
      subtractRows(row, columns[m], rows, 0, m);
      for (let k = 0; k < row.length; k++) row[k] *= scale;
    }
    for (let m = rows.length - 2; m >= 0; m--) subtractRows(rows[m], columns[m], rows, m + 1, rows.length);
  }
}
/** row -= Σ factors_m rows_m over m in [from, to). Four rows a pass halve the traffic to memory. */
function subtractRows(
  row: Float64Array,
  factors: readonly number[],
  rows: readonly Float64Array[],
  from: number,
  to: number,
): void {
  let m = from;
  for (; m + 4 <= to; m += 4) {
    const [a, b, c, d] = [factors[m], factors[m + 1], factors[m + 2], factors[m + 3]];
    const [w, x, y, z] = [rows[m], rows[m + 1], rows[m + 2], rows[m + 3]];
    for (let k = 0; k < row.length; k++) row[k] = row[k] - a * w[k] - b * x[k] - c * y[k] - d * z[k];
  }
  for (; m < to; m++) {
    const [factor, other] = [factors[m], rows[m]];
    for (let k = 0; k < row.length; k++) row[k] -= factor * other[k];
  }
}
