import { InputError } from '../../checks/errors.js';
import { nonNegative, oneOf, optional } from '../../checks/field.js';
import { list } from '../../checks/list.js';
import { byKind, record } from '../../checks/record.js';
import type { PolicyClaim } from '../../claims/claim.js';
import type { BehaviourTerms, DynamicLapseTerms } from '../../claims/policy-terms.js';
import { LONGEST_TERM } from '../annuity.js';
import { yearlyShare } from './riders.js';

/**
 * Fewer lapse as a guarantee gets more valuable. The yearly rate is multiplied by 1 - `slope` × (G / A - `threshold`),
 * where G is the greatest rider base and A the account. The defaults are those of VM-21's alternative methodology.
 *
 * @example
 * ```ts
 * import type { DynamicLapses } from 'annuity-cos';
 *
 * const dynamic: DynamicLapses = { least: 0.1 };
 * ```
 */
export interface DynamicLapses {
  /** How fast the multiplier falls. Default 1.25. */
  readonly slope?: number;
  /** The G / A at which the multiplier is 1. Default 1.1. */
  readonly threshold?: number;
  /** The lowest multiplier. Default 0.5. */
  readonly least?: number;
  /** The highest multiplier. The rate never passes 1. Default 1. */
  readonly most?: number;
  /** With `'presentValue'` a withdrawal benefit counts as its withdrawals, on survival and today's curve. Default `'base'`. */
  readonly measure?: 'base' | 'presentValue';
}

/**
 * Policyholders surrender by a table.
 *
 * @example
 * ```ts
 * import type { Lapses } from 'annuity-cos';
 *
 * const behaviour: Lapses = { kind: 'lapses', rates: [0.01, 0.02, 0.03, 0.2, 0.1], dynamic: {} };
 * ```
 */
export interface Lapses {
  /** Selects this behaviour. */
  readonly kind: 'lapses';
  /** Yearly rates by policy year from issue, as decimals. The last carries on. */
  readonly rates: readonly number[];
  /** Default: the rates do not depend on the account. */
  readonly dynamic?: DynamicLapses;
}

/**
 * The policyholder makes the policy worth as much as it can be, and at a tie does as the contract would.
 *
 * @example
 * ```ts
 * import type { OptimalBehaviour } from 'annuity-cos';
 *
 * const behaviour: OptimalBehaviour = { kind: 'optimal', withdrawals: true };
 * ```
 */
export interface OptimalBehaviour {
  /** Selects this behaviour. */
  readonly kind: 'optimal';
  /** The policyholder may surrender on any date. Default `true`. */
  readonly surrender?: boolean;
  /** The policyholder chooses each withdrawal. It needs a withdrawal benefit as the only rider. Default `false`. */
  readonly withdrawals?: boolean;
}

/**
 * What the holder of a `variableAnnuity` or an `indexedAnnuity` does.
 *
 * @example
 * ```ts
 * import type { Behaviour } from 'annuity-cos';
 *
 * const behaviour: Behaviour = { kind: 'lapses', rates: [0.05] };
 * ```
 */
export type Behaviour = Lapses | OptimalBehaviour;

const dynamicField = record<DynamicLapseTerms>(
  {
    slope: optional(nonNegative, 1.25),
    threshold: optional(nonNegative, 1.1),
    least: optional(nonNegative, 0.5),
    most: optional(nonNegative, 1),
    measure: optional(oneOf('base', 'presentValue'), 'base' as const),
  },
  ({ least, most }, path) => {
    if (least > most) throw new InputError(`${path}.least`, least, `a multiplier no higher than the most, ${most}`);
  },
);

export const behaviourField = byKind<BehaviourTerms>({
  lapses: record<BehaviourTerms & { kind: 'lapses' }>({
    kind: oneOf('lapses'),
    rates: list(yearlyShare, 1, LONGEST_TERM),
    dynamic: optional(dynamicField),
  }),
  optimal: record<Required<OptimalBehaviour>>({
    kind: oneOf('optimal'),
    surrender: optional(oneOf(true, false), true),
    withdrawals: optional(oneOf(true, false), false),
  }),
});

export function checkOptimalWithdrawals({ behaviour, death, living, datesPerYear }: PolicyClaim): void {
  if (behaviour?.kind !== 'optimal' || !behaviour.withdrawals) return;
  if (death !== undefined || living === undefined || living.kind === 'accumulation') {
    const advice = 'Optimal withdrawals need a withdrawal or lifetimeWithdrawal benefit as the only rider.';
    throw new InputError('behaviour.withdrawals', true, 'false for this policy', advice);
  }
  if (living.kind === 'lifetimeWithdrawal' && datesPerYear !== 1) {
    const advice = 'A lifetime income is taken or deferred for a year at a time. Set datesPerYear to 1.';
    throw new InputError('behaviour.withdrawals', true, `false with ${datesPerYear} dates a year`, advice);
  }
}
