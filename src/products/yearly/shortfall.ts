import { UnsupportedError } from '../../checks/errors.js';
import { type Valuation, affine, exactly } from '../../cos/estimate.js';
import type { Resolution } from '../../cos/resolution.js';
import { ClampedReturn, RUIN_CUT } from '../../cos/sums/clamped-return.js';
import { expectSum } from '../../cos/sums/expectation.js';
import { Excess, Shortfall } from '../../cos/sums/payoffs.js';
import type { Variable } from '../../cos/sums/variable.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { refineModes } from '../../engines/induction/refine-modes.js';
import type { Process } from '../../models/process.js';
import { RememberingEconomy } from '../../models/remembering-economy.js';
import { clamp } from '../../numerics/elementary.js';
import { Memo } from '../../numerics/memo.js';
import { HAIR } from '../credit-law.js';
import { type Ending, lastYear, overEndings } from '../endings.js';
import { type Guarantee, guaranteedAt } from '../guarantee.js';
import type { Account } from './account.js';
import { type CreditChances, creditChances } from './credit-chances.js';
import type { YearlyTerms } from './terms.js';

/** A year's credit is taken to vary about this much. It only steers a search. */
const USUAL_VARIANCE = 0.01;

/** `count` years alike, and the error of their law that the summand's own leaves out. */
interface SummandRun {
  readonly summand: ClampedReturn;
  readonly lawError: number;
  readonly count: number;
}

export function requireIndependentYears<Terms extends YearlyTerms>(
  account: Account<Terms>,
  process: Process,
  yearsLeft: number,
): void {
  if (process.dynamics.independentReturns || (yearsLeft === 1 && account.running.count === 1)) return;
  const reason = 'price covers a guarantee on a yearly design under the Lévy models only. Use simulate';
  throw new UnsupportedError('contract.guarantee', reason);
}

/**
 * Today's value of max(guarantee - account, 0).
 *
 * The account's logarithm, or for a simple ratchet the account, is a sum of independent credits. Measured downwards
 * from the floor, those are clamped variables like Deng's monthly returns, and the shortfall is a payoff of their sum.
 */
export function valueOfShortfall<Terms extends YearlyTerms>(
  account: Account<Terms>,
  guarantee: Required<Guarantee>,
  given: Process,
  endings: readonly Ending[],
  budget: number,
): Valuation {
  const { design, terms, yearsDone, balance } = account;
  const process = RememberingEconomy.of(given);
  const discountTo = (years: number): number => process.discount(years - terms.state.elapsed);
  const size = Math.max(...endings.map(({ years }) => discountTo(years) * Math.max(guaranteedAt(guarantee, years), 1)));
  const yearsLeft = lastYear(endings) - yearsDone;
  const yearBudget = Math.min(budget / (4 * size * yearsLeft), 1e-4);

  // A total loss has no logarithm, and one that leaves a speck is worth the same.
  const [floor, cap] = design.limits(terms).map((limit) => Math.max(limit, design.compounds ? yearBudget / 8 - 1 : -1));
  const [scaled, unscaled] = design.compounds ? [Math.log1p, Math.expm1] : [unchanged, unchanged];
  /** How far the credits must rise above their floors, in all, to reach the guarantee. */
  const gapAt = (years: number): number =>
    (design.compounds ? Math.log(guaranteedAt(guarantee, years) / balance) : guaranteedAt(guarantee, years) - balance) -
    (years - yearsDone) * scaled(floor);
  if (design.compounds && balance === 0)
    return overEndings(endings, (years) => exactly(discountTo(years) * guaranteedAt(guarantee, years)));

  const reach = Math.min(
    RUIN_CUT * Math.max(...endings.map(({ years }) => gapAt(years) || 0)),
    scaled(cap) - scaled(floor),
  );
  const laws = (reach > 4 * HAIR ? account.runs(process, yearsLeft) : []).map(({ year, count }) => ({
    law: creditChances(design, { terms, process, year }, reach, yearBudget),
    count,
  }));
  const summandOf = (law: CreditChances, modes: number): ClampedReturn => {
    const chanceAbove = law.chanceAbove(modes);
    const variable: Variable = {
      fill(points: Float64Array, chances: Float64Array, errors: Float64Array): void {
        points.forEach((point, i) => {
          ({ value: chances[i], error: errors[i] } = chanceAbove(clamp(unscaled(-point), floor + HAIR, cap - HAIR)));
        });
      },
      singularities: law.atoms
        .filter((credit) => floor < credit && credit < cap)
        .map((credit) => -scaled(credit))
        .reverse(),
      variance: USUAL_VARIANCE,
      revival: (): number => 1,
    };
    const isCapped = reach === scaled(cap) - scaled(floor);
    return new ClampedReturn(variable, [-scaled(floor) - reach, -scaled(floor)], isCapped, yearBudget);
  };

  const shortfallAt = (years: number, runs: readonly SummandRun[]): Valuation => {
    const gap = gapAt(years);
    if (!(gap > 0)) return exactly(0);
    const payoff = design.compounds ? new Shortfall(-gap) : new Excess([-gap, Infinity]);
    const unit = discountTo(years) * (design.compounds ? guaranteedAt(guarantee, years) : 1);
    const groups = firstYears(runs, years - yearsDone);
    if (groups.length === 0) return affine(0, unit, { ...exactly(payoff.at(0)), error: 4 * HAIR * yearsLeft });
    const inner = groups.reduce(
      (all, { summand, lawError, count }) => all + count * (summand.error + lawError + yearBudget / 8),
      0,
    );
    const { value, error } = expectSum(groups, payoff, budget / (4 * size), FREE_GRID);
    return affine(0, unit, { value: Math.max(value, 0), error: error + inner, method: 'twoLevelCos' });
  };
  const valueAt = (modes: number): Valuation => {
    const runs = laws.map(({ law, count }) => ({ summand: summandOf(law, modes), lawError: law.error, count }));
    return overEndings(endings, (years) => shortfallAt(years, runs));
  };
  return refined(
    valueAt,
    laws.flatMap(({ law }) => law.resolution ?? []),
    budget,
  );
}

/** The runs, cut off after this many years. */
function firstYears(runs: readonly SummandRun[], years: number): SummandRun[] {
  const kept: SummandRun[] = [];
  for (let i = 0, left = years; i < runs.length && left > 0; left -= runs[i++].count)
    kept.push({ ...runs[i], count: Math.min(runs[i].count, left) });
  return kept;
}

function unchanged(x: number): number {
  return x;
}

/** One pass reads the series at hundreds of points, so it may have this many times fewer modes than a recursion. */
const PASS_COST = 16;

/** Lengthens the smoothed laws of the credits until the value settles. */
function refined(valueAt: (modes: number) => Valuation, resolutions: readonly Resolution[], budget: number): Valuation {
  if (resolutions.length === 0) return valueAt(0);
  const most = (field: 'first' | 'resolved'): number => Math.max(...resolutions.map((each) => each[field]));
  const known = new Memo<number, Valuation>(Infinity);
  const passAt = (modes: number): Valuation => known.get(modes, () => valueAt(modes));
  for (let first = most('first'), before = 0; ;) {
    const resolution = { first, resolved: most('resolved'), periods: resolutions.length };
    const { modes, error } = refineModes(
      (count) => passAt(count).value,
      resolution,
      PASS_COST,
      () => budget / 3,
    );
    const pass = passAt(modes);
    // A series that still rings gives chances below zero. They count in a pass's own error, even if its value is settled.
    if (pass.error <= budget || modes <= before) return { ...pass, error: pass.error + error };
    [first, before] = [modes / 2, modes];
  }
}
