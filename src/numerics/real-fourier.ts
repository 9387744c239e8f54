import FFT from 'fft.js';
import { zeros } from './allocate.js';

/** Complex numbers, as two arrays of parts. */
export interface Coefficients {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function newCoefficients(count: number): Coefficients {
  return { re: zeros(count), im: zeros(count) };
}

/** Tables of sines cost more than a transform, so those of the usual sizes are kept. */
const tables = new Map<number, FFT>();
const LARGEST_KEPT = 2 ** 15;

/** A transform on which the product of a series and one twice as long is not aliased into the first `modes`. */
export function paddedFourier(modes: number): RealFourier {
  return new RealFourier(2 ** Math.ceil(Math.log2(4 * modes)));
}

/** Passes between real values at the angles θ_j = 2πj / size and their first few Fourier modes. */
export class RealFourier {
  /** What `synthesise` fills and `analyse` reads. */
  readonly values: Float64Array;
  private readonly output: Float64Array;
  private readonly fft: FFT;

  /** `size` is a power of two. */
  constructor(readonly size: number) {
    this.values = new Float64Array(size);
    this.output = new Float64Array(2 * size);
    this.fft = tables.get(size) ?? new FFT(size);
    if (size <= LARGEST_KEPT) tables.set(size, this.fft);
  }

  /** c_k = Σ_j values_j e^(ikθ_j). */
  analyse({ re, im }: Coefficients): void {
    const { output } = this;
    this.fft.realTransform(output, this.values);
    for (let k = 0; k < re.length; k++) {
      re[k] = output[2 * k];
      im[k] = -output[2 * k + 1];
    }
  }

  /** values_j = Σ_k c_k e^(-ikθ_j) over k of both signs. In Hartley's form this is a forward real transform too. */
  synthesise({ re, im }: Coefficients): void {
    const { values, output, size } = this;
    values.fill(0);
    values[0] = re[0];
    for (let k = 1; k < re.length; k++) {
      values[k] = re[k] + im[k];
      values[size - k] = re[k] - im[k];
    }
    this.fft.realTransform(output, values);
    values[0] = output[0];
    for (let j = 1; 2 * j <= size; j++) {
      values[j] = output[2 * j] - output[2 * j + 1];
      values[size - j] = output[2 * j] + output[2 * j + 1];
    }
  }
}
