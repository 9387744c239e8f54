import type { Range } from '../../cos/estimate.js';
import { type Law, bulkOf } from '../../cos/law.js';
import { type Side, chernoffTail } from '../../cos/tails.js';
import type { Process } from '../../models/process.js';
import { fastestCarry, largestMove } from './forward-moves.js';
import { tilted } from './tilt.js';

/** A range leaves out `mass` of a law that is tilted by e^(tilt × y). */
export type Truncation = { readonly tilt: number; readonly mass: number };

/** The laws, before carry, of a period that starts first, last and in between. The others lie near these. */
function someLaws({ dynamics }: Process, length: number, [first, last]: Range): Law[] {
  const starts = dynamics.independentReturns || last <= first ? [first] : [first, (3 * first + last) / 4, last];
  return starts.map((start) => dynamics.logReturn(start, length, 0));
}

/** Where one period's log return ends on one side, before carry. */
export function periodEdge(process: Process, length: number, starts: Range, side: Side, cut: Truncation): number {
  const edgeOf = (law: Law): number => chernoffTail(tilted(law, cut.tilt), bulkOf(law), side, cut.mass).edge;
  return side * Math.max(...someLaws(process, length, starts).map((law) => side * edgeOf(law)));
}

/** Likewise for the highest log return within `length` years, by Doob's inequality for powers of the index. */
export function highestEdge(process: Process, length: number, starts: Range, tilt: number, mass: number): number {
  const [from, to] = [starts[0], starts[1] + length];
  const rise = Math.min(largestMove(process, from, to, 1), length * fastestCarry(process, from, to, 1));
  // A recursion also holds the rise from each later date, which can be the greater after a fall has raised the variance.
  const delays = process.dynamics.independentReturns ? [0] : [0, length / 4, length / 2, (3 * length) / 4];
  const laws = delays.flatMap((delay) => someLaws(process, length - delay, [starts[0] + delay, starts[1] + delay]));
  const edges = laws.map((law) => {
    const powers = tilted(law, tilt);
    const logMoment = (s: number): number => Math.max(powers.logMoment(s), 0) + Math.log1p(tilt / s) + tilt * rise;
    return chernoffTail({ shift: 0, logMoment }, { mean: 0, variance: bulkOf(law).variance }, 1, mass).edge;
  });
  return rise + Math.max(...edges);
}

/** Likewise for the lowest log return within `length` years from today. */
export function deepestEdge(process: Process, length: number, tilt: number, mass: number): number {
  const law = process.dynamics.logReturn(0, length, 0);
  const powers = tilted(law, tilt);
  const logMoment = (s: number): number => Math.max(powers.logMoment(s), 0) + tilt * largestMove(process, 0, length, 1);
  const { edge } = chernoffTail({ shift: 0, logMoment }, { mean: 0, variance: bulkOf(law).variance }, -1, mass);
  return edge - largestMove(process, 0, length, -1);
}

/** The lowest that one period's log return goes, with its carry. */
export function lowestEdge(process: Process, length: number, starts: Range, tilt: number, mass: number): number {
  const fall = length * fastestCarry(process, starts[0], starts[1] + length, -1);
  return periodEdge(process, length, starts, -1, { tilt, mass }) - fall;
}

/** Zero may hold an atom, and so may either end of the range. Their Gibbs error must not wrap around. */
export function padded([bottom, top]: Range): Range {
  const margin = Math.max(top - bottom, 1e-9) / 24;
  return [Math.min(bottom, -margin) - margin, Math.max(top, margin) + margin];
}
