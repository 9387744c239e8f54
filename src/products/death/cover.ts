import type { Grid, Valuation } from '../../cos/estimate.js';
import { expectAtDeath, expectAtYearEnd } from '../../engines/death/at-death.js';
import { DiscountedDensity } from '../../engines/death/discounted-density.js';
import { atYearEnds, deathsByYear } from '../../engines/death/payments.js';
import type { Process } from '../../models/process.js';
import type { Insured } from '../../mortality/life.js';
import { lifetimeFrom } from '../../mortality/lifetime.js';
import { optionPayoff } from '../european.js';

/** Cover against a death within `years`, on a fund of 1 that is net of fees. */
export interface Cover extends Insured {
  readonly process: Process;
  readonly years: number;
  readonly paidAt: 'death' | 'yearEnd';
}

/** A year that counts for little is still valued this well. */
const LARGEST_BUDGET = 1e-3;

/** The cover from the anniversary `start` to the next, for a model whose returns are independent. */
export class CoverYear {
  /** Today's value of 1 at the year's start, less lapses. Deaths are counted within the year's own values. */
  readonly weight: number;
  /** The fund's expectation at the year's start. */
  readonly forward: number;
  /** Seen from the year's start. */
  private readonly rest: Cover;
  private known: DiscountedDensity | undefined;

  constructor(cover: Cover, start: number) {
    const { process, lifetime, lapseForce, years } = cover;
    this.weight = Math.exp(process.logDiscount(0, start) - lapseForce * start);
    this.forward = Math.exp(process.carry(0, start));
    this.rest = {
      ...cover,
      process: process.from(start),
      lifetime: lifetimeFrom(lifetime, start),
      years: Math.min(years - start, 1),
    };
  }

  /** The value at the year's start of a put on a fund of 1. `budget` is for today's value of `forward` such puts. */
  put(strike: number, budget: number, grid: Grid): Valuation {
    const { process, lifetime, lapseForce, years, paidAt } = this.rest;
    const benefit = { process, lifetime, years, payoff: optionPayoff('put', strike) };
    const share = Math.min(budget / (this.weight * this.forward), LARGEST_BUDGET);
    return paidAt === 'death'
      ? expectAtDeath({ ...benefit, process: process.adjusted(0, lapseForce) }, share, grid)
      : expectAtYearEnd(benefit, lapseForce, share, grid);
  }

  /** Of the fund's log return from the year's start to the payment. */
  get density(): DiscountedDensity {
    const { process, lifetime, lapseForce, years, paidAt } = this.rest;
    return (this.known ??=
      paidAt === 'death'
        ? new DiscountedDensity(process.adjusted(0, lapseForce), lifetime, years)
        : new DiscountedDensity(process, atYearEnds(deathsByYear(lifetime, years, lapseForce)), 1));
  }
}
