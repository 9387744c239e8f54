import { type Chain, independentChain } from '../../cos/chain.js';
import type { Range, Valuation } from '../../cos/estimate.js';
import type { Resolution } from '../../cos/resolution.js';
import { FREE_GRID, type Settings } from '../../cos/tolerance.js';
import { onChain } from '../../models/chain-process.js';
import type { Basis, Dynamics } from '../../models/dynamics.js';
import type { Process } from '../../models/process.js';
import { memoised } from '../../numerics/memoised.js';
import { type Engine, JITTER_SHARE, type Plan, type Task } from '../engine.js';
import type { Run } from './layer.js';
import { type Layers, refineLayers, sumOfLayers } from './refine-layers.js';

/** A value, on this many nodes of the hidden state. */
export type ValueOnNodes = (states: number) => number;

/** An induction for one claim under one process, at any resolution. */
export interface Induction {
  /** The time to its last date, and between its dates. */
  readonly horizon: number;
  readonly step: number;
  readonly resolution: Resolution;
  /** Prepares these many modes, and gives the value on any number of the chain's nodes. */
  on(chain: Chain, modes: number): ValueOnNodes;
  /** From that value the claim's, with what was valued apart and what the ranges leave out. */
  complete(estimate: Valuation): Valuation;
}

/** The range and the tilt of a `FourierGrid`. */
export interface Support {
  readonly range: Range;
  readonly tilt: number;
}

/** What sets one family of claims apart: where its variables lie, and its steps and events. */
interface InductionDesign<Served, Supports> {
  supports(task: Task<Served>): Supports;
  induction(task: Task<Served>, supports: Supports): Induction;
}

/** The share of a budget that the modes and the nodes may use. The rest is for the ranges and the parts valued apart. */
const REFINED_SHARE = 0.85;

/** A plan is made for this share of the tolerance, as a derivative needs a finer grid than a value. */
const PLAN_SHARE = 0.1;

/** A pinned count of terms is a count of modes, with this many nodes: enough for six digits under a usual Heston. */
const PINNED_STATES = 19;

/** Modes times nodes beyond which a grid that is pinned or rescaled would run for minutes. */
const LARGEST_GRID = 2 ** 16;

export function inductionEngine<Served, Supports>(design: InductionDesign<Served, Supports>): Engine<Served> {
  const prepare = (given: Task<Served>): { supports: Supports; induction: Induction; basis: Basis | undefined } => {
    const task = { ...given, process: onChain(given.process) };
    const supports = design.supports(task);
    const induction = design.induction(task, supports);
    return { supports, induction, basis: hiddenStateOf(task.process)?.basis(induction.horizon, induction.step) };
  };

  return {
    name: 'induction',

    value(claim: Served, process: Process, budget: number, settings: Settings): Valuation {
      const { induction, basis } = prepare({ claim, process, budget, settings });
      const [run, states] = [runOf(induction, process, basis), basis?.nodes.length ?? 1];
      if (settings.terms !== undefined) {
        const value = run(PINNED_STATES, Math.min(settings.terms, LARGEST_GRID / Math.min(states, 16)));
        return induction.complete({ value, error: 0, method: 'recursion' });
      }
      const { value, error } = refineLayers(run, induction.resolution, states, REFINED_SHARE * budget);
      if (error > REFINED_SHARE * budget) settings.onExhausted?.();
      return induction.complete({ value, error, method: 'recursion' });
    },

    plan(claim: Served, process: Process, tolerance: number): Plan<Served> {
      const budget = PLAN_SHARE * tolerance;
      const { supports, induction, basis } = prepare({ claim, process, budget, settings: FREE_GRID });
      const [run, states] = [runOf(induction, process, basis), basis?.nodes.length ?? 1];
      const { value, error, layers } = refineLayers(run, induction.resolution, states, REFINED_SHARE * budget);
      const planOn = (grids: Layers): Plan<Served> => ({
        jitters: false,
        revalue(near: Served, nudged: Process): number {
          const task = { claim: near, process: onChain(nudged), budget: JITTER_SHARE * tolerance, settings: FREE_GRID };
          const other = design.induction(task, supports);
          const total = sumOfLayers(runOf(other, nudged, basis), grids);
          return other.complete({ value: total, error: 0, method: 'recursion' }).value;
        },
        rescaled: (factor: number): Plan<Served> | undefined =>
          factor > 1 && grids.some(({ states, modes }) => factor * states * modes > LARGEST_GRID)
            ? undefined
            : planOn(grids.map(({ states, modes }) => ({ states, modes: factor * modes }))),
      });
      return { ...planOn(layers), valuation: induction.complete({ value, error, method: 'recursion' }) };
    },
  };
}

export function hiddenStateOf({ dynamics }: Process): Dynamics['hiddenState'] {
  return dynamics.independentReturns ? undefined : dynamics.hiddenState;
}

export function chainOf(process: Process, basis: Basis | undefined): Chain {
  return (
    (basis && hiddenStateOf(process)?.chain(basis)) ??
    independentChain((length, carry) => process.dynamics.logReturn(0, length, carry))
  );
}

function runOf(induction: Induction, process: Process, basis: Basis | undefined): Run {
  const chain = chainOf(process, basis);
  const on = memoised((modes: number) => induction.on(chain, modes));
  return (states: number, modes: number): number => on(modes)(Math.min(states, chain.size));
}
