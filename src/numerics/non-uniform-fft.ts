import { clamp } from './elementary.js';
import { type Coefficients, type RealFourier, newCoefficients, paddedFourier } from './real-fourier.js';

/**
 * Fourier sums at uneven points, by one FFT: each point is blurred onto an even grid by a Gaussian, whose transform is
 * then divided out (Dutt and Rokhlin, 1993).
 */
export class NonUniformFft {
  private readonly grid: RealFourier;
  /** How many grid points each point touches, the first of them, and the weights. */
  private readonly touched: number;
  private readonly firsts: Int32Array;
  private readonly weights: Float64Array;
  /** The grid, and then its start again, so that no point's weights wrap around. */
  private readonly unrolled: Float64Array;
  private readonly sharpening: Float64Array;
  private readonly sharpened: Coefficients;

  /** `accuracy` is the relative error allowed in the low modes. */
  constructor(grid: { readonly width: number; readonly modes: number }, points: Float64Array, accuracy: number) {
    const { size } = (this.grid = paddedFourier(grid.modes));
    const spread = clamp(Math.ceil(-Math.log(accuracy) / 2.9), 4, 13);
    const variance = 0.17 * spread;
    const touched = (this.touched = 2 * spread);
    const decay = Math.exp(-1 / variance);
    this.unrolled = new Float64Array(size + touched);
    this.firsts = new Int32Array(points.length);
    this.weights = new Float64Array(touched * points.length);
    for (let q = 0; q < points.length; q++) {
      const position = (points[q] * size) / grid.width;
      const first = Math.floor(position) - spread + 1;
      const offset = first - position;
      this.firsts[q] = first & (size - 1);
      let weight = Math.exp((-0.5 * offset * offset) / variance);
      let ratio = Math.exp(-(offset + 0.5) / variance);
      for (let j = 0; j < touched; j++, weight *= ratio, ratio *= decay) this.weights[q * touched + j] = weight;
    }
    this.sharpened = newCoefficients(grid.modes);
    this.sharpening = new Float64Array(grid.modes).map(
      (_, k) => Math.exp(2 * variance * ((Math.PI * k) / size) ** 2) / Math.sqrt(2 * Math.PI * variance),
    );
  }

  /** c_k = Σ_q masses_q e^(i u_k x_q). */
  analyse(masses: Float64Array, series: Coefficients): void {
    const { touched, firsts, weights, unrolled } = this;
    const { values, size } = this.grid;
    unrolled.fill(0);
    for (let q = 0, at = 0; q < masses.length; q++) {
      const mass = masses[q];
      for (let j = firsts[q], end = j + touched; j < end; j += 2, at += 2) {
        unrolled[j] += mass * weights[at];
        unrolled[j + 1] += mass * weights[at + 1];
      }
    }
    values.set(unrolled.subarray(0, size));
    for (let j = size; j < unrolled.length; j++) values[j & (size - 1)] += unrolled[j];
    this.grid.analyse(series);
    this.sharpen(series, series);
  }

  /** sums_q = Σ_k c_k e^(-i u_k x_q), over k of both signs. */
  synthesise(series: Coefficients, sums: Float64Array): void {
    const { touched, firsts, weights, unrolled } = this;
    const { values, size } = this.grid;
    this.sharpen(series, this.sharpened);
    this.grid.synthesise(this.sharpened);
    unrolled.set(values);
    for (let j = size; j < unrolled.length; j++) unrolled[j] = values[j & (size - 1)];
    for (let q = 0, at = 0; q < firsts.length; q++) {
      let even = 0;
      let odd = 0;
      for (let j = firsts[q], end = j + touched; j < end; j += 2, at += 2) {
        even += unrolled[j] * weights[at];
        odd += unrolled[j + 1] * weights[at + 1];
      }
      sums[q] = even + odd;
    }
  }

  private sharpen({ re, im }: Coefficients, out: Coefficients): void {
    for (let k = Math.min(re.length, out.re.length) - 1; k >= 0; k--) {
      out.re[k] = re[k] * this.sharpening[k];
      out.im[k] = im[k] * this.sharpening[k];
    }
    out.re.fill(0, re.length);
    out.im.fill(0, re.length);
  }
}
