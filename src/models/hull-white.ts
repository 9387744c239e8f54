import { InputError, UnsupportedError } from '../checks/errors.js';
import type { Chain } from '../cos/chain.js';
import type { Law } from '../cos/law.js';
import type { HullWhite } from '../market/rate-model.js';
import type { Basis, Dynamics } from './dynamics.js';
import { type RateBasis, RateChain, rateBasis } from './rate-chain.js';
import type { OneFundModel } from './registry.js';
import { ShortRate } from './short-rate.js';
import { withVariance } from './with-variance.js';

/**
 * An index that grows at a random short rate. A law is that under the forward measure of the date of payment, by default
 * the period's end, so that its expectations times today's discount factor are prices.
 */
export function withShortRate(base: Dynamics, rate: ShortRate, paidAt?: number): Dynamics {
  return {
    independentReturns: false,
    logReturn(start: number, length: number, carry: number): Law {
      const B = rate.B(length);
      const ofEarlierRates = start && B * B * rate.varianceOfRate(start);
      const variance = rate.V(length) + ofEarlierRates + 2 * rate.withIndex(length);
      if (paidAt === undefined) return withVariance(base.logReturn(start, length, carry), variance);
      // A later payment is discounted by later rates, which move with this period's.
      const ofEarlier = B * rate.varianceOfRate(start) * Math.exp(-rate.meanReversion * length);
      const withLastRate = ofEarlier + rate.withIntegral(length) + rate.covariance * B;
      return withVariance(
        base.logReturn(start, length, carry - rate.B(paidAt - start - length) * withLastRate),
        variance,
      );
    },
    // A second hidden state is left to the simulator.
    hiddenState: base.independentReturns
      ? {
          basis: (horizon: number): Basis => rateBasis(rate, horizon),
          chain: (basis: Basis): Chain => new RateChain(rate, base, basis as RateBasis),
        }
      : undefined,
    randomRates: {
      convexity: (start: number, length: number): number => rate.convexity(start, length),
      paidAt: (time: number): Dynamics => withShortRate(base, rate, time),
    },
  };
}

/** The model's own dynamics under a market's random rates. */
export function underRateModel(
  model: OneFundModel,
  base: Dynamics,
  { meanReversion, volatility, correlation }: Required<HullWhite>,
): Dynamics {
  if (model.kind === 'volatilitySurface' || model.kind === 'fractionalBrownian') {
    const cause =
      model.kind === 'volatilitySurface'
        ? 'quoted volatilities already hold the risk of the rate'
        : 'fractional motion is no martingale, so it has no forward measure';
    throw new UnsupportedError('market.rateModel', `${cause}. Leave out the rateModel, or use another model`);
  }
  const diffusion = 'volatility' in model ? (model.volatility ?? 0) : 0;
  if (correlation !== 0 && diffusion === 0) {
    const advice = "Only a Lévy model's volatility can be correlated with the rate.";
    throw new InputError(
      'market.rateModel.correlation',
      correlation,
      `0, since this ${model.kind} model has no such diffusion`,
      advice,
    );
  }
  return volatility === 0
    ? base
    : withShortRate(base, new ShortRate(meanReversion, volatility, correlation * volatility * diffusion));
}
