import { Complex } from 'complex.js';
import type { Transform } from '../series.js';

// Yu, section 4.1: characteristic exponents Ψ_X, all a year. They have no drift μ until `riskNeutral` adds it.

/**
 * φ(s) = e^(tΨ(s)), the characteristic function of the log return over `t` years: Yu (11).
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.characteristicFunction(yu.blackScholes(0.2), 1)(5).re; // 0.606531
 * ```
 */
export function characteristicFunction(Psi: Transform, t: number): Transform {
  return (s: Complex | number): Complex => Psi(s).mul(t).exp();
}

/**
 * Adds the drift iμs for which Ψ(-i) = `delta`, so that the fund grows at `delta` a year: Yu, section 4.1.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.riskNeutral(yu.blackScholes(0.25), 0.05)(1).im; // 0.01875
 * ```
 */
export function riskNeutral(Psi: Transform, delta: number): Transform {
  const mu = delta - Psi(Complex.I.neg()).re;
  return (s: Complex | number): Complex => Complex.I.mul(s).mul(mu).add(Psi(s));
}

/**
 * The exponent of a Brownian motion of volatility `sigma` a year: Yu, section 4.1.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.blackScholes(0.25)(2).re; // -0.125
 * ```
 */
export function blackScholes(sigma: number): Transform {
  return (s: Complex | number): Complex => new Complex(s).mul(s).mul(-(sigma ** 2) / 2);
}

/** A diffusion of volatility `sigma`, and jumps whose exponent is a function of z = is. */
function withJumps(sigma: number, jumps: (z: Complex) => Complex): Transform {
  const diffusion = blackScholes(sigma);
  return (s: Complex | number): Complex => diffusion(s).add(jumps(Complex.I.mul(s)));
}

/**
 * Kou's exponent: Yu, section 4.1. There are `lambda` jumps a year. With chance `p` one goes up, with a mean log size
 * of 1 / `eta1`, and otherwise down, by 1 / `eta2`.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.kou(0.25, 0.6, 0.5, 4, 1)(2).re; // -0.425
 * ```
 */
export function kou(sigma: number, lambda: number, p: number, eta1: number, eta2: number): Transform {
  return withJumps(sigma, (z) => {
    const up = new Complex(p * eta1).div(z.neg().add(eta1));
    const down = new Complex((1 - p) * eta2).div(z.add(eta2));
    return up.add(down).sub(1).mul(lambda);
  });
}

/**
 * Merton's exponent: Yu, section 4.1. There are `lambda` jumps a year, of log size normal with mean `muJ` and standard
 * deviation `sigmaJ`.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.merton(0.25, 0.6, 0.01, 0.13)(2).re; // -0.145057
 * ```
 */
export function merton(sigma: number, lambda: number, muJ: number, sigmaJ: number): Transform {
  return withJumps(sigma, (z) => {
    const normal = z.mul(muJ).add(z.mul(z).mul(sigmaJ ** 2 / 2));
    return normal.exp().sub(1).mul(lambda);
  });
}

/**
 * The variance gamma exponent: Yu, section 4.1. A Brownian motion of drift `muNu` and volatility `sigmaNu` runs on a
 * gamma clock of variance `nu` a year.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.varianceGamma(0.25, 2, 0.01, 0.05)(2).re; // -0.130367
 * ```
 */
export function varianceGamma(sigma: number, nu: number, muNu: number, sigmaNu: number): Transform {
  return withJumps(sigma, (z) => {
    const brownian = z.mul(muNu).add(z.mul(z).mul(sigmaNu ** 2 / 2));
    return Complex.ONE.sub(brownian.mul(nu)).log().div(-nu);
  });
}

/**
 * The normal inverse Gaussian exponent, of steepness `alpha`, skew `beta` and scale `delta` a year: Yu, section 4.1.
 *
 * Corrected: the paper's figures include a diffusion of `sigma` = 0.25, which its formula and Table 1 leave out.
 *
 * @example
 * ```ts
 * import { yu } from 'annuity-cos/reference';
 *
 * yu.nig(0.25, 2, 0.5, 0.05)(2).re; // -0.168505
 * ```
 */
export function nig(sigma: number, alpha: number, beta: number, delta: number): Transform {
  return withJumps(sigma, (z) => {
    const square = z.add(beta).mul(z.add(beta));
    const root = new Complex(alpha ** 2).sub(square).sqrt();
    return root.sub(Math.sqrt(alpha ** 2 - beta ** 2)).mul(-delta);
  });
}
