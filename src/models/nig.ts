import { InputError } from '../checks/errors.js';
import { finite, nonNegative, oneOf, optional, positive } from '../checks/field.js';
import { type ComplexParts, complexDivide, complexSqrt } from '../numerics/complex-parts.js';
import { type Starts, byPowers } from './dynamics.js';
import { type Jumps, levyModel } from './levy.js';

/**
 * The normal inverse Gaussian process.
 *
 * @example
 * ```ts
 * import type { Nig } from 'annuity-cos';
 *
 * const model: Nig = { kind: 'nig', alpha: 12, beta: -6, delta: 0.3 };
 * ```
 */
export interface Nig {
  /** Selects this model. */
  readonly kind: 'nig';
  /** How fast the tails fall. Above both |beta| and |beta + 1|. */
  readonly alpha: number;
  /** The skew; negative for a heavier left tail. */
  readonly beta: number;
  /** The scale, per year. */
  readonly delta: number;
  /** Of an extra, independent diffusion. Default 0. */
  readonly volatility?: number;
}

function jumpsOf({ alpha, beta, delta }: Nig): Jumps | undefined {
  if (delta === 0) return undefined;
  const gamma = Math.sqrt((alpha - beta) * (alpha + beta));
  return {
    strip: [-alpha - beta, alpha - beta],
    // Yu, section 4.1:
    // δ (γ -  √(α² - (β + z)²)), written as δ z (2β + z) / (γ + √(α² - (β + z)²)) so that nothing cancels
    exponent(p: number, u: number, out: ComplexParts): void {
      const tilt = beta + p;
      complexSqrt((alpha - tilt) * (alpha + tilt) + u * u, -2 * tilt * u, out);
      complexDivide(delta * (p * (beta + tilt) - u * u), 2 * delta * tilt * u, gamma + out.re, out.im, out);
    },
  };
}

export const nig = levyModel<Nig>({
  fields: {
    kind: oneOf('nig'),
    alpha: positive,
    beta: finite,
    delta: nonNegative,
    volatility: optional(nonNegative, 0),
  },
  check({ alpha, beta }: Nig, path: string): void {
    if (beta > -alpha && beta + 1 < alpha) return;
    throw new InputError(path, { alpha, beta }, '-alpha < beta < alpha - 1 (or there is no finite forward)');
  },
  jumpsOf,
  scaled: byPowers({ volatility: 0.5, delta: 1 }),
  starts: (volatility: number): Starts<Nig> => [
    { alpha: 2 + 2 / volatility, beta: -1 / volatility, delta: 1.5 * volatility },
    { alpha: 2 + 6 / volatility, beta: 0, delta: 6 * volatility },
  ],
});
