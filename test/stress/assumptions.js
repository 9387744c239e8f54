// Random models, markets and lives. Each draw gives its ordinary range first, and then its extreme one.
import { usLifeTable1979 } from 'annuity-cos';
import { levyExponent } from '../support/reference-exponents.js';

const volatility = (d) => d.even([0.08, 0.45], [0, 1.5]);
const diffusion = (d) => d.maybe(0.25, { volatility: d.even([0.02, 0.2], [0, 1]) });
const jumps = (d) => ({
  jumpRate: d.wide([0.05, 3], [0.001, 30]),
  jumpMean: d.even([-0.25, 0.05], [-1, 0.5]),
  jumpVolatility: d.even([0.03, 0.3], [0, 0.8]),
});
const variance = (d) => ({
  initialVariance: d.even([0.01, 0.12], [0, 2.25]),
  longRunVariance: d.even([0.02, 0.1], [0, 1]),
  meanReversion: d.even([0.5, 5], [0, 20]),
  volOfVol: d.even([0.1, 1], [0, 4]),
  correlation: d.even([-0.9, 0], [-1, 1]),
});

const parameters = {
  blackScholes: (d) => ({ volatility: volatility(d) }),
  merton: (d) => ({ volatility: volatility(d), ...jumps(d) }),
  kou: (d) => ({
    volatility: volatility(d),
    jumpRate: d.wide([0.1, 5], [0.001, 100]),
    upProbability: d.even([0.1, 0.6], [0, 1]),
    upDecay: d.wide([8, 50], [1.5, 300]),
    downDecay: d.wide([4, 40], [0.5, 300]),
  }),
  varianceGamma(d) {
    const [sigma, nu] = [d.even([0.08, 0.35], [0.01, 1.5]), d.wide([0.05, 0.6], [0.002, 3])];
    const theta = Math.min(d.even([-0.35, 0], [-1, 0.5]), 0.7 / nu - sigma ** 2 / 2);
    return { sigma, nu, theta, ...diffusion(d) };
  },
  cgmy(d) {
    const [G, M] = [d.wide([3, 30], [0.5, 200]), d.wide([6, 50], [1.5, 200])];
    const Y = d.chance(0.1) ? d.pick([0, 1]) : d.even([0.1, 1.6], [-1.5, 1.95]);
    // About the C that gives this volatility.
    const C = d.even([0.1, 0.4], [0.01, 1.5]) ** 2 * ((2 - Y) / (G ** (Y - 2) + M ** (Y - 2)));
    return { C: Number(C.toPrecision(4)), G, M, Y, ...diffusion(d) };
  },
  nig(d) {
    const alpha = d.wide([5, 40], [1.5, 300]);
    const beta = Math.min(alpha * d.even([-0.6, 0], [-0.95, 0.9]), alpha - 1.2);
    return { alpha, beta, delta: alpha * d.even([0.1, 0.35], [0.01, 1.5]) ** 2, ...diffusion(d) };
  },
  customLevy(d) {
    const like = modelOf(d, ['kou']);
    return { exponent: levyExponent(like), momentStrip: [-like.downDecay, like.upDecay] };
  },
  heston: variance,
  bates: (d) => ({ ...variance(d), ...jumps(d) }),
  fractionalBrownian: (d) => ({ volatility: volatility(d), hurst: d.even([0.3, 0.75], [0.02, 0.98]) }),
};

function regimes(d) {
  const count = d.pick([2, 2, 2, 3], [2, 4, 8]);
  const each = (draw) => Array.from({ length: count }, (_, i) => draw(i));
  const weights = d.chance(0.5) ? each((i) => Number(i === 0)) : each(() => d.even([0.05, 1]));
  return {
    kind: 'regimeSwitching',
    regimes: each(() => modelOf(d, ['blackScholes', 'blackScholes', 'blackScholes', ...LEVY])),
    switchRates: each((i) =>
      each((j) => (i === j || (d.isExtreme && d.chance(0.2)) ? 0 : d.wide([0.2, 5], [0.001, 500]))),
    ),
    initial: weights.map((weight) => weight / weights.reduce((a, b) => a + b)),
  };
}

/** The request with regimes in place of its model, or with a random rate beside it. */
export function withHiddenState(d, request) {
  if (d.chance(0.5)) return { ...request, model: regimes(d) };
  const correlation = request.model.volatility ? d.even([-0.5, 0.5], [-1, 1]) : 0;
  const meanReversion = d.chance(0.1) ? 0 : d.wide([0.01, 0.3], [1e-9, 10]);
  const rateModel = { kind: 'hullWhite', meanReversion, volatility: d.even([0.003, 0.015], [0, 0.04]), correlation };
  return { ...request, market: { ...request.market, rateModel } };
}

export const LEVY = ['blackScholes', 'merton', 'kou', 'varianceGamma', 'cgmy', 'nig'];
export const STOCHASTIC_VOLATILITY = ['heston', 'bates'];
export const ONE_FUND = Object.keys(parameters);

export function modelOf(d, kinds) {
  const kind = d.pick(kinds);
  return { kind, ...parameters[kind](d) };
}

const rate = (d) => d.even([0, 0.07], [-0.02, 0.2]);

export function flatMarket(d) {
  return { rate: rate(d), dividendYield: d.even([0, 0.03], [0, 0.12]) };
}

export function anyMarket(d) {
  const level = rate(d);
  const curve = { times: [0.4, 2, 7.5, 20], rates: [0, 1, 2, 3].map(() => level + d.even([-0.004, 0.004])) };
  return {
    ...flatMarket(d),
    ...d.maybe(0.25, { rate: curve }),
    ...d.maybe(0.25, { creditSpread: d.even([0, 0.02], [0, 0.1]) }),
  };
}

export function lifeOf(d) {
  const age = d.even([40, 85], [0, 105]);
  const slow = d.even([0.04, 0.1], [0.01, 1]);
  return d.pick([
    { mortality: usLifeTable1979, age: Math.round(age) },
    { mortality: usLifeTable1979, age },
    { mortality: { kind: 'makeham', A: d.even([0, 0.002]), B: d.wide([2e-6, 3e-5]), c: d.even([1.09, 1.125]) }, age },
    { mortality: { kind: 'exponentialMixture', weights: [3, -2], rates: [slow, 1.5 * slow] } },
  ]);
}
