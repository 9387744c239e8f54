import { zeros } from '../../numerics/allocate.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import type { Law } from '../law.js';

/** The most that the terms left out may add to a derivative. A choice: a lower one sends more Greeks to differences. */
export const DERIVATIVE_ERROR = 2e-6;
/** That times the smallest bump to a parameter: the most that the change from a bump may be off. */
export const CHANGE_ERROR = 2e-14;

/**
 * The payoff's side of an expansion. The expectation is `constant` T(0) + `scale` T(`power`) + Σ Re w_k T(z_k), where T
 * is the law's transform and z_k = `line` + i u_k. In the sum alone, positions are measured from `origin`.
 */
export interface Rule {
  readonly constant: number;
  readonly scale: number;
  readonly power: number;
  readonly line: number;
  readonly origin: number;
  /** The u_k. */
  readonly frequencies: ArrayLike<number>;
  /** The real and imaginary parts of each w_k in turn. */
  readonly weights: ArrayLike<number>;
  /** Whether the rule also serves this law, which is very near the one that it was made for. */
  fits(law: Law): boolean;
}

/** Writes T(p + iu) into `out`. */
type Transform = (p: number, u: number, out: ComplexParts) => void;

export type LawSensitivity = Pick<Sensitivity, 'toShift' | 'toLaw'>;

const parts = new ComplexParts();

/**
 * The sensitivity of an expansion to a change in its law: Deng, section 4.3. The payoff's side stays as it is, and each term
 * changes by itself times the change in the characteristic exponent.
 */
export class Sensitivity {
  readonly value: number;
  /** The first two derivatives by the law's shift. */
  readonly slope: number;
  readonly curvature: number;
  /** The exponent at each frequency, and the complex term w_k T(z_k). */
  private readonly exponents: Float64Array;
  private readonly products: Float64Array;
  private readonly growth: number;
  /** What the rounding of the exponents can do to a change. */
  private readonly noise: number;

  /** With a `transform`, the terms are those of another measure, and the law gives only the exponent. */
  constructor(
    private readonly law: Law,
    private readonly rule: Rule,
    transform?: Transform,
  ) {
    const { constant, scale, power, line, frequencies, weights } = rule;
    const exponents = (this.exponents = zeros(weights.length));
    const products = (this.products = zeros(weights.length));
    const moment = (p: number): number => {
      if (transform === undefined) return Math.exp(p * law.shift + law.logMoment(p));
      transform(p, 0, parts);
      return parts.re;
    };
    const growth = (this.growth = scale && scale * moment(power));
    const distance = law.shift - rule.origin;
    let value = growth + (transform === undefined ? constant : constant * moment(0));
    let slope = power * growth;
    let curvature = power * slope;
    let squares = 0;
    for (let k = 0; k < frequencies.length; k++) {
      const u = frequencies[k];
      law.exponent(line, u, parts);
      exponents[2 * k] = parts.re;
      exponents[2 * k + 1] = parts.im;
      if (transform === undefined) {
        const size = Math.exp(parts.re + line * distance);
        const angle = parts.im + u * distance;
        parts.set(size * Math.cos(angle), size * Math.sin(angle));
      } else transform(line, u, parts);
      const re = (products[2 * k] = weights[2 * k] * parts.re - weights[2 * k + 1] * parts.im);
      const im = (products[2 * k + 1] = weights[2 * k] * parts.im + weights[2 * k + 1] * parts.re);
      squares += (re * re + im * im) * (exponents[2 * k] ** 2 + exponents[2 * k + 1] ** 2);
      value += re;
      slope += line * re - u * im;
      curvature += (line * line - u * u) * re - 2 * line * u * im;
    }
    this.noise = Number.EPSILON * Math.sqrt(squares);
    this.value = value;
    this.slope = slope;
    this.curvature = curvature;
  }

  /** The change, to second order, for a law that differs only in its shift. */
  toShift({ shift }: Law): number {
    const distance = shift - this.law.shift;
    return distance * (this.slope + 0.5 * distance * this.curvature);
  }

  /** The change, to first order, for any law very near by. NaN if the rule does not fit that law. */
  toLaw(law: Law): number {
    const { exponents, products, growth, rule } = this;
    if (!(this.noise <= CHANGE_ERROR && rule.fits(law))) return NaN;
    const { line, frequencies, power } = rule;
    let change = (law.shift - this.law.shift) * this.slope;
    if (growth !== 0) change += growth * (law.logMoment(power) - this.law.logMoment(power));
    for (let k = 0; k < frequencies.length; k++) {
      law.exponent(line, frequencies[k], parts);
      change +=
        products[2 * k] * (parts.re - exponents[2 * k]) - products[2 * k + 1] * (parts.im - exponents[2 * k + 1]);
    }
    return change;
  }
}
