import { InputError } from '../checks/errors.js';
import { nonNegative, number, oneOf, positive } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { optionPayoff } from '../payoffs/credits.js';
import type { Payoff } from '../payoffs/payoff.js';
import { LONGEST_TERM } from './annuity.js';
import type { ContractDefinition } from './definition.js';

/**
 * A European call or put.
 *
 * @example
 * ```ts
 * import type { European } from 'annuity-cos';
 *
 * const contract: European = { kind: 'european', right: 'call', spot: 100, strike: 105, years: 0.5 };
 * ```
 */
export interface European {
  /** Selects this contract. */
  readonly kind: 'european';
  /** Whether it is the right to buy or to sell. */
  readonly right: 'call' | 'put';
  /** The index today. */
  readonly spot: number;
  /** In the same unit as `spot`. */
  readonly strike: number;
  /** The time to expiry, from 0 to 200. */
  readonly years: number;
}

export const european: ContractDefinition<European> = {
  terms: record<European>({
    kind: oneOf('european'),
    right: oneOf('call', 'put'),
    spot: positive,
    strike: nonNegative,
    years: number({ min: 0, max: LONGEST_TERM }),
  }),
  claim({ right, spot, strike, years }: European, insured: Insured | undefined): Claim {
    if (insured !== undefined) throw new InputError('life', 'a life', 'no life on a european option');
    const payoffAfter = (): Payoff => optionPayoff(right, strike / spot);
    return { kind: 'terminal', notional: spot, years, elapsed: 0, indexRatio: 1, insured, payoffAfter };
  },
};
