import { InputError } from '../checks/errors.js';
import { finite, nonNegative, number, oneOf, optional, probability } from '../checks/field.js';
import type { Given } from '../checks/record.js';
import type { Crediting } from '../claims/claim.js';
import { clampedPayoff, line, piecewiseLinear } from '../payoffs/credits.js';
import type { Piece } from '../payoffs/payoff.js';
import { type AnnuityBasics, anyYears } from './annuity.js';
import { type Tier, checkTrigger, gainOf, linearCrediting, refuseBeside, solvableTier, tierField } from './credit.js';
import type { SolvableFields } from './definition.js';
import type { Renewal } from './renewal.js';
import { type ResettingTerms, resetYearsField, resettingContract } from './resetting.js';
import type { YearlyState } from './state.js';

/**
 * A registered index-linked annuity: one segment on the index's return R over the whole term, or with `resetYears` a
 * credit for each period, compounded. It credits min(max(participation × R - spread, 0), cap), or the trigger, if R ≥ 0.
 * A loss is softened by exactly one of `buffer`, `floor`, `downsideParticipation` and `dualRate`.
 *
 * @example
 * ```ts
 * import type { Rila } from 'annuity-cos';
 *
 * const contract: Rila = { kind: 'rila', premium: 100, years: 6, buffer: 0.2, participation: 1.1 };
 * ```
 */
export interface Rila extends AnnuityBasics {
  /** Selects this contract. */
  readonly kind: 'rila';
  /** The insurer takes the first losses up to this share, such as 0.1: a loss credits min(R + buffer, 0). */
  readonly buffer?: number;
  /** The worst credit, such as -0.1: a loss credits max(R, floor). */
  readonly floor?: number;
  /** A loss credits this share of R, from 0 to 1. */
  readonly downsideParticipation?: number;
  /** A loss credits R + dualRate, and a gain min(max(R, dualRate), cap). Of the other terms it takes only `cap`. */
  readonly dualRate?: number;
  /** The share of a gain that is credited. Default 1. */
  readonly participation?: number;
  /** A second participation for the higher returns. Default: none. */
  readonly tier?: Tier;
  /** Taken off a gain after the participation, as a decimal for a whole period. Default 0. */
  readonly spread?: number;
  /** The most that a gain credits over a whole period, as a decimal. Default: no cap. */
  readonly cap?: number;
  /** Credited whenever R ≥ 0. It excludes `cap`, `participation`, `spread` and `tier`. */
  readonly trigger?: number;
  /**
   * A loss within the buffer is credited as a gain of the same size, which is not capped, even beside a `trigger`. For a
   * trigger that such a loss earns too, see `dualTrigger`. Default false.
   */
  readonly dualDirection?: boolean;
  /**
   * The `trigger` is credited for any R ≥ -`buffer`. Below that, `'withinBuffer'` credits R + buffer, and `'always'`
   * trigger + R + buffer.
   */
  readonly dualTrigger?: 'withinBuffer' | 'always';
  /** The years between credits, such as 1 for an annual lock. It divides `years`. Default: the whole term. */
  readonly resetYears?: number;
  /** The terms after the running period. Default: the same. */
  readonly renewal?: Renewal<Omit<Rila, 'kind' | 'premium' | 'years' | 'resetYears' | 'renewal' | 'state'>>;
  /** For a contract in force. */
  readonly state?: YearlyState;
}

type Defaulted = 'participation' | 'spread' | 'cap' | 'dualDirection';
type Credit = Required<Pick<Rila, Defaulted>> &
  Pick<Rila, (typeof ON_LOSSES)[number] | 'tier' | 'trigger' | 'dualTrigger'>;

const ON_LOSSES = ['buffer', 'floor', 'downsideParticipation', 'dualRate'] as const;

/** The credit where the index has fallen. */
function onLosses({
  buffer,
  floor,
  downsideParticipation,
  dualRate,
  trigger,
  dualDirection,
  dualTrigger,
}: Credit): Piece[] {
  if (floor !== undefined) return [line(-1, floor, 0), line(floor, 0, 1)];
  if (downsideParticipation !== undefined) return [line(-1, 0, downsideParticipation)];
  if (buffer === undefined) return [line(-1, dualRate!, 1)];
  if (dualTrigger === undefined) return [line(-1, buffer, 1), line(-buffer, 0, dualDirection ? -1 : 0)];
  return [line(-1, dualTrigger === 'always' ? trigger! + buffer : buffer, 1), line(-buffer, trigger!, 0)];
}

