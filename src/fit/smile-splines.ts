import type { BandedEquations } from './banded-equations.js';
import { type SurfaceNodes, valueAtPlace } from './surface-nodes.js';

/** The distance between knots, in z. */
export const KNOT_GAP = 0.25;

/** The four cubic B-splines that are not zero at a point, with their first two derivatives by z. */
export interface SplineBasis {
  /** The index of the first one's coefficient. */
  readonly first: number;
  readonly values: readonly number[];
  readonly slopes: readonly number[];
  readonly curvatures: readonly number[];
}

/**
 * A smile for each row of a grid: ln(volatility / level) is a cubic spline in z = asinh(k / (level √years)), with
 * k = ln(strike / forward). Smiles of all expiries look alike in z, so they share their knots, and a straight line in z
 * is a power of k in the wings.
 */
export class SmileSplines {
  /** The coefficients of one row. */
  readonly length: number;
  /** Which of them is centred on the forward. */
  readonly centre: number;
  /** level √years, for each row. */
  readonly scales: readonly number[];
  /** The grid, as last `set`. */
  readonly rows: readonly Float64Array[];
  /** Of the bases at the nodes, row after row. */
  private readonly firsts: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    readonly nodes: SurfaceNodes,
    readonly level: number,
  ) {
    const { years, moneyness } = nodes;
    // The least scale bounds the number of knots, however short the first expiry is.
    this.scales = years.map((time) => Math.max(level * Math.sqrt(time), 1e-3));
    const zs = years.map((_, i) => moneyness.map((node) => this.zAt(i, node)));
    this.centre = Math.ceil(Math.max(0, ...zs.map((row) => -row[0])) / KNOT_GAP) + 2;
    this.length = this.centre + Math.ceil(Math.max(0, ...zs.map((row) => row[row.length - 1])) / KNOT_GAP) + 4;
    this.rows = years.map(() => new Float64Array(moneyness.length));
    this.firsts = new Int32Array(years.length * moneyness.length);
    this.weights = new Float64Array(4 * this.firsts.length);
    zs.forEach((row, i) =>
      row.forEach((z, j) => {
        const { first, values } = this.basisAt(i, z);
        this.firsts[i * row.length + j] = first;
        this.weights.set(values, 4 * (i * row.length + j));
      }),
    );
  }

  zAt(row: number, moneyness: number): number {
    return Math.asinh((Math.log(moneyness) - this.nodes.drifts[row]) / this.scales[row]);
  }

  basisAt(row: number, z: number): SplineBasis {
    const knot = Math.floor(z / KNOT_GAP);
    const t = z / KNOT_GAP - knot;
    const u = 1 - t;
    const [h, hh] = [KNOT_GAP, KNOT_GAP ** 2];
    return {
      first: row * this.length + this.centre + knot - 1,
      values: [(u * u * u) / 6, 2 / 3 - t * t * (1 - t / 2), 2 / 3 - u * u * (1 - u / 2), (t * t * t) / 6],
      slopes: [(-u * u) / 2 / h, (t * (1.5 * t - 2)) / h, (u * (2 - 1.5 * u)) / h, (t * t) / 2 / h],
      curvatures: [u / hh, (3 * t - 2) / hh, (3 * u - 2) / hh, t / hh],
    };
  }

  set(coefficients: Float64Array): void {
    const { firsts, weights, level } = this;
    let node = 0;
    for (const row of this.rows) {
      for (let j = 0; j < row.length; j++, node++) {
        let y = 0;
        for (let a = 0; a < 4; a++) y += weights[4 * node + a] * coefficients[firsts[node] + a];
        row[j] = level * Math.exp(y);
      }
    }
  }

  /** Enters the slopes of `factor` × ln(the grid's volatility at a place in a row). */
  enterSlopes(equations: BandedEquations, row: number, place: number, factor: number): void {
    const volatilities = this.rows[row];
    const scaled = factor / valueAtPlace(volatilities, place);
    for (let j = Math.floor(place); j <= Math.ceil(place); j++) {
      const node = row * volatilities.length + j;
      const share = scaled * (1 - Math.abs(place - j)) * volatilities[j];
      for (let a = 0; a < 4; a++) equations.slope(this.firsts[node] + a, share * this.weights[4 * node + a]);
    }
  }
}
