import { type Chain, type Kernel, lazyKernel } from '../cos/chain.js';
import { logFilter } from '../cos/filter.js';
import type { FourierGrid } from '../cos/fourier-grid.js';
import type { Law } from '../cos/law.js';
import { zeros } from '../numerics/allocate.js';
import { complexExp } from '../numerics/complex-exp.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { type Coefficients, newCoefficients } from '../numerics/real-fourier.js';
import { Collocation } from './collocation.js';
import type { Dynamics } from './dynamics.js';
import { HestonLaw, type StochasticVariance, riccati } from './heston-law.js';
import { IndependentSum } from './independent-sum.js';
import { type BasisFunction, type VarianceBasis, basisAt } from './variance-basis.js';

/** A coefficient this far below 1, in its logarithm, is left out. */
const NEGLIGIBLE = -40;

/** A diffusion has little Gibbs error, so its filter can be far sharper than a grid's own, and spare more of the modes. */
const FILTER_ORDER = 48;

const A = new ComplexParts();
const B = new ComplexParts();
const parts = new ComplexParts();

/**
 * Heston's returns, joined by their variance. E[e^(zX - λ v(τ)) | v(0)] = e^(A + B v(0)) is a closed form, so a period
 * needs no density of the variance and no time steps, and a variance that touches zero is no special case.
 */
export class VarianceChain implements Chain {
  readonly size: number;
  private readonly nodes: readonly number[];
  private readonly functions: readonly BasisFunction[];
  private readonly collocation: Collocation;

  constructor(
    private readonly variance: StochasticVariance,
    private readonly jumps: Dynamics | undefined,
    basis: VarianceBasis,
  ) {
    this.nodes = basis.nodes.with(0, variance.initialVariance);
    this.functions = basis.functions;
    this.size = this.nodes.length;
    this.collocation = new Collocation(this.nodes.map((v) => basis.functions.map((each) => basisAt(each, v))));
  }

  lawFrom(i: number, length: number, carry: number): Law {
    const law = new HestonLaw(carry, { ...this.variance, initialVariance: this.nodes[i] }, 0, length);
    return this.jumps === undefined ? law : new IndependentSum(law, this.jumps.logReturn(0, length, 0));
  }

  basisAt(i: number, m: number): number {
    return basisAt(this.functions[m], this.nodes[i]);
  }

  kernel(length: number, grid: FourierGrid): Kernel {
    const logFactor = this.logFactor(length, grid);
    const families = new Map<number, (i: number) => readonly Coefficients[]>();
    /** From each node, the transform of a real exponential, or those of a damped cosine and of its sine. */
    const familyOf = ({ decay, frequency }: BasisFunction): ((i: number) => readonly Coefficients[]) => {
      const falling = this.exponents(length, grid, logFactor, decay, frequency);
      if (frequency === 0)
        return (i: number): readonly Coefficients[] => [
          transformAt(falling, this.nodes[i], liveModes(falling, this.nodes[i])),
        ];
      const rising = this.exponents(length, grid, logFactor, decay, -frequency);
      const known: (readonly Coefficients[])[] = [];
      return (i: number): readonly Coefficients[] => (known[i] ??= cosineAndSine(falling, rising, this.nodes[i]));
    };
    return lazyKernel((i, m) => {
      const { decay, frequency, isSine } = this.functions[m];
      const key = frequency === 0 ? -decay : frequency;
      const family = families.get(key) ?? familyOf(this.functions[m]);
      families.set(key, family);
      return family(i)[isSine ? 1 : 0];
    });
  }

  /** The logarithm of what multiplies every entry: the jumps' transform, and a filter. */
  private logFactor(length: number, { modes, tilt, step }: FourierGrid): Coefficients {
    const jumps = this.jumps?.logReturn(0, length, 0);
    const shift = jumps?.shift ?? 0;
    const logFactor = newCoefficients(modes);
    parts.set(0, 0);
    for (let k = 0; k < modes; k++) {
      jumps?.exponent(tilt, k * step, parts);
      logFactor.re[k] = parts.re + tilt * shift + logFilter(k / modes, FILTER_ORDER);
      logFactor.im[k] = parts.im + k * step * shift;
    }
    return logFactor;
  }

  /** A + `logFactor` and B for e^(-(decay + i frequency) v), at each of the grid's frequencies: four numbers apiece. */
  private exponents(
    length: number,
    grid: FourierGrid,
    logFactor: Coefficients,
    decay: number,
    frequency: number,
  ): Float64Array {
    const exponents = zeros(4 * grid.modes);
    for (let k = 0; k < grid.modes; k++) {
      riccati(this.variance, length, grid.tilt, k * grid.step, -decay, -frequency, A, B);
      exponents[4 * k] = A.re + logFactor.re[k];
      exponents[4 * k + 1] = A.im + logFactor.im[k];
      exponents[4 * k + 2] = B.re;
      exponents[4 * k + 3] = B.im;
    }
    return exponents;
  }

  toBasis(rows: readonly Float64Array[]): void {
    this.collocation.toBasis(rows);
  }

  toNodes(rows: readonly Float64Array[]): void {
    this.collocation.toNodes(rows);
  }
}

/** How many modes count. From a high variance, few do. */
function liveModes(exponents: Float64Array, v: number): number {
  let k = exponents.length / 4 - 1;
  while (k > 0 && exponents[4 * k] + exponents[4 * k + 2] * v < NEGLIGIBLE) k--;
  return k + 1;
}

/** e^(A + B v). */
function transformAt(exponents: Float64Array, v: number, modes: number): Coefficients {
  const { re, im } = newCoefficients(modes);
  for (let k = 0; k < modes; k++) {
    complexExp(exponents[4 * k] + exponents[4 * k + 2] * v, exponents[4 * k + 1] + exponents[4 * k + 3] * v, parts);
    re[k] = parts.re;
    im[k] = parts.im;
  }
  return { re, im };
}

/** Euler's formulas, in place. */
function cosineAndSine(falling: Float64Array, rising: Float64Array, v: number): [Coefficients, Coefficients] {
  const modes = Math.max(liveModes(falling, v), liveModes(rising, v));
  const [first, second] = [transformAt(falling, v, modes), transformAt(rising, v, modes)];
  for (let k = 0; k < modes; k++) {
    const sineRe = 0.5 * (second.im[k] - first.im[k]);
    const sineIm = 0.5 * (first.re[k] - second.re[k]);
    first.re[k] = 0.5 * (second.re[k] + first.re[k]);
    first.im[k] = 0.5 * (second.im[k] + first.im[k]);
    second.re[k] = sineRe;
    second.im[k] = sineIm;
  }
  return [first, second];
}
