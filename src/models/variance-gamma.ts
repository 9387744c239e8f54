import { InputError } from '../checks/errors.js';
import { finite, nonNegative, oneOf, optional, positive } from '../checks/field.js';
import { type ComplexParts, complexLog1p } from '../numerics/complex-parts.js';
import { type Starts, byPowers } from './dynamics.js';
import { type Jumps, levyModel } from './levy.js';

/**
 * Variance gamma: a Brownian motion with drift, run on a gamma clock. Deng (47).
 *
 * @example
 * ```ts
 * import type { VarianceGamma } from 'annuity-cos';
 *
 * const model: VarianceGamma = { kind: 'varianceGamma', sigma: 0.12, nu: 0.2, theta: -0.14 };
 * ```
 */
export interface VarianceGamma {
  /** Selects this model. */
  readonly kind: 'varianceGamma';
  /** The volatility on the gamma clock. */
  readonly sigma: number;
  /** The variance of the clock after one year. */
  readonly nu: number;
  /** The drift on the gamma clock; negative for a left skew. */
  readonly theta: number;
  /** Of an extra, independent diffusion. Default 0. */
  readonly volatility?: number;
}

function jumpsOf({ sigma, nu, theta }: VarianceGamma): Jumps {
  const linear = theta * nu;
  const quadratic = 0.5 * sigma * sigma * nu;
  const root = Math.sqrt(linear * linear + 4 * quadratic);
  return {
    // -G and M of Deng (46), which prints them the wrong way round.
    strip: [-2 / (root - linear), 2 / (root + linear)],
    // Deng (47): -ln(1 - θνz - σ²νz²/2) / ν
    exponent(p: number, u: number, out: ComplexParts): void {
      complexLog1p(-linear * p - quadratic * (p * p - u * u), -u * (linear + 2 * quadratic * p), out);
      out.set(-out.re / nu, -out.im / nu);
    },
  };
}

export const varianceGamma = levyModel<VarianceGamma>({
  fields: {
    kind: oneOf('varianceGamma'),
    sigma: nonNegative,
    nu: positive,
    theta: finite,
    volatility: optional(nonNegative, 0),
  },
  check({ sigma, nu, theta }: VarianceGamma, path: string): void {
    if (nu * (theta + 0.5 * sigma * sigma) < 1) return;
    throw new InputError(path, { sigma, nu, theta }, 'nu × (theta + sigma² / 2) < 1 (or the forward is infinite)');
  },
  jumpsOf,
  scaled: byPowers({ volatility: 0.5, sigma: 0.5, theta: 1, nu: -1 }),
  starts: (volatility: number): Starts<VarianceGamma> => [
    { sigma: 0.9 * volatility, nu: 0.3 / (1 + volatility ** 2), theta: -0.7 * volatility },
    { sigma: volatility, nu: 0.05 / (1 + volatility ** 2), theta: 0 },
  ],
});