/** The credit where it has not. */
function onGains(credit: Credit): readonly Piece[] {
  const { cap, trigger, dualRate = 0, dualTrigger } = credit;
  if (dualTrigger !== undefined) return [];
  return trigger === undefined ? clampedPayoff(gainOf(credit), dualRate, cap, 0).pieces : [line(0, trigger, 0)];
}

function check(credit: Credit, path: string, given: Given): void {
  const { buffer, dualRate, cap, trigger, dualDirection, dualTrigger } = credit;
  const chosen = ON_LOSSES.findLast((name) => credit[name] !== undefined);
  if (chosen === undefined) {
    const allowed =
      'exactly one of a buffer, such as 0.1, a floor, such as -0.1, a downsideParticipation and a dualRate';
    throw new InputError(`${path}.buffer`, undefined, allowed);
  }
  if (chosen !== 'buffer')
    refuseBeside(
      chosen,
      ON_LOSSES.filter((name) => name !== chosen),
      path,
      given,
    );
  if (dualRate !== undefined) {
    refuseBeside(
      'dualRate',
      ['participation', 'tier', 'spread', 'trigger', 'dualDirection', 'dualTrigger'],
      path,
      given,
    );
    if (dualRate > cap)
      throw new InputError(`${path}.dualRate`, dualRate, `a dualRate no higher than the cap of ${cap}`);
  }
  if ((dualDirection || dualTrigger) && buffer === undefined) {
    const field = dualTrigger ? 'dualTrigger' : 'dualDirection';
    throw new InputError(
      `${path}.${field}`,
      credit[field],
      `a buffer beside it, in place of the ${chosen}`,
      `Leave out the ${field} or the ${chosen}.`,
    );
  }
  if (dualTrigger !== undefined) {
    refuseBeside('dualTrigger', ['dualDirection'], path, given);
    if (trigger === undefined)
      throw new InputError(
        `${path}.dualTrigger`,
        dualTrigger,
        'a trigger beside it',
        'Give the trigger, or leave out the dualTrigger.',
      );
  }
  checkTrigger(trigger, 0, path, given);
}

function solvable(credit: Credit): SolvableFields {
  const { buffer, floor, dualRate, cap, trigger } = credit;
  const rising = { least: 0, direction: 1 } as const;
  if (dualRate !== undefined) return { cap: { least: dualRate, direction: 1 }, dualRate: { ...rising, most: cap } };
  const fields: SolvableFields =
    trigger === undefined
      ? { participation: rising, cap: rising, spread: { least: -1, direction: -1 } }
      : { trigger: rising };
  if (buffer !== undefined) fields.buffer = { least: 0, most: 1, direction: 1 };
  else if (floor !== undefined) fields.floor = { least: -1, most: 0, direction: 1 };
  else fields.downsideParticipation = { least: 0, most: 1, direction: -1 };
  return Object.assign(fields, solvableTier(credit));
}

export const rila = resettingContract<Credit, Credit & ResettingTerms>({
  kind: 'rila',
  credit: {
    buffer: optional(probability),
    floor: optional(number({ min: -1, max: 0 }, 'a floor is negative, such as -0.1')),
    participation: optional(nonNegative, 1),
    cap: optional(nonNegative, Infinity),
    trigger: optional(nonNegative),
    dualDirection: optional(oneOf(true, false), false),
    spread: optional(finite, 0),
    tier: tierField,
    downsideParticipation: optional(probability),
    dualRate: optional(nonNegative),
    dualTrigger: optional(oneOf('withinBuffer', 'always')),
  },
  others: { years: anyYears, resetYears: resetYearsField },
  spansTerm: true,
  check,
  crediting: (credit: Credit): Crediting => linearCrediting(piecewiseLinear([...onLosses(credit), ...onGains(credit)])),
  solvable,
});
