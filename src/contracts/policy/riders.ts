import { InputError } from '../../checks/errors.js';
import { type Field, either, number, oneOf, optional, probability } from '../../checks/field.js';
import { list } from '../../checks/list.js';
import { type Fields, byKind, record } from '../../checks/record.js';
import { OLDEST_AGE } from '../../mortality/table.js';
import { LONGEST_TERM } from '../annuity.js';

/**
 * How a rider's base grows on each anniversary, and what the rider costs.
 *
 * @example
 * ```ts
 * import type { RiderGrowth } from 'annuity-cos';
 *
 * // The base grows until the 80th birthday, to at most twice the premium
 * const growth: RiderGrowth = { rollUp: 0.05, rollUpCap: 2, untilAge: 80 };
 * ```
 */
export interface RiderGrowth {
  /** The base's yearly growth, as a decimal. Default 0. */
  readonly rollUp?: number;
  /** With `'simple'` the growth after n years is 1 + `rollUp` × n. Default `'annual'`. */
  readonly compounding?: 'annual' | 'simple';
  /** The most that the roll-up multiplies the base by: 2 is 200%. Default: no limit. */
  readonly rollUpCap?: number;
  /** The last anniversary on which the base rolls up. Default: no limit. */
  readonly rollUpYears?: number;
  /** On each anniversary the base rises to the account. Default `false`. */
  readonly ratchet?: boolean;
  /** From the day on which `life.age` reaches this, the base neither rolls up nor ratchets. Default: no limit. */
  readonly untilAge?: number;
  /** A yearly rate on the base, as a decimal, taken from the account on each date. Default 0. */
  readonly fee?: number;
}

/**
 * A policy's death benefit. `{}` is return of premium. With both `rollUp` and `ratchet` it is the greater of two bases.
 *
 * @example
 * ```ts
 * import type { DeathRider } from 'annuity-cos';
 *
 * const deathBenefit: DeathRider = { ratchet: true, untilAge: 81, fee: 0.003 };
 * ```
 */
export interface DeathRider extends RiderGrowth {
  /** A withdrawal lowers the bases in the same proportion as the account, or by its own amount. Default `'proRata'`. */
  readonly reduction?: 'proRata' | 'dollarForDollar';
}

/**
 * At `years`, the living are paid at least the base. Sold as GMAB or GMMB.
 *
 * @example
 * ```ts
 * import type { AccumulationRider } from 'annuity-cos';
 *
 * const livingBenefit: AccumulationRider = { kind: 'accumulation', rollUp: 0.0125, fee: 0.008 };
 * ```
 */
export interface AccumulationRider extends RiderGrowth {
  /** Selects this rider. */
  readonly kind: 'accumulation';
  /** With `false`, the roll-up runs on a `livingRollUpBase` that no ratchet touches. Default `true`. */
  readonly stacking?: boolean;
}

/**
 * The premium comes back in even withdrawals, whatever the account does. Sold as GMWB.
 *
 * @example
 * ```ts
 * import type { WithdrawalRider } from 'annuity-cos';
 *
 * const livingBenefit: WithdrawalRider = { kind: 'withdrawal', rate: 0.07, fee: 0.006 };
 * ```
 */
export interface WithdrawalRider {
  /** Selects this rider. */
  readonly kind: 'withdrawal';
  /** The share of the premium that is withdrawn each year, as a decimal. */
  readonly rate: number;
  /** The share kept back from a withdrawal beyond that, and from the base that is left at `years`. Default 0. */
  readonly penalty?: number;
  /** A yearly rate on what is left of the base, as a decimal. Default 0. */
  readonly fee?: number;
}

/**
 * The rate of a lifetime income that starts at this age or later.
 *
 * @example
 * ```ts
 * import type { RateBand } from 'annuity-cos';
 *
 * const bands: RateBand[] = [{ age: 59.5, rate: 0.04 }, { age: 65, rate: 0.05 }];
 * ```
 */
export interface RateBand {
  /** The youngest `life.age` at the first withdrawal that earns this rate. */
  readonly age: number;
  /** The share of the base that is then withdrawn each year, as a decimal. */
  readonly rate: number;
}

