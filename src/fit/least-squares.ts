import { dot } from '../numerics/elementary.js';
import { type Vector, gramOf, solveWithRidge } from './normal-equations.js';

/** Residuals of coordinates in which a move of 1 is a large one. Nothing where the point is not allowed. */
export type Residuals = (point: Vector) => Vector | undefined;

const DIFFERENCE_STEP = 1e-6;
const LONGEST_MOVE = 1;
const MOST_REFUSALS = 12;

/** The derivatives of the residuals by each coordinate: forwards, or backwards where that is barred. */
export function jacobian(residualsAt: Residuals, point: Vector, residuals: Vector, step: number): Vector[] {
  return point.map((x, j) => {
    const slope = (h: number): Vector | undefined =>
      residualsAt(point.with(j, x + h))?.map((moved, i) => (moved - residuals[i]) / h);
    return slope(step) ?? slope(-step) ?? residuals.map(() => 0);
  });
}

/** One run of the Levenberg-Marquardt method, with Nielsen's rule for the damping. It can be stopped and resumed. */
export class Descent {
  sumOfSquares: number;
  private readonly negligible: number;
  private damping: number | undefined;

  constructor(
    private readonly residualsAt: Residuals,
    public point: Vector,
    public residuals: Vector,
    /** Residuals of this size are as good as zero. */
    noise: number,
  ) {
    this.negligible = residuals.length * noise ** 2;
    this.sumOfSquares = dot(residuals, residuals);
  }

  get isExact(): boolean {
    return this.sumOfSquares <= this.negligible;
  }

  /** Descends until two steps in a row each gain less than `tolerance` of the sum. False if the steps run out first. */
  run(tolerance: number, mostSteps: number, onStep?: (taken: number) => void): boolean {
    for (let n = 0, slow = 0; slow < 2 && !this.isExact; n++) {
      if (n === mostSteps) return false;
      onStep?.(n);
      const before = this.sumOfSquares;
      if (!this.step()) break;
      slow = before - this.sumOfSquares < tolerance * before + this.negligible ? slow + 1 : 0;
    }
    return true;
  }

  /** Whether no coordinate leads downhill. A run also ends against a barred region, which is no minimum. */
  isStationary(columns: readonly Vector[]): boolean {
    const slack = 1e-3 * Math.sqrt(this.sumOfSquares) + 100 * Math.sqrt(this.negligible);
    return columns.every(
      (column) =>
        Math.abs(dot(column, this.residuals)) <= slack * Math.sqrt(dot(column, column)) + 1e-4 * this.sumOfSquares,
    );
  }

  /** Moves to a better point, if it finds one. */
  private step(): boolean {
    const columns = jacobian(this.residualsAt, this.point, this.residuals, DIFFERENCE_STEP);
    const gram = gramOf(columns);
    const downhill = columns.map((column) => -dot(column, this.residuals));
    if (downhill.every((slope) => slope === 0)) return false;
    let damping = this.damping ?? 1e-3 * Math.max(...gram.map((row, j) => row[j]));
    for (let refusals = 0; refusals < MOST_REFUSALS; damping *= 2 ** ++refusals) {
      let move = solveWithRidge(gram, damping, downhill);
      while (Math.hypot(...move) > LONGEST_MOVE) move = solveWithRidge(gram, (damping *= 3), downhill);
      const promised = dot(move, downhill) + damping * dot(move, move);
      if (!(promised > Number.EPSILON * this.sumOfSquares)) break;

      const point = this.bent(move, columns, gram, damping);
      const residuals = point && this.residualsAt(point);
      const sumOfSquares = residuals ? dot(residuals, residuals) : Infinity;
      if (!point || !residuals || !(sumOfSquares < this.sumOfSquares)) continue;
      const kept = (this.sumOfSquares - sumOfSquares) / promised;
      this.damping = damping * Math.max(1 - (2 * kept - 1) ** 3, 0.1);
      [this.point, this.residuals, this.sumOfSquares] = [point, residuals, sumOfSquares];
      return true;
    }
    return false;
  }

  /** The end of a move that bends with the valley: the geodesic acceleration of Transtrum and Sethna (2012). */
  private bent(move: Vector, columns: readonly Vector[], gram: readonly Vector[], damping: number): Vector | undefined {
    const h = 0.25;
    const curvature = this.residualsAt(this.point.map((x, j) => x + h * move[j]))?.map(
      (probed, i) => (probed - this.residuals[i]) / (h * h),
    );
    if (curvature === undefined) return undefined;
    const pull = columns.map((column, j) => dot(gram[j], move) / h - dot(column, curvature));
    const correction = solveWithRidge(gram, damping, pull);
    const trusted = Math.hypot(...correction) < 0.5 * Math.hypot(...move);
    return this.point.map((x, j) => x + move[j] + (trusted ? correction[j] : 0));
  }
}
