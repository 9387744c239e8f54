import { requireFiniteDrift } from '../checks/refusals.js';
import type { Law } from '../cos/law.js';
import { accrual, forwardFrom, nextChange, shifted } from '../market/curve.js';
import type { CheckedMarket } from '../market/market.js';
import type { Dynamics } from './dynamics.js';
import { NormalLaw } from './normal-law.js';
import { highestVolatility } from './quoted.js';

/** The span of one return. `moved` is the log return so far, if the period began before today. */
export interface Period {
  readonly start: number;
  readonly length: number;
  readonly moved: number;
}

/** `count` periods in a row, the first beginning at `start`, with the same forward rates. */
export interface Run {
  readonly start: number;
  readonly count: number;
}

/** Dates that are sums of fractions miss a curve's times by a rounding error. */
const SAME_DATE = 1e-12;

/** A model in a market. The engines ask it for discounts and laws, and never learn which model it is. */
export class Process {
  constructor(
    readonly dynamics: Dynamics,
    readonly market: CheckedMarket,
    /** How much of the dividend yield is not the index's own, but taken from a fund that follows it. */
    readonly drag: number = 0,
  ) {}

  /** The process whose discounts and laws price a single payment. It differs only from one that an induction sees. */
  get marginal(): Process {
    return this;
  }

  /** What an induction's discounts and carries hold beyond the curve's. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  convexity(_start: number, _length: number): number {
    return 0;
  }

  /** The process whose laws price a payment at `time`, though their periods end before it. */
  paidAt(time: number): Process {
    const { randomRates } = this.dynamics;
    return randomRates === undefined ? this : new Process(randomRates.paidAt(time), this.market, this.drag);
  }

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
    return new Process(this.dynamics, market, this.drag + drag);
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

  /** The law until `time`, or for quoted volatilities one whose moments are no smaller. */
  widestLaw(time: number): Law {
    const { quoted } = this.dynamics;
    if (quoted === undefined) return this.logReturn(0, time);
    const variance = highestVolatility(quoted, time) ** 2 * time;
    return new NormalLaw(this.carry(0, time) - variance / 2, variance);
  }

  /** The process from `time` onwards, for a model whose returns are independent. */
  from(time: number): Process {
    const { rate, dividendYield, creditSpread } = this.market;
    const market = { rate: forwardFrom(rate, time), dividendYield: forwardFrom(dividendYield, time), creditSpread };
    return new Process(this.dynamics, market);
  }

  /** The first time after `time` at which a forward rate may change. */
  nextChange(time: number): number {
    return Math.min(nextChange(this.market.rate, time), nextChange(this.market.dividendYield, time));
  }

  /** Until when periods from `time` on all have the same carry and discount. */
  steadyUntil(time: number): number {
    return this.nextChange(time);
  }

  /** Today, the times at which a forward rate changes, and `end`. */
  changesUntil(end: number): number[] {
    const times = [0];
    for (let time = this.nextChange(0); time < end; time = this.nextChange(time)) times.push(time);
    return [...times, end];
  }

  /** Groups `count` consecutive periods by their forward rates. */
  runs(start: number, length: number, count: number): Run[] {
    const runs: Run[] = [];
    for (let done = 0; done < count;) {
      const from = start + done * length;
      const change = this.steadyUntil(from + SAME_DATE);
      const alike = Math.floor((change - from + SAME_DATE) / length);
      const run = { start: from, count: Math.min(Math.max(alike, 1), count - done) };
      runs.push(run);
      done += run.count;
    }
    return runs;
  }
}
