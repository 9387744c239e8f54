import type { Chain, Kernel } from '../../cos/chain.js';
import { FourierGrid, addProduct, convolve } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import { memoised } from '../../numerics/memoised.js';
import { newCoefficients } from '../../numerics/real-fourier.js';
import { type Row, type Transition, rowOf } from './roll-back.js';

/** A grid whose one mode is a law's mass. */
const MASS_ONLY = new FourierGrid([0, 1], 1, 0);

/** The transitions of the log index on one grid. Periods of one length share their kernel. */
export class IndexTransitions {
  readonly kernel: (length: number) => Kernel;
  /** The kernel of the hidden state alone. */
  readonly massKernel: (length: number) => Kernel;

  constructor(
    readonly chain: Chain,
    readonly grid: FourierGrid,
  ) {
    this.kernel = memoised((length) => chain.kernel(length, grid));
    this.massKernel = memoised((length) => chain.kernel(length, MASS_ONLY));
  }

  /** x moves by the log return over a period of this length, in which the forward grows by e^`carry`. */
  over(length: number, carry: number): Transition {
    return (later: readonly Row[]): readonly Row[] => {
      const rows = byKernel(this.chain, this.kernel(length), this.masses(length))(later);
      if (carry !== 0) for (const row of rows) this.grid.move(row, carry);
      return rows;
    };
  }

  /** From a function of the hidden state at the end of such a period, its expectation from each node. */
  masses(length: number): StateTransition {
    return this.chain.size === 1 ? unchanged : onStates(this.chain, this.massKernel(length));
  }
}

/** A transition of functions of the hidden state alone. */
export type StateTransition = (later: readonly number[]) => readonly number[];

function unchanged(later: readonly number[]): readonly number[] {
  return later;
}

/** x moves by any variable with this kernel. Each mode is multiplied by a matrix, from basis functions to nodes. */
export function byKernel(chain: Chain, kernel: Kernel, masses: StateTransition = unchanged): Transition {
  return (later: readonly Row[]): readonly Row[] => {
    const modes = later[0].re.length;
    if (chain.size === 1 && kernel(0, 0).re.length === modes) {
      convolve(later[0], kernel(0, 0));
      return [rowOf(later[0], later[0].constant)];
    }
    chain.toBasis(later.map(({ re }) => re));
    chain.toBasis(later.map(({ im }) => im));
    return masses(later.map(({ constant }) => constant)).map((constant, i) => {
      const row = rowOf(newCoefficients(modes), constant);
      later.forEach((coefficients, m) => addProduct(row, kernel(i, m), coefficients));
      return row;
    });
  };
}

/** The same for a kernel with one mode, which acts on plain numbers. */
export function onStates(chain: Chain, kernel: Kernel): StateTransition {
  return (later: readonly number[]): readonly number[] => {
    const coefficients = later.map((value) => zeros(1).fill(value));
    chain.toBasis(coefficients);
    return later.map((_, i) => coefficients.reduce((total, each, m) => total + kernel(i, m).re[0] * each[0], 0));
  };
}

/** For a value that is the account times a function of the hidden state, and so needs no series. */
export function onConstants(transition: StateTransition): Transition {
  return (later: readonly Row[]): readonly Row[] =>
    transition(later.map(({ constant }) => constant)).map((constant, i) => rowOf(later[i], constant));
}
