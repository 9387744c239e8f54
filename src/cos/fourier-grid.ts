import { zeros } from '../numerics/allocate.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { type Coefficients, newCoefficients } from '../numerics/real-fourier.js';
import type { Payoff } from '../payoffs/payoff.js';
import type { Range } from './estimate.js';
import { logFilter } from './filter.js';
import { varphi } from './integrals.js';
import type { Law } from './law.js';

const parts = new ComplexParts();

/** High enough to keep two thirds of the modes whole, and low enough to confine the Gibbs error of an atom. */
const FILTER_ORDER = 12;

/**
 * The Fourier series on which an induction works, with z_k = tilt + 2πik / (b - a) on the range [a, b].
 *
 * - A value function is f(x) = c + Σ f_k e^(z_k x), over k of both signs, where c is its limit on the left.
 * - The law of a variable Y is held as its transform E[e^(z_k Y)].
 *
 * Adding an independent X multiplies either by E[e^(z_k X)]. The tilt is the damping of Carr and Madan: it lets a payoff
 * grow like e^(tilt × x) without magnifying any error, and shortens a heavy left tail.
 */
export class FourierGrid {
  readonly width: number;
  /** The distance between frequencies. */
  readonly step: number;
  /** The spectral filter at each mode. */
  readonly filter: Float64Array;

  constructor(
    readonly range: Range,
    readonly modes: number,
    readonly tilt: number,
  ) {
    this.width = range[1] - range[0];
    this.step = (2 * Math.PI) / this.width;
    this.filter = new Float64Array(modes);
    for (let k = 0; k < modes; k++) this.filter[k] = Math.exp(logFilter(k / modes, FILTER_ORDER));
  }

  /** The filtered transform of a law. */
  transformOf(law: Pick<Law, 'shift' | 'exponent'>): Coefficients {
    const series = newCoefficients(this.modes);
    for (let k = 0; k < this.modes; k++) {
      law.exponent(this.tilt, k * this.step, parts);
      if (parts.re < -700) continue;
      const modulus = this.filter[k] * Math.exp(parts.re + this.tilt * law.shift);
      const phase = parts.im + k * this.step * law.shift;
      series.re[k] = modulus * Math.cos(phase);
      series.im[k] = modulus * Math.sin(phase);
    }
    return series;
  }

  /** Turns f(x) into `weight` × f(x + `distance`), or the law of Y into that of Y + `distance`. */
  move({ re, im }: Coefficients, distance: number, weight: number = 1): void {
    const turnCos = Math.cos(this.step * distance);
    const turnSin = Math.sin(this.step * distance);
    for (let k = 0, cos = weight * Math.exp(this.tilt * distance), sin = 0; k < re.length; k++) {
      const moved = re[k] * cos - im[k] * sin;
      im[k] = re[k] * sin + im[k] * cos;
      re[k] = moved;
      const turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
  }

  /** The f_k of a payoff, whose c is the constant of its first piece. Outside `within` the payoff is taken as c. */
  coefficientsOf({ power, pieces }: Payoff, within: Range = this.range): Coefficients {
    const weights = newCoefficients(this.modes);
    for (let j = 0; j < pieces.length; j++) {
      const from = Math.max(pieces[j].from, within[0]);
      const to = Math.min(j + 1 < pieces.length ? pieces[j + 1].from : Infinity, within[1]);
      if (!(from < to)) continue;
      this.addIntegrals(weights, pieces[j].constant - pieces[0].constant, -this.tilt, from, to);
      this.addIntegrals(weights, pieces[j].scale, power - this.tilt, from, to);
    }
    return weights;
  }

  /** Adds `size` / (b - a) ∫ e^((rate - i u_k) y) dy from `from` to `to`, for as many k as `weights` holds. */
  addIntegrals({ re, im }: Coefficients, size: number, rate: number, from: number, to: number): void {
    if (size === 0) return;
    re[0] += (size / this.width) * varphi(0, from, to, this.range, rate);
    for (const sign of [-1, 1]) {
      const end = sign < 0 ? from : to;
      const turnCos = Math.cos(this.step * end);
      const turnSin = -Math.sin(this.step * end);
      for (let k = 1, cos = ((sign * size) / this.width) * Math.exp(rate * end), sin = 0; k < re.length; k++) {
        const turned = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = turned;
        const u = k * this.step;
        const norm = 1 / (rate * rate + u * u);
        re[k] += (cos * rate - sin * u) * norm;
        im[k] += (sin * rate + cos * u) * norm;
      }
    }
  }
}

/** Parseval's sum Σ f_k E[e^(z_k Y)], over k of both signs, which is E[f(Y)] - c. */
export function parseval(law: Coefficients, f: Coefficients): number {
  let total = 0;
  for (let k = law.re.length - 1; k > 0; k--) total += law.re[k] * f.re[k] - law.im[k] * f.im[k];
  return 2 * total + law.re[0] * f.re[0];
}

/** Multiplies each coefficient by the other's, in place. */
export function convolve({ re, im }: Coefficients, other: Coefficients): void {
  for (let k = 0; k < re.length; k++) {
    const product = re[k] * other.re[k] - im[k] * other.im[k];
    im[k] = re[k] * other.im[k] + im[k] * other.re[k];
    re[k] = product;
  }
}

/** Adds the products of `first` and `second`, for as many modes as `first` has. */
export function addProduct({ re, im }: Coefficients, first: Coefficients, second: Coefficients): void {
  const { re: aRe, im: aIm } = first;
  const { re: bRe, im: bIm } = second;
  for (let k = 0; k < aRe.length; k++) {
    const a = aRe[k];
    const b = aIm[k];
    const c = bRe[k];
    const d = bIm[k];
    re[k] += a * c - b * d;
    im[k] += a * d + b * c;
  }
}

/** Adds `size` times `other` to `total`. */
export function addMultiple({ re, im }: Coefficients, size: number, other: Coefficients): void {
  for (let k = 0; k < re.length; k++) {
    re[k] += size * other.re[k];
    im[k] += size * other.im[k];
  }
}

/** The transform of `mass` at zero. */
export function atZero(modes: number, mass: number): Coefficients {
  return { re: zeros(modes).fill(mass), im: zeros(modes) };
}
