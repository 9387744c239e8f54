// Sample models of every kind, by name. The parameters are of the size that index options give.

const jumps = { jumpRate: 0.4, jumpMean: -0.12, jumpVolatility: 0.15 };
const variance = {
  initialVariance: 0.025,
  longRunVariance: 0.045,
  meanReversion: 1.8,
  volOfVol: 0.55,
  correlation: -0.7,
};

export const levyModels = {
  blackScholes: { kind: 'blackScholes', volatility: 0.2 },
  merton: { kind: 'merton', volatility: 0.14, ...jumps },
  kou: { kind: 'kou', volatility: 0.14, jumpRate: 2, upProbability: 0.25, upDecay: 25, downDecay: 10 },
  varianceGamma: { kind: 'varianceGamma', sigma: 0.12, nu: 0.2, theta: -0.14 },
  varianceGammaWithDiffusion: { kind: 'varianceGamma', sigma: 0.2, nu: 0.5, theta: -0.1, volatility: 0.1 },
  cgmy: { kind: 'cgmy', C: 25, G: 95, M: 95, Y: 0.25 },
  cgmyInfiniteVariation: { kind: 'cgmy', C: 0.03, G: 5, M: 12, Y: 1.4 },
  nig: { kind: 'nig', alpha: 12, beta: -6, delta: 0.3 },
};

export const stochasticVolatilityModels = {
  heston: { kind: 'heston', ...variance },
  // With meanReversion < correlation × volOfVol, moments above the first explode early.
  hestonPositiveCorrelation: { kind: 'heston', ...variance, meanReversion: 0.3, volOfVol: 0.9, correlation: 0.6 },
  bates: { kind: 'bates', ...variance, ...jumps },
};

export const models = {
  ...levyModels,
  ...stochasticVolatilityModels,
  fractionalBrownian: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 },
};

export const market = { rate: 0.03, dividendYield: 0.01 };

export const heston = (initialVariance, longRunVariance, meanReversion, volOfVol, correlation) => ({
  kind: 'heston',
  initialVariance,
  longRunVariance,
  meanReversion,
  volOfVol,
  correlation,
});
