import { nonNegative, oneOf } from '../checks/field.js';
import { type Starts, byPowers } from './dynamics.js';
import { levyModel } from './levy.js';

/**
 * Geometric Brownian motion: Deng (37).
 *
 * @example
 * ```ts
 * import type { BlackScholes } from 'annuity-cos';
 *
 * const model: BlackScholes = { kind: 'blackScholes', volatility: 0.2 };
 * ```
 */
export interface BlackScholes {
  /** Selects this model. */
  readonly kind: 'blackScholes';
  /** Per √year, as a decimal. Zero is allowed. */
  readonly volatility: number;
}

export const blackScholes = levyModel<BlackScholes>({
  fields: { kind: oneOf('blackScholes'), volatility: nonNegative },
  jumpsOf: (): undefined => undefined,
  scaled: byPowers({ volatility: 0.5 }),
  starts: (volatility: number): Starts<BlackScholes> => [{ volatility }],
});
