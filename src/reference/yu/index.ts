export { blackScholes, characteristicFunction, kou, merton, nig, riskNeutral, varianceGamma } from './exponents.js';
export { discountedDensity, discountedTransform, lifetimeDensity } from './discounted-density.js';
export { callValue, fundValue, putValue, valueAbove, valueBelow } from './one-fund.js';
export {
  bivariateNormal,
  jointCoefficient,
  jointDiscountedDensity,
  jointDiscountedTransform,
} from './joint-density.js';
export { exchangeValue, geometricValue, maximumValue, minimumValue } from './two-funds.js';

export type { Cover, Fund } from './discounted-density.js';
export type { JointTransform, TwoFunds } from './joint-density.js';
