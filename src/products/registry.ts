import type { Field } from '../checks/field.js';
import { byKind } from '../checks/record.js';
import type { TwoFundProcess } from '../models/two-fund-process.js';
import { type AnnualPointToPoint, annualPointToPoint } from './annual-point-to-point.js';
import { type DeathBenefit, deathBenefit } from './death-benefit.js';
import { type European, european } from './european.js';
import { type HighWaterMark, highWaterMark } from './high-water-mark.js';
import { type MonthlyAverage, monthlyAverage } from './monthly-average.js';
import { type MonthlyPointToPoint, monthlyPointToPoint } from './monthly-point-to-point.js';
import { type PointToPoint, pointToPoint } from './point-to-point.js';
import type { Product } from './product.js';
import { type Rila, rila } from './rila.js';
import { type SimpleRatchet, simpleRatchet } from './simple-ratchet.js';
import { type TwoFundDeathBenefit, twoFundDeathBenefit } from './two-fund-death-benefit.js';

/**
 * Anything that can be valued. Times are in years, and rates and returns are decimals.
 *
 * @example
 * ```ts
 * import type { Contract } from 'annuity-cos';
 *
 * const contract: Contract = { kind: 'annualPointToPoint', premium: 1000, years: 7, cap: 0.08 };
 * ```
 */
export type Contract =
  | AnnualPointToPoint
  | DeathBenefit
  | European
  | HighWaterMark
  | MonthlyAverage
  | MonthlyPointToPoint
  | PointToPoint
  | Rila
  | SimpleRatchet
  | TwoFundDeathBenefit;

/** A contract that has been checked. Only its own product knows the rest of its shape. */
export interface CheckedContract {
  readonly kind: Contract['kind'];
  /** Infinite for a whole life. */
  readonly years: number;
}

const products = {
  annualPointToPoint,
  deathBenefit,
  european,
  highWaterMark,
  monthlyAverage,
  monthlyPointToPoint,
  pointToPoint,
  rila,
  simpleRatchet,
} as unknown as Readonly<Record<Contract['kind'], Product<CheckedContract>>>;

const twoFundProducts = { twoFundDeathBenefit } as unknown as Readonly<
  Partial<Record<Contract['kind'], Product<CheckedContract, TwoFundProcess>>>
>;

export const contractField: Field<CheckedContract> = byKind(
  Object.fromEntries(Object.entries({ ...products, ...twoFundProducts }).map(([kind, { terms }]) => [kind, terms])),
);

/** Nothing for a contract on one fund, which `productOf` serves. */
export function twoFundProductOf(contract: CheckedContract): Product<CheckedContract, TwoFundProcess> | undefined {
  return twoFundProducts[contract.kind];
}

export function productOf(contract: CheckedContract): Product<CheckedContract> {
  return products[contract.kind];
}

/** For what needs no process, and so is alike for one fund and two. */
export function anyProductOf(contract: CheckedContract): Product<CheckedContract, never> {
  return twoFundProductOf(contract) ?? productOf(contract);
}
