import { zeros } from '../numerics/allocate.js';
import { type Coefficients, newCoefficients } from '../numerics/real-fourier.js';
import { FourierGrid, convolve } from './fourier-grid.js';
import type { Law } from './law.js';

/**
 * The waves of one period's variable, times basis function m of the state at its end, from node i. An entry may stop
 * short of the window's last mode, where the rest are negligible.
 */
export type Kernel = (i: number, m: number) => Coefficients;

/** A kernel that computes each entry once, when it is first needed. */
export function lazyKernel(compute: Kernel): Kernel {
  const known: Coefficients[][] = [];
  return (i: number, m: number): Coefficients => ((known[i] ??= [])[m] ??= compute(i, m));
}

/**
 * Log returns, before any carry, that depend on the past only through a hidden state such as the variance. A function
 * of that state is known by its values at a few nodes, and between them by a basis. Node 0 is today's state. Any first few
 * nodes will do, with as many basis functions.
 */
export interface Chain {
  /** Of the log return over a period of this length. */
  kernel(length: number, window: FourierGrid): Kernel;
  /** Turns values at the nodes into coefficients of the basis, for each column of `rows` at once. */
  toBasis(rows: readonly Float64Array[]): void;
}

/** Independent returns need no state. */
export function independentChain(lawOver: (length: number) => Law): Chain {
  return {
    kernel: (length: number, window: FourierGrid): Kernel => lazyKernel(() => window.wavesOf(lawOver(length))),
    toBasis: (): void => undefined,
  };
}

/**
 * The one step of every recursion. `rows[i]` holds the waves of a later variable Y given node i at the period's end,
 * and is used up. The result holds those of X + Y given node i at its start.
 */
export function prepend(chain: Chain, kernel: Kernel, rows: readonly Coefficients[]): readonly Coefficients[] {
  if (rows.length === 1 && kernel(0, 0).re.length === rows[0].re.length) {
    convolve(rows[0], kernel(0, 0));
    return rows;
  }
  chain.toBasis(rows.map(({ re }) => re));
  chain.toBasis(rows.map(({ im }) => im));
  return rows.map((_, i) => {
    const total = newCoefficients(rows[0].re.length);
    rows.forEach((row, m) => addProduct(total, kernel(i, m), row));
    return total;
  });
}

/** The same step for a kernel with one wave, which acts on plain numbers. */
export function expectBy(chain: Chain, kernel: Kernel, values: readonly number[]): number[] {
  const coefficients = values.map((value) => zeros(1).fill(value));
  chain.toBasis(coefficients);
  return values.map((_, i) =>
    coefficients.reduce((total, coefficient, m) => total + kernel(i, m).re[0] * coefficient[0], 0),
  );
}

function addProduct(
  { re, im }: Coefficients,
  { re: aRe, im: aIm }: Coefficients,
  { re: bRe, im: bIm }: Coefficients,
): void {
  for (let k = 0; k < aRe.length; k++) {
    const a = aRe[k];
    const b = aIm[k];
    const c = bRe[k];
    const d = bIm[k];
    re[k] += a * c - b * d;
    im[k] += a * d + b * c;
  }
}

/** A window whose one wave is a measure's mass. */
export const MASS_ONLY = new FourierGrid([0, 1], 1, 0);
