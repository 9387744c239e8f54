import { ConvergenceError } from '../checks/errors.js';
import { overflowError } from '../checks/refusals.js';
import { refine } from '../numerics/refine.js';
import { type Grid, type Valuation, affine, isPinned } from './estimate.js';
import type { Plans } from './plans.js';

/** What a method is told beside its budget. The fields of `Grid` are those that the user has pinned. */
export interface Settings extends Grid {
  /** Present if other valuations share this one's plans. */
  readonly plans?: Plans;
  /** To be called by a method that misses its budget with all the work that it may do. */
  readonly onExhausted?: () => void;
}

/** A computation that aims for an error of at most `budget`, on a grid that may be pinned. */
export type Computation = (budget: number, grid: Settings) => Valuation;

export const FREE_GRID: Grid = {};

/** For a law that no other valuation will ask for. */
export function unshared(settings: Settings): Settings {
  return settings.plans === undefined ? settings : { ...settings, plans: undefined };
}

/** A budget below this buys nothing in double precision. */
const LEAST_BUDGET = 1e-18;

/** By rule of thumb, a budget that is still missed after two cuts in proportion will not be met. */
const MOST_ATTEMPTS = 3;

/**
 * The library's promise: `unit` times the computed value, with an error of at most `unit` × `tolerance`, or a
 * `ConvergenceError`. On a pinned grid nothing is thrown, and the error is measured against a free run.
 */
export function meetTolerance(compute: Computation, tolerance: number, unit: number, grid: Settings): Valuation {
  const free = requireFinite(affine(0, unit, tighten(compute, tolerance, grid.plans)));
  if (isPinned(grid)) {
    const { value, method } = requireFinite(affine(0, unit, compute(Math.max(tolerance, LEAST_BUDGET), grid)));
    return { value, error: Math.abs(value - free.value) + free.error, method };
  }
  if (free.error > unit * tolerance) throw new ConvergenceError(free.value, free.error, unit * tolerance);
  return free;
}

/**
 * How a computation shares out its budget is a guess, so one that overruns is given less and run again. That cannot
 * help one that ran out of work.
 */
function tighten(compute: Computation, tolerance: number, plans: Plans | undefined): Valuation {
  let attemptsLeft = MOST_ATTEMPTS;
  const attempt: Settings = {
    plans,
    onExhausted(): void {
      attemptsLeft = 0;
    },
  };
  let before = Infinity;
  const smaller = (budget: number, { error }: Valuation): number | undefined => {
    const isWorthMore = --attemptsLeft > 0 && error < before && budget > LEAST_BUDGET;
    before = error;
    return isWorthMore ? Math.max((0.5 * budget * tolerance) / error, LEAST_BUDGET) : undefined;
  };
  const first = Math.max(0.99 * tolerance, LEAST_BUDGET);
  return refine(first, (budget) => compute(budget, attempt), smaller, 0.999 * tolerance);
}

function requireFinite(valuation: Valuation): Valuation {
  if (Number.isFinite(valuation.value) && Number.isFinite(valuation.error)) return valuation;
  throw overflowError(valuation.value, 'value stays');
}
