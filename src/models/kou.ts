import { nonNegative, number, oneOf, positive, probability } from '../checks/field.js';
import type { ComplexParts } from '../numerics/complex-parts.js';
import { type Starts, byPowers } from './dynamics.js';
import { type Jumps, levyModel } from './levy.js';

/**
 * Kou's jump diffusion, with exponential jumps in the log index.
 *
 * @example
 * ```ts
 * import type { Kou } from 'annuity-cos';
 *
 * const model: Kou = { kind: 'kou', volatility: 0.14, jumpRate: 2, upProbability: 0.25, upDecay: 25, downDecay: 10 };
 * ```
 */
export interface Kou {
  /** Selects this model. */
  readonly kind: 'kou';
  /** Of the diffusion, per √year. */
  readonly volatility: number;
  /** Expected jumps a year. */
  readonly jumpRate: number;
  /** The chance that a jump is upwards. */
  readonly upProbability: number;
  /** η1: one over the mean size of an upward jump. Above 1. */
  readonly upDecay: number;
  /** η2: one over the mean size of a downward jump. */
  readonly downDecay: number;
}

function jumpsOf({ jumpRate, upProbability, upDecay, downDecay }: Kou): Jumps | undefined {
  if (jumpRate === 0) return undefined;
  const upRate = jumpRate * upProbability;
  const downRate = jumpRate - upRate;
  return {
    strip: [downRate > 0 ? -downDecay : -Infinity, upRate > 0 ? upDecay : Infinity],
    // Yu, section 4.1:
    // λ (q η1 / (η1 - z) + (1 - q) η2 / (η2 + z) - 1), written as λ q z / (η1 - z) - λ (1 - q) z / (η2 + z)
    exponent(p: number, u: number, out: ComplexParts): void {
      const up = upRate && upRate / ((upDecay - p) * (upDecay - p) + u * u);
      const down = downRate && downRate / ((downDecay + p) * (downDecay + p) + u * u);
      out.re = up * (p * (upDecay - p) - u * u) - down * (p * (downDecay + p) + u * u);
      out.im = u * (up * upDecay - down * downDecay);
    },
  };
}

export const kou = levyModel<Kou>({
  fields: {
    kind: oneOf('kou'),
    volatility: nonNegative,
    jumpRate: nonNegative,
    upProbability: probability,
    upDecay: number({ above: 1 }, 'or the forward is infinite'),
    downDecay: positive,
  },
  jumpsOf,
  scaled: byPowers({ volatility: 0.5, jumpRate: 1 }),
  starts: (volatility: number): Starts<Kou> => [
    {
      volatility: 0.7 * volatility,
      jumpRate: 1,
      upProbability: 0.3,
      upDecay: 2 + 3 / volatility,
      downDecay: 2 / volatility,
    },
    {
      volatility: 0.5 * volatility,
      jumpRate: 6,
      upProbability: 0.5,
      upDecay: 2 + 4 / volatility,
      downDecay: 4 / volatility,
    },
  ],
});
