import type { Grid, Range, Valuation } from '../cos/estimate.js';
import { bulkOf } from '../cos/law.js';
import { respondingPayoff } from '../cos/sensitivity/payoff-sensitivity.js';
import type { Responding } from '../cos/sensitivity/sensitivity.js';
import { expectClampedSum } from '../cos/sums/clamped-sum.js';
import { responsesOfSum } from '../cos/sums/sensitivities.js';
import type { CheckedMarket } from '../market/market.js';
import type { Payoff } from '../payoffs/payoff.js';
import type { Dynamics } from './dynamics.js';
import { type Period, Process, type Run } from './process.js';

/** An expectation over one period or several, and how it answers to the law of each. */
interface Expectation {
  readonly end: number;
  readonly valuation: Valuation;
  readonly periods: readonly (Period & { readonly end: number; readonly response: Responding })[];
}

/** A nudge in time moves a date by less than this. */
const SAME_DATE = 1e-6;

/** A sum's second derivative by the index needs its expansion this much finer than one period's variance. */
const SUM_BUDGET_PER_VARIANCE = 1e-6;

/** Values a contract, and keeps each expectation that it asks for with its response. */
export class RecordingEconomy extends Process {
  readonly expectations: Expectation[] = [];
  private isRough = false;

  /** The value rests on the recorded expectations alone. */
  get isComplete(): boolean {
    return !this.isRough && this.expectations.length > 0;
  }

  override expect(period: Period, payoff: Payoff, budget: number, grid: Grid): Valuation {
    const { start, length, moved } = period;
    const result = respondingPayoff(this.logReturn(start, length, moved), payoff, budget);
    this.isRough ||= result === undefined;
    if (result === undefined) return super.expect(period, payoff, budget, grid);
    const { valuation, response } = result;
    const end = start + length;
    this.expectations.push({ end, valuation, periods: [{ start, length, moved, end, response }] });
    return valuation;
  }

  override expectClampedSum(
    runs: readonly (Period & Run)[],
    local: Range,
    overall: Range,
    budget: number,
    grid: Grid,
  ): Valuation {
    const periods = this.lawsOf(runs);
    const finer = Math.min(budget, Math.max(SUM_BUDGET_PER_VARIANCE * bulkOf(periods[0].law).variance, 1e-11));
    const valuation = expectClampedSum(periods, local, overall, finer, grid);
    const responses = valuation.levels && responsesOfSum(periods, valuation.levels);
    this.isRough ||= responses === undefined;
    if (responses === undefined) return valuation;
    const responding = runs.map(({ start, length, moved }, i) => ({
      start,
      length,
      moved,
      end: start + length,
      response: responses[i],
    }));
    this.expectations.push({ end: endOf(runs), valuation, periods: responding });
    return valuation;
  }

  override decide<Choice>(_topic: string, choose: () => Choice): Choice {
    this.isRough = true;
    return choose();
  }
}

/**
 * Values the same contract after a tiny nudge, from the recorded responses and without any expansion. It is exact to
 * first order in everything, and to second order in the index. The value is NaN if a response does not apply.
 */
export class LinearEconomy extends Process {
  constructor(
    dynamics: Dynamics,
    market: CheckedMarket,
    private readonly recording: RecordingEconomy,
  ) {
    super(dynamics, market);
  }

  override expect(period: Period): Valuation {
    const { valuation, periods } = endingBy(this.recording.expectations, period.start + period.length);
    return changed(valuation, this.changeOf(period, periods));
  }

  override expectClampedSum(runs: readonly (Period & Run)[]): Valuation {
    const { valuation, periods } = endingBy(this.recording.expectations, endOf(runs));
    let change = 0;
    for (const run of runs) change += run.count * this.changeOf(run, periods);
    return changed(valuation, change);
  }

  private changeOf({ start, length, moved }: Period, recorded: Expectation['periods']): number {
    const before = endingBy(recorded, start + length);
    const law = this.logReturn(start, length, moved);
    const { dynamics } = this;
    const isSameShape =
      dynamics === this.recording.dynamics &&
      length === before.length &&
      (start === before.start || dynamics.independentReturns);
    return isSameShape ? before.response.toShift(law) : before.response.toLaw(law);
  }
}

function changed({ value, error, method }: Valuation, change: number): Valuation {
  return { value: value + change, error, method };
}

function endOf(runs: readonly (Period & Run)[]): number {
  const { start, length, count } = runs[runs.length - 1];
  return start + count * length;
}

/** The last to end by this time. It stands for the whole run of like periods that it began. */
function endingBy<Item extends { readonly end: number }>(items: readonly Item[], time: number): Item {
  let index = items.length - 1;
  while (index > 0 && items[index].end > time + SAME_DATE) index--;
  return items[index];
}
