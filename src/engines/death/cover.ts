import { UnsupportedError } from '../../checks/errors.js';
import type { Claim, DeathClaim, RatchetClaim } from '../../claims/claim.js';
import { type Valuation, add, affine, confine, exactly } from '../../cos/estimate.js';
import { type Settings, unshared } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { type Lifetime, lifetimeFrom } from '../../mortality/lifetime.js';
import { optionPayoff } from '../../payoffs/credits.js';
import type { Engine } from '../engine.js';
import { largestMove } from '../induction/forward-moves.js';
import { expectAtDeath, valueAt } from './at-death.js';
import { DiscountedDensity } from './discounted-density.js';
import { type Horizon, horizonOf } from './horizon.js';
import { atYearEnds, deathsByYear } from './payments.js';

/** A year that counts for little is still valued this well. */
const LARGEST_BUDGET = 1e-3;

/** The cover of a ratchet benefit from one anniversary, or today, to the next. Within it the benefit is a put. */
export class CoverYear {
  /** Today's value of 1 at the year's start, less lapses. Deaths are counted within the year's own values. */
  readonly weight: number;
  /** The fund's expectation at the year's start, over the fund today. */
  readonly forward: number;
  /** Seen from the year's start. The process is net of fees. */
  readonly process: Process;
  readonly lifetime: Lifetime;

  /** Deaths count for `years`, which is at most the `length` to the next anniversary. */
  constructor(
    private readonly claim: RatchetClaim,
    net: Process,
    readonly start: number,
    readonly length: number,
    readonly years: number,
  ) {
    this.weight = Math.exp(net.logDiscount(0, start) - claim.insured.lapseForce * start);
    this.forward = Math.exp(net.carry(0, start));
    this.process = net.from(start);
    this.lifetime = lifetimeFrom(claim.insured.lifetime, start);
  }

  /** The chance of a death in this year with the policy in force, but for the lapses before it. */
  get deaths(): number {
    return deathsByYear(this.lifetime, this.years, this.claim.insured.lapseForce)[0];
  }

  /**
   * The value at the year's start of a put on a fund of 1. `budget` is for today's value of `forward` such puts. After
   * the first year it needs independent returns.
   */
  put(strike: number, budget: number, settings: Settings): Valuation {
    const [{ lifetime, years, claim }, process] = [this, this.process.marginal];
    if (claim.isDeferred && this.start === 0) return exactly(0);
    const payoff = optionPayoff('put', strike);
    const share = Math.min(budget / (this.weight * this.forward), LARGEST_BUDGET);
    if (claim.paidAt === 'yearEnd')
      return affine(0, this.deaths, valueAt({ process, payoff }, settings)(this.length, share));
    const inForce = process.adjusted(0, claim.insured.lapseForce);
    return expectAtDeath({ process: inForce, lifetime, years, payoff }, share, settings);
  }

  /** Yu's discounted density of the log return from the year's start to the payment, if returns are independent. */
  density(): DiscountedDensity {
    const { process, claim } = this;
    return claim.paidAt === 'death'
      ? new DiscountedDensity(process.adjusted(0, claim.insured.lapseForce), this.lifetime, this.years)
      : new DiscountedDensity(process, atYearEnds([this.deaths]), 1);
  }
}

/** The years of cover, where deaths later than `horizon` from today are left out. */
export function coverYearsOf(claim: RatchetClaim, process: Process, horizon: number): CoverYear[] {
  const { elapsed } = claim;
  const net = process.adjusted(claim.fee, 0);
  const end = Math.min(claim.years - elapsed, claim.insured.lifetime.end, horizon);
  const years: CoverYear[] = [];
  for (let n = 0, start = 0; start < end; start = ++n - elapsed) {
    const length = n === 0 ? 1 - elapsed : 1;
    years.push(new CoverYear(claim, net, start, length, n + 1 - elapsed <= end ? length : end - start));
  }
  return years;
}

/** A few seconds' work. */
const LONGEST_RATCHET = 2000;

/** Infinite if the term or the table ends the cover. */
export function horizonOfRatchet(claim: RatchetClaim, process: Process, budget: number): Horizon {
  const { insured, base, years, fee } = claim;
  if (Math.min(years, insured.lifetime.end) < Infinity) return { years: Infinity, error: 0 };
  const net = process.adjusted(fee, 0);
  // The guarantee is at most the base plus the fund at every anniversary. The payment may wait for the year's end.
  const logBound = (t: number): number =>
    Math.max(net.logDiscount(0, t), net.logDiscount(0, Math.ceil(t))) -
    insured.lapseForce * t +
    Math.log(1 + base + t) +
    largestMove(net, 0, t + 1, 1);
  const horizon = horizonOf(insured.lifetime, years, logBound, budget);
  if (horizon.years <= LONGEST_RATCHET) return horizon;
  const reason = `deaths up to ${horizon.years} years from now still count, and a ratchet is followed for ${LONGEST_RATCHET}`;
  throw new UnsupportedError('contract.years', `${reason}. Set a term`);
}

/**
 * The first year's cover is a put struck at the base. Its gamma has a cusp there, or a pole without a diffusion, which
 * differences cannot follow and the put's own contour can.
 */
export function firstYearApart(claim: RatchetClaim): Claim[] | undefined {
  if (claim.isDeferred || claim.paidAt === 'yearEnd') return undefined;
  const first: DeathClaim = {
    ...claim,
    kind: 'death',
    years: Math.min(claim.years, 1),
    payoff: optionPayoff('put', claim.base),
    rollUp: 0,
  };
  return claim.years <= 1 ? [first] : [first, { ...claim, isDeferred: true }];
}

/** A ratchet benefit whose guarantee is known: there is one year of cover, or the fund is certain. */
export const knownStrikes: Engine<RatchetClaim> = {
  name: 'death',
  parts: firstYearApart,
  value(claim: RatchetClaim, process: Process, budget: number, settings: Settings): Valuation {
    const horizon = horizonOfRatchet(claim, process, budget / 16);
    const years = coverYearsOf(claim, process, horizon.years);
    let guarantee = claim.base;
    const puts = years.map((year, n) => {
      const fund = claim.indexRatio * year.forward;
      if (n > 0) guarantee = Math.max(guarantee, fund);
      return affine(0, year.weight * fund, year.put(guarantee / fund, budget / (2 * years.length), unshared(settings)));
    });
    return confine(puts.reduce(add, { ...exactly(0), error: horizon.error }), 0, Infinity);
  },
};
