import { zeros } from '../../numerics/allocate.js';
import { PANEL_POINTS, PANEL_WEIGHTS, legendreSeries, unresolvedPart } from '../../numerics/legendre.js';
import { type Fit, type Panel, fitPanels, nodesOf } from '../../numerics/panels.js';
import { type Point, findPeak } from '../../numerics/roots.js';
import { edgesOf } from '../../payoffs/edges.js';
import { type Payoff, movedPayoff } from '../../payoffs/payoff.js';
import { edgesWithin, payoffIntegrals } from '../coefficients.js';
import { ROUNDING, type Range } from '../estimate.js';
import type { Frame } from './frame.js';
import type { Pair } from './law.js';
import type { JointPayoff, Tangent } from './payoff.js';

/** A rule of thumb: a polynomial on 24 nodes resolves about this many outer cosines. */
const ROWS_A_PANEL = 12;

// Limits on the work, by rule of thumb: the splits, and the terms formed anew in them.
const MOST_SPLITS = 600;
const MOST_TERMS_REDONE = 2 ** 21;

/** A rule of thumb: the cells in which turns of an edge are sought. A narrower turn must be named in `kinks`. */
const SCAN_POINTS = 16;

/** The outer integrand on one panel: at each node, the inner integrals and the outer cosines. */
interface OuterFit extends Fit {
  readonly misfit: number;
  readonly slices: readonly Float64Array[];
  readonly cosines: readonly Float64Array[];
}

/**
 * The terms A_jk V_jk of the double series, for the payoff less its `tangent`.
 *
 * V_jk is a double integral. The inner one is that of a slice, in closed form. The outer one runs over positions from
 * 0 to 1, on panels that are halved until the series' own integrand is a polynomial on each.
 */
export class DoubleSeries {
  /** Row j, column k is at j × columns + k. */
  readonly products: Float64Array;
  /** The error of the outer integral. */
  error = 0;
  private readonly density: Float64Array;

  constructor(
    private readonly frame: Frame,
    private readonly payoff: JointPayoff,
    private readonly tangent: Tangent | undefined,
    readonly counts: Pair,
    private readonly budget: number,
  ) {
    this.density = frame.densityCoefficients(counts);
    this.products = new Float64Array(this.density.length);
    const { origin, range } = frame.outer;
    const kinks = (payoff.kinks ?? []).map((gap) => (gap - origin - range[0]) / (range[1] - range[0]));
    const breaks = [...kinks, ...this.turningPoints()].filter((at) => at > 0 && at < 1).sort((a, b) => a - b);
    const edges = [0];
    for (const to of [...breaks, 1]) {
      const width = to - edges[edges.length - 1];
      const pieces = Math.ceil((width * counts[0]) / ROWS_A_PANEL);
      for (let n = pieces - 1; n >= 0; n--) edges.push(to - (width * n) / pieces);
    }
    const mostSplits = Math.min(MOST_SPLITS, MOST_TERMS_REDONE / this.products.length);
    for (const { panel, misfit, slices, cosines } of fitPanels(edges, (panel) => this.fit(panel), { mostSplits })) {
      this.error += misfit;
      PANEL_WEIGHTS.forEach((weight, i) => addProduct(this.products, panel.radius * weight, cosines[i], slices[i]));
    }
    for (let i = 0; i < this.products.length; i++) this.products[i] *= this.density[i];
  }

  private fit(panel: Panel): OuterFit {
    const { radius } = panel;
    const [slices, cosines]: Float64Array[][] = [[], []];
    const [positions, integrand] = [nodesOf(panel), zeros(PANEL_POINTS)];
    for (let i = 0; i < PANEL_POINTS; i++) {
      slices.push(this.sliceIntegrals(positions[i]));
      cosines.push(cosinesOf(Math.PI * positions[i], this.counts[0]));
      integrand[i] = bilinear(cosines[i], this.density, slices[i]);
    }
    const misfit = 2 * radius * unresolvedPart(legendreSeries(integrand));
    const allowance = Math.max(this.budget * Math.max(radius, 1 / 64), 8 * ROUNDING * this.payoff.bound * radius);
    return { panel, excess: misfit > allowance && radius > 1e-13 ? misfit : 0, misfit, slices, cosines };
  }

