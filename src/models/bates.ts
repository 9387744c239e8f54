import { oneOf } from '../checks/field.js';
import { record } from '../checks/record.js';
import { type Dynamics, type ModelDefinition, type Starts, byPowers } from './dynamics.js';
import type { StochasticVariance } from './heston-law.js';
import { hestonDynamics, varianceFields, varianceStarts } from './heston.js';
import { LevyDynamics } from './levy.js';
import { type NormalJumps, normalJumpFields, normalJumps } from './merton.js';

/**
 * Bates's model: Heston's, with Merton's jumps.
 *
 * @example
 * ```ts
 * import type { Bates } from 'annuity-cos';
 *
 * const model: Bates = {
 *   kind: 'bates',
 *   initialVariance: 0.025,
 *   longRunVariance: 0.045,
 *   meanReversion: 1.8,
 *   volOfVol: 0.55,
 *   correlation: -0.7,
 *   jumpRate: 0.2,
 *   jumpMean: -0.1,
 *   jumpVolatility: 0.12,
 * };
 * ```
 */
export interface Bates extends StochasticVariance, NormalJumps {
  /** Selects this model. */
  readonly kind: 'bates';
}

export const bates: ModelDefinition<Bates> = {
  parameters: record<Bates>({ kind: oneOf('bates'), ...varianceFields, ...normalJumpFields }),
  dynamics: (parameters: Bates): Dynamics => hestonDynamics(parameters, new LevyDynamics(0, normalJumps(parameters))),
  scaled: byPowers({ initialVariance: 1, longRunVariance: 1, jumpRate: 1 }),
  starts: (volatility: number): Starts<Bates> =>
    varianceStarts(0.9 * volatility).flatMap((variance) => [
      { ...variance, jumpRate: 0.3, jumpMean: -0.6 * volatility, jumpVolatility: 0.6 * volatility },
      { ...variance, jumpRate: 1.5, jumpMean: 0, jumpVolatility: 0.3 * volatility },
    ]),
};
