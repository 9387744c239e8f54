import { type Kernel, lazyKernel } from '../../cos/chain.js';
import { ROUNDING } from '../../cos/estimate.js';
import { type FourierGrid, parseval } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import { clamp } from '../../numerics/elementary.js';
import { PANEL_NODES, PANEL_WEIGHTS } from '../../numerics/legendre.js';
import { memoised } from '../../numerics/memoised.js';
import { NonUniformFft } from '../../numerics/non-uniform-fft.js';
import { type Coefficients, newCoefficients } from '../../numerics/real-fourier.js';
import { type Payoff, flat } from '../../payoffs/payoff.js';

/** The law of a variable Y from each node, weighted by each basis function of the hidden state after it. */
export interface KernelOnGrid {
  readonly grid: FourierGrid;
  readonly kernel: Kernel;
  /** The mass of each entry, as its one mode. */
  readonly masses: Kernel;
}

/** A map h from `from` to where the next piece starts: a constant, or a smooth function that rises or falls. */
export interface MapPiece {
  readonly from: number;
  readonly image: number | ((y: number) => number);
}

/** The law of h(Y), as that of Y and the map. */
export type MappedLaw = KernelOnGrid & { readonly map: readonly MapPiece[] };

/** From the transform of Y, and its mass, to the transform of h(Y). */
type Quadrature = (law: Coefficients, mass: number) => Coefficients;

/** Fewer modes would save less than a quadrature of their own costs. */
const FEWEST_MODES = 64;

/** Lobatto's 24 points integrate e^(iθx) to about 1e-8 while it turns this many radians across a panel. */
const RADIANS_PER_PANEL = 56;

/** h(y) = `map`(payoff(y)). */
export function mapOf({ power, pieces }: Payoff, map: (paid: number) => number): MapPiece[] {
  return pieces.map(({ from, constant, scale }) => ({
    from,
    image: scale === 0 ? map(constant) : (y: number): number => map(constant + scale * Math.exp(power * y)),
  }));
}

/**
 * The kernel of h(Y) on the grid `target`. It is Deng's second level (27), from each node to each basis function: a
 * quadrature where h is smooth, and an atom where it is constant.
 */
export function mappedKernel(source: MappedLaw, target: FourierGrid, accuracy: number): Kernel {
  const quadratureOn = memoised((modes: number) => quadratureOf(modes, source, target, accuracy));
  // A node has one quadrature for all the basis, whose large coefficients then cancel in its errors too.
  const quadratureFrom = memoised((i: number) =>
    quadratureOn(Math.min(modesAbove(source.kernel(i, 0), 1e-3 * accuracy), source.grid.modes)),
  );
  return lazyKernel((i, m) => quadratureFrom(i)(source.kernel(i, m), source.masses(i, m).re[0]));
}

/** The values that h(Y) takes with a chance of their own, and those chances as entries of a kernel. */
export function atomsOf({
  grid,
  kernel,
  masses,
  map,
}: MappedLaw): { image: number; mass: (i: number, m: number) => number }[] {
  const pieces = piecesWithin(map, grid);
  return pieces.flatMap(({ from, to, image }, j) => {
    const isConstant = typeof image === 'number';
    if (!isConstant && j > 0) return [];
    // The tilt hides the far left, so the start of the map has what the rest leaves.
    const series = j > 0 ? indicatorOf(grid, from, to) : indicatorOf(grid, isConstant ? to : from, grid.range[1]);
    const within = (i: number, m: number): number => parseval(kernel(i, m), series);
    const mass = j > 0 ? within : (i: number, m: number): number => masses(i, m).re[0] - within(i, m);
    return { image: isConstant ? image : image(from), mass };
  });
}

function piecesWithin(map: readonly MapPiece[], { range }: FourierGrid): (MapPiece & { readonly to: number })[] {
  return map
    .map(({ from, image }, j) => ({
      from: clamp(from, ...range),
      to: clamp(map[j + 1]?.from ?? Infinity, ...range),
      image,
    }))
    .filter(({ from, to }) => from < to);
}

function indicatorOf(grid: FourierGrid, from: number, to: number): Coefficients {
  return grid.coefficientsOf({ power: 1, pieces: [flat(-Infinity, 0), flat(from, 1), flat(to, 0)] });
}

/** A power of two beyond which every mode is below `negligible`. A wide law needs few. */
function modesAbove({ re, im }: Coefficients, negligible: number): number {
  let k = re.length - 1;
  while (k > 0 && Math.abs(re[k]) + Math.abs(im[k]) < negligible) k--;
  return 2 ** Math.ceil(Math.log2(Math.max(k + 1, FEWEST_MODES)));
}

function quadratureOf(modes: number, { grid, map }: MappedLaw, target: FourierGrid, accuracy: number): Quadrature {
  const pieces = piecesWithin(map, grid);
  const [points, weights, images]: number[][] = [[], [], []];
  const cover = (from: number, to: number, h: (y: number) => number, allowed: number): void => {
    const radians = modes * grid.step * (to - from) + target.modes * target.step * Math.abs(h(to) - h(from));
    const [panels, radius] = [Math.ceil(radians / RADIANS_PER_PANEL), (to - from) / 2];
    // Even panels serve unless the map bends so much that one of them turns a fifth too far.
    if (radians > allowed && radius > ROUNDING) {
      for (let p = 0; p < panels; p++)
        cover(from + (2 * radius * p) / panels, from + (2 * radius * (p + 1)) / panels, h, 1.2 * RADIANS_PER_PANEL);
      return;
    }
    PANEL_NODES.forEach((node, q) => {
      const y = from + radius * (1 + node);
      points.push(y);
      weights.push((radius * PANEL_WEIGHTS[q] * Math.exp(-grid.tilt * y)) / grid.width);
      images.push(h(y));
    });
  };
  for (const { from, to, image } of pieces) if (typeof image !== 'number') cover(from, to, image, RADIANS_PER_PANEL);

  // The atoms follow the points. The last is at the far left, where the tilt hides the law, and takes all other mass.
  const indicators = pieces.slice(1).flatMap(({ from, to, image }) => {
    if (typeof image !== 'number') return [];
    images.push(image);
    return indicatorOf(grid, from, to);
  });
  const { from, image } = pieces[0];
  images.push(typeof image === 'number' ? image : image(from));

  const [count, masses, toMass] = [points.length, zeros(images.length), Float64Array.from(weights)];
  const toTilted = Float64Array.from(images, (y) => Math.exp(target.tilt * y));
  const reading = new NonUniformFft({ width: grid.width, modes }, Float64Array.from(points), accuracy);
  // The target's steep tilt magnifies errors in its own modes.
  const writing = new NonUniformFft(target, Float64Array.from(images), 1e-3 * accuracy);
  return (law: Coefficients, mass: number): Coefficients => {
    reading.synthesise(law, masses);
    let rest = mass;
    for (let q = 0; q < count; q++) rest -= masses[q] *= toMass[q];
    for (let j = 0; j < indicators.length; j++) rest -= masses[count + j] = parseval(law, indicators[j]);
    masses[masses.length - 1] = rest;
    for (let q = 0; q < masses.length; q++) masses[q] *= toTilted[q];
    const result = newCoefficients(target.modes);
    writing.analyse(masses, result);
    return result;
  };
}
