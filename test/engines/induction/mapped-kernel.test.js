import { describe, it } from 'vitest';
import { IndexTransitions } from '../../../src/engines/induction/transitions.js';
import { collar, movedPayoff } from '../../../src/payoffs/payoff.js';
import { independentChain } from '../../../src/cos/chain.js';
import { mapOf, mappedKernel } from '../../../src/engines/induction/mapped-kernel.js';
import { NonUniformFft } from '../../../src/numerics/non-uniform-fft.js';
import { FourierGrid } from '../../../src/cos/fourier-grid.js';
import { NormalLaw } from '../../../src/models/normal-law.js';
import { newCoefficients } from '../../../src/numerics/real-fourier.js';
import { normalDensity } from '../../support/black-scholes.js';
import { expectClose } from '../../support/expect-close.js';
import { integrate } from '../../support/quadrature.js';

describe('the non-uniform FFT', () => {
  const grid = new FourierGrid([-1, 2], 32, 0);
  // Some lie at the seam of the grid.
  const points = Float64Array.of(-0.9, -1e-3, 0, 0.02, 0.77, 1.99);
  const transform = new NonUniformFft(grid, points, 1e-12);

  it('finds the series of masses at uneven points', () => {
    const masses = points.map((x) => 1 + x / 2);
    const series = newCoefficients(grid.modes);
    transform.analyse(masses, series);
    for (let k = 0; k < 8; k++) {
      const total = (wave) => points.reduce((all, x, q) => all + masses[q] * wave(k * grid.step * x), 0);
      expectClose({ re: series.re[k], im: series.im[k] }, { re: total(Math.cos), im: total(Math.sin) }, 1e-10);
    }
  });

  it('sums a series that stops short', () => {
    const sums = new Float64Array(points.length);
    transform.synthesise({ re: Float64Array.of(1, 0.5, 0), im: Float64Array.of(0, 0, 0.25) }, sums);
    const wanted = (angle) => 1 + Math.cos(angle) + Math.sin(2 * angle) / 2;
    points.forEach((x, q) => expectClose(sums[q], wanted(grid.step * x), 1e-10));
  });
});

it('the kernel of a clamped normal return is its integral', () => {
  const [deviation, shift, low, high] = [0.06, 0.004, -0.08, 0.03];
  const chain = independentChain(() => new NormalLaw(0, deviation ** 2));
  const [grid, sum] = [new FourierGrid([-0.7, 0.7], 256, 0.5), new FourierGrid([-1, 0], 40, 8)];
  const index = new IndexTransitions(chain, grid);
  const source = { grid, kernel: index.kernel(1), masses: index.massKernel(1) };
  const map = mapOf(movedPayoff(collar(-1, 1, 1, low, high), shift), (paid) => paid - high);
  const { re, im } = mappedKernel({ ...source, map }, sum, 1e-11)(0, 0);

  const edges = [-9, ...[low, high].map((limit) => (Math.log1p(limit) - shift) / deviation), 9];
  const clamped = (z) => Math.min(Math.max(Math.expm1(shift + deviation * z), low), high) - high;
  for (const k of [0, 1, 12]) {
    const part = (wave) => {
      const f = (z) => normalDensity(z) * Math.exp(sum.tilt * clamped(z)) * wave(k * sum.step * clamped(z));
      return edges.slice(1).reduce((all, to, j) => all + integrate(f, edges[j], to, 40), 0);
    };
    expectClose({ re: re[k], im: im[k] }, { re: part(Math.cos), im: part(Math.sin) }, 1e-9);
  }
});
