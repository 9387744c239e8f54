import { InputError, UnsupportedError } from '../checks/errors.js';
import { either, optional } from '../checks/field.js';
import { pair } from '../checks/list.js';
import { isRecord, record } from '../checks/record.js';
import { type Rate, flatRate, rateField, shifted } from './curve.js';
import { type HullWhite, rateModelField } from './rate-model.js';
import { type CheckedCosts, type TransactionCosts, transactionCostsField } from './transaction-costs.js';

/**
 * Rates and yields: continuously compounded, as decimals.
 *
 * @example
 * ```ts
 * import type { Market } from 'annuity-cos';
 *
 * const market: Market = { rate: 0.03, dividendYield: 0.01, creditSpread: 0.02 };
 * ```
 */
export interface Market {
  /** The risk-free rate. */
  readonly rate: Rate;
  /** The index's dividend yield. Under a two-fund model, one for both funds or a pair of numbers. Default 0. */
  readonly dividendYield?: Rate | readonly [number, number];
  /** Added to `rate` for discounting only; Deng's insurer rate is their sum. Default 0. */
  readonly creditSpread?: number;
  /** What trading the index costs. Only with the `binomial` model. Default: nothing. */
  readonly transactionCosts?: TransactionCosts;
  /** Makes the short rate random, around `rate`. Default: rates are certain. */
  readonly rateModel?: HullWhite;
}

/** A checked market, before it is known how many funds it must serve. */
export interface AnyMarket extends Frictionless {
  readonly transactionCosts?: CheckedCosts | undefined;
  readonly rateModel?: Required<HullWhite> | undefined;
}

type Frictionless = Required<Omit<Market, 'transactionCosts' | 'rateModel'>>;

export interface CheckedMarket extends Frictionless {
  readonly dividendYield: Rate;
}

export interface TwoFundMarket extends Omit<Frictionless, 'dividendYield'> {
  /** Two numbers, or the same curve twice. */
  readonly dividendYields: readonly [Rate, Rate];
}

const yieldPair = pair(flatRate);

const yieldField = either<AnyMarket['dividendYield']>(
  `${rateField.allowed}, or for two funds a pair of numbers`,
  (value) => (Array.isArray(value) ? yieldPair : typeof value === 'number' || isRecord(value) ? rateField : undefined),
);

export const marketField = record<AnyMarket>({
  rate: rateField,
  dividendYield: optional(yieldField, 0),
  creditSpread: optional(flatRate, 0),
  transactionCosts: optional(transactionCostsField),
  rateModel: optional(rateModelField),
});

export function refuseRandomRates({ rateModel }: AnyMarket, reason: string): void {
  if (rateModel !== undefined) throw new UnsupportedError('market.rateModel', `${reason}. Leave out the rateModel`);
}

export function forOneFund({ rate, dividendYield, creditSpread }: AnyMarket): CheckedMarket {
  if (!isPair(dividendYield)) return { rate, dividendYield, creditSpread };
  throw new InputError('market.dividendYield', dividendYield, rateField.allowed, 'A pair needs a two-fund model.');
}

export function forTwoFunds({ rate, dividendYield, creditSpread }: AnyMarket): TwoFundMarket {
  return { rate, dividendYields: isPair(dividendYield) ? dividendYield : [dividendYield, dividendYield], creditSpread };
}

export function withRateShifted<Rates extends { readonly rate: Rate }>(market: Rates, by: number): Rates {
  return { ...market, rate: shifted(market.rate, by) };
}

export function withYieldsShifted(market: AnyMarket, by: number): AnyMarket {
  const { dividendYield } = market;
  return {
    ...market,
    dividendYield: isPair(dividendYield) ? [dividendYield[0] + by, dividendYield[1] + by] : shifted(dividendYield, by),
  };
}

function isPair(dividendYield: AnyMarket['dividendYield']): dividendYield is readonly [number, number] {
  return Array.isArray(dividendYield);
}
