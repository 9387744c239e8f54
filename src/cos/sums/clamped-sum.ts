import { clamp } from '../../numerics/elementary.js';
import { collar } from '../../payoffs/payoff.js';
import { distributionFunction } from '../distribution-function.js';
import { type Grid, type Range, type Valuation, add, affine, exactly } from '../estimate.js';
import { expectPayoff } from '../expectation.js';
import { type Law, bulkOf } from '../law.js';
import { FREE_GRID } from '../tolerance.js';
import { ClampedReturn, LOWER_CUT, type Summands } from './clamped-return.js';
import { type SumEstimate, expectSum } from './expectation.js';
import { Digital, Excess, type SumPayoff } from './payoffs.js';
import { type BoundedPeriods, type BoundedSum, type Budgets, type Periods, boundPeriods, sumOver } from './periods.js';
import { type SmoothedLaw, smoothSum } from './smoothed.js';
import { SimpleReturn } from './variable.js';

/** The two levels of a sum, as they were expanded. */
export interface TwoLevels extends SumEstimate {
  readonly groups: readonly Summands[];
  readonly payoff: SumPayoff;
}

/** A valuation, and its two levels if every period took part in them. */
interface SumValuation extends Valuation {
  readonly levels?: TwoLevels;
}

/**
 * E[clamp(Σ clamp(R_j, local), overall)] for independent returns R_j, by the two-level COS method of Deng (28).
 * The local cap and the overall floor must be finite.
 */
export function expectClampedSum(
  periods: readonly Periods[],
  local: Range,
  overall: Range,
  budget: number,
  grid: Grid,
): SumValuation {
  const bounded = boundPeriods(periods, local, overall[0], budget);
  const { uncertain, certain, trimming } = bounded;
  const limits = lowered(overall, certain);
  const pinned = grid.range ? { ...grid, range: lowered(grid.range, certain) } : grid;
  const plain = withoutSumming(bounded, local, limits, grid);
  const total = ({ value, error, method }: Valuation, levels?: TwoLevels): SumValuation => ({
    value: clamp(certain + value, overall[0], overall[1]),
    error: error + trimming + Number.EPSILON * Math.abs(certain + value),
    method,
    levels: uncertain.length === periods.length ? levels : undefined,
  });
  if (plain !== undefined) return total(plain);

  const top = sumOver(uncertain, ({ most }) => most);
  const payoff = new Excess([limits[0] - top, limits[1] < top ? limits[1] - top : Infinity]);
  const levels = byTwoLevels(bounded, payoff, 1, pinned);
  return total({ value: limits[0] + levels.value, error: levels.error, method: 'twoLevelCos' }, levels);
}

/** P(Σ clamp(R_j, local) ≥ threshold), for more than one period. */
export function chanceOfSum(periods: readonly Periods[], local: Range, threshold: number, budget: number): Valuation {
  // An error in a return moves the chance by as much times the sum's density, which is taken to be below this.
  const deviation = Math.sqrt(sumOver(periods, ({ law }) => bulkOf(law).variance));
  const steepest = Math.min(1 / Math.min(deviation / 8, local[1] - local[0] || 1, 1), 1e5);
  const bounded = boundPeriods(periods, local, threshold, budget / steepest);
  const { uncertain, certain } = bounded;
  const rest = threshold - certain;
  const top = sumOver(uncertain, ({ most }) => most);
  if (rest > top) return { value: 0, error: budget / 8, method: 'closedForm' };
  if (rest <= sumOver(uncertain, ({ least }) => least)) return { value: 1, error: budget / 8, method: 'closedForm' };
  const payoff = new Digital(rest - top);
  const budgets = { ...bounded.budgets, sum: budget / 3 };
  const { value, error } = byTwoLevels({ ...bounded, budgets }, payoff, steepest, FREE_GRID);
  return { value: clamp(value, 0, 1), error: error + budget / 8, method: 'twoLevelCos' };
}

/** The law of `known` + Σ clamp(R_j, local) above `floor`, for all thresholds at once. */
export function smoothClampedSum(
  periods: readonly Periods[],
  local: Range,
  known: number,
  floor: number,
  budget: number,
): SmoothedLaw {
  const { uncertain, certain, trimming, budgets } = boundPeriods(periods, local, floor - known, budget);
  const top = known + certain + sumOver(uncertain, ({ most }) => most);
  const groups = top > floor ? summandsOf(uncertain, top - floor, budgets, FREE_GRID) : [];
  const law = smoothSum(groups, top, floor, budget / 8);
  return { ...law, error: law.error + trimming + sumOver(groups, ({ summand }) => summand.error) };
}

/** The value where the law of the sum is not needed: a limit always binds, none ever does, or there is one period. */
function withoutSumming(bounded: BoundedSum, local: Range, [floor, cap]: Range, grid: Grid): Valuation | undefined {
  const { uncertain: periods, budgets } = bounded;
  const [low, high] = [Math.max(local[0], -1), local[1]];
  const bottom = sumOver(periods, ({ least }) => least);
  const top = sumOver(periods, ({ most }) => most);
  if (floor >= Math.min(top, cap)) return exactly(floor);
  if (cap <= bottom) return exactly(cap);

  const total = sumOver(periods, () => 1);

  const inner = { terms: grid.innerTerms, range: grid.innerRange };
  const expectCollar = (law: Law, least: number, most: number): Valuation =>
    expectPayoff(law, collar(-1, 1, 1, least, most), budgets.sum / total, inner);
  if (total === 1) return expectCollar(periods[0].law, clamp(low, floor, cap), clamp(high, floor, cap));
  if (floor > bottom || cap < top) return undefined;
  return periods.map(({ law, count }) => affine(0, count, expectCollar(law, low, high))).reduce(add, exactly(0));
}

/** The payoff measures the sum from its top. `steepest` bounds the payoff's smoothed slope. */
function byTwoLevels({ uncertain, budgets }: BoundedSum, payoff: SumPayoff, steepest: number, grid: Grid): TwoLevels {
  const top = sumOver(uncertain, ({ most }) => most);
  const groups = summandsOf(uncertain, -payoff.rise[0], budgets, grid);
  const inner = steepest * sumOver(groups, ({ summand }) => summand.error);
  const outerGrid = { terms: grid.terms, range: grid.range && lowered(grid.range, top) };
  const { value, error, range, terms } = expectSum(groups, payoff, Math.max(budgets.sum, inner / 8), outerGrid);
  return { value, error: error + inner, range, terms, groups, payoff };
}

/** Each period's clamped return, as far as it matters to sums within `span` of their highest value. */
function summandsOf(periods: readonly BoundedPeriods[], span: number, budgets: Budgets, grid: Grid): Summands[] {
  const { innerTerms: terms, innerRange: range } = grid;
  return periods.map(({ law, count, plans, likely, least, most }) => {
    // One return below `cutOff` leaves the sum under the floor whatever the others do, so its law there is not needed.
    const cutOff = most - LOWER_CUT * span;
    const kept: Range = [Math.max(least, cutOff), most];
    const points: Range = [Math.log1p(kept[0]), Math.log1p(most)];
    const distribution = distributionFunction(law, { likely, points, budget: budgets.chance, plans, terms, range });
    const variable = new SimpleReturn(law, distribution);
    return { count, summand: new ClampedReturn(variable, kept, cutOff < least, budgets.period) };
  });
}

function lowered(range: Range, by: number): Range {
  return [range[0] - by, range[1] - by];
}
