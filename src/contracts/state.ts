import { InputError } from '../checks/errors.js';
import { type Field, nonNegative, optional, positive } from '../checks/field.js';
import { type Fields, record } from '../checks/record.js';
import { DATE_ROUNDING } from '../claims/dates.js';

/**
 * Where an annuity stands today. `premium`, `years` and `guarantee` stay as at issue; model, market and life start
 * today. An observation that falls on today has been made.
 *
 * @example
 * ```ts
 * import type { State } from 'annuity-cos';
 *
 * const state: State = { elapsed: 0.4, indexRatio: 0.93 };
 * ```
 */
export interface State {
  /** Years since issue, less than `years`. Default 0. */
  readonly elapsed?: number;
  /**
   * The index today over the index that the running return is measured from: at issue for `pointToPoint` and
   * `highWaterMark`, at the last observation for `monthlyPointToPoint`, and else at the last reset.
   * Default 1.
   */
  readonly indexRatio?: number;
}

/**
 * Where a design that resets stands today.
 *
 * @example
 * ```ts
 * import type { YearlyState } from 'annuity-cos';
 *
 * const state: YearlyState = { elapsed: 2.4, indexRatio: 1.06, accountValue: 1093 };
 * ```
 */
export interface YearlyState extends State {
  /** The account at the last reset, in money. Required from the first reset on. Default: the premium. */
  readonly accountValue?: number;
}

export interface InForce<Own = unknown> {
  readonly years: number;
  readonly state: Required<State> & Own;
}

/** The field `state`, with a design's own fields beside the common ones. */
export function stateField<Own>(own: Fields<Own>): Field<Required<State> & Own> {
  const fields = { elapsed: optional(nonNegative, 0), indexRatio: optional(positive, 1), ...own };
  const state = record(fields as Fields<Required<State> & Own>);
  return optional(state, state.read({}, '', 'state'));
}

export function checkElapsed({ years, state }: { years: number; state: { elapsed: number } }, path: string): void {
  if (state.elapsed < years * (1 - DATE_ROUNDING)) return;
  throw new InputError(`${path}.state.elapsed`, state.elapsed, `a time before the end of the term of ${years} years`);
}

/** A field of the state that must be given once there is a past for it to describe. */
export function requirePast(value: number | undefined, hasPast: boolean, path: string, what: string): void {
  if (hasPast && value === undefined) throw new InputError(path, value, what);
}
