import type { SolvableField } from '../../claims/claim.js';
import type { Range } from '../../cos/estimate.js';
import { type Point, findPeak, findRoot } from '../../numerics/roots.js';
import type { Search } from './fields.js';

/** A trial value of the field: `y` is how far the contract is above its target, give or take `error`. */
export interface Trial extends Point {
  readonly error: number;
}

type Attempt<T> = (x: number) => T;

/** A tenth of what `solve` promises, which leaves room for the values' own errors. */
const ROOT_TOLERANCE = 1e-7;
/** A value is flat at its peak, so its height is then good to about the square of this. */
const PEAK_TOLERANCE = 1e-5;
/** A value's slope by any field changes little over this distance. A rule of thumb. */
const STRAIGHT_OVER = 5e-4;

/** The trial at the smallest root, if there is one. Every trial that it makes goes through `attempt`. */
export function smallestRoot<T extends Trial>(
  attempt: Attempt<T>,
  solvable: SolvableField,
  search: Search,
  tolerance: number = ROOT_TOLERANCE,
): T | undefined {
  const { direction } = solvable;
  const [least, most] = endsOfSearch(solvable, search);
  const trialValues = [least, ...search.trialValues.filter((x) => x > least && x < most), most];
  const bracket = direction === 0 ? scan(attempt, trialValues) : walk(attempt, trialValues, search.usual, direction);
  if (bracket === undefined) return undefined;
  const [below, above] = bracket;
  return below.y > 0 === above.y > 0 ? above : findRoot(attempt, below, above, tolerance, STRAIGHT_OVER);
}

export function endsOfSearch({ least, most = Infinity }: SolvableField, { trialValues }: Search): Range {
  return [least, Math.max(Math.min(most, trialValues[trialValues.length - 1]), least)];
}

/** The last trial short of the target and the first that reaches it; twice the same if the least value does. */
type Bracket<T> = readonly [T, T] | undefined;

function reaches({ y, error }: Trial, direction: number): boolean {
  return direction * y >= -error;
}

/** For a value that moves one way: from the usual value towards the target. */
function walk<T extends Trial>(attempt: Attempt<T>, values: number[], usual: number, direction: number): Bracket<T> {
  const usualPlace = values.findLastIndex((x) => x <= usual);
  let at = Math.max(usualPlace, 0);
  let current = attempt(values[at]);
  const move = reaches(current, direction) ? -1 : 1;
  for (at += move; at >= 0 && at < values.length; at += move) {
    const next = attempt(values[at]);
    if (reaches(next, direction) === move > 0) return move > 0 ? [current, next] : [next, current];
    current = next;
  }
  return move < 0 && Math.abs(current.y) <= current.error ? [current, current] : undefined;
}

/** For a value that may turn: through all the trial values, and over each hill that could hide two roots between trials. */
function scan<T extends Trial>(attempt: Attempt<T>, values: number[]): Bracket<T> {
  const trials = [attempt(values[0])];
  if (Math.abs(trials[0].y) <= trials[0].error) return [trials[0], trials[0]];
  const direction = -Math.sign(trials[0].y);
  const oriented = (trial: T): Point & { trial: T } => ({ x: trial.x, y: direction * trial.y, trial });
  for (let i = 1; i < values.length; i++) {
    const [before, middle, next] = [trials[Math.max(i - 2, 0)], trials[i - 1], (trials[i] = attempt(values[i]))];
    if (reaches(next, direction)) return [middle, next];
    if (direction * (middle.y - before.y) > middle.error && direction * (middle.y - next.y) > 0) {
      const { trial } = findPeak((x) => oriented(attempt(x)), [before.x, next.x], oriented(middle), PEAK_TOLERANCE, 0);
      if (reaches(trial, direction)) return [before, trial];
    }
  }
  return undefined;
}

/** How far `root` may be from the true root: its misfit and error, over the slope to a trial clear of both. */
export function uncertaintyOf(root: Trial, trials: readonly Trial[]): number {
  const noise = Math.abs(root.y) + root.error;
  let nearest: Trial | undefined;
  for (const trial of trials) {
    const isClear = Math.abs(trial.y) > 8 * noise && Number.isFinite(trial.y);
    if (isClear && !(nearest && Math.abs(nearest.x - root.x) <= Math.abs(trial.x - root.x))) nearest = trial;
  }
  return nearest === undefined ? 0 : noise * Math.abs((nearest.x - root.x) / (nearest.y - root.y));
}
