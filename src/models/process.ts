import { requireFiniteDrift } from '../checks/refusals.js';
import { type Grid, type Range, type Valuation, affine } from '../cos/estimate.js';
import { expectPayoff } from '../cos/expectation.js';
import type { Law } from '../cos/law.js';
import { expectClampedSum } from '../cos/sums/clamped-sum.js';
import type { Periods } from '../cos/sums/periods.js';
import { accrual, forwardFrom, nextChange, shifted } from '../market/curve.js';
import type { CheckedMarket } from '../market/market.js';
import type { Payoff } from '../payoffs/payoff.js';
import type { Dynamics } from './dynamics.js';

/** The span of one return. `moved` is the log return so far, if the period began before today. */
export interface Period {
  readonly start: number;
  readonly length: number;
  readonly moved: number;
}

/** `count` periods in a row, the first beginning at `start`, over which the index behaves alike. */
export interface Run {
  readonly start: number;
  readonly count: number;
}

/** A choice of grid with `factor` times the terms; nothing if that is too many. */
export type Rescale<Choice> = (choice: Choice, factor: number) => Choice | undefined;

/** Dates that are sums of fractions miss a curve's times by a rounding error. */
const SAME_DATE = 1e-12;

/** A model in a market. Contracts are valued against this and never learn which model it is. */
export class Process {
  constructor(
    readonly dynamics: Dynamics,
    readonly market: CheckedMarket,
  ) {}

  /** Today's value of 1 paid at `time` by the insurer. */
  discount(time: number): number {
    return Math.exp(this.logDiscount(0, time));
  }

  logDiscount(start: number, length: number): number {
    return -accrual(this.market.rate, start, length) - this.market.creditSpread * length;
  }

  /** The same process, with `drag` taken from the index's growth and `extraDiscount` added to the discount rate. */
  adjusted(drag: number, extraDiscount: number): Process {
    const { rate, dividendYield, creditSpread } = this.market;
    const market = { rate, dividendYield: shifted(dividendYield, drag), creditSpread: creditSpread + extraDiscount };
    return new Process(this.dynamics, market);
  }

  /** The logarithm of the forward's growth over a period. */
  carry(start: number, length: number): number {
    return accrual(this.market.rate, start, length) - accrual(this.market.dividendYield, start, length);
  }

  /** The law of ln(S(start + length) / S(start)) + `moved`. */
  logReturn(start: number, length: number, moved: number = 0): Law {
    const law = this.dynamics.logReturn(start, length, this.carry(start, length) + moved);
    requireFiniteDrift(law.shift);
    return law;
  }

  /** The expectation of a payoff of one period's log return. */
  expect({ start, length, moved }: Period, payoff: Payoff, budget: number, grid: Grid): Valuation {
    return expectPayoff(this.logReturn(start, length, moved), payoff, budget, grid);
  }

  /** Today's value of a payoff of the log return from today to `time`, plus `moved`, paid then. */
  present(time: number, payoff: Payoff, budget: number, grid: Grid, moved: number = 0): Valuation {
    const discount = this.discount(time);
    return affine(0, discount, this.expect({ start: 0, length: time, moved }, payoff, budget / discount, grid));
  }

  /** E[clamp(Σ clamp(R, local), overall)] over periods whose returns R are independent. */
  expectClampedSum(
    runs: readonly (Period & Run)[],
    local: Range,
    overall: Range,
    budget: number,
    grid: Grid,
  ): Valuation {
    return expectClampedSum(this.lawsOf(runs), local, overall, budget, grid);
  }

  /** The law of each run's periods. */
  lawsOf(runs: readonly (Period & Run)[]): Periods[] {
    return runs.map(({ start, length, moved, count }) => ({ law: this.logReturn(start, length, moved), count }));
  }

  /** Makes a choice of grid. The processes that Greeks use repeat their first choices, so that values move smoothly. */
  decide<Choice>(topic: string, choose: () => Choice, rescale?: Rescale<Choice>): Choice;
  decide<Choice>(_topic: string, choose: () => Choice): Choice {
    return choose();
  }

  /**
   * The result of `make`, which a process that serves many contracts keeps. `owner` is any object that stands for this
   * use, and `terms` are all the numbers that the result depends on besides the process.
   */
  keep<Kept>(_owner: object, _terms: readonly number[], make: (isKept: boolean) => Kept): Kept {
    return make(false);
  }

  /** The process from `time` onwards, for a model whose returns are independent. */
  from(time: number): Process {
    const { rate, dividendYield, creditSpread } = this.market;
    return new Process(this.dynamics, {
      rate: forwardFrom(rate, time),
      dividendYield: forwardFrom(dividendYield, time),
      creditSpread,
    });
  }

  /** The first time after `time` at which a forward rate may change. */
  nextChange(time: number): number {
    return Math.min(nextChange(this.market.rate, time), nextChange(this.market.dividendYield, time));
  }

  /** Today, the times at which a forward rate changes, and `end`. */
  changesUntil(end: number): number[] {
    const times = [0];
    for (let time = this.nextChange(0); time < end; time = this.nextChange(time)) times.push(time);
    return [...times, end];
  }

  /** Groups `count` consecutive periods so that each group needs valuing only once. */
  runs(start: number, length: number, count: number): Run[] {
    const runs: Run[] = [];
    for (let done = 0; done < count;) {
      const from = start + done * length;
      const change = this.nextChange(from + SAME_DATE);
      const alike = this.dynamics.independentReturns ? Math.floor((change - from + SAME_DATE) / length) : 1;
      const run = { start: from, count: Math.min(Math.max(alike, 1), count - done) };
      runs.push(run);
      done += run.count;
    }
    return runs;
  }
}
