import type { Chain } from '../../cos/chain.js';
import { type Grid, type Valuation, add, affine, exactly, multiply } from '../../cos/estimate.js';
import type { Process } from '../../models/process.js';
import { type Ending, lastYear, overEndings } from '../endings.js';
import { recurse, requireRecursion } from '../paths/recurse.js';
import { datesPassed, untilNextDate } from '../state.js';
import { type Outcome, type Year, type YearPlan, type YearlyDesign, endOf } from './design.js';
import type { YearlyTerms } from './terms.js';

/** `count` years in a row that are alike. */
interface YearRun {
  readonly year: Year;
  readonly count: number;
}

/** A yearly design's account, from today on. Amounts are per unit of premium. */
export class Account<Terms extends YearlyTerms> {
  /** Whole years since issue. */
  readonly yearsDone: number;
  /** At the last anniversary. */
  readonly balance: number;
  readonly running: Year;

  constructor(
    readonly design: YearlyDesign<Terms>,
    readonly terms: Terms,
  ) {
    const { elapsed, indexRatio, accountValue = terms.premium } = terms.state;
    const perYear = design.periodsPerYear(terms);
    const passed = datesPassed(elapsed, perYear);
    this.yearsDone = Math.floor(passed / perYear);
    this.balance = accountValue / terms.premium;
    this.running = {
      start: 0,
      count: perYear - (passed % perYear),
      opening: untilNextDate(elapsed, perYear),
      period: 1 / perYear,
      moved: indexRatio === 1 ? 0 : Math.log(indexRatio),
      carried: design.carried(terms),
    };
  }

  wholeYear(start: number): Year {
    const { period } = this.running;
    return { start, count: this.design.periodsPerYear(this.terms), opening: period, period, moved: 0, carried: 0 };
  }

  /** Nothing has happened yet in the running year, so it is like the others. */
  get isFresh(): boolean {
    const { count, opening, period, moved, carried } = this.running;
    return opening === period && moved === 0 && carried === 0 && count === this.design.periodsPerYear(this.terms);
  }

  /** The balance `years` after issue, if every year from now on credits `credit`. */
  after(years: number, credit: number): number {
    const left = years - this.yearsDone;
    return this.design.compounds ? this.balance * (1 + credit) ** left : this.balance + left * credit;
  }

  /** The next `count` years. */
  runs(process: Process, count: number): YearRun[] {
    const runs = this.isFresh ? [] : [{ year: this.running, count: 1 }];
    for (const run of process.runs(runs.length && endOf(this.running), 1, count - runs.length)) {
      runs.push({ year: this.wholeYear(run.start), count: run.count });
    }
    return runs;
  }

  /** Whether the account's expectation needs the joint law of periods that depend on one another. */
  isEntangled(process: Process, yearsLeft: number): boolean {
    return !process.dynamics.independentReturns && (this.running.count > 1 || (yearsLeft > 1 && this.design.compounds));
  }

  /** Today's value of the account, paid out at one of the endings. */
  value(process: Process, endings: readonly Ending[], budget: number, grid: Grid): Valuation {
    const { design, terms, yearsDone } = this;
    const yearsLeft = lastYear(endings) - yearsDone;
    if (this.isEntangled(process, yearsLeft)) return this.byRecursion(process, endings, budget, grid);

    // Deng (29) and Gu (3.4). A year's error is magnified by the others, taken as near 1. `price` tightens it if not.
    const discountTo = (years: number): number => process.discount(years - terms.state.elapsed);
    const weight = design.compounds ? Math.max(this.balance, 1e-3) : 1;
    const yearBudget = budget / (weight * (yearsLeft === 1 ? discountTo(yearsDone + 1) : 1.5 * yearsLeft));
    const balances = [exactly(this.balance)];
    for (const { year, count } of this.runs(process, yearsLeft)) {
      const credit = expectOutcome(design, { terms, process, year }, yearBudget, grid);
      const growth = affine(1, 1, credit);
      for (let i = 0; i < count; i++) {
        const balance = balances[balances.length - 1];
        balances.push(design.compounds ? multiply(balance, growth) : add(balance, credit));
      }
    }
    return overEndings(endings, (years) => affine(0, discountTo(years), balances[years - yearsDone]));
  }

  /**
   * Gu (3.6), for years that depend on one another. From the last year back: the value given the state at a year's
   * start is E[(1 + credit) × the value at its end].
   */
  private byRecursion(process: Process, endings: readonly Ending[], budget: number, grid: Grid): Valuation {
    requireRecursion(process, 'this contract');
    const { design, terms, running, yearsDone } = this;
    const yearsLeft = lastYear(endings) - yearsDone;
    const payments = Array<number>(yearsLeft).fill(0);
    for (const { years, chance } of endings) {
      payments[years - yearsDone - 1] = this.balance * chance * process.discount(years - terms.state.elapsed);
    }
    const startOf = (j: number): number => j && endOf(running) + j - 1;
    const planOf = (year: Year, lastStart: number): YearPlan =>
      design.plan({ terms, process, year }, lastStart, budget / (2 * yearsLeft), grid);
    const first = planOf(running, this.isFresh ? startOf(yearsLeft - 1) : 0);
    const others = this.isFresh || yearsLeft === 1 ? first : planOf(this.wholeYear(startOf(1)), startOf(yearsLeft - 1));

    const on = (chain: Chain, modes: number): ((states: number) => number) => {
      const firstStep = first.on(chain, modes);
      const otherStep = others === first ? firstStep : others.on(chain, modes);
      const stepBack = (later: readonly number[], payment: number, j: number): readonly number[] =>
        (j === 0 ? firstStep : otherStep)(
          startOf(j),
          later.map((value) => value + payment),
        );
      return (states: number): number => payments.reduceRight(stepBack, Array<number>(states).fill(0))[0];
    };
    const resolution = { ...others.resolution, periods: yearsLeft * others.resolution.periods };
    const { value, error, method } = recurse(
      process,
      { horizon: startOf(yearsLeft), period: running.period, resolution, on },
      0.85 * budget,
      grid,
    );
    return { value, error: error + (budget / 16) * Math.max(value, 1), method };
  }
}

/** The expectation of one year's outcome, by the design's own route or else by a recursion over that year alone. */
export function expectOutcome<Terms extends YearlyTerms>(
  design: YearlyDesign<Terms>,
  outcome: Outcome<Terms>,
  budget: number,
  grid: Grid,
): Valuation {
  const direct = design.expect(outcome, budget, grid);
  if (direct !== undefined) return direct;
  const { process, year } = outcome;
  requireRecursion(process, "a year's credit");
  const plan = design.plan(outcome, year.start, budget, grid);
  const on = (chain: Chain, modes: number): ((states: number) => number) => {
    const step = plan.on(chain, modes);
    return (states: number): number => step(year.start, Array<number>(states).fill(1))[0] - 1;
  };
  const { value, error, method } = recurse(
    process,
    { horizon: endOf(year), period: year.period, resolution: plan.resolution, on },
    0.85 * budget,
    grid,
  );
  return { value, error: error + budget / 8, method };
}
