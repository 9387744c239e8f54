import { UnsupportedError } from '../checks/errors.js';
import { overflowError } from '../checks/refusals.js';
import { claimOf } from '../contracts/registry.js';
import { boundsOfHighestEver } from '../engines/extremum/continuous.js';
import { refuseRandomRates } from '../market/market.js';
import { processOf } from '../models/model.js';
import { insuredOf } from '../mortality/life.js';
import { type ValuationRequest, checkRequest } from './request.js';

/**
 * Two amounts of money with the true value between them.
 *
 * @example
 * ```ts
 * import type { PriceBounds } from 'annuity-cos';
 *
 * const bounds: PriceBounds = { lower: 94.1, upper: 101.3 };
 * ```
 */
export interface PriceBounds {
  /** The value is at least this. */
  readonly lower: number;
  /** The value is at most this. */
  readonly upper: number;
}

/**
 * Proven bounds on today's value of a continuously observed `highWaterMark` under `fractionalBrownian`, which has no
 * formula. They meet at a Hurst index of 1/2 in a flat market. Well below 1/2, the upper bound is loose.
 *
 * @throws InputError if a field is wrong, or a bound is too large for a double.
 * @throws UnsupportedError for another contract, a model with jumps or stochastic volatility, or a `rateModel`.
 *
 * @example
 * ```ts
 * import { priceBounds } from 'annuity-cos';
 *
 * const { lower, upper } = priceBounds({
 *   contract: { kind: 'highWaterMark', years: 5, participation: 0.5, observationsPerYear: 'continuous' },
 *   model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.75 },
 *   market: { rate: 0.05, dividendYield: 0.02 },
 * });
 * lower; // 0.942
 * upper; // 1.050
 * ```
 */
export function priceBounds(request: ValuationRequest): PriceBounds {
  const { contract, model, market, life } = checkRequest(request);
  const claim = contract.kind === 'highWaterMark' ? claimOf(contract, life && insuredOf(life)) : undefined;
  if (claim?.kind !== 'extremum' || claim.observationsPerYear !== 'continuous') {
    const path = claim === undefined ? 'contract.kind' : 'contract.observationsPerYear';
    throw new UnsupportedError(path, 'priceBounds covers a continuous highWaterMark only. Use price or simulate.');
  }
  refuseRandomRates(market, 'the bounds on a continuous high-water mark need certain rates');
  const [lower, upper] = boundsOfHighestEver(claim, processOf(model, market)).map((bound) => claim.notional * bound);
  if (Number.isFinite(lower + upper)) return { lower, upper };
  throw overflowError(upper, 'bounds stay');
}
