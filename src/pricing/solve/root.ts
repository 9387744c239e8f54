import { ConvergenceError, NoSolutionError } from '../../checks/errors.js';
import type { SolvableField } from '../../claims/claim.js';
import type { SolvableName } from '../../contracts/definition.js';
import type { Valuation } from '../../cos/estimate.js';
import type { Search } from './fields.js';
import type { Goal } from './goals.js';
import { type Trial, endsOfSearch, smallestRoot, uncertaintyOf } from './search.js';

/** What `solve` promises of a solution. */
const ACCURACY = 1e-6;
/** A few roundings of a value near 1. */
const LEAST_BUDGET = 1e-14;

/** The trial at the root, on budgets that shrink until the field is told to `ACCURACY`. */
export function rootOf(
  goal: Goal,
  field: SolvableName,
  solvable: SolvableField,
  first: Search,
): { x: number; valuation: Valuation } {
  let search = first;
  for (let budget = goal.tolerance / 2; ;) {
    const trials: (Trial & { valuation?: Valuation })[] = [];
    const attempt = (x: number): (typeof trials)[number] => {
      const { valuation, aim } = goal.at(x, budget);
      const y = valuation === undefined ? Infinity : valuation.value - aim.value;
      trials.push({ x, y, error: (valuation?.error ?? 0) + aim.error, valuation });
      return trials[trials.length - 1];
    };
    const root = smallestRoot(attempt, solvable, search);
    if (root?.valuation === undefined || Math.abs(root.y) > 1e-3) {
      endsOfSearch(solvable, search).forEach(attempt);
      throw noSolution(field, trials, goal, first);
    }

    const uncertainty = root.x === solvable.least ? 0 : uncertaintyOf(root, trials);
    if (uncertainty <= ACCURACY / 2) return { x: root.x, valuation: root.valuation };
    if (budget === LEAST_BUDGET || root.error > 30 * budget) {
      const cause =
        Math.abs(root.y) > 1e-5 + root.error
          ? `The value jumps past the target at that ${field}.`
          : `The value depends too little on ${field} there.`;
      throw new ConvergenceError(root.x, uncertainty, ACCURACY, cause);
    }
    budget = Math.max((Math.min(budget, root.error) * ACCURACY) / (8 * uncertainty), LEAST_BUDGET);
    // The next search starts from the two sides of this root.
    const sides = [root.x - 16 * uncertainty, root.x + 16 * uncertainty];
    search = {
      ...search,
      usual: sides[0],
      trialValues: [...first.trialValues, ...sides].sort((a, b) => a - b),
    };
  }
}

function noSolution(
  field: SolvableName,
  trials: readonly Trial[],
  { subject, target, unit }: Goal,
  { tooMuch, tooLittle }: Search,
): NoSolutionError {
  const values = trials.filter(({ y }) => y < Infinity).map(({ y }) => unit * y + target);
  const reachable = [Math.min(...values), Math.max(...values)] as const;

  return new NoSolutionError(field, subject, target, reachable, reachable[0] > target ? tooMuch : tooLittle);
}
