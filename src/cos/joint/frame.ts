import { UnsupportedError } from '../../checks/errors.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import type { Grid, Range } from '../estimate.js';
import { type JointLaw, type Pair, along, combination } from './law.js';
import { type Law, bulkOf } from '../law.js';
import { chernoffTail } from '../tails.js';

/** One coordinate of the expansion. */
interface Axis {
  /** The point that `range` is measured from. */
  readonly origin: number;
  readonly range: Range;
  /** The frequency of the first cosine. */
  readonly step: number;
}

/** The weights of the gap y1 - y2. */
export const GAP: Pair = [1, -1];

/** A certain coordinate still needs a range. One this narrow moves no value by more than rounding does. */
const LEAST_RADIUS = 1e-15;

const parts = new ComplexParts();

/**
 * The rectangle of a two-dimensional expansion. The outer coordinate is the gap y1 - y2, and the inner one is
 * y2 + `shear` × gap, uncorrelated with it. In y1 and y2 themselves, two closely tied funds would fill only a thin
 * diagonal of their rectangle, and no count of terms would resolve a correlation of 1.
 */
export class Frame {
  readonly shear: number;
  readonly outer: Axis;
  readonly inner: Axis;
  private readonly factors: readonly { readonly law: Law; readonly outer: number; readonly inner: number }[];

  /** Each of `covered` has at most `mass` beyond each side. A pinned inner range is one of y2 itself. */
  constructor(law: JointLaw, covered: readonly JointLaw[], mass: number, { range, innerRange }: Grid) {
    this.shear = innerRange === undefined ? uncorrelatingShear(law) : 0;
    const inner: Pair = [this.shear, 1 - this.shear];
    this.outer = axisOf(covered, GAP, mass, range);
    this.inner = axisOf(covered, inner, mass, innerRange);
    this.factors = law.factors.map((factor) => ({
      law: factor.law,
      outer: along(GAP, factor.loadings),
      inner: along(inner, factor.loadings),
    }));
  }

  /** ln E[e^(i (u × outer + v × inner))], without the shifts. */
  protected exponent(u: number, v: number, out: ComplexParts): void {
    let re = 0;
    let im = 0;
    for (const { law, outer, inner } of this.factors) {
      law.exponent(0, u * outer + v * inner, out);
      re += out.re;
      im += out.im;
    }
    out.set(re, im);
  }

  /** The logarithm of the transform's size. */
  logModulus(u: number, v: number): number {
    this.exponent(u, v, parts);
    return parts.re;
  }

  /** An upper bound on that logarithm, from (u, v) outwards. */
  logEnvelope(u: number, v: number): number {
    let total = 0;
    for (const { law, outer, inner } of this.factors) total += law.logEnvelope(0, Math.abs(u * outer + v * inner));
    return total;
  }

  /**
   * The density's coefficients, row by row, with those of the first row and column halved. Each is the mean of two
   * values of the characteristic function, since cos α cos β = (cos(α + β) + cos(α - β)) / 2: Yu (26), after
   * Ruijter and Oosterlee (2012). The outer range counts as having a width of 1.
   */
  densityCoefficients([rows, columns]: Pair): Float64Array {
    const { outer, inner } = this;
    const coefficients = new Float64Array(rows * columns);
    const scale = 2 / (inner.range[1] - inner.range[0]);
    for (let j = 0; j < rows; j++) {
      for (let k = 0; k < columns; k++) {
        const [u, v] = [j * outer.step, k * inner.step];
        const both = this.meanCosine(u, v) + this.meanCosine(u, -v);
        coefficients[j * columns + k] = scale * both * (j === 0 ? 0.5 : 1) * (k === 0 ? 0.5 : 1);
      }
    }
    return coefficients;
  }

  /** E[cos(u (outer - a1) + v (inner - a2))], where (a1, a2) is the rectangle's corner. */
  protected meanCosine(u: number, v: number): number {
    this.exponent(u, v, parts);
    return Math.exp(parts.re) * Math.cos(parts.im - u * this.outer.range[0] - v * this.inner.range[0]);
  }
}

/** -Cov(y2, gap) / Var(gap). */
function uncorrelatingShear({ factors }: JointLaw): number {
  let covariance = 0;
  let gapVariance = 0;
  for (const { law, loadings } of factors) {
    const { variance } = bulkOf(law);
    covariance += variance * along(GAP, loadings) * loadings[1];
    gapVariance += variance * along(GAP, loadings) ** 2;
  }
  // Beyond this, rounding in the sheared loadings would outweigh the gap itself.
  return Math.abs(covariance) < 1e4 * gapVariance ? -covariance / gapVariance : 0;
}

function axisOf(covered: readonly JointLaw[], weights: Pair, mass: number, pinned: Range | undefined): Axis {
  const laws = covered.map((law) => combination(law, weights));
  const origin = laws[0].shift;
  const [a, b] = pinned?.map((end) => end - origin) ?? rangeAround(origin, laws, mass);
  if (!(b - a < Infinity)) {
    throw new UnsupportedError('model', 'two dimensions need an exponential moment on each side of every factor');
  }
  const margin = LEAST_RADIUS * (1 + Math.abs(origin) + Math.abs(a));
  const range: Range = [a - margin, b + margin];
  return { origin, range, step: Math.PI / (range[1] - range[0]) };
}

/** Chernoff's bound with the highest of the laws' moments holds for any Lévy law at a date between theirs. */
function rangeAround(origin: number, laws: readonly Law[], mass: number): Range {
  const bulk = bulkOf(laws[0]);
  if (bulk.variance === 0 && laws.length === 1) return [bulk.mean, bulk.mean];
  const highest = {
    shift: 0,
    logMoment: (p: number): number =>
      laws.reduce((most, law) => Math.max(most, p * (law.shift - origin) + law.logMoment(p)), -Infinity),
  };
  return [chernoffTail(highest, bulk, -1, mass).edge, chernoffTail(highest, bulk, 1, mass).edge];
}
