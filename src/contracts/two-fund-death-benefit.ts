import { oneOf, positive } from '../checks/field.js';
import { pair } from '../checks/list.js';
import { record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import { type Insured, requireInsured } from '../mortality/life.js';
import { coverYears } from './death-benefit.js';
import type { ContractDefinition } from './definition.js';
import { type TwoFundPayoff, twoFundPayoffField } from './two-fund-payoffs.js';

/**
 * A benefit on two funds, paid at the moment of death. It needs a `life` and a two-fund model. Tolerances are relative
 * to the sum of the two accounts.
 *
 * @example
 * ```ts
 * import type { TwoFundDeathBenefit } from 'annuity-cos';
 *
 * const contract: TwoFundDeathBenefit = {
 *   kind: 'twoFundDeathBenefit',
 *   accountValues: [60, 40],
 *   payoff: { kind: 'basketPut', strike: 100 },
 * };
 * ```
 */
export interface TwoFundDeathBenefit {
  /** Selects this contract. */
  readonly kind: 'twoFundDeathBenefit';
  /** `[S1, S2]`: the funds today, in money. */
  readonly accountValues: readonly [number, number];
  /** What is paid on death. */
  readonly payoff: TwoFundPayoff;
  /** Nothing is paid for a later death. At most 200. Default: whole life. */
  readonly years?: number;
}

type Terms = Required<TwoFundDeathBenefit>;

export const twoFundDeathBenefit: ContractDefinition<Terms> = {
  terms: record<Terms>({
    kind: oneOf('twoFundDeathBenefit'),
    accountValues: pair(positive),
    payoff: twoFundPayoffField,
    years: coverYears,
  }),
  claim({ accountValues, payoff, years }: Terms, insured: Insured | undefined): Claim {
    const notional = accountValues[0] + accountValues[1];
    return {
      kind: 'twoFund',
      notional,
      years,
      elapsed: 0,
      indexRatio: 1,
      insured: requireInsured(insured, years),
      paidAt: 'death',
      fund: 1,
      fee: 0,
      shares: [accountValues[0] / notional, accountValues[1] / notional],
      pays: payoff.kind,
      strike: 'strike' in payoff ? payoff.strike / notional : 0,
    };
  },
};