/**
 * An income for life, whatever the account does. Sold as GLWB, or as an income rider.
 *
 * @example
 * ```ts
 * import type { IncomeRider } from 'annuity-cos';
 *
 * const livingBenefit: IncomeRider = { kind: 'lifetimeWithdrawal', rate: 0.05, waitYears: 4, rollUp: 0.06, fee: 0.01 };
 * ```
 */
export interface IncomeRider extends RiderGrowth {
  /** Selects this rider. */
  readonly kind: 'lifetimeWithdrawal';
  /** The share of the base that is withdrawn each year, or bands of which the age at the first withdrawal picks one. */
  readonly rate: number | readonly RateBand[];
  /** Income is paid on the dates later than this, in years from issue. The base rolls up only until then. Default 0. */
  readonly waitYears?: number;
  /** With `false`, the roll-up runs on a `livingRollUpBase` that no ratchet touches. Default `true`. */
  readonly stacking?: boolean;
}

/**
 * A guarantee for the living.
 *
 * @example
 * ```ts
 * import type { LivingRider } from 'annuity-cos';
 *
 * const livingBenefit: LivingRider = { kind: 'accumulation' };
 * ```
 */
export type LivingRider = AccumulationRider | WithdrawalRider | IncomeRider;

export type CheckedDeathRider = Required<DeathRider>;

/** Each kind has only its own fields. */
export type CheckedLivingRider = Required<AccumulationRider> | Required<WithdrawalRider> | Required<IncomeRider>;

export const yearlyShare = number({ min: 0, max: 1 }, 'a decimal: 0.01 is 1% a year');
export const feeField = optional(yearlyShare, 0);

const flag = oneOf(true, false);
const anAge = number({ min: 0, max: OLDEST_AGE });

const growthFields: Fields<Required<RiderGrowth>> = {
  rollUp: optional(yearlyShare, 0),
  compounding: optional(oneOf('annual', 'simple'), 'annual' as const),
  rollUpCap: optional(number({ min: 1 }, 'a multiple of the premium: 2 is 200%'), Infinity),
  rollUpYears: optional(number({ min: 0, max: LONGEST_TERM, whole: true }), Infinity),
  ratchet: optional(flag, false),
  untilAge: optional(anAge, Infinity),
  fee: feeField,
};

export const deathRiderField = record<CheckedDeathRider>({
  ...growthFields,
  reduction: optional(oneOf('proRata', 'dollarForDollar'), 'proRata' as const),
});

const bands = list(record<RateBand>({ age: anAge, rate: yearlyShare }), 1, OLDEST_AGE);

const incomeRateField: Field<IncomeRider['rate']> = {
  ...either<IncomeRider['rate']>(`${yearlyShare.allowed}, or a list of bands { age, rate }`, (value) =>
    Array.isArray(value) ? bands : typeof value === 'number' ? yearlyShare : undefined,
  ),
  domain: yearlyShare.domain,
};

function checkBands({ rate }: Required<IncomeRider>, path: string): void {
  if (typeof rate === 'number') return;
  const i = rate.findIndex(({ age }, j) => j > 0 && age <= rate[j - 1].age);
  if (i >= 0) throw new InputError(`${path}.rate[${i}].age`, rate[i].age, `an age after ${rate[i - 1].age}`);
}

export const livingRiderField = byKind<CheckedLivingRider>({
  accumulation: record<Required<AccumulationRider>>({
    kind: oneOf('accumulation'),
    ...growthFields,
    stacking: optional(flag, true),
  }),
  withdrawal: record<Required<WithdrawalRider>>({
    kind: oneOf('withdrawal'),
    rate: yearlyShare,
    penalty: optional(probability, 0),
    fee: feeField,
  }),
  lifetimeWithdrawal: record<Required<IncomeRider>>(
    {
      kind: oneOf('lifetimeWithdrawal'),
      rate: incomeRateField,
      waitYears: optional(number({ min: 0, max: LONGEST_TERM }), 0),
      ...growthFields,
      stacking: optional(flag, true),
    },
    checkBands,
  ),
});
