import { InputError } from '../checks/errors.js';
import { finite, nonNegative, number, optional } from '../checks/field.js';
import type { Fields, Given } from '../checks/record.js';
import type { LevelCrediting } from '../claims/claim.js';
import { collar } from '../payoffs/payoff.js';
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
  const rival = ['cap', 'participation', 'spread'].find((name) => given[name] !== undefined);
  if (rival !== undefined) {
    const advice = `Leave out the trigger or the ${rival}.`;
    throw new InputError(`${path}.trigger`, trigger, `no trigger beside a ${rival}`, advice);
  }
  if (trigger < floor)
    throw new InputError(`${path}.trigger`, trigger, `a trigger no lower than the floor of ${floor}`);
}

/** Deng (1); Gu (2.9). */
export function creditingOf({ participation, spread, floor, cap }: Required<CreditRule>): LevelCrediting {
  const credit = collar(-participation - spread, participation, 1, floor, cap);
  return { reads: 'levels', credit, limits: [floor, cap] };
}

export function solvableCredit({ floor, spread }: Required<CreditRule>): SolvableFields {
  return {
    // A higher participation also deepens losses, unless the floor hides them all.
    participation: { least: 0, direction: floor + spread >= 0 ? 1 : 0 },
    cap: { least: floor, direction: 1 },
    spread: { least: -1, direction: -1 },
  };
}
