import type { Bases } from '../../claims/policy-terms.js';

/** What a policyholder has between two dates. A policy's value is homogeneous in these amounts. */
export class Holding implements Bases {
  // Each field starts as a fraction, so that the compiler stores it as a double from the first.
  account = 0.5;
  rollUpBase = 0.5;
  ratchetBase = 0.5;
  livingBase = 0.5;
  livingRollUpBase = 0.5;
  guaranteedValue = 0.5;
  /** Zero, unless withdrawals are a share of it. */
  premium = 0.5;
  /** The yearly rate that the first withdrawal has fixed, and until then -1. It is no amount. */
  rate = 0.5;

  /** The sum of all amounts but the account. It is the unit in which the engine measures them. */
  get unit(): number {
    const { rollUpBase, ratchetBase, livingBase, livingRollUpBase, guaranteedValue, premium } = this;
    return rollUpBase + ratchetBase + livingBase + livingRollUpBase + guaranteedValue + premium;
  }

  get deathBase(): number {
    return Math.max(this.rollUpBase, this.ratchetBase);
  }

  /** A copy, with every amount multiplied by `factor`. */
  scaled(factor: number): Holding {
    const copy = new Holding();
    copy.account = factor * this.account;
    copy.rollUpBase = factor * this.rollUpBase;
    copy.ratchetBase = factor * this.ratchetBase;
    copy.livingBase = factor * this.livingBase;
    copy.livingRollUpBase = factor * this.livingRollUpBase;
    copy.guaranteedValue = factor * this.guaranteedValue;
    copy.premium = factor * this.premium;
    copy.rate = this.rate;
    return copy;
  }
}

/** An amount of a holding other than its account. */
export type BaseName = keyof Bases | 'premium';

export const NOT_STARTED = -1;
