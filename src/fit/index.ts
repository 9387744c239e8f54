/**
 * Fits models to option quotes, and combinations of exponentials to lives.
 *
 * @module annuity-cos/fit
 */
export { calibrate } from './calibrate.js';
export { fitExponentialMixture } from './fit-exponential-mixture.js';
export { impliedVolatility } from './implied-volatility.js';

export type { Calibration, CalibrationRequest, FittableKind, ModelOfKind } from './calibration.js';
export type { MixtureFit, MixtureOptions } from './fit-exponential-mixture.js';
export type { PricedOption } from './implied-volatility.js';
export type { CalibrationOptions, CalibrationProgress } from './progress.js';
export type { PriceQuote, Quote, VolatilityQuote } from './quotes.js';
