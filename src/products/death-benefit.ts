import { nonNegative, number, oneOf, optional, positive } from '../checks/field.js';
import { record } from '../checks/record.js';
import { type Grid, type Valuation, affine, confine } from '../cos/estimate.js';
import { DEFAULT_TOLERANCE, PATH_TOLERANCE } from '../cos/options.js';
import { type Benefit, expectAtDeath, expectAtYearEnd } from '../engines/death/at-death.js';
import { feeIncome } from '../engines/death/fee-income.js';
import type { Process } from '../models/process.js';
import { type Insured, requireInsured } from '../mortality/life.js';
import { LONGEST_TERM } from './annuity.js';
import type { DeathClaim } from './claim.js';
import {
  type CheckedPayoff,
  type DeathPayoff,
  type SpotPayoff,
  deathFormula,
  deathPayoffField,
  inLogReturn,
} from './death/payoffs.js';
import { expectRatchet } from './death/ratchet.js';
import { sensitivitiesOnDeath } from './death/sensitivities.js';
import type { Levers } from './levers.js';
import type { Movement, Product, Sensitivities } from './product.js';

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

function notionalOf({ accountValue, payoff }: Terms): number {
  return 'power' in payoff ? accountValue ** payoff.power : accountValue;
}

/** As time passes the term shortens and a roll-up accrues. Anniversaries stay whole years from today. */
function movement(terms: Terms): Movement<Terms> {
  const { accountValue, payoff, years } = terms;
  return {
    untilNextDate: years,
    scaled: (x: number): Terms => ({
      ...terms,
      accountValue: x * accountValue,
      payoff: payoff.kind === 'ratchet' ? { ...payoff, base: payoff.base ?? accountValue } : payoff,
    }),
    later: (time: number): Terms => ({
      ...terms,
      years: years - time,
      payoff: payoff.kind === 'put' ? { ...payoff, strike: payoff.strike * (1 + payoff.rollUp) ** time } : payoff,
    }),
  };
}

function rollUpForce(payoff: SpotPayoff): number {
  return payoff.kind === 'put' ? Math.log1p(payoff.rollUp) : 0;
}

/** max(K e^(gt) - S, 0) = e^(gt) max(K - S e^(-gt), 0): a roll-up is a fee, and a lower discount rate. */
function benefitOf(terms: Terms, payoff: SpotPayoff, process: Process, { lifetime, lapseForce }: Insured): Benefit {
  const rollUp = rollUpForce(payoff);
  return {
    process: process.adjusted(terms.fee + rollUp, (terms.paidAt === 'death' ? lapseForce : 0) - rollUp),
    lifetime,
    years: terms.years,
    payoff: inLogReturn(payoff, terms.accountValue),
  };
}

export const deathBenefit: Product<Terms> = {
  terms: record<Terms>({
    kind: oneOf('deathBenefit'),
    accountValue: positive,
    payoff: deathPayoffField,
    years: coverYears,
    fee: optional(nonNegative, 0),
    paidAt: optional(oneOf('death', 'yearEnd'), 'death' as const),
  }),
  levers: (): Levers => ({ fee: { least: 0, direction: 0 } }),
  notional: notionalOf,
  defaultTolerance: ({ payoff }: Terms): number => (payoff.kind === 'ratchet' ? PATH_TOLERANCE : DEFAULT_TOLERANCE),
  movement,
  sensitivities(terms: Terms, process: Process, insured: Insured | undefined): Sensitivities | undefined {
    const { payoff, paidAt, years } = terms;
    if (payoff.kind === 'ratchet') return undefined;
    const life = requireInsured(insured, years);
    const lapseForce = paidAt === 'death' ? undefined : life.lapseForce;
    return sensitivitiesOnDeath(benefitOf(terms, payoff, process, life), rollUpForce(payoff), lapseForce);
  },
  income(terms: Terms, process: Process, insured: Insured | undefined, budget: number): Valuation {
    const fund = terms.accountValue / notionalOf(terms);
    return affine(
      0,
      fund,
      feeIncome(terms.fee, terms.years, process, requireInsured(insured, terms.years), budget / fund),
    );
  },
  value(terms: Terms, process: Process, insured: Insured | undefined, budget: number, grid: Grid): Valuation {
    const { years, fee } = terms;
    const { lifetime, lapseForce } = requireInsured(insured, years);
    if (terms.payoff.kind === 'ratchet') {
      const base = (terms.payoff.base ?? terms.accountValue) / terms.accountValue;
      const ratchet = { process: process.adjusted(fee, 0), lifetime, lapseForce, base, years, paidAt: terms.paidAt };
      return confine(expectRatchet(ratchet, budget, grid), 0, Infinity);
    }
    const benefit = benefitOf(terms, terms.payoff, process, { lifetime, lapseForce });
    const valuation =
      terms.paidAt === 'death'
        ? expectAtDeath(benefit, budget, grid)
        : expectAtYearEnd(benefit, lapseForce, budget, grid);
    return confine(valuation, 0, Infinity);
  },

  deathClaim: ({ accountValue, payoff, years, fee, paidAt }: Terms, insured: Insured | undefined): DeathClaim => ({
    insured: requireInsured(insured, years),
    years,
    paidAt,
    fee,
    readsAnniversaries: payoff.kind === 'ratchet',
    pay: deathFormula(payoff, accountValue),
  }),
};
