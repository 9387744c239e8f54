import { UnsupportedError } from '../checks/errors.js';
import { overflowError } from '../checks/refusals.js';
import { processOf } from '../models/model.js';
import { insuredOf } from '../mortality/life.js';
import { type HighWaterTerms, boundHighWaterMark } from '../products/high-water-mark.js';
import type { CheckedContract } from '../products/registry.js';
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
 * @throws UnsupportedError for another contract, or a model with jumps or stochastic volatility.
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
  if (!isHighWaterMark(contract) || contract.observationsPerYear !== 'continuous') {
    const path = isHighWaterMark(contract) ? 'contract.observationsPerYear' : 'contract.kind';
    throw new UnsupportedError(path, 'priceBounds covers a continuous highWaterMark only. Use price or simulate.');
  }
  const bounds = boundHighWaterMark(contract, processOf(model, market), life && insuredOf(life));
  const [lower, upper] = bounds.map((bound) => contract.premium * bound);
  if (Number.isFinite(lower + upper)) return { lower, upper };
  throw overflowError(upper, 'bounds stay');
}

function isHighWaterMark(contract: CheckedContract): contract is HighWaterTerms {
  return contract.kind === 'highWaterMark';
}
