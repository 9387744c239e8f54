import { InputError, UnsupportedError } from '../../checks/errors.js';
import { sum } from '../../numerics/elementary.js';
import { refine } from '../../numerics/refine.js';
import { movedPayoff } from '../../payoffs/payoff.js';
import { type Estimate, type Grid, ROUNDING, type Valuation, add, exactly, isPinned } from '../estimate.js';
import { expectPayoff } from '../expectation.js';
import { DoubleSeries } from './double-series.js';
import { Frame } from './frame.js';
import { type JointLaw, type Pair, combination } from './law.js';
import { type JointPayoff, type Tangent, tangentAt } from './payoff.js';
import { beyondTrough, filteredDoubleSum, plainSum } from './sum.js';

// Rules of thumb for the terms of an axis. One whose transform outlasts the most first terms counts as rough. Faster
// growth means fewer attempts, and a last one that is longer than it need be.
const FEWEST_TERMS = 12;
const MOST_FIRST_TERMS = 48;
const GROWTH = 1.6;

/** A first frequency above this means a range so narrow that only rounding gives it a width. */
const CERTAIN_STEP = 1e12;
/** Beyond this, e^gap overflows in a slice. */
const LARGEST_GAP = 700;

/** The terms of one series, and the products in its outer integral: either takes about a tenth of a second. */
const MOST_TERMS = 2 ** 18;
const MOST_PRODUCTS = 2 ** 25;
const MOST_PINNED_TERMS = Math.sqrt(MOST_TERMS);

/**
 * E[v(X1, X2)] by the two-dimensional COS method, Σ' Σ' A_jk V_jk (Yu, section 3), aiming for an error of at most
 * `budget`. `terms` and `range` pin the gap's axis, `innerTerms` (by default `terms`) and `innerRange` the other.
 */
export function expectJointPayoff(law: JointLaw, payoff: JointPayoff, budget: number, grid: Grid = {}): Valuation {
  if (payoff.bound === 0) return exactly(0);
  const frame = new Frame(law, [law], tailMass(payoff, budget), grid);
  // A rough law has a spike. The tangent there takes the payoff's kink away from it, and is one-dimensional.
  const gap = frame.outer.origin;
  const isRough = Math.max(...firstCounts(frame, budget / payoff.bound)) >= MOST_FIRST_TERMS && !isPinned(grid);
  const tangent = isRough ? tangentAt(payoff, gap, frame.inner.origin - frame.shear * gap) : undefined;
  const rest = expandInFrame(frame, payoff, tangent, budget, grid);
  return tangent === undefined ? rest : { ...add(rest, expectTangent(law, tangent, budget / 16)), method: rest.method };
}

/** What may lie beyond each side of a frame. It is valued as its mirror image, which is off by at most four bounds. */
export function tailMass({ bound }: JointPayoff, budget: number): number {
  return Math.min(budget / (64 * bound), 1e-3);
}

/** The expectation of the payoff less its `tangent`, in a frame that was made for `tailMass`. */
export function expandInFrame(
  frame: Frame,
  payoff: JointPayoff,
  tangent: Tangent | undefined,
  budget: number,
  grid: Grid,
): Valuation {
  if (!(frame.outer.origin + frame.outer.range[1] < LARGEST_GAP)) {
    if (payoff.bound <= budget) return { value: 0, error: payoff.bound, method: 'twoDimensionalCos' };
    const reason = 'the ratio of the funds outgrows a double. Check the volatilities, or set a term.';
    throw new UnsupportedError('model', reason);
  }
  // Each axis that is not pinned grows until the sum converges. A third of the budget is left to the tails.
  const [first, pinned, share] = [firstCounts(frame, budget / payoff.bound), pinnedCounts(grid), 0.65 * budget];
  const attempt = (counts: Pair): Estimate & { readonly byAxis: number[] } => {
    const { products, error } = new DoubleSeries(frame, payoff, tangent, counts, share / 4);
    let best = plainSum(products, counts);
    if (pinned[0] === undefined && sum(best.errors) > share / 2) {
      const filtered = filteredDoubleSum(products, counts, frame);
      if (sum(filtered.errors) < sum(best.errors)) best = filtered;
    }
    const unseen = payoff.bound * beyondTrough(frame, counts);
    const byAxis = best.errors.map((each) => each + unseen / 2);
    return { value: best.value, error: sum(byAxis) + error, byAxis };
  };
  const grow = (counts: Pair, { byAxis }: ReturnType<typeof attempt>): Pair | undefined => {
    const [rows, columns] = counts.map((n, i) => pinned[i] ?? (byAxis[i] > 0.3 * share ? Math.ceil(GROWTH * n) : n));
    const isAffordable = rows * columns <= MOST_TERMS && rows * rows * columns <= MOST_PRODUCTS;
    return isAffordable && rows + columns > sum(counts) ? [rows, columns] : undefined;
  };
  const { value, error } = refine([pinned[0] ?? first[0], pinned[1] ?? first[1]], attempt, grow, share);
  const rounding = ROUNDING * (8 + Math.abs(frame.inner.origin) + Math.abs(frame.shear * frame.outer.origin));
  const tails = 16 * tailMass(payoff, budget);
  return { value, error: error + payoff.bound * (tails + rounding), method: 'twoDimensionalCos' };
}

function expectTangent(law: JointLaw, { gap, slope, payoff }: Tangent, budget: number): Valuation {
  return expectPayoff(combination(law, [slope, 1 - slope]), movedPayoff(payoff, -slope * gap), budget);
}

/** Enough terms for the transform to decay along each axis before the last of them. A certain axis needs two. */
function firstCounts(frame: Frame, accuracy: number): Pair {
  const countAlong = (u: number, v: number): number => {
    let count = FEWEST_TERMS;
    if (u + v > CERTAIN_STEP) return 2;
    const isLarge = (): boolean => frame.logEnvelope(0.8 * count * u, 0.8 * count * v) > Math.log(10 * accuracy);
    while (count < MOST_FIRST_TERMS && isLarge()) count += 2;
    return count;
  };
  return [countAlong(frame.outer.step, 0), countAlong(0, frame.inner.step)];
}

function pinnedCounts({ terms, innerTerms }: Grid): (number | undefined)[] {
  for (const [name, count = 0] of Object.entries({ terms, innerTerms })) {
    if (count <= MOST_PINNED_TERMS) continue;
    throw new InputError(`options.${name}`, count, `at most ${MOST_PINNED_TERMS} terms an axis in two dimensions`);
  }
  return [terms, innerTerms ?? terms];
}
