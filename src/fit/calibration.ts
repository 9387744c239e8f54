import type { Market } from '../market/market.js';
import type { OneFundModel } from '../models/registry.js';
import type { Quote } from './quotes.js';

/**
 * The kinds of model that `calibrate` fits: those of one fund whose parameters are numbers, two Black-Scholes regimes, and
 * the surface.
 *
 * @example
 * ```ts
 * import type { FittableKind } from 'annuity-cos/fit';
 *
 * const kind: FittableKind = 'heston';
 * ```
 */
export type FittableKind = Exclude<OneFundModel['kind'], 'customLevy'>;

/**
 * The model of a kind.
 *
 * @example
 * ```ts
 * import type { ModelOfKind } from 'annuity-cos/fit';
 *
 * const model: ModelOfKind<'blackScholes'> = { kind: 'blackScholes', volatility: 0.2 };
 * ```
 */
export type ModelOfKind<Kind extends FittableKind> = { [Model in OneFundModel as Model['kind']]: Model }[Kind];

/**
 * A kind of model, and the options to fit it to.
 *
 * @example
 * ```ts
 * import type { CalibrationRequest } from 'annuity-cos/fit';
 *
 * const request: CalibrationRequest = {
 *   kind: 'blackScholes',
 *   spot: 100,
 *   market: { rate: 0.03 },
 *   quotes: [{ years: 1, strike: 90, right: 'put', price: 3.75 }],
 * };
 * ```
 */
export interface CalibrationRequest<Kind extends FittableKind = FittableKind> {
  /** The model to fit. */
  readonly kind: Kind;
  /** The index today. */
  readonly spot: number;
  /** Gives the forwards, and discounts quoted prices as `price` does. The model is fitted under its `rateModel`. */
  readonly market: Market;
  /** Prices and volatilities in any mix and order: at least one for each parameter, and at most 10,000. */
  readonly quotes: readonly Quote[];
  /**
   * Some or all parameters of a start, tried before the model's own starts. The extra `volatility` of variance gamma,
   * CGMY and NIG is fitted only if it is above 0 here. A surface takes neither this nor `fixed`.
   */
  readonly initial?: Partial<ModelOfKind<Kind>>;
  /** Parameters to hold at these values. */
  readonly fixed?: Partial<ModelOfKind<Kind>>;
}

/**
 * A fitted model, and how well it fits. A volatility point is 0.01 of volatility: 21% is one point above 20%.
 *
 * @example
 * ```ts
 * import { type Calibration, calibrate } from 'annuity-cos/fit';
 *
 * const quotes = [
 *   { years: 1, strike: 90, impliedVolatility: 0.22 },
 *   { years: 1, strike: 110, impliedVolatility: 0.18 },
 * ];
 * const fit: Calibration = calibrate({ kind: 'blackScholes', spot: 100, market: { rate: 0.03 }, quotes });
 * fit.rootMeanSquare; // 2.0000
 * ```
 */
export interface Calibration<Kind extends FittableKind = FittableKind> {
  /** The best model found, ready for `price`. */
  readonly model: ModelOfKind<Kind>;
  /** For each quote, in order: the model's implied volatility less the quote's, in volatility points. */
  readonly residuals: readonly number[];
  /** Σ weight × residual², in squared volatility points. This is what is made least, except for a surface. */
  readonly sumOfSquares: number;
  /** √(sumOfSquares / Σ weight): the typical miss, in volatility points. */
  readonly rootMeanSquare: number;
  /** The search ended at a minimum, and every residual is good to 0.001 points. It does not say that the fit is close. */
  readonly converged: boolean;
  /**
   * For each fitted parameter, in its own unit, taking the residuals for independent noise of variance ∝ 1 / weight.
   * It is `null` where the quotes do not determine the parameter, or none is left over to measure the noise by.
   * A surface has none. Those of regimes go by their path, such as `switchRates[0][1]`.
   */
  readonly standardErrors: { readonly [Name in Exclude<keyof ModelOfKind<Kind>, 'kind'>]?: number | null } & {
    readonly [path: `${'regimes' | 'switchRates' | 'initial'}[${string}`]: number | null | undefined;
  };
}
