import { type Chain, type Kernel, lazyKernel } from '../cos/chain.js';
import { type FourierGrid, addMultiple } from '../cos/fourier-grid.js';
import type { Law } from '../cos/law.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { memoised } from '../numerics/memoised.js';
import { newCoefficients } from '../numerics/real-fourier.js';
import { Collocation } from './collocation.js';
import type { Basis, Dynamics } from './dynamics.js';
import type { ShortRate } from './short-rate.js';
import { withVariance } from './with-variance.js';

/** Hermite polynomials in x / `scale`, and where they are sampled. */
export interface RateBasis extends Basis {
  readonly scale: number;
}

const MOST_NODES = 34;

/**
 * Measured on lifetime policies: nodes for the whole spread of the rate lie where little is paid and discounts explode, and
 * much narrower ones cannot hold a decision's kink.
 */
const NARROWING = 0.7;
const LONGEST_SPREAD = 35;

/** Candidates for the nodes lie this far apart, out to this many deviations of the rate at the horizon. */
const CANDIDATE_STEP = 1 / 16;
const WIDEST = 11;

/** Leja's points for the normal weight: each is where the product of the distances to the others, weighted, is largest. */
const standardNodes = memoised((count: number): number[] => {
  const candidates = Array.from({ length: (2 * WIDEST) / CANDIDATE_STEP + 1 }, (_, j) => j * CANDIDATE_STEP - WIDEST);
  const sizes = candidates.map((x) => Math.exp((-x * x) / 4));
  return Array.from({ length: count }, () => {
    const node = candidates[sizes.indexOf(Math.max(...sizes))];
    candidates.forEach((x, j) => (sizes[j] *= Math.abs(x - node)));
    return node;
  });
});

export function rateBasis(rate: ShortRate, horizon: number): RateBasis {
  const scale = NARROWING * Math.sqrt(rate.varianceOfRate(Math.min(horizon, LONGEST_SPREAD)));
  return { scale, nodes: standardNodes(MOST_NODES).map((node) => scale * node) };
}

/** He_m(x) / √m! for m below `count`. */
function hermite(x: number, count: number): number[] {
  const values = [1, x];
  for (let m = 1; m + 1 < count; m++) values.push((x * values[m] - Math.sqrt(m) * values[m - 1]) / Math.sqrt(m + 1));
  return values;
}

const standardCollocation = memoised(
  (count: number) => new Collocation(standardNodes(count).map((node) => hermite(node, count))),
);

const parts = new ComplexParts();

/**
 * A Lévy index, joined from period to period by the short rate x. With I the integral of x, the log return is X = I + L, and
 * the kernel is E[e^(zX - I) b(x')]: it carries the random part of the discount. That weight only shifts the mean of the
 * normal x', by a complex amount, so the mean of a polynomial is a closed form.
 */
export class RateChain implements Chain {
  readonly size = MOST_NODES;

  constructor(
    private readonly rate: ShortRate,
    private readonly index: Dynamics,
    private readonly basis: RateBasis,
  ) {}

  /** Under the forward measure of the period's end. */
  lawFrom(i: number, length: number, carry: number): Law {
    const { rate } = this;
    const V = rate.V(length);
    const law = this.index.logReturn(0, length, carry + rate.B(length) * this.basis.nodes[i] - V / 2);
    return withVariance(law, V + 2 * rate.withIndex(length));
  }

  basisAt(i: number, m: number): number {
    return hermite(this.basis.nodes[i] / this.basis.scale, m + 1)[m];
  }

  kernel(length: number, grid: FourierGrid): Kernel {
    const { rate } = this;
    const { nodes, scale } = this.basis;
    const [B, decay] = [rate.B(length), Math.exp(-rate.meanReversion * length)];
    const fromZero = grid.transformOf(this.lawFrom(0, length, 0));
    const [ofIntegral, ofIndex] = [rate.withIntegral(length), rate.covariance * B];
    const spread = rate.varianceOfRate(length) / scale ** 2 - 1;
    const kernel: Kernel = lazyKernel((i, m) => {
      const entry = newCoefficients(grid.modes);
      if (m === 0) {
        addMultiple(entry, 1, fromZero);
        grid.move(entry, B * nodes[i], Math.exp(rate.V(length) / 2 - B * nodes[i]));
        return entry;
      }
      // E[He_m] under a normal law with mean μ and variance v is μ E[He_(m-1)] + (m - 1) (v - 1) E[He_(m-2)].
      const [last, before] = [kernel(i, m - 1), kernel(i, Math.max(m - 2, 0))];
      const real = (nodes[i] * decay + (grid.tilt - 1) * ofIntegral + grid.tilt * ofIndex) / scale;
      const [turn, weight, norm] = [
        (grid.step * (ofIntegral + ofIndex)) / scale,
        Math.sqrt(m - 1) * spread,
        1 / Math.sqrt(m),
      ];
      for (let k = 0; k < grid.modes; k++) {
        parts.set(real * last.re[k] - k * turn * last.im[k], real * last.im[k] + k * turn * last.re[k]);
        entry.re[k] = norm * (parts.re + weight * before.re[k]);
        entry.im[k] = norm * (parts.im + weight * before.im[k]);
      }
      return entry;
    });
    return kernel;
  }

  toBasis(rows: readonly Float64Array[]): void {
    standardCollocation(MOST_NODES).toBasis(rows);
  }

  toNodes(rows: readonly Float64Array[]): void {
    standardCollocation(MOST_NODES).toNodes(rows);
  }
}
