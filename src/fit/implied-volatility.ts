import { InputError } from '../checks/errors.js';
import { finite, number, oneOf, optional, positive } from '../checks/field.js';
import { record } from '../checks/record.js';
import { LONGEST_TERM } from '../contracts/annuity.js';
import { accrual } from '../market/curve.js';
import { type CheckedMarket, type Market, forOneFund, marketField } from '../market/market.js';
import { impliedDeviation } from './black.js';

/**
 * A European option and its price. A `european` contract with a `price` added will do.
 *
 * @example
 * ```ts
 * import type { PricedOption } from 'annuity-cos/fit';
 *
 * const option: PricedOption = { right: 'call', spot: 100, strike: 100, years: 1, price: 10.45 };
 * ```
 */
export interface PricedOption {
  /** May be left out. */
  readonly kind?: 'european';
  /** Whether it is the right to buy or to sell. */
  readonly right: 'call' | 'put';
  /** The index today. */
  readonly spot: number;
  /** In the same unit as `spot`. */
  readonly strike: number;
  /** The time to expiry: above 0, and at most 200. */
  readonly years: number;
  /** In the same unit as `spot`. */
  readonly price: number;
}

export const expiryField = number({ above: 0, max: LONGEST_TERM });
export const rightField = oneOf('call', 'put');

const optionField = record<PricedOption>({
  kind: optional(oneOf('european')),
  right: rightField,
  spot: positive,
  strike: positive,
  years: expiryField,
  price: finite,
});

/**
 * The Black-Scholes volatility, as a decimal, at which an option is worth its price. It is 0 for an option that is
 * worth just what it pays on the forward. Under a `market.rateModel` it is still the volatility that a desk quotes: that
 * of the forward, which holds the rate's risk as well as the index's. `calibrate` tells the two apart.
 *
 * @throws InputError if a field is wrong, or the price is outside the no-arbitrage bounds.
 *
 * @example
 * ```ts
 * import { impliedVolatility } from 'annuity-cos/fit';
 *
 * impliedVolatility({ right: 'call', spot: 100, strike: 100, years: 1, price: 10.450584 }, { rate: 0.05 }); // 0.2000
 * ```
 */
export function impliedVolatility(option: PricedOption, market: Market): number {
  const checked = optionField.read(option, '', 'option');
  const rates = forOneFund(marketField.read(market, '', 'market'));
  const volatility = volatilityOf(checked, rates);
  if (volatility !== undefined) return volatility;
  const [least, most] = boundsOf(checked, rates);
  throw new InputError('option.price', checked.price, `a price free of arbitrage: at least ${least} and below ${most}`);
}

/** ln(strike / forward). */
export function logMoneyness(spot: number, strike: number, years: number, market: CheckedMarket): number {
  const logRatio = Math.abs(strike - spot) < spot / 2 ? Math.log1p((strike - spot) / spot) : logOfRatio(strike, spot);
  return logRatio - accrual(market.rate, 0, years) + accrual(market.dividendYield, 0, years);
}

/** The option's worth at a volatility of zero, and at an infinite one. */
export function boundsOf({ right, spot, strike, years }: PricedOption, market: CheckedMarket): [number, number] {
  const index = spot * Math.exp(-accrual(market.dividendYield, 0, years) - market.creditSpread * years);
  const cash = strike * Math.exp(-accrual(market.rate, 0, years) - market.creditSpread * years);
  if (!(Math.min(index, cash) > 0 && index + cash < Infinity)) {
    throw new InputError('market', market, 'rates that keep present values within the range of a double');
  }
  return right === 'call' ? [Math.max(index - cash, 0), index] : [Math.max(cash - index, 0), cash];
}

/** The implied volatility of a checked option, or nothing if its price is outside the bounds. */
export function volatilityOf(option: PricedOption, market: CheckedMarket): number | undefined {
  const { spot, strike, years, price } = option;
  const [least, most] = boundsOf(option, market);
  // A lower bound above zero is a difference, and is known only to the rounding of its terms.
  const rounding = least && 4 * Number.EPSILON * most;
  if (price < least - rounding || price >= most) return undefined;
  if (price <= least) return 0;
  // By parity, what the price has above its lower bound is the price of the option that is out of the money.
  const lacking = (most - price) / (most - least);
  const logShare = lacking < 0.5 ? Math.log1p(-lacking) : logOfRatio(price - least, most - least);
  return impliedDeviation(Math.abs(logMoneyness(spot, strike, years, market)), logShare) / Math.sqrt(years);
}

/** ln(a / b), also where the ratio would leave the range of a double. */
function logOfRatio(a: number, b: number): number {
  const direct = Math.log(a / b);
  return Math.abs(direct) < 700 ? direct : Math.log(a) - Math.log(b);
}
