import { type FourierGrid, parseval } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import { NonUniformFft } from '../../numerics/non-uniform-fft.js';
import { RealFourier } from '../../numerics/real-fourier.js';
import { flat } from '../../payoffs/payoff.js';
import { restriction } from './restriction.js';
import type { Event, Row } from './roll-back.js';

// Events on the law of a variable Y that the rest of the path decides. Each maps Y to h(Y), where h sends all of the far
// left to zero, and leaves the mass that lands there in `atZero`.

/** h(y) = max(y, 0): Lindley's recursion for the maximum of a random walk. */
export function positivePart(grid: FourierGrid): Event {
  // A law's transform holds its density mirrored, beside a function's series.
  const positive = restriction(grid, [[-grid.range[1], 0]]);
  const isPositive = grid.coefficientsOf({ power: 1, pieces: [flat(-Infinity, 0), flat(0, 1)] });
  return (row: Row): void => {
    const atom = row.constant - parseval(row, isPositive);
    positive(row);
    addAtom(row, atom);
  };
}

/** Beyond ±36, ln(1 + e^y) is y or 0 to the last bit. */
const SATURATED = 36;

/** h(y) = ln(1 + e^y): Carverhill and Clewlow's (1990) recursion for a sum of levels. */
export function logOfSum(grid: FourierGrid, accuracy: number): Event {
  const { range, width, tilt } = grid;
  // The density is read at even points, and each one's mass is moved to its image. As h' < 1, a mode of the density
  // times one of the image has under twice the top frequency.
  const fourier = new RealFourier(2 ** Math.ceil(Math.log2(2 * grid.modes)));
  const { size, values } = fourier;
  const [images, toMass, toImage] = [zeros(size), zeros(size), zeros(size)];
  for (let j = 0; j < size; j++) {
    const y = (j * width) / size - ((j * width) / size > range[1] ? width : 0);
    images[j] = y > SATURATED ? y : Math.log1p(Math.exp(y));
    toMass[j] = y < -SATURATED ? 0 : Math.exp(-tilt * y) / size;
    toImage[j] = y < -SATURATED ? 0 : Math.exp(tilt * (images[j] - y)) / size;
  }
  const atImages = new NonUniformFft(grid, images, accuracy);
  return (row: Row): void => {
    fourier.synthesise(row);
    let rest = row.constant;
    for (let j = 0; j < values.length; j++) {
      rest -= values[j] * toMass[j];
      values[j] *= toImage[j];
    }
    atImages.analyse(values, row);
    addAtom(row, rest);
  };
}

function addAtom(row: Row, mass: number): void {
  const { re } = row;
  for (let k = 0; k < re.length; k++) re[k] += mass;
  row.atZero = mass;
}
