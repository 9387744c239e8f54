import { type Kernel, lazyKernel } from '../../cos/chain.js';
import type { Range } from '../../cos/estimate.js';
import { type FourierGrid, parseval } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import { clamp } from '../../numerics/elementary.js';
import { PANEL_NODES, PANEL_POINTS, PANEL_WEIGHTS } from '../../numerics/legendre.js';
import { Memo } from '../../numerics/memo.js';
import { NonUniformFft } from '../../numerics/non-uniform-fft.js';
import { type Coefficients, newCoefficients } from '../../numerics/real-fourier.js';
import { flat } from '../../payoffs/payoff.js';

/** One period's log return X, before it is moved by `shift`. */
interface LogReturns {
  readonly window: FourierGrid;
  readonly kernel: Kernel;
  /** The kernel on `MASS_ONLY`. */
  readonly masses: Kernel;
  readonly shift: number;
}

/** From the waves of a measure of X, and its mass, to the waves of the clamped return. */
type Quadrature = (waves: Coefficients, mass: number) => Coefficients;

const FEWEST_MODES = 64;

/** One panel's rule integrates a wave that turns this many radians across it. */
const RADIANS_PER_PANEL = 56;

/**
 * The kernel of clamp(R, low, high) - high on the window `sum`, for the return R = e^(X + shift) - 1. It is Deng's
 * second level (27), from each node to each basis function: a quadrature between the limits, and an atom on each.
 */
export function clampedKernel(returns: LogReturns, limits: Range, sum: FourierGrid, accuracy: number): Kernel {
  const quadratures = new Memo<number, Quadrature>(Infinity);
  const byNode: Quadrature[] = [];
  // A node has one quadrature for all the basis, whose large coefficients then cancel in its errors too.
  const quadratureOf = (i: number): Quadrature => {
    const modes = Math.min(modesAbove(returns.kernel(i, 0), 1e-3 * accuracy), returns.window.modes);
    return quadratures.get(modes, () => quadratureOn(modes, returns, limits, sum, accuracy));
  };
  return lazyKernel((i, m) => (byNode[i] ??= quadratureOf(i))(returns.kernel(i, m), returns.masses(i, m).re[0]));
}

/** A power of two beyond which every wave is below `negligible`. A wide law needs few. */
function modesAbove({ re, im }: Coefficients, negligible: number): number {
  let k = re.length - 1;
  while (k > 0 && Math.abs(re[k]) + Math.abs(im[k]) < negligible) k--;
  return 2 ** Math.ceil(Math.log2(Math.max(k + 1, FEWEST_MODES)));
}

function quadratureOn(
  modes: number,
  { window, shift }: LogReturns,
  [low, high]: Range,
  sum: FourierGrid,
  accuracy: number,
): Quadrature {
  const [from, to] = [low, high].map((limit) => clamp(Math.log1p(limit) - shift, ...window.range));
  const turning = modes * window.step + sum.modes * sum.step * Math.exp(to + shift);
  const panels = Math.ceil((turning * (to - from)) / RADIANS_PER_PANEL);
  const radius = (to - from) / (2 * panels);
  const count = panels * PANEL_POINTS;
  const [points, toMass] = [zeros(count), zeros(count)];
  for (let q = 0; q < count; q++) {
    points[q] = from + radius * (2 * Math.floor(q / PANEL_POINTS) + 1 + PANEL_NODES[q % PANEL_POINTS]);
    toMass[q] = (radius * PANEL_WEIGHTS[q % PANEL_POINTS] * Math.exp(-window.tilt * points[q])) / window.width;
  }
  // The two atoms follow the points.
  const [clamped, toTilted, masses] = [zeros(count + 2), zeros(count + 2), zeros(count + 2)];
  for (let q = 0; q < count + 2; q++) {
    clamped[q] = clamp(Math.expm1((q < count ? points[q] : q === count ? from : to) + shift), low, high) - high;
    toTilted[q] = Math.exp(sum.tilt * clamped[q]);
  }

  const reading = new NonUniformFft({ width: window.width, modes }, points, accuracy);
  // The sum's steep tilt magnifies errors in its own waves.
  const writing = new NonUniformFft(sum, clamped, 1e-3 * accuracy);
  const above = window.weightsOf({ power: 1, pieces: [flat(-Infinity, 0), flat(to, 1)] });
  return (waves: Coefficients, mass: number): Coefficients => {
    reading.synthesise(waves, masses);
    let rest = mass - (masses[count + 1] = parseval(waves, above));
    for (let q = 0; q < count; q++) rest -= masses[q] *= toMass[q];
    masses[count] = rest;
    for (let q = 0; q < masses.length; q++) masses[q] *= toTilted[q];
    const result = newCoefficients(sum.modes);
    writing.analyse(masses, result);
    return result;
  };
}
