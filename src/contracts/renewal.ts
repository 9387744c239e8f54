import { InputError } from '../checks/errors.js';
import { type Field, number, oneOf, optional } from '../checks/field.js';
import { list } from '../checks/list.js';
import { type Fields, type Given, record } from '../checks/record.js';
import { refuseBeside } from './credit.js';
import { CREDIT_NAMES, type SolvableFields, type SolvableName } from './definition.js';

/**
 * Each later period's terms, in advance.
 *
 * @example
 * ```ts
 * import type { AnnualPointToPoint, RenewalTerms } from 'annuity-cos';
 *
 * // A cap of 8% in the second year, and of 7% from the third on
 * const renewal: RenewalTerms<Pick<AnnualPointToPoint, 'cap'>> = { terms: [{ cap: 0.08 }, { cap: 0.07 }] };
 * ```
 */
export interface RenewalTerms<Terms> {
  /**
   * Each entry overrides the contract's own terms for one period, counted from issue: the first is for the second period.
   * The last carries on. The running period always has the contract's own terms.
   */
  readonly terms: readonly Partial<Terms>[];
}

/**
 * At each reset, the terms are set so that the period's `optionValue` is a share of the account.
 *
 * @example
 * ```ts
 * import type { RenewalBudget } from 'annuity-cos';
 *
 * const renewal: RenewalBudget = { optionBudget: 0.035, for: 'cap' };
 * ```
 */
export interface RenewalBudget {
  /** That share, as a decimal for one whole period. */
  readonly optionBudget: number;
  /** The field that is reset. It matters only with a `guarantee`, and in `simulate` and `replicate`. Default `'cap'`. */
  readonly for?:
    | 'participation'
    | 'cap'
    | 'localCap'
    | 'spread'
    | 'trigger'
    | 'buffer'
    | 'floor'
    | 'localFloor'
    | 'tier.participation'
    | 'tier.above'
    | 'dualRate'
    | 'downsideParticipation'
    | 'slopeAbove';
}

/**
 * What holds after the running period. Without it, the same terms hold throughout.
 *
 * @example
 * ```ts
 * import type { Renewal } from 'annuity-cos';
 *
 * const renewal: Renewal<{ cap: number }> = { optionBudget: 0.035 };
 * ```
 */
export type Renewal<Terms> = RenewalBudget | RenewalTerms<Terms>;

export interface CheckedRenewal {
  readonly terms: readonly Given[] | undefined;
  readonly optionBudget: number | undefined;
  readonly for: SolvableName | undefined;
}

export const optionBudgetField = optional(number({ above: -1, below: 1 }, 'a decimal: 0.035 is 3.5% of the account'));

/** One entry for each period of the longest term, with monthly resets. */
const MOST_RENEWALS = 2400;

/** An entry holds only the terms that it gives, so that the others can be the contract's own. */
export function renewalField(own: Fields<Record<string, unknown>>): Field<CheckedRenewal | undefined> {
  const whole = record(Object.fromEntries(Object.entries(own).map(([name, field]) => [name, unlessAbsent(field)])));
  const entry: Field<Given> = {
    ...whole,
    read: (value: unknown, parent: string, key: string | number): Given =>
      Object.fromEntries(
        Object.entries(checkRenewed(() => whole.read(value, parent, key))).filter(([, term]) => term !== undefined),
      ),
  };
  const fields = {
    terms: optional(list(entry, 1, MOST_RENEWALS)),
    optionBudget: optionBudgetField,
    for: optional(oneOf(...CREDIT_NAMES)),
  };
  return optional(
    record<CheckedRenewal>(fields, (renewal, path, given) => {
      refuseBeside('terms', ['optionBudget', 'for'], path, given);
      if (renewal.terms === undefined && renewal.optionBudget === undefined)
        throw new InputError(path, given, 'either terms or an optionBudget');
    }),
  );
}

/** The advice to leave a term out does not hold in an entry, where the contract's own would then stand. */
export function checkRenewed<Checked>(check: () => Checked): Checked {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof InputError && /leave/i.test(error.advice ?? ''))) throw error;
    const advice =
      error.given === Infinity
        ? 'For no limit in that period, write 1e9.'
        : `${error.advice} An entry keeps every term of the contract that it does not give, so a design that changes is a customCredit.`;
    throw new InputError(error.path, error.given, error.allowed, advice);
  }
}

function unlessAbsent(field: Field<unknown>): Field<unknown> {
  return {
    ...field,
    read: (value: unknown, parent: string, key: string | number): unknown =>
      value === undefined ? undefined : field.read(value, parent, key),
  };
}

/** At a budget, a better term is paid for by the one that is reset. A guarantee's value may then move either way. */
export function solvableAtBudget(own: SolvableFields, reset: SolvableName): SolvableFields {
  const fields = Object.entries(own).map(([name, field]) => [
    name,
    name === reset ? field : { ...field, direction: 0 },
  ]);
  return Object.fromEntries(fields) as SolvableFields;
}

/** A field of the contract's own terms also holds in each later period that does not override it. */
export function solvableThroughout(
  own: SolvableFields,
  later: readonly { entry: Given; fields: SolvableFields }[],
): SolvableFields {
  const narrowed = Object.entries(own).map(([name, field]) => {
    const all = [
      field,
      ...later.flatMap(({ entry, fields }) =>
        name.split('.')[0] in entry ? [] : (fields[name as SolvableName] ?? []),
      ),
    ];
    const least = Math.max(...all.map((each) => each.least));
    const most = Math.min(...all.map((each) => each.most ?? Infinity));
    return [
      name,
      { least, most, direction: all.every(({ direction }) => direction === field.direction) ? field.direction : 0 },
    ];
  });
  return Object.fromEntries(narrowed) as SolvableFields;
}
