import type { CreditPeriod } from '../../claims/credit-periods.js';
import type { Chain } from '../../cos/chain.js';
import type { Range } from '../../cos/estimate.js';
import { type FourierGrid, atZero } from '../../cos/fourier-grid.js';
import type { Resolution } from '../../cos/resolution.js';
import { memoised } from '../../numerics/memoised.js';
import type { Coefficients } from '../../numerics/real-fourier.js';
import type { Task } from '../engine.js';
import type { KernelOnGrid, MappedLaw } from '../induction/mapped-kernel.js';
import type { Row } from '../induction/roll-back.js';
import type { StateTransition } from '../induction/transitions.js';

/** Periods in a row that differ only in their forward rates, and so can share a grid. `budget` is for each of them. */
export interface PeriodGroup<Like = CreditPeriod> extends Omit<Task, 'claim'> {
  /** The first of them, and the start of the last. */
  readonly like: Like;
  readonly lastStart: number;
}

/** How an induction crosses the crediting periods of one design. */
export interface PeriodInduction {
  readonly resolution: Resolution;
  on(chain: Chain, modes: number): (period: CreditPeriod) => PeriodOperator;
}

/** What a period does to functions of the hidden state. It serves all the periods of a run. */
export interface PeriodOperator {
  /** From a function g at the period's end, E[(1 + credit) g] from each node. */
  readonly growth: StateTransition;
  /** The law of a variable that decides the credit, and `image`(credit) as a map of it, with credits held in `limits`. */
  law(states: number, limits: Range, image: (credit: number) => number): MappedLaw;
}

/** A law from each node, where `later` weights the paths by the node that they end on. */
type WeightedLaw = (later: readonly number[]) => readonly Row[];

/** The kernel of a whole period, from one induction over it for each basis function. */
export function kernelByColumns(chain: Chain, grid: FourierGrid, states: number, lawOf: WeightedLaw): KernelOnGrid {
  const column = memoised((m: number) => lawOf(Array.from({ length: states }, (_, i) => chain.basisAt(i, m))));
  return {
    grid,
    kernel: (i: number, m: number): Coefficients => column(m)[i],
    masses: (i: number, m: number): Coefficients => atZero(1, column(m)[i].constant),
  };
}
