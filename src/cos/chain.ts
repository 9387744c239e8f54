import type { Coefficients } from '../numerics/real-fourier.js';
import type { FourierGrid } from './fourier-grid.js';
import type { Law } from './law.js';

/**
 * A period's transition, in Fourier coefficients: entry (i, m) is E[e^(z_k X) b_m(v') | v = node i], for the period's
 * variable X, the hidden state v' at its end, and basis function b_m. An entry may stop short of the grid's last mode,
 * where the rest are negligible.
 */
export type Kernel = (i: number, m: number) => Coefficients;

/** A kernel that computes each entry once, when it is first needed. */
export function lazyKernel(compute: Kernel): Kernel {
  const known: Coefficients[][] = [];
  return (i: number, m: number): Coefficients => ((known[i] ??= [])[m] ??= compute(i, m));
}

/**
 * Log returns, before any carry, that depend on the past only through a hidden state such as the variance. A function
 * of that state is known by its values at a few nodes, and between them by a basis. Node 0 is today's state, and basis
 * function 0 is the constant 1. Any first few nodes will do, with as many basis functions.
 */
export interface Chain {
  /** How many nodes there are at the most. */
  readonly size: number;
  /** Of the log return over a period of this length. */
  kernel(length: number, grid: FourierGrid): Kernel;
  /** The law of the log return over such a period from node i, where the forward grows by e^`carry`. */
  lawFrom(i: number, length: number, carry: number): Law;
  /** Turns values at the nodes into coefficients of the basis, for each column of `rows` at once. */
  toBasis(rows: readonly Float64Array[]): void;
  /** Its transpose: turns the means of the basis functions under a measure into masses at the nodes that give them. */
  toNodes(rows: readonly Float64Array[]): void;
  /** Basis function m at node i. */
  basisAt(i: number, m: number): number;
}

/** Independent returns need no state. */
export function independentChain(lawOver: (length: number, carry: number) => Law): Chain {
  return {
    size: 1,
    kernel: (length: number, grid: FourierGrid): Kernel => lazyKernel(() => grid.transformOf(lawOver(length, 0))),
    lawFrom: (_: number, length: number, carry: number): Law => lawOver(length, carry),
    toBasis: (): void => undefined,
    toNodes: (): void => undefined,
    basisAt: (): number => 1,
  };
}
