import type { Binomial } from '../../models/binomial.js';
import { requireFiniteGreek } from './accuracy.js';
import type { Curves } from './curves.js';
import { alongIndex, alongTime } from './directions.js';

/** `[cashDelta, cashGamma]` on a lattice. */
export function byIndexBetweenNodes(curves: Curves, model: Binomial): [number, number] {
  // A lattice's value is straight between the levels at which a node meets a kink, so the step is a whole node.
  const [curve, spacing] = [curves.along(alongIndex), (2 * model.volatility) / Math.sqrt(model.stepsPerYear)];
  const [up, down] = [Math.expm1(spacing), Math.expm1(-spacing)];
  const [above, below] = [(curve(up) - curve(0)) / up, (curve(down) - curve(0)) / down];
  return [
    requireFiniteGreek('cashDelta', (below * up - above * down) / (up - down)),
    (2 * (above - below)) / (up - down),
  ];
}

/** Theta on a lattice. */
export function byTimeBetweenNodes(curves: Curves, model: Binomial, untilNextDate: number): number {
  // Two steps later the lattice has a node at today's level again. The date is not quite reached, so it stays to come.
  const time = (Math.min(Math.round(untilNextDate * model.stepsPerYear), 2) - 1e-10) / model.stepsPerYear;
  const curve = curves.along(alongTime);
  return requireFiniteGreek('theta', (curve(time) - curve(0)) / time);
}
