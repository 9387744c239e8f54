import type { DeathClaim } from '../../claims/claim.js';
import { type Valuation, affine, confine } from '../../cos/estimate.js';
import { type Plans, planned } from '../../cos/plans.js';
import { DERIVATIVE_ERROR } from '../../cos/sensitivity/sensitivity.js';
import { FREE_GRID, type Settings } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { movedPayoff } from '../../payoffs/payoff.js';
import { type Engine, type Plan, toTolerance } from '../engine.js';
import { type Benefit, expectAtDeath, expectAtYearEnd, valueAt } from './at-death.js';
import { horizonOf, logPayoffBound } from './horizon.js';
import { deathsByYear } from './payments.js';
import { sensitivityByDates, sensitivityByDensity } from './sensitivity.js';

/** The time, in years, over which the density of death at the term's end is measured. */
const LAST_INSTANT = 2 ** -27;

/** Deaths beyond the horizon may be worth this in a plan. A derivative multiplies it by their date. */
const NEGLIGIBLE = 1e-10;

/** A second derivative adds less than a rounding error over a move of the log fund this small. */
const TINY_MOVE = 1e-7;

/** A payoff of the fund on death, by Yu's discounted density, or under dependent returns by a price for each date. */
export const death: Engine<DeathClaim> = {
  name: 'death',

  value(claim: DeathClaim, process: Process, budget: number, settings: Settings): Valuation {
    const benefit = benefitOf(claim, process, settings.plans);
    const valuation =
      claim.paidAt === 'death'
        ? expectAtDeath(benefit, budget, settings)
        : expectAtYearEnd(benefit, claim.insured.lapseForce, budget, settings);
    return confine(affine(0, Math.exp(claim.rollUp * claim.elapsed), valuation), 0, Infinity);
  },

  plan(claim: DeathClaim, process: Process, tolerance: number): Plan<DeathClaim> | undefined {
    const expand = expansionOf(claim, process);
    return expand && toTolerance(death, process, tolerance, { expand });
  },
};

/** max(K e^(gt) - S, 0) = e^(gt) max(K - S e^(-gt), 0): a roll-up is a fee, and a lower discount rate. */
function benefitOf(claim: DeathClaim, process: Process, plans?: Plans): Benefit {
  const { fee, rollUp, insured, payoff } = claim;
  const [drag, extraDiscount] = [fee + rollUp, (claim.paidAt === 'death' ? insured.lapseForce : 0) - rollUp];
  return {
    process: planned(plans, [benefitOf, process, drag, extraDiscount], () => process.adjusted(drag, extraDiscount)),
    lifetime: insured.lifetime,
    years: claim.years - claim.elapsed,
    payoff: logFundOf(claim) === 0 ? payoff : movedPayoff(payoff, logFundOf(claim)),
  };
}

/** The log of the fund over the strike's roll-up so far. */
function logFundOf({ indexRatio, rollUp, elapsed }: DeathClaim): number {
  return Math.log(indexRatio) - rollUp * elapsed;
}

/** Nothing if the law is too rough. */
function expansionOf(claim: DeathClaim, process: Process): Plan<DeathClaim>['expand'] {
  const benefit = benefitOf(claim, process);
  const { lifetime, years, payoff } = benefit;
  const { independentReturns } = process.dynamics;
  const isAtDeath = claim.paidAt === 'death';
  const lapseForce = isAtDeath ? 0 : claim.insured.lapseForce;
  const dueAt = (t: number): number => (isAtDeath ? t : Math.ceil(t));
  const logBound = logPayoffBound(benefit.process, payoff);
  const horizon =
    independentReturns && isAtDeath && lifetime.isExponential
      ? years
      : horizonOf(lifetime, years, (t) => logBound(dueAt(t)) - lapseForce * t, NEGLIGIBLE).years;
  const chances = isAtDeath ? undefined : deathsByYear(lifetime, horizon, lapseForce);
  const own = (independentReturns ? sensitivityByDensity : sensitivityByDates)(benefit, dueAt(horizon), chances);
  if (own === undefined) return undefined;

  // As time passes, the last moment of the term is lost.
  const lostPerYear = (): number => {
    const dying =
      years < Infinity ? (lifetime.survival(years - LAST_INSTANT) - lifetime.survival(years)) / LAST_INSTANT : 0;
    if (!dying) return dying;
    const { value } = valueAt(benefit, FREE_GRID)(dueAt(years), DERIVATIVE_ERROR / 4);
    return dying * Math.exp(-lapseForce * years) * value;
  };

  // A derivative that cannot be told is NaN, and must spoil only the changes that need it.
  return (near: DeathClaim, nudged: Process): number => {
    const [move, time] = [logFundOf(near) - logFundOf(claim), near.elapsed - claim.elapsed];
    const carry = nudged.carry(0, 1) - process.carry(0, 1);
    const logDiscount = nudged.logDiscount(0, 1) - process.logDiscount(0, 1);
    const change =
      (move && move * own.slope) +
      (Math.abs(move) > TINY_MOVE ? 0.5 * move * move * own.curvature : 0) +
      (carry && carry * own.timedSlope) +
      (logDiscount && logDiscount * own.timedValue) +
      (nudged.dynamics === process.dynamics ? 0 : own.changeUnder(nudged.dynamics)) -
      (time && time * lostPerYear());
    return Math.exp(near.rollUp * near.elapsed) * (own.value + change);
  };
}
