import { zeros } from '../numerics/allocate.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { type Coefficients, newCoefficients } from '../numerics/real-fourier.js';
import type { Payoff } from '../payoffs/payoff.js';
import type { Range } from './estimate.js';
import { logFilter } from './filter.js';
import { varphi } from './integrals.js';
import type { Law } from './law.js';

const parts = new ComplexParts();

/**
 * The Fourier series on which a recursion carries the law of a variable Y: its waves are E[e^(z_k Y)] at
 * z_k = tilt + 2πik / (b - a), the coefficients of e^(tilt × y) times its density on the range [a, b].
 *
 * The tilt lets a payoff grow like e^(tilt × y) without magnifying any error, and shortens a heavy left tail.
 */
export class FourierGrid {
  readonly width: number;
  /** The distance between frequencies. */
  readonly step: number;
  /** Fades the last modes out, which confines the ringing of an atom or a spike to its own neighbourhood. */
  readonly filter: Float64Array;

  constructor(
    readonly range: Range,
    readonly modes: number,
    readonly tilt: number,
  ) {
    this.width = range[1] - range[0];
    this.step = (2 * Math.PI) / this.width;
    this.filter = new Float64Array(modes);
    for (let k = 0; k < modes; k++) this.filter[k] = Math.exp(logFilter(k / modes, 12));
  }

  /** The filtered waves of a law. */
  wavesOf(law: Pick<Law, 'shift' | 'exponent'>): Coefficients {
    const waves = newCoefficients(this.modes);
    for (let k = 0; k < this.modes; k++) {
      law.exponent(this.tilt, k * this.step, parts);
      if (parts.re < -700) continue;
      const modulus = this.filter[k] * Math.exp(parts.re + this.tilt * law.shift);
      const phase = parts.im + k * this.step * law.shift;
      waves.re[k] = modulus * Math.cos(phase);
      waves.im[k] = modulus * Math.sin(phase);
    }
    return waves;
  }

  /** Turns the waves of Y into those of Y + `distance`, with `weight` times the mass. */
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

  /** The weights with which `parseval` gives E[payoff(Y)] - c, where c is the constant of the payoff's first piece. */
  weightsOf({ power, pieces }: Payoff): Coefficients {
    const weights = newCoefficients(this.modes);
    for (let j = 0; j < pieces.length; j++) {
      const from = Math.max(pieces[j].from, this.range[0]);
      const to = Math.min(j + 1 < pieces.length ? pieces[j + 1].from : Infinity, this.range[1]);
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
    for (const [end, sign] of [
      [from, -1],
      [to, 1],
    ]) {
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

/** Parseval's sum Σ waves_k weights_k, over k of both signs. */
export function parseval(waves: Coefficients, weights: Coefficients): number {
  let total = 0;
  for (let k = waves.re.length - 1; k > 0; k--) total += waves.re[k] * weights.re[k] - waves.im[k] * weights.im[k];
  return 2 * total + waves.re[0] * weights.re[0];
}

/** Turns the waves of Y into those of its sum with an independent variable. */
export function convolve({ re, im }: Coefficients, other: Coefficients): void {
  for (let k = 0; k < re.length; k++) {
    const product = re[k] * other.re[k] - im[k] * other.im[k];
    im[k] = re[k] * other.im[k] + im[k] * other.re[k];
    re[k] = product;
  }
}

/** The waves of `mass` at zero. */
export function atZero(modes: number, mass: number): Coefficients {
  return { re: zeros(modes).fill(mass), im: zeros(modes) };
}
