import { UnsupportedError } from '../checks/errors.js';
import { finite } from '../checks/field.js';
import { PATH_TOLERANCE } from '../cos/options.js';
import { FREE_GRID, meetTolerance } from '../cos/tolerance.js';
import { clamp } from '../numerics/elementary.js';
import { HAIR } from '../products/credit-law.js';
import { productOf, twoFundProductOf } from '../products/registry.js';
import { type ToleranceOptions, toleranceOptions } from './options.js';
import { type ValuationRequest, checkRequest } from './request.js';
import { SharedWork } from './shared-work.js';

/**
 * The law of what one period credits. Credits are decimals. Chances are risk-neutral, so they are no forecast.
 *
 * @example
 * ```ts
 * import { type CreditDistribution, distribution } from 'annuity-cos';
 *
 * const law: CreditDistribution = distribution({
 *   contract: { kind: 'annualPointToPoint', cap: 0.08 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.04 },
 * });
 * law.cumulative(0.05); // 0.5572
 * ```
 */
export interface CreditDistribution {
  /** The least that the period credits. */
  readonly floor: number;
  /** The cap or the trigger, as a credit. Absent if there is none. */
  readonly cap?: number;
  /** The chance that the credit is the floor. */
  readonly chanceOfFloor: number;
  /** The chance that it is the cap; 0 if there is none. */
  readonly chanceOfCap: number;
  /** The chance that it is at most `credit`. */
  cumulative(credit: number): number;
}

/**
 * The distribution of an annuity's credit: for the running year of a yearly design, and otherwise for the whole term.
 * A `life`, and the `guarantee` of a yearly design, play no part. Each chance is within `options.tolerance`, by default
 * 1e-6.
 *
 * @throws UnsupportedError for a contract that credits nothing, continuous observation, or a pair that `price` lacks.
 * @throws ConvergenceError if a chance cannot be told to the tolerance.
 *
 * @example
 * ```ts
 * import { distribution } from 'annuity-cos';
 *
 * const { chanceOfFloor, chanceOfCap } = distribution({
 *   contract: { kind: 'annualPointToPoint', cap: 0.08 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.04 },
 * });
 * chanceOfFloor; // 0.4602
 * chanceOfCap; // 0.3879
 * ```
 */
export function distribution(request: ValuationRequest, options?: ToleranceOptions): CreditDistribution {
  const { contract, model, market } = checkRequest(request);
  const { tolerance = PATH_TOLERANCE } = toleranceOptions.read(options, '', 'options');
  const product = twoFundProductOf(contract) === undefined ? productOf(contract) : undefined;
  if (product?.creditLaw === undefined) {
    throw new UnsupportedError('contract.kind', `a ${contract.kind} has no credit. distribution covers the annuities`);
  }
  const law = product.creditLaw(contract, new SharedWork().processOf(model, market));
  const { floor, cap, highest = cap } = law;
  const exceeds = (credit: number): number => {
    if (credit < floor || credit >= highest) return credit < floor ? 1 : 0;
    return clamp(meetTolerance((budget) => law.exceeds(credit, budget), tolerance / 2, 1, FREE_GRID).value, 0, 1);
  };
  const hair = (credit: number): number => HAIR * (1 + Math.abs(credit));
  const cumulative = (credit: number): number => 1 - exceeds(finite.read(credit, '', 'credit') + hair(credit));
  const chanceOfFloor = cumulative(floor);
  if (cap === Infinity) return { floor, chanceOfFloor, chanceOfCap: 0, cumulative };
  return {
    floor,
    cap,
    chanceOfFloor,
    chanceOfCap: Math.max(exceeds(cap - hair(cap)) - exceeds(cap + hair(cap)), 0),
    cumulative,
  };
}
