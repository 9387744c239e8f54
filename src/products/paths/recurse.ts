import { UnsupportedError } from '../../checks/errors.js';
import { type Chain, independentChain } from '../../cos/chain.js';
import type { Valuation } from '../../cos/estimate.js';
import type { Resolution } from '../../cos/resolution.js';
import type { Settings } from '../../cos/tolerance.js';
import { type Layers, refineLayers, sumOfLayers } from '../../engines/induction/refine-layers.js';
import type { Process } from '../../models/process.js';
import { Memo } from '../../numerics/memo.js';

/** A value that comes from a recursion over periods, at any resolution. */
interface Recursion {
  /** The time to its last date. */
  readonly horizon: number;
  /** The time between its dates. */
  readonly period: number;
  readonly resolution: Resolution;
  /** Prepares these many modes, for any number of the chain's nodes. */
  on(chain: Chain, modes: number): (states: number) => number;
}

/** A pinned count of terms is a count of modes, with this many nodes of a hidden state. */
const PINNED_STATES = 19;

/** Beyond this many modes, a pinned recursion would run for minutes. */
const MOST_PINNED_MODES = 2 ** 16;

interface LayerChoice {
  readonly layers: Layers;
  readonly error: number;
}

function rescaled({ layers, error }: LayerChoice, factor: number): LayerChoice | undefined {
  const scaled = layers.map(({ states, modes }) => ({ states, modes: factor * modes }));
  return factor > 1 && scaled.some(({ states, modes }) => states * modes > MOST_PINNED_MODES)
    ? undefined
    : { layers: scaled, error };
}

export function requireRecursion({ dynamics }: Process, what: string): void {
  if (dynamics.independentReturns || dynamics.hiddenState !== undefined) return;
  throw new UnsupportedError('model.kind', `${what} depends on the whole path under this model. simulate can value it`);
}

/** Runs a recursion with as many modes and nodes as the budget needs. */
export function recurse(process: Process, recursion: Recursion, budget: number, grid: Settings): Valuation {
  const { dynamics } = process;
  const hidden = dynamics.independentReturns ? undefined : dynamics.hiddenState;
  const basis = process.decide('basis', () => hidden?.basis(recursion.horizon, recursion.period));
  const most = basis?.nodes.length ?? 1;
  const chain = hidden && basis ? hidden.chain(basis) : independentChain((length) => dynamics.logReturn(0, length, 0));
  const prepared = new Memo<number, (states: number) => number>(Infinity);
  const valueAt = (states: number, modes: number): number =>
    prepared.get(modes, () => recursion.on(chain, modes))(Math.min(states, most));
  if (grid.terms !== undefined) {
    return {
      value: valueAt(PINNED_STATES, Math.min(grid.terms, MOST_PINNED_MODES / Math.min(most, 16))),
      error: 0,
      method: 'recursion',
    };
  }

  let searched: number | undefined;
  const search = (): LayerChoice => {
    const refined = refineLayers(valueAt, recursion.resolution, most, budget);
    searched = refined.value;
    return refined;
  };
  const { layers, error } = process.decide('resolution', search, rescaled);
  if (error > budget) grid.onExhausted?.();
  return { value: searched ?? sumOfLayers(valueAt, layers), error, method: 'recursion' };
}
