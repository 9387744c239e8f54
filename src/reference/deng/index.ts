export { cappedReturn, indexReturns, payoff } from './contract.js';
export { annualCoefficient, oneLevelValue } from './one-level.js';
export { cappedCharacteristic, gammaIntegral, innerCoefficient, matrixU } from './second-level.js';
export { payoffCoefficient, presentValue, twoLevelSensitivity, twoLevelValue } from './first-level.js';
export { cappedBlackScholes, cappedFromDistribution, distributionFunction } from './bernard-li.js';
export { blackScholes, blackScholesVega } from './black-scholes.js';
export { cgmy, cgmyJumps, cgmyOfVarianceGamma, convexityCorrection, levyDensity, varianceGamma } from './cgmy.js';

export type { BlackScholesInputs } from './black-scholes.js';
export type { CgmyParameters, VarianceGammaParameters } from './cgmy.js';
export type { Annuity } from './contract.js';
