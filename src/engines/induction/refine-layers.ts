import type { Estimate } from '../../cos/estimate.js';
import type { Resolution } from '../../cos/resolution.js';
import { sum } from '../../numerics/elementary.js';
import { memoised } from '../../numerics/memoised.js';
import { FIRST_LEVEL, Layer, NODE_COUNTS, type Run } from './layer.js';
import { refineModes } from './refine-modes.js';

/** The sizes of a value's layers, from the lowest. */
export type Layers = readonly Pick<Layer, 'states' | 'modes'>[];

type Layered = Estimate & { readonly layers: Layers };

/**
 * The first search for modes, on the fewest nodes, only finds where to start. By rule of thumb it aims at 64 budgets.
 */
const ROUGH = 64;

/** Nodes squared, times modes, times periods: a few seconds' work. By rule of thumb a kernel costs 30 periods. */
const MOST_WORK = 5e8;
const KERNEL_WORK = 30;

/** Nodes, times modes, times periods, over all runs: about ten seconds. Shared kernels count as 4 periods. */
const MOST_WORK_IN_ALL = 5e7;
const SHARED_KERNEL_WORK = 4;

export function sumOfLayers(run: Run, layers: Layers): number {
  return sum(layers.map(({ states, modes }, j) => run(states, modes) - (j && run(states, layers[j - 1].modes))));
}

/**
 * Refines modes and nodes together. A run costs nodes² × modes, but the high modes add little and so need few nodes:
 * each doubling is a layer with as many as it needs, as in the combination technique for sparse grids.
 */
export function refineLayers(compute: Run, resolution: Resolution, mostStates: number, budget: number): Layered {
  // A basis this short has ended because it holds all that there is to know of the state.
  if (mostStates < NODE_COUNTS[FIRST_LEVEL + 1]) {
    const { value, error, modes } = refineModes((modes) => compute(mostStates, modes), resolution, mostStates, budget);
    return { value, error, layers: [{ states: mostStates, modes }] };
  }

  let work = 0;
  const runOn = memoised((modes: number) =>
    memoised((states: number) => {
      work += states * modes * (resolution.periods + SHARED_KERNEL_WORK);
      return compute(states, modes);
    }),
  );
  const run: Run = (states, modes) => runOn(modes)(states);
  /** Once the work is spent, any error will have to do. */
  const aimAt = (error: number) => (): number => (work > MOST_WORK_IN_ALL ? Infinity : error);

  const pilot = refineModes((modes) => run(NODE_COUNTS[0], modes), resolution, NODE_COUNTS[0], aimAt(ROUGH * budget));
  // Where the modes cannot meet the budget, nodes are not wasted on it.
  const aim = pilot.error > ROUGH * budget ? 4 * pilot.error : budget;
  const tried: Layer[] = [];
  const addLayer = (modes: number): number => {
    const layer = new Layer(run, modes, countsFor(modes, resolution, mostStates), tried.at(-1));
    tried.push(layer);
    addNodes([layer], aimAt(0.75 * aim));
    return sumOfLayers(run, tried);
  };
  const layered = { isSmooth: true, ...resolution, first: pilot.modes / 4 };
  const byModes = refineModes(addLayer, layered, NODE_COUNTS[0], aimAt(0.7 * aim));
  const layers = tried.filter(({ modes }) => modes <= byModes.modes);
  const error = byModes.error + addNodes(layers, aimAt(Math.max(aim - byModes.error, byModes.error / 4)));
  return { value: sumOfLayers(run, layers), error, layers: layers.map(({ states, modes }) => ({ states, modes })) };
}

function countsFor(modes: number, { periods }: Resolution, mostStates: number): number[] {
  const affordable = Math.max(Math.sqrt(MOST_WORK / (modes * (periods + KERNEL_WORK))), NODE_COUNTS[FIRST_LEVEL + 1]);
  return NODE_COUNTS.filter((states) => states <= affordable && states <= mostStates + 2).map((states) =>
    Math.min(states, mostStates),
  );
}

/** Adds nodes where they remove most error for their cost, until the errors come to `budget` or none that matters can fall. Returns their sum. */
function addNodes(layers: readonly Layer[], budget: () => number): number {
  for (;;) {
    const total = sum(layers.map(({ error }) => error));
    const open = layers.filter(({ canRefine, error }) => canRefine && error > total / 16);
    if (!(total > budget()) || open.length === 0) return total;
    const worth = ({ error, modes }: Layer): number => error / modes;
    open.reduce((best, layer) => (worth(layer) > worth(best) ? layer : best)).refine();
  }
}
