import type { FourierGrid } from '../../cos/fourier-grid.js';
import { NonUniformFft } from '../../numerics/non-uniform-fft.js';
import { type Coefficients, RealFourier } from '../../numerics/real-fourier.js';
import type { Fold } from './fold.js';

/** h(y) = ln(1 + e^y). The density is read on an even grid, and the mass of each point is moved to its image. */
export class LogOfSum implements Fold {
  private readonly grid: RealFourier;
  private readonly images: NonUniformFft;
  /** What turns a value of the series into a mass, and a mass into a tilted one at its image. */
  private readonly toMass: Float64Array;
  private readonly toImage: Float64Array;

  constructor(window: FourierGrid, accuracy: number) {
    const { range, width, tilt } = window;
    // The map's slope is below 1, so a wave of the density times one of the image has under twice the top frequency.
    const { size } = (this.grid = new RealFourier(2 ** Math.ceil(Math.log2(2 * window.modes))));
    const images = new Float64Array(size);
    this.toMass = new Float64Array(size);
    this.toImage = new Float64Array(size);
    for (let j = 0; j < size; j++) {
      const y = (j * width) / size - ((j * width) / size > range[1] ? width : 0);
      images[j] = y > 36 ? y : Math.log1p(Math.exp(y));
      // Further left the image is zero to the last bit, where the rest of the mass is put anyway.
      this.toMass[j] = y < -36 ? 0 : Math.exp(-tilt * y) / size;
      this.toImage[j] = y < -36 ? 0 : Math.exp(tilt * (images[j] - y)) / size;
    }
    this.images = new NonUniformFft(window, images, accuracy);
  }

  apply(waves: Coefficients, mass: number): number {
    const { toMass, toImage } = this;
    const { values } = this.grid;
    this.grid.synthesise(waves);
    let rest = mass;
    for (let j = 0; j < values.length; j++) {
      rest -= values[j] * toMass[j];
      values[j] *= toImage[j];
    }
    this.images.analyse(values, waves);
    for (let k = 0; k < waves.re.length; k++) waves.re[k] += rest;
    return rest;
  }
}
