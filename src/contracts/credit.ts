import { InputError } from '../checks/errors.js';
import { finite, nonNegative, number, optional } from '../checks/field.js';
import { type Fields, type Given, record } from '../checks/record.js';
import type { LevelCrediting } from '../claims/claim.js';
import { clampedPayoff, line } from '../payoffs/credits.js';
import { type Payoff, capOf, collar, extremesOf } from '../payoffs/payoff.js';
import type { SolvableFields } from './definition.js';

/** The limits on a year's credit. */
export interface CreditLimits {
  /** The least that a year credits, as a decimal; at least -1. Default 0. */
  readonly floor?: number;
  /** The most that a year credits, as a decimal. Default: no cap. */
  readonly cap?: number;
}

/** credit(R) = min(max(participation × R - spread, floor), cap), for the index's return R. */
export interface CreditRule extends CreditLimits {
  /** The share of the index's return that is credited. Default 1. */
  readonly participation?: number;
  /** Taken off after the participation, as a decimal. Default 0. */
  readonly spread?: number;
}

/**
 * A second participation, for the part of the return above a level. Sold as tiered or step participation.
 *
 * @example
 * ```ts
 * import type { Tier } from 'annuity-cos';
 *
 * // A return of 30% counts as 20% + 1.4 × 10%
 * const tier: Tier = { above: 0.2, participation: 1.4 };
 * ```
 */
export interface Tier {
  /** The return at which the second participation starts, as a decimal of 0 or more. */
  readonly above: number;
  /** The share of the return above that which is credited. */
  readonly participation: number;
}

export const tierField = optional(record<Tier>({ above: nonNegative, participation: nonNegative }));

interface Gain {
  readonly participation: number;
  readonly spread: number;
  readonly tier?: Tier | undefined;
}

/** participation × R + (tier.participation - participation) × max(R - tier.above, 0) - spread. */
export function gainOf({ participation, spread, tier }: Gain): Payoff {
  const pieces = [line(-1, -spread, participation)];
  if (tier)
    pieces.push(line(tier.above, (participation - tier.participation) * tier.above - spread, tier.participation));
  return { power: 1, pieces };
}

export function solvableTier({ participation, tier }: Gain): SolvableFields {
  if (tier === undefined) return {};
  return {
    'tier.participation': { least: 0, direction: 1 },
    'tier.above': { least: 0, direction: tier.participation > participation ? -1 : 1 },
  };
}

/** Of any piecewise-linear credit. */
export function linearCrediting(credit: Payoff): LevelCrediting {
  return new LinearCrediting(credit);
}

/** A contract of one period never asks for the limits, so they are found on demand. */
class LinearCrediting implements LevelCrediting {
  readonly reads = 'levels';

  constructor(readonly credit: Payoff) {}

  get limits(): LevelCrediting['limits'] {
    const { least, most } = extremesOf(this.credit);
    return [Math.max(least, -1), most];
  }

  get cap(): number {
    return capOf(this.credit);
  }
}

/** Refuses `field` beside any of its `rivals`, which it would contradict or leave without effect. */
export function refuseBeside(field: string, rivals: readonly string[], path: string, given: Given): void {
  const rival =
    given[field] === undefined ? undefined : rivals.find((name) => given[name] !== undefined && given[name] !== false);
  if (rival === undefined) return;
  const article = /^[aeiou]/.test(rival) ? 'an' : 'a';
  throw new InputError(
    `${path}.${field}`,
    given[field],
    `no ${field} beside ${article} ${rival}`,
    `Leave out the ${field} or the ${rival}.`,
  );
}

/** A return, or a limit on one: nothing loses more than everything. */
export const aReturn = number({ min: -1 });

export const limitFields: Fields<Required<CreditLimits>> = {
  floor: optional(aReturn, 0),
  cap: optional(aReturn, Infinity),
};

export const creditFields: Fields<Required<CreditRule>> = {
  participation: optional(nonNegative, 1),
  spread: optional(finite, 0),
  ...limitFields,
};

export function checkLimits({ floor, cap }: Required<CreditLimits>, path: string): void {
  if (floor > cap) throw new InputError(`${path}.floor`, floor, `a floor no higher than the cap of ${cap}`);
}

/** A trigger is a fixed credit, so terms that shape a credit to the return would be ignored beside it. */
export function checkTrigger(trigger: number | undefined, floor: number, path: string, given: Given): void {
  if (trigger === undefined) return;
  refuseBeside('trigger', ['cap', 'participation', 'spread', 'tier'], path, given);
  if (trigger < floor)
    throw new InputError(`${path}.trigger`, trigger, `a trigger no lower than the floor of ${floor}`);
}

/** Deng (1); Gu (2.9). */
export function creditingOf(terms: Required<CreditRule> & Gain): LevelCrediting {
  const { participation, spread, floor, cap, tier } = terms;
  const credit = tier
    ? clampedPayoff(gainOf(terms), floor, cap)
    : collar(-participation - spread, participation, 1, floor, cap);
  return { reads: 'levels', credit, limits: [floor, cap] };
}

export function solvableCredit({ floor, cap, spread }: Required<CreditRule>): SolvableFields {
  return {
    // A higher participation also deepens losses, unless the floor hides them all.
    participation: { least: 0, direction: floor + spread >= 0 ? 1 : 0 },
    cap: { least: floor, direction: 1 },
    spread: { least: -1, direction: -1 },
    floor: { least: -1, most: cap, direction: 1 },
  };
}
