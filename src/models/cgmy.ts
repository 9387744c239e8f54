import { nonNegative, number, oneOf, optional, positive } from '../checks/field.js';
import { type ComplexParts, complexExpm1, complexLog1p } from '../numerics/complex-parts.js';
import { gamma } from '../numerics/gamma.js';
import { type Starts, byPowers } from './dynamics.js';
import { type Jumps, levyModel } from './levy.js';

/**
 * The CGMY process of Carr, Geman, Madan and Yor: jumps of size x arrive at the rate C e^(-G|x|) / |x|^(1+Y) downwards
 * and C e^(-Mx) / x^(1+Y) upwards. Deng (42).
 *
 * @example
 * ```ts
 * import type { Cgmy } from 'annuity-cos';
 *
 * const model: Cgmy = { kind: 'cgmy', C: 25, G: 95, M: 95, Y: 0.25 };
 * ```
 */
export interface Cgmy {
  /** Selects this model. */
  readonly kind: 'cgmy';
  /** The overall activity. */
  readonly C: number;
  /** How fast downward jumps thin out with size. */
  readonly G: number;
  /** How fast upward jumps thin out with size. Above 1. */
  readonly M: number;
  /** The weight of small jumps. Below 2; 0 is variance gamma, and below 0 jumps are finite in number. */
  readonly Y: number;
  /** Of an extra, independent diffusion. Default 0. */
  readonly volatility?: number;
}

/**
 * Deng (44) is C Γ(-Y) [(M - z)^Y - M^Y + (G + z)^Y - G^Y]. Γ(-Y) has poles at Y = 0 and Y = 1, where the bracket
 * vanishes. Each form below divides one of them out, and neither subtracts large numbers.
 */
function jumpsOf({ C, G, M, Y }: Cgmy): Jumps | undefined {
  if (C === 0) return undefined;
  const nearOne = Y > 0.6;
  const weight = nearOne ? (C * gamma(2 - Y)) / Y : -C * gamma(1 - Y);
  const upWeight = weight * Math.exp(Y * Math.log(M));
  const downWeight = weight * Math.exp(Y * Math.log(G));
  const side = nearOne ? sideNearOne : boxCox;
  const jumps: Jumps = {
    strip: [-G, M],
    exponent(p: number, u: number, out: ComplexParts): void {
      side(-p / M, -u / M, Y, out);
      const { re, im } = out;
      side(p / G, u / G, Y, out);
      out.set(upWeight * re + downWeight * out.re, upWeight * im + downWeight * out.im);
    },
  };
  if (Y >= -1) return jumps;
  // Below -1 the jumps cluster around a size, and the transform ripples: take each power at its modulus.
  const upper = (x: number, y: number): number => ((x * x + y * y) ** (Y / 2) - 1) / Y;
  const envelope = (p: number, u: number): number =>
    upWeight * upper(1 - p / M, u / M) + downWeight * upper(1 + p / G, u / G);
  return { ...jumps, envelope };
}

/** ((1 + w)^power - 1) / power at w = x + iy, which is ln(1 + w) at a power of zero. */
function boxCox(x: number, y: number, power: number, out: ComplexParts): void {
  complexLog1p(x, y, out);
  if (Math.abs(power) < 1e-18) return;
  complexExpm1(power * out.re, power * out.im, out);
  out.set(out.re / power, out.im / power);
}

/** ((1 + w)^Y - 1 - Y w) / (Y - 1) at w = x + iy. The linear term is only a drift. */
function sideNearOne(x: number, y: number, Y: number, out: ComplexParts): void {
  boxCox(x, y, Y - 1, out);
  out.set((1 + x) * out.re - y * out.im - x, (1 + x) * out.im + y * out.re - y);
}

export const cgmy = levyModel<Cgmy>({
  fields: {
    kind: oneOf('cgmy'),
    C: nonNegative,
    G: positive,
    M: number({ above: 1 }, 'or the forward is infinite'),
    Y: number({ below: 2 }),
    volatility: optional(nonNegative, 0),
  },
  jumpsOf,
  scaled: byPowers({ volatility: 0.5, C: 1 }),
  starts: (volatility: number): Starts<Cgmy> => [
    { C: 2 * Math.sqrt(volatility), G: 1.5 / volatility, M: 2 + 3 / volatility, Y: 0.5 },
    { C: 0.4 * volatility ** 1.4, G: 1 / volatility, M: 2 + 2 / volatility, Y: 1.4 },
  ],
});
