import { nonNegative, oneOf } from '../checks/field.js';
import { byKind, record } from '../checks/record.js';

/**
 * Compares the two funds: `exchange` pays max(S1 - S2, 0), `maximum` the larger and `minimum` the smaller.
 *
 * @example
 * ```ts
 * import type { ComparisonPayoff } from 'annuity-cos';
 *
 * const payoff: ComparisonPayoff = { kind: 'exchange' };
 * ```
 */
export interface ComparisonPayoff {
  /** Selects the payoff. */
  readonly kind: 'exchange' | 'maximum' | 'minimum';
}

/**
 * An option on both funds: `geometricCall` pays max(√(S1 S2) - strike, 0), and `basketPut` max(strike - S1 - S2, 0).
 *
 * @example
 * ```ts
 * import type { TwoFundOptionPayoff } from 'annuity-cos';
 *
 * const payoff: TwoFundOptionPayoff = { kind: 'basketPut', strike: 100 };
 * ```
 */
export interface TwoFundOptionPayoff {
  /** Selects the payoff. */
  readonly kind: 'geometricCall' | 'basketPut';
  /** In money. */
  readonly strike: number;
}

/**
 * What a death benefit on two funds pays, with S1 and S2 the funds at the moment of death.
 *
 * @example
 * ```ts
 * import type { TwoFundPayoff } from 'annuity-cos';
 *
 * const payoff: TwoFundPayoff = { kind: 'maximum' };
 * ```
 */
export type TwoFundPayoff = ComparisonPayoff | TwoFundOptionPayoff;

export const twoFundPayoffField = byKind<TwoFundPayoff>({
  exchange: record({ kind: oneOf('exchange') }),
  maximum: record({ kind: oneOf('maximum') }),
  minimum: record({ kind: oneOf('minimum') }),
  geometricCall: record({ kind: oneOf('geometricCall'), strike: nonNegative }),
  basketPut: record({ kind: oneOf('basketPut'), strike: nonNegative }),
});
