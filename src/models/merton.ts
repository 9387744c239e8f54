import { finite, nonNegative, oneOf } from '../checks/field.js';
import type { Fields } from '../checks/record.js';
import { type ComplexParts, complexExpm1 } from '../numerics/complex-parts.js';
import { poissonWeights } from '../numerics/poisson.js';
import { type Starts, byPowers } from './dynamics.js';
import { type Jumps, type NormalComponent, levyModel } from './levy.js';

/** Jumps that arrive at a steady rate and move the log index by a normal amount. */
export interface NormalJumps {
  /** Expected jumps a year. */
  readonly jumpRate: number;
  /** The mean of a jump in the log index. */
  readonly jumpMean: number;
  /** The standard deviation of a jump in the log index. */
  readonly jumpVolatility: number;
}

/**
 * Merton's jump diffusion.
 *
 * @example
 * ```ts
 * import type { Merton } from 'annuity-cos';
 *
 * const model: Merton = { kind: 'merton', volatility: 0.14, jumpRate: 0.4, jumpMean: -0.12, jumpVolatility: 0.15 };
 * ```
 */
export interface Merton extends NormalJumps {
  /** Selects this model. */
  readonly kind: 'merton';
  /** Of the diffusion, per √year. */
  readonly volatility: number;
}

export const normalJumpFields: Fields<NormalJumps> = {
  jumpRate: nonNegative,
  jumpMean: finite,
  jumpVolatility: nonNegative,
};

/** With more expected jumps than this, conditioning on their number costs more than it gives. */
const MOST_EXPECTED_JUMPS = 1e5;

export function normalJumps({ jumpRate, jumpMean, jumpVolatility }: NormalJumps): Jumps | undefined {
  if (jumpRate === 0) return undefined;
  const variance = jumpVolatility * jumpVolatility;
  const logSize = (p: number, u: number): number => jumpMean * p + 0.5 * variance * (p * p - u * u);
  return {
    strip: [-Infinity, Infinity],
    // Yu, section 4.1: λ (e^(μz + δ²z²/2) - 1)
    exponent(p: number, u: number, out: ComplexParts): void {
      complexExpm1(logSize(p, u), u * (jumpMean + variance * p), out);
      out.set(jumpRate * out.re, jumpRate * out.im);
    },
    // Jumps of nearly one size bring the transform back into phase every 2π / μ.
    envelope: (p: number, u: number): number => jumpRate * Math.expm1(logSize(p, u)),
    normalMixture(time: number): readonly NormalComponent[] | undefined {
      if (jumpRate * time > MOST_EXPECTED_JUMPS) return undefined;
      const { first, weights } = poissonWeights(jumpRate * time);
      return weights.map((weight, i) => ({ weight, mean: (first + i) * jumpMean, variance: (first + i) * variance }));
    },
  };
}

export const merton = levyModel<Merton>({
  fields: { kind: oneOf('merton'), volatility: nonNegative, ...normalJumpFields },
  jumpsOf: normalJumps,
  scaled: byPowers({ volatility: 0.5, jumpRate: 1 }),
  starts: (volatility: number): Starts<Merton> => [
    { volatility: 0.7 * volatility, jumpRate: 0.5, jumpMean: -0.6 * volatility, jumpVolatility: 0.7 * volatility },
    { volatility: 0.5 * volatility, jumpRate: 4, jumpMean: 0, jumpVolatility: 0.4 * volatility },
  ],
});
