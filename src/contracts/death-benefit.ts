import { nonNegative, number, oneOf, optional, positive } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import { type Insured, requireInsured } from '../mortality/life.js';
import { LONGEST_TERM } from './annuity.js';
import { type CheckedPayoff, type DeathPayoff, deathPayoffField, inLogReturn } from './death-payoffs.js';
import type { ContractDefinition, SolvableFields } from './definition.js';

/**
 * A guaranteed minimum death benefit on one fund. It needs a `life`. Times count from today.
 *
 * The fund grows at `rate - dividendYield - fee`: one that reinvests its dividends has `dividendYield: 0`.
 *
 * @example
 * ```ts
 * import type { DeathBenefit } from 'annuity-cos';
 *
 * const contract: DeathBenefit = {
 *   kind: 'deathBenefit',
 *   accountValue: 100,
 *   payoff: { kind: 'put', strike: 100 },
 *   fee: 0.012,
 * };
 * ```
 */
export interface DeathBenefit {
  /** Selects this contract. */
  readonly kind: 'deathBenefit';
  /** The fund today, in money. */
  readonly accountValue: number;
  /** What is paid on death. */
  readonly payoff: DeathPayoff;
  /** Nothing is paid for a later death. At most 200. Default: whole life. */
  readonly years?: number;
  /** Taken continuously from the fund, as a decimal a year. Default 0. */
  readonly fee?: number;
  /** With `'yearEnd'` the payoff is fixed and paid at the end of the year of death. Default `'death'`. */
  readonly paidAt?: 'death' | 'yearEnd';
}

type Terms = Required<Omit<DeathBenefit, 'payoff'>> & { readonly payoff: CheckedPayoff };

export const coverYears = optional(number({ min: 0, max: LONGEST_TERM }), Infinity);

export const deathBenefit: ContractDefinition<Terms> = {
  terms: record<Terms>({
    kind: oneOf('deathBenefit'),
    accountValue: positive,
    payoff: deathPayoffField,
    years: coverYears,
    fee: optional(nonNegative, 0),
    paidAt: optional(oneOf('death', 'yearEnd'), 'death' as const),
  }),
  claim({ accountValue, payoff, years, fee, paidAt }: Terms, life: Insured | undefined): Claim {
    const notional = 'power' in payoff ? accountValue ** payoff.power : accountValue;
    const [insured, fund] = [requireInsured(life, years), accountValue / notional];
    const cover = { notional, fund, years, elapsed: 0, indexRatio: 1, insured, paidAt, fee };
    if (payoff.kind === 'ratchet')
      return { kind: 'ratchet', ...cover, base: (payoff.base ?? accountValue) / accountValue };
    const rollUp = payoff.kind === 'put' ? Math.log1p(payoff.rollUp) : 0;
    return { kind: 'death', ...cover, payoff: inLogReturn(payoff, accountValue), rollUp };
  },
  solvable: (): SolvableFields => ({ fee: { least: 0, direction: 0 } }),
};
