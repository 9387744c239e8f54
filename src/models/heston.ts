import { correlation, nonNegative, oneOf } from '../checks/field.js';
import { type Fields, record } from '../checks/record.js';
import type { Chain } from '../cos/chain.js';
import type { Law } from '../cos/law.js';
import { type Basis, type Dynamics, type ModelDefinition, byPowers } from './dynamics.js';
import { HestonLaw, type StochasticVariance } from './heston-law.js';
import { IndependentSum } from './independent-sum.js';
import { NormalLaw } from './normal-law.js';
import { type VarianceBasis, varianceBasis } from './variance-basis.js';
import { VarianceChain } from './variance-chain.js';

/**
 * Heston's stochastic volatility.
 *
 * @example
 * ```ts
 * import type { Heston } from 'annuity-cos';
 *
 * const model: Heston = {
 *   kind: 'heston',
 *   initialVariance: 0.025,
 *   longRunVariance: 0.045,
 *   meanReversion: 1.8,
 *   volOfVol: 0.55,
 *   correlation: -0.7,
 * };
 * ```
 */
export interface Heston extends StochasticVariance {
  /** Selects this model. */
  readonly kind: 'heston';
}

export const varianceFields: Fields<StochasticVariance> = {
  initialVariance: nonNegative,
  longRunVariance: nonNegative,
  meanReversion: nonNegative,
  volOfVol: nonNegative,
  correlation,
};

/** Heston's index, times an independent one that only jumps. */
export function hestonDynamics(parameters: StochasticVariance, jumps?: Dynamics): Dynamics {
  const { initialVariance, longRunVariance, meanReversion, volOfVol, correlation } = parameters;
  // A copy, so that the kernel sees one shape of object whether the model is Heston or Bates.
  const variance = { initialVariance, longRunVariance, meanReversion, volOfVol, correlation };
  const staysAtZero = initialVariance === 0 && longRunVariance * meanReversion === 0;
  return {
    independentReturns: staysAtZero,
    logReturn(start: number, length: number, carry: number): Law {
      const law = staysAtZero || length === 0 ? new NormalLaw(carry, 0) : new HestonLaw(carry, variance, start, length);
      return jumps === undefined ? law : new IndependentSum(law, jumps.logReturn(start, length, 0));
    },
    hiddenState: {
      basis: (horizon: number, period: number): Basis => varianceBasis(variance, horizon, period),
      chain: (basis: Basis): Chain => new VarianceChain(variance, jumps, basis as VarianceBasis),
    },
  };
}

export function varianceStarts(volatility: number): StochasticVariance[] {
  const level = { initialVariance: volatility ** 2, longRunVariance: volatility ** 2 };
  return [
    { ...level, meanReversion: 4, volOfVol: 4 * volatility, correlation: -0.5 },
    { ...level, meanReversion: 0.7, volOfVol: 1.5 * volatility, correlation: 0 },
  ];
}

export const heston: ModelDefinition<Heston> = {
  parameters: record<Heston>({ kind: oneOf('heston'), ...varianceFields }),
  dynamics: hestonDynamics,
  scaled: byPowers({ initialVariance: 1, longRunVariance: 1 }),
  starts: varianceStarts,
};
