import { oneOf, positive } from '../checks/field.js';
import { pair } from '../checks/list.js';
import { record } from '../checks/record.js';
import { type Grid, type Valuation, add, confine } from '../cos/estimate.js';
import type { Pair } from '../cos/joint/law.js';
import { DEFAULT_TOLERANCE, PATH_TOLERANCE } from '../cos/options.js';
import { expectAtDeath } from '../engines/death/at-death.js';
import { expectBasketPut } from '../engines/two-fund/basket.js';
import type { Process } from '../models/process.js';
import type { TwoFundProcess } from '../models/two-fund-process.js';
import { type Insured, requireInsured } from '../mortality/life.js';
import { type Payoff, collar } from '../payoffs/payoff.js';
import type { DeathClaim } from './claim.js';
import { coverYears } from './death-benefit.js';
import { type TwoFundPayoff, paidOnTwoFunds, twoFundPayoffField } from './death/two-fund-payoffs.js';
import type { Movement, Product } from './product.js';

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

function notional({ accountValues }: Terms): number {
  return accountValues[0] + accountValues[1];
}

function isDoubleSeries({ payoff }: Terms): boolean {
  return payoff.kind === 'basketPut';
}

export const twoFundDeathBenefit: Product<Terms, TwoFundProcess> = {
  terms: record<Terms>({
    kind: oneOf('twoFundDeathBenefit'),
    accountValues: pair(positive),
    payoff: twoFundPayoffField,
    years: coverYears,
  }),
  notional,
  isDoubleSeries,
  defaultTolerance: (terms: Terms): number => (isDoubleSeries(terms) ? PATH_TOLERANCE : DEFAULT_TOLERANCE),
  movement: (terms: Terms): Movement<Terms> => ({
    untilNextDate: terms.years,
    scaled: (x: number): Terms => ({
      ...terms,
      accountValues: [x * terms.accountValues[0], x * terms.accountValues[1]],
    }),
    later: (time: number): Terms => ({ ...terms, years: terms.years - time }),
  }),
  value(terms: Terms, funds: TwoFundProcess, insured: Insured | undefined, budget: number, grid: Grid): Valuation {
    const { accountValues, payoff, years } = terms;
    const { lifetime, lapseForce } = requireInsured(insured, years);
    const process = funds.discountedMore(lapseForce);
    const shares: Pair = [accountValues[0] / notional(terms), accountValues[1] / notional(terms)];
    const strike = 'strike' in payoff ? payoff.strike / notional(terms) : 0;
    const valuation =
      payoff.kind === 'basketPut'
        ? expectBasketPut({ process, lifetime, years, shares, strike }, budget, grid)
        : inOneDimension(payoff.kind, process, shares, strike)
            .map((claim, _, all) => expectAtDeath({ ...claim, lifetime, years }, budget / all.length, grid))
            .reduce(add);
    return confine(valuation, 0, Infinity);
  },

  deathClaim(terms: Terms, insured: Insured | undefined): DeathClaim {
    const [first, second] = terms.accountValues;
    return {
      insured: requireInsured(insured, terms.years),
      years: terms.years,
      paidAt: 'death',
      fee: 0,
      readsAnniversaries: false,
      pay: (_: number, funds: ArrayLike<number>): number =>
        paidOnTwoFunds(terms.payoff, first * funds[0], second * funds[1]) / notional(terms),
    };
  },
};

/**
 * Claims on a single index that together are worth the same. Yu expands the exchange (33) and the geometric call (34)
 * in two dimensions, but each depends on one combination of the log returns.
 */
function inOneDimension(
  kind: Exclude<TwoFundPayoff['kind'], 'basketPut'>,
  funds: TwoFundProcess,
  shares: Pair,
  strike: number,
): { readonly process: Process; readonly payoff: Payoff }[] {
  switch (kind) {
    case 'exchange':
      return [{ process: funds.inUnitsOf(0), payoff: collar(shares[0], -shares[1], 1, 0, Infinity) }];
    case 'maximum': {
      const second = { process: funds.geometricMean(0), payoff: collar(0, shares[1], 1, 0, Infinity) };
      return [second, ...inOneDimension('exchange', funds, shares, strike)];
    }
    case 'minimum': {
      // The slower fund's value over a whole life may be finite where the other's is not.
      const [first, second] = funds.market.dividendYields;
      const slower = typeof first === 'number' && typeof second === 'number' && second > first ? 1 : 0;
      return [{ process: funds.inUnitsOf(slower), payoff: collar(0, shares[1 - slower], 1, 0, shares[slower]) }];
    }
    case 'geometricCall': {
      const level = Math.sqrt(shares[0] * shares[1]);
      return [{ process: funds.geometricMean(0.5), payoff: collar(-strike, level, 1, 0, Infinity) }];
    }
  }
}
