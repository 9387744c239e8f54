import { mersenne } from 'pure-rand/generator/mersenne';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

const WORD = 2 ** 32;

/** Above this mean, a Poisson count is found by leaps and not one arrival at a time. */
const MANY_ARRIVALS = 24;

/** Above this mean, a normal law corrected for skew has a Poisson count's distribution function to about 1e-7. */
const COUNTLESS_ARRIVALS = 1e5;

/** A seeded stream of variates, for paths that come in antithetic pairs. */
export class Random {
  private readonly generator: RandomGenerator;
  private spareNormal = NaN;
  /** The first path's shocks, of which `recorded` are in use and `replayed` have been given to its twin. */
  private readonly shocks: number[] = [];
  private recorded = 0;
  private replayed = 0;
  /** The same for the uniforms that the twin mirrors. */
  private readonly uniforms: number[] = [];
  private recordedUniforms = 0;
  private replayedUniforms = 0;
  private isTwin = false;

  constructor(seed: number) {
    // xoroshiro's own seeding gives neighbouring seeds nearly the same state, so the seed is scrambled first.
    const [low, high] = [mersenne(seed | 0), mersenne(~Math.floor(seed / WORD))];
    // The shift keeps two equal streams from cancelling.
    this.generator = xoroshiro128plusFromState([0, 1, 2, 3].map(() => low.next() ^ (high.next() >>> 1)));
  }

  startPair(): void {
    this.recorded = this.replayed = this.recordedUniforms = this.replayedUniforms = 0;
    this.isTwin = false;
  }

  startTwin(): void {
    this.isTwin = true;
  }

  /** A standard normal that the twin path gets with the other sign. Plain variates are fresh on both paths. */
  shock(): number {
    if (!this.isTwin) return (this.shocks[this.recorded++] = this.normal());
    return this.replayed < this.recorded ? -this.shocks[this.replayed++] : this.normal();
  }

  /** A gamma variate that is low on the twin path if it was high. Every shape takes as many shocks, to keep pace. */
  antitheticGamma(shape: number): number {
    const z = this.shock();
    const u = this.antitheticUniform();
    if (shape >= 1) return this.gamma(shape, z);
    return shape > 0 ? this.gamma(shape + 1, z) * Math.exp(Math.log(u) / shape) : 0;
  }

  /** The same for a Poisson count. */
  antitheticPoisson(mean: number): number {
    const z = this.shock();
    const u = this.antitheticUniform();
    // Leaps would take ever longer where a variance grows without bound.
    if (mean > COUNTLESS_ARRIVALS) return Math.round(mean + Math.sqrt(mean) * z + (z * z - 1) / 6);
    return mean > MANY_ARRIVALS ? this.poissonByLeaps(mean, -z) : poissonQuantile(mean, u);
  }

  /** The same for an inverse Gaussian variate: the twin tends to take the other root. */
  antitheticInverseGaussian(shape: number): number {
    return inverseGaussianOf(shape, this.shock(), this.antitheticUniform());
  }

  private antitheticUniform(): number {
    if (!this.isTwin) return (this.uniforms[this.recordedUniforms++] = this.uniform());
    return this.replayedUniforms < this.recordedUniforms ? 1 - this.uniforms[this.replayedUniforms++] : this.uniform();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return (this.generator.next() + 0.5) / WORD + 0.5;
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Marsaglia's polar method, which gives two at a time. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = y * scale;
      return x * scale;
    }
  }

  /** With a scale of 1. Marsaglia and Tsang (2000). `first` is a standard normal to try first. */
  gamma(shape: number, first?: number): number {
    if (shape === 0) return 0;
    if (shape < 1) return this.gamma(shape + 1, first) * Math.exp(-this.exponential() / shape);
    const centre = shape - 1 / 3;
    const spread = 1 / Math.sqrt(9 * centre);
    for (let z = first ?? this.normal(); ; z = this.normal()) {
      const step = spread * z;
      if (step <= -1) continue;
      const growth = step * (3 + step * (3 + step));
      const u = this.uniform();
      const rejected =
        u > 1 - 0.0331 * z * z * z * z && Math.log(u) > 0.5 * z * z + centre * (3 * Math.log1p(step) - growth);
      if (!rejected) return centre * (1 + growth);
    }
  }

  /** The arrivals at a rate of 1 up to the time `mean`. */
  poisson(mean: number): number {
    return mean > MANY_ARRIVALS ? this.poissonByLeaps(mean, this.normal()) : poissonQuantile(mean, this.uniform());
  }

  /** Arrival n comes at a gamma time, which rises with `z`. If that is too late, the earlier ones are uniform before it. */
  private poissonByLeaps(mean: number, z: number): number {
    let count = Math.floor(0.875 * mean);
    let time = this.gamma(count, z);
    if (time <= mean) return count + this.poisson(mean - time);
    while (time > mean && --count > 0) time *= this.uniform() ** (1 / count);
    return count;
  }

  /** With a mean of 1. */
  inverseGaussian(shape: number): number {
    return inverseGaussianOf(shape, this.normal(), this.uniform());
  }
}

/** Michael, Schucany and Haas (1976), from the larger root so that nothing cancels. */
function inverseGaussianOf(shape: number, z: number, u: number): number {
  const half = z ** 2 / (2 * shape);
  const root = 1 + half + Math.sqrt(half * (2 + half));
  return u * (1 + root) < 1 ? root : 1 / root;
}

function poissonQuantile(mean: number, u: number): number {
  if (u < 1 - mean) return 0;
  let count = 0;
  for (let term = Math.exp(-mean), total = term; total < u; total += term) term *= mean / ++count;
  return count;
}
