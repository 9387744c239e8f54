export { autocorrelation, covariance, indexLevel } from './fractional-brownian.js';
export { discountedExpectation, guarantee, pointToPointValue } from './point-to-point.js';
export {
  firstPassageDensity,
  highWaterMarkBounds,
  highWaterMarkValue,
  lowerTail,
  upperTail,
} from './high-water-mark.js';

export type { FractionalInputs } from './fractional-brownian.js';
export type { Annuity } from './point-to-point.js';
