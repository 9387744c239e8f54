import { ConvergenceError, InputError, UnsupportedError } from '../checks/errors.js';
import type { Valuation } from '../cos/estimate.js';
import { twoLevelOptions } from '../cos/options.js';
import { Plans } from '../cos/plans.js';
import type { PriceOptions } from './options.js';
import { valuationOf } from './price.js';
import { problemOf } from './problem.js';
import { type ValuationRequest, sharedRequestField } from './request.js';

/**
 * What became of one request: its valuation, or the error that `price` would have thrown.
 *
 * @example
 * ```ts
 * import type { PriceOutcome } from 'annuity-cos';
 *
 * const valueOf = (outcome: PriceOutcome): number | string =>
 *   outcome.ok ? outcome.valuation.value : outcome.problem.message;
 * ```
 */
export type PriceOutcome =
  | {
      /** The request was valued. */
      readonly ok: true;
      /** As from `price`. */
      readonly valuation: Valuation;
    }
  | {
      /** The request was not valued. */
      readonly ok: false;
      /** Why not. */
      readonly problem: ConvergenceError | InputError | UnsupportedError;
    };

/**
 * Values many requests, in order. A bad one does not stop the others.
 *
 * Requests with the same model and market share each period's density, and death benefits that also have the same
 * life, fee, roll-up and term share the discounted density. What is kept for that is bounded. A result depends on its
 * own request alone. It may differ from that of `price`, within their errors, because shared grids are a little wider.
 *
 * @throws InputError if `requests` is no array, or `options` is wrong.
 *
 * @example
 * ```ts
 * import { priceAll } from 'annuity-cos';
 *
 * const model = { kind: 'blackScholes', volatility: 0.2 } as const;
 * const outcomes = priceAll(
 *   [0.06, 0.08, -2].map((cap) => ({ contract: { kind: 'annualPointToPoint', cap }, model, market: { rate: 0.04 } })),
 * );
 * outcomes.map(({ ok }) => ok); // [true, true, false]
 * ```
 */
export function priceAll(requests: readonly ValuationRequest[], options?: PriceOptions): PriceOutcome[] {
  if (!Array.isArray(requests)) throw new InputError('requests', requests, 'an array of requests');
  return Array.from(requests, sharingPricer(options));
}

/** Values requests one by one as `priceAll` does. No model, market or mortality may change while it is in use. */
export function sharingPricer(options?: PriceOptions): (request: unknown) => PriceOutcome {
  const settings = { ...twoLevelOptions.read(options, '', 'options'), plans: new Plans() };
  const requestField = sharedRequestField();

  return (request: unknown): PriceOutcome => {
    try {
      return {
        ok: true,
        valuation: valuationOf(problemOf(requestField.read(request, '', ''), settings.plans), settings),
      };
    } catch (problem) {
      if (problem instanceof InputError || problem instanceof UnsupportedError || problem instanceof ConvergenceError) {
        return { ok: false, problem };
      }
      throw problem;
    }
  };
}
