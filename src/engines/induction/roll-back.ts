import { atZero } from '../../cos/fourier-grid.js';
import { sum } from '../../numerics/elementary.js';
import { type Coefficients, newCoefficients } from '../../numerics/real-fourier.js';

/**
 * A function of x, usually the log account, at one node of the hidden state: see `FourierGrid`. Where an induction
 * follows the law of a variable in place of a value, `constant` is that law's mass.
 */
export interface Row extends Coefficients {
  constant: number;
  /** What the series cannot resolve at x = 0: the atom of a law, or the cusp of a value. A transition clears it. */
  atZero: number;
}

/** From the rows at the end of a period, which it uses up, their expectations at its start. */
export type Transition = (later: readonly Row[]) => readonly Row[];

/** What happens on a date, such as a payment, a ratchet or a decision. It changes the row of one node in place. */
export type Event = (row: Row, node: number) => void;

/** A period, and the events on the date that it starts. They are listed as they are applied: the latest first. */
export interface Step {
  readonly transition: Transition;
  readonly events: readonly Event[];
}

/** The backward induction of Fang and Oosterlee (2009), and with a hidden state (2011). `steps` run from today on. */
export function rollBack(last: readonly Row[], steps: readonly Step[]): readonly Row[] {
  let rows = last;
  for (let n = steps.length - 1; n >= 0; n--) {
    rows = steps[n].transition(rows);
    for (const event of steps[n].events) rows.forEach(event);
  }
  return rows;
}

export function rowOf({ re, im }: Coefficients, constant: number): Row {
  return { re, im, constant, atZero: 0 };
}

/** The function 0 at each of these many nodes. */
export function nothing(states: number, modes: number): Row[] {
  return Array.from({ length: states }, () => rowOf(newCoefficients(modes), 0));
}

/** The law of a variable that is zero, weighted at each node by one of `weights`. */
export function certainlyZero(weights: readonly number[], modes: number): Row[] {
  return weights.map((weight) => ({ ...rowOf(atZero(modes, weight), weight), atZero: weight }));
}

/** The function's value at x = 0. */
export function valueAtZero({ re, constant, atZero }: Row): number {
  return constant + 2 * sum(re) - re[0] + atZero;
}
