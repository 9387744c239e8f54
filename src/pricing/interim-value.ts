import { number, oneOf, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import { overflowError } from '../checks/refusals.js';
import { LONGEST_TERM } from '../contracts/annuity.js';
import type { Estimate } from '../cos/estimate.js';
import { toleranceField } from '../cos/options.js';
import { growthRate } from '../market/curve.js';
import { optionOf, valueOfOption } from './option-value.js';
import type { ToleranceOptions } from './options.js';
import { type CheckedRequest, type ValuationRequest, checkRequest } from './request.js';

/**
 * The terms of an interim value. Yields and shares are decimals.
 *
 * @example
 * ```ts
 * import type { InterimOptions } from 'annuity-cos';
 *
 * const options: InterimOptions = { startOptionValue: 0.031, bondYields: { atStart: 0.048, now: 0.055 } };
 * ```
 */
export interface InterimOptions extends ToleranceOptions {
  /** The option's value at the period's start, as a share of the account then. It may be negative. */
  readonly startOptionValue: number;
  /** How the bond recovers that cost over the period: 1 - o f, or (1 - o)^f, with f the share left. Default `'linear'`. */
  readonly amortisation?: 'linear' | 'compound';
  /**
   * Annual yields for the market value adjustment ((1 + atStart) / (1 + now))^years. `years` defaults to the time left in
   * the period. Default: no adjustment.
   */
  readonly bondYields?: {
    /** The annual yield at the period's start. */
    readonly atStart: number;
    /** The annual yield today. */
    readonly now: number;
    /** The adjustment's exponent. Default: the time left in the period. */
    readonly years?: number;
  };
  /** The cost of unwinding the hedge, as a share of the account. Default 0. */
  readonly tradingCost?: number;
}

/**
 * What a segment pays if it is left today, in money: account × (bond × adjustment - tradingCost) + optionValue.
 *
 * @example
 * ```ts
 * import type { InterimValue } from 'annuity-cos';
 *
 * const fixedIncome = ({ account, bond, adjustment }: InterimValue) => account * bond * adjustment;
 * ```
 */
export interface InterimValue extends Estimate {
  /** At the last reset, in money. */
  readonly account: number;
  /** The fixed income proxy at book value, as a share of the account. */
  readonly bond: number;
  /** The factor on the bond for the change in yields. */
  readonly adjustment: number;
  /** As a share of the account. */
  readonly tradingCost: number;
  /** The derivative proxy, as from `optionValue`, in money. */
  readonly optionValue: number;
}

const bondYields = record<NonNullable<InterimOptions['bondYields']>>({
  atStart: growthRate,
  now: growthRate,
  years: optional(number({ min: 0, max: LONGEST_TERM })),
});

const optionsField = record<InterimOptions & { readonly tradingCost: number }>({
  startOptionValue: number({ above: -1, below: 1 }, 'a share of the account: 0.03 is 3%'),
  amortisation: optional(oneOf('linear', 'compound')),
  bondYields: optional(bondYields),
  tradingCost: optional(number({ min: 0, below: 1 }, 'a share of the account: 0.001 is 0.1%'), 0),
  tolerance: toleranceField,
});

/**
 * What a segment pays if it is left today, as in Actuarial Guideline 54: a bond that recovers the option's cost over the
 * period, and the option at market. A surrender charge is no part of it.
 *
 * @throws UnsupportedError for a contract that credits nothing, or a pair that `price` lacks.
 * @throws ConvergenceError if the tolerance cannot be met.
 *
 * @example
 * ```ts
 * import { interimValue } from 'annuity-cos';
 *
 * interimValue(
 *   {
 *     contract: { kind: 'rila', premium: 100, buffer: 0.1, cap: 0.15, state: { elapsed: 0.5, indexRatio: 0.95 } },
 *     model: { kind: 'blackScholes', volatility: 0.2 },
 *     market: { rate: 0.04 },
 *   },
 *   { startOptionValue: 0.0324 },
 * ).value; // 99.175
 * ```
 */
export function interimValue(request: ValuationRequest, options: InterimOptions): InterimValue {
  return interimValueOf(checkRequest(request), options);
}

export function interimValueOf(request: CheckedRequest, options: InterimOptions): InterimValue {
  const { startOptionValue, amortisation, bondYields, tradingCost, tolerance } = optionsField.read(
    options,
    '',
    'options',
  );
  const option = optionOf(request, 'interimValue');
  const { balance, length, left } = option.running;
  const { value, error } = valueOfOption(option, tolerance);

  const account = option.claim.notional * balance;
  const bond =
    amortisation === 'compound' ? (1 - startOptionValue) ** (left / length) : 1 - (startOptionValue * left) / length;
  const adjustment = bondYields ? ((1 + bondYields.atStart) / (1 + bondYields.now)) ** (bondYields.years ?? left) : 1;
  const total = account * (bond * adjustment - tradingCost) + value;
  if (!Number.isFinite(total)) throw overflowError(total, 'value stays');
  return { value: total, error, account, bond, adjustment, tradingCost, optionValue: value };
}
