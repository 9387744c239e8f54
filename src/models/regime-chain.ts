import { type Chain, type Kernel, lazyKernel } from '../cos/chain.js';
import { type FourierGrid, addMultiple } from '../cos/fourier-grid.js';
import type { Law } from '../cos/law.js';
import { complexExp } from '../numerics/complex-exp.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { dot } from '../numerics/elementary.js';
import { newCoefficients } from '../numerics/real-fourier.js';
import { type Regimes, leadingOf, transitionMatrix } from './regime-law.js';

const parts = new ComplexParts();

/** Where each node starts: today's chances, and then each regime that today is not certain to be in. */
export function startsOf(initial: readonly number[]): (readonly number[])[] {
  const certain = initial.map((_, i) => initial.map((_, j) => Number(i === j)));
  return [initial, ...certain.filter((_, i) => initial[i] !== 1)];
}

/**
 * Returns joined by their regime. Basis function m is 1 in the regime of node m, except that the first is 1 in all. If today's
 * regime is uncertain, node 0 is a mixture that no period ends in, and the last basis function is 0.
 */
export class RegimeChain implements Chain {
  readonly size: number;
  private readonly starts: readonly (readonly number[])[];
  /** The node whose value is the coefficient of the constant. */
  private readonly base: number;

  constructor(
    private readonly regimes: Regimes,
    initial: readonly number[],
    private readonly lawFromChances: (chances: readonly number[], length: number, carry: number) => Law,
  ) {
    this.starts = startsOf(initial);
    this.size = this.starts.length;
    this.base = this.size > initial.length ? this.size - 1 : 0;
  }

  lawFrom(i: number, length: number, carry: number): Law {
    return this.lawFromChances(this.starts[i], length, carry);
  }

  basisAt(i: number, m: number): number {
    return m === 0 ? 1 : m === this.base ? 0 : dot(this.starts[i], this.starts[m]);
  }

  kernel(length: number, grid: FourierGrid): Kernel {
    const laws = this.regimes.dynamics.map((each) => each.logReturn(0, length, 0));
    const count = laws.length;
    const own = newCoefficients(count);
    const paths = Array.from({ length: count * count }, () => newCoefficients(grid.modes));
    for (let k = 0; k < grid.modes; k++) {
      laws.forEach((law, i) => {
        law.exponent(grid.tilt, k * grid.step, parts);
        own.re[i] = parts.re + grid.tilt * law.shift;
        own.im[i] = parts.im + k * grid.step * law.shift;
      });
      const leading = leadingOf(own);
      if (own.re[leading] < NEGLIGIBLE) continue;
      const { re, im } = transitionMatrix(this.regimes, length, own, leading);
      complexExp(own.re[leading], own.im[leading], parts);
      paths.forEach((path, at) => {
        path.re[k] = grid.filter[k] * (re[at] * parts.re - im[at] * parts.im);
        path.im[k] = grid.filter[k] * (re[at] * parts.im + im[at] * parts.re);
      });
    }
    return lazyKernel((i, m) => {
      const entry = newCoefficients(grid.modes);
      paths.forEach((path, at) => {
        const weight =
          this.starts[i][Math.floor(at / count)] * (m === 0 ? 1 : m === this.base ? 0 : this.starts[m][at % count]);
        if (weight !== 0) addMultiple(entry, weight, path);
      });
      return entry;
    });
  }

  toBasis(rows: readonly Float64Array[]): void {
    const { base } = this;
    for (let k = 0; k < rows[0].length; k++) {
      const constant = rows[base][k];
      for (let m = 1; m < rows.length; m++) rows[m][k] -= constant;
      rows[0][k] = constant;
    }
  }

  toNodes(rows: readonly Float64Array[]): void {
    const { base } = this;
    for (let k = 0; k < rows[0].length; k++) {
      let rest = rows[0][k];
      for (let m = 1; m < rows.length; m++) rest -= rows[m][k];
      rows[0][k] = 0;
      rows[base][k] = rest;
    }
  }
}

/** A coefficient this far below 1, in its logarithm, is left out. */
const NEGLIGIBLE = -45;
