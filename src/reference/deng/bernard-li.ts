import { Complex } from 'complex.js';
import { Phi, cis, integrate, integrateWave } from '../numerics.js';
import type { Transform } from '../series.js';
import { type BlackScholesInputs, normalLogReturn } from './black-scholes.js';

// Deng, section 4.2: Bernard and Li's route to the capped return, which replaces the second level.

/** Worth 32 more panels over (0, 1 + c), which follow the distribution function of a return as narrow as 1%. */
const RADIANS_FOR_THE_LAW = 512;

/**
 * φ_C, the characteristic function of a return capped at `c`, from the distribution function `F` of the log return:
 * Deng (32) and (33).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const uniform = (x: number): number => Math.min(Math.exp(x) / 2, 1);
 * deng.cappedFromDistribution(uniform, 1)(1).re; // 0.841471
 * ```
 */
export function cappedFromDistribution(F: (x: number) => number, c: number): (u: number) => Complex {
  return (u: number): Complex => {
    const radians = Math.abs(u) * (1 + c) + RADIANS_FOR_THE_LAW;
    const integral = integrateWave(
      (x) => 1 - F(Math.log(x)),
      (x) => u * x,
      [0, 1 + c],
      radians,
    );
    return cis(-u).mul(new Complex(0, u).mul(integral).add(1));
  };
}

/**
 * F_X(x), the chance that the log return is at most `x`: Deng (34). The damping `a` is positive, with E[e^(-aX)]
 * finite. The integral stops at the frequency `uMax`, where `phiX` must have died out.
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * const phiX = deng.blackScholes({ r: 0.05, q: 0, sigma: 0.2 }, 1);
 * deng.distributionFunction(0, phiX, 2, 50); // 0.440382
 * ```
 */
export function distributionFunction(x: number, phiX: Transform, a: number, uMax: number): number {
  // The integrand at -u is the conjugate of that at u. Its pole at distance `a` sets the width of a panel.
  const integrand = (u: number): number =>
    phiX(new Complex(-u, a))
      .mul(cis(u * x))
      .div(a, u).re;
  const panels = Math.ceil(uMax * (1 / a + Math.abs(x) / 16));
  return (Math.exp(a * x) / Math.PI) * integrate(integrand, 0, uMax, panels);
}

/**
 * φ_C under Black-Scholes, for a period of `Delta` years and a cap `c`: Deng (41).
 *
 * @example
 * ```ts
 * import { deng } from 'annuity-cos/reference';
 *
 * deng.cappedBlackScholes({ r: 0.03, q: 0.01, sigma: 0.2 }, 1 / 12, 0.02)(10).re; // 0.920937
 * ```
 */
export function cappedBlackScholes(model: BlackScholesInputs, Delta: number, c: number): (u: number) => Complex {
  const { mX, sigmaX } = normalLogReturn(model, Delta);
  return cappedFromDistribution((x) => Phi((x - mX) / sigmaX), c);
}
