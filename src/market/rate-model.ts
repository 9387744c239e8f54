import { correlation, number, oneOf, optional } from '../checks/field.js';
import { byKind, record } from '../checks/record.js';

/**
 * Hull and White's short rate, dr = (θ(t) - `meanReversion` × r) dt + `volatility` dW, with θ fitted to `market.rate`. The
 * index grows at r - `dividendYield`, and money is discounted at r + `creditSpread`.
 *
 * @example
 * ```ts
 * import type { HullWhite } from 'annuity-cos';
 *
 * const rateModel: HullWhite = { kind: 'hullWhite', meanReversion: 0.05, volatility: 0.01, correlation: -0.2 };
 * ```
 */
export interface HullWhite {
  /** Selects this model. */
  readonly kind: 'hullWhite';
  /** The speed at which the rate returns to the curve, per year. Zero is allowed, and gives Ho and Lee's model. */
  readonly meanReversion: number;
  /** Of the rate itself, as a decimal: 0.01 is 100 basis points a year. */
  readonly volatility: number;
  /** Of W with the Brownian motion of a Lévy model's `volatility`. It must be 0 under any other model. Default 0. */
  readonly correlation?: number;
}

export const rateModelField = byKind<Required<HullWhite>>({
  hullWhite: record<Required<HullWhite>>({
    kind: oneOf('hullWhite'),
    meanReversion: number({ min: 0, max: 1e3 }),
    volatility: number({ min: 0, max: 0.2 }, 'a decimal: 0.01 is 100 basis points a year'),
    correlation: optional(correlation, 0),
  }),
});
