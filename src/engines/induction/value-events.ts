import { type FourierGrid, addMultiple, atZero, parseval } from '../../cos/fourier-grid.js';
import { newCoefficients, paddedFourier } from '../../numerics/real-fourier.js';
import { type Point, findRoot } from '../../numerics/roots.js';
import { type Payoff, payoffAt } from '../../payoffs/payoff.js';
import { restriction } from './restriction.js';
import { type Event, type Row, valueAtZero } from './roll-back.js';

// Events on a value function V(x).

/** V(x) becomes V(x) + `size` × `paid`(x). */
export function payment(size: number, paid: Row): Event {
  return (row: Row): void => {
    row.constant += size * paid.constant;
    row.atZero += size * paid.atZero;
    addMultiple(row, size, paid);
  };
}

/** A base rises to the account. With x = ln(account / base) and V per unit of base, V(x) becomes e^x V(0) for x > 0. */
export function ratchet(grid: FourierGrid): Event {
  const below = restriction(grid, [[grid.range[0], 0]]);
  const [account, one] = [1, 0].map((power) => {
    const series = newCoefficients(grid.modes);
    grid.addIntegrals(series, 1, power - grid.tilt, 0, grid.range[1]);
    return series;
  });
  return (row: Row): void => {
    const atBase = valueAtZero(row);
    below(row);
    addMultiple(row, atBase, account);
    addMultiple(row, -row.constant, one);
    row.atZero = 0;
  };
}

/** A boundary that is off by d costs only of the order of d², as both choices are worth the same there. */
const BOUNDARY_TOLERANCE = 1e-9;

/** The holder may take `payoff` in place of going on: V(x) becomes max(V(x), payoff(x)). Fang and Oosterlee (2009). */
export function exercise(grid: FourierGrid, payoff: Payoff): Event {
  const { range, modes, tilt } = grid;
  const fourier = paddedFourier(modes);

  return (row: Row): void => {
    const gainAt = (x: number, continuation: number): Point => ({
      x,
      y: row.constant + continuation - payoffAt(payoff, x),
    });
    const exactGain = (x: number): Point => {
      const point = atZero(modes, 1);
      grid.move(point, x);
      return gainAt(x, parseval(point, row));
    };

    // The FFT gives the damped series at x = -j × spacing, which brackets each boundary.
    fourier.synthesise(row);
    const spacing = grid.width / fourier.size;
    const intervals: [number, number][] = [];
    let before: Point | undefined;
    for (let j = Math.ceil(range[0] / spacing); j * spacing < range[1]; j++) {
      const here = gainAt(j * spacing, Math.exp(tilt * j * spacing) * fourier.values[-j & (fourier.size - 1)]);
      if (here.y >= 0 !== (before !== undefined && before.y >= 0)) {
        const boundary = before === undefined ? range[0] : findRoot(exactGain, before, here, BOUNDARY_TOLERANCE).x;
        if (here.y >= 0) intervals.push([boundary, range[1]]);
        else intervals[intervals.length - 1][1] = boundary;
      }
      before = here;
    }

    // The series is kept where the holder goes on, and the payoff's own integrals fill the gaps.
    const { constant } = payoff.pieces[0];
    const limit = Math.max(row.constant, constant);
    restriction(grid, intervals)(row);
    const ends = [range[0], ...intervals.flat(), range[1]];
    for (let j = 1; j < ends.length; j++) {
      const isExercised = j % 2 === 1;
      grid.addIntegrals(row, (isExercised ? constant : row.constant) - limit, -tilt, ends[j - 1], ends[j]);
      if (isExercised) addMultiple(row, 1, grid.coefficientsOf(payoff, [ends[j - 1], ends[j]]));
    }
    row.constant = limit;
    row.atZero = 0;
  };
}