  private sliceIntegrals(position: number): Float64Array {
    const { tangent } = this;
    const gap = this.gapAt(position);
    const integrals = this.innerIntegrals(this.payoff.slice(gap), this.originAt(gap));
    if (tangent !== undefined) {
      const known = this.innerIntegrals(tangent.payoff, this.originAt(gap) + tangent.slope * (gap - tangent.gap));
      for (let k = 0; k < integrals.length; k++) integrals[k] -= known[k];
    }
    return integrals;
  }

  /** A narrow range would lose its digits if it were moved to the origin, and a slice moved far would overflow. */
  private innerIntegrals(slice: Payoff, origin: number): Float64Array {
    const [a, b] = this.frame.inner.range;
    const [payoff, range]: [Payoff, Range] =
      b - a < 1 ? [movedPayoff(slice, origin + a), [0, b - a]] : [slice, [origin + a, origin + b]];
    return payoffIntegrals(payoff, edgesWithin(payoff, edgesOf(payoff), range), range, this.counts[1]);
  }

  /** Where an edge of the slices turns back. It could dip into a thin rectangle there, unseen between two nodes. */
  private turningPoints(): number[] {
    const piecesAt = (position: number): Payoff['pieces'] => {
      const gap = this.gapAt(position);
      return movedPayoff(this.payoff.slice(gap), this.originAt(gap)).pieces;
    };
    const scan = Array.from({ length: SCAN_POINTS + 1 }, (_, i) => piecesAt(i / SCAN_POINTS));
    const points: number[] = [];
    for (let i = 1; i < SCAN_POINTS; i++) {
      for (let j = 1; j < scan[i].length; j++) {
        const rise = scan[i][j].from - scan[i - 1][j]?.from;
        if (!(rise * (scan[i + 1][j]?.from - scan[i][j].from) <= 0) || Math.abs(rise) < 1e-13) continue;
        const edgeAt = (x: number): Point => ({ x, y: rise * piecesAt(x)[j]?.from });
        points.push(findPeak(edgeAt, [(i - 1) / SCAN_POINTS, (i + 1) / SCAN_POINTS], edgeAt(i / SCAN_POINTS), 1e-6).x);
      }
    }
    return points;
  }

  private gapAt(position: number): number {
    const { origin, range } = this.frame.outer;
    return origin + range[0] + position * (range[1] - range[0]);
  }

  /** The y2 at which the inner coordinate is 0. */
  private originAt(gap: number): number {
    return this.frame.inner.origin - this.frame.shear * gap;
  }
}

/** cos(j × angle) for j from 0, by rotation. */
function cosinesOf(angle: number, count: number): Float64Array {
  const cosines = zeros(count);
  const [turnCos, turnSin] = [Math.cos(angle), Math.sin(angle)];
  for (let j = 0, cos = 1, sin = 0; j < count; j++) {
    cosines[j] = cos;
    cos = cos * turnCos - sin * turnSin;
    sin = sin * turnCos + cosines[j] * turnSin;
  }
  return cosines;
}

/** leftᵀ × matrix × right. */
function bilinear(left: Float64Array, matrix: Float64Array, right: Float64Array): number {
  let total = 0;
  for (let j = 0, index = 0; j < left.length; j++) {
    let row = 0;
    for (let k = 0; k < right.length; k++) row += matrix[index++] * right[k];
    total += left[j] * row;
  }
  return total;
}

/** matrix += weight × left × rightᵀ. */
function addProduct(matrix: Float64Array, weight: number, left: Float64Array, right: Float64Array): void {
  for (let j = 0, index = 0; j < left.length; j++) {
    const factor = weight * left[j];
    for (let k = 0; k < right.length; k++) matrix[index++] += factor * right[k];
  }
}
