/** Without this share added to the diagonal, rounding could make the matrix singular. */
const LEAST_RIDGE = 1e-13;

/**
 * The normal equations of a least-squares problem in which each residual depends on a few unknowns, all less than
 * `width` apart. A residual is entered as its `slope` by each of them, and then closed by `add`.
 */
export class BandedEquations {
  /** Entry (i, j) of the lower triangle is at i × width + j. */
  private readonly matrix: Float64Array;
  private readonly downhill: Float64Array;
  /** The first column of each row that is not zero. Cholesky's method fills in nothing before it. */
  private readonly firsts: Int32Array;
  private readonly unknowns = new Int32Array(32);
  private readonly slopes = new Float64Array(32);
  private count = 0;

  constructor(
    private readonly size: number,
    private readonly width: number,
  ) {
    this.matrix = new Float64Array(size * (width + 1));
    this.downhill = new Float64Array(size);
    this.firsts = new Int32Array(size);
    this.clear();
  }

  clear(): void {
    this.matrix.fill(0);
    this.downhill.fill(0);
    for (let i = 0; i < this.size; i++) this.firsts[i] = i;
  }

  slope(unknown: number, slope: number): void {
    let a = 0;
    while (a < this.count && this.unknowns[a] !== unknown) a++;
    if (a === this.count) this.slopes[this.count++] = 0;
    this.unknowns[a] = unknown;
    this.slopes[a] += slope;
  }

  add(residual: number, weight: number): void {
    const { matrix, unknowns, slopes, firsts, count, width } = this;
    for (let a = 0; a < count; a++) {
      const i = unknowns[a];
      const weighted = weight * slopes[a];
      this.downhill[i] -= weighted * residual;
      for (let b = 0; b < count; b++) {
        const j = unknowns[b];
        if (j <= i) matrix[i * width + j] += weighted * slopes[b];
        if (j < firsts[i]) firsts[i] = j;
      }
    }
    this.count = 0;
  }

  /** The Gauss-Newton step, by Cholesky's method. The equations are used up. */
  solve(): Float64Array {
    const { matrix, firsts, size, width } = this;
    const step = this.downhill.slice();
    for (let i = 0; i < size; i++) {
      const row = i * width;
      const ridge = LEAST_RIDGE * matrix[row + i];
      for (let j = firsts[i]; j <= i; j++) {
        const other = j * width;
        let entry = matrix[row + j];
        for (let k = Math.max(firsts[i], firsts[j]); k < j; k++) entry -= matrix[row + k] * matrix[other + k];
        matrix[row + j] = j < i ? entry / matrix[other + j] : Math.sqrt(Math.max(entry, 0) + ridge);
        step[i] = j < i ? step[i] - matrix[row + j] * step[j] : step[i] / matrix[row + i];
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      step[i] /= matrix[i * width + i];
      for (let j = firsts[i]; j < i; j++) step[j] -= matrix[i * width + j] * step[i];
    }
    return step;
  }
}
