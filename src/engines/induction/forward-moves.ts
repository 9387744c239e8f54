import type { Side } from '../../cos/tails.js';
import type { Process } from '../../models/process.js';

/** The spans of [from, to] over which the forward grows at one pace, and the carry over each. */
function carries(process: Process, from: number, to: number): { length: number; carry: number }[] {
  const times = [from, ...process.changesUntil(to).filter((time) => time > from)];
  return times
    .slice(1)
    .map((time, i) => ({ length: time - times[i], carry: process.carry(times[i], time - times[i]) }));
}

/** The most that the logarithm of the forward rises (1) or falls (-1) over any part of [from, to]. */
export function largestMove(process: Process, from: number, to: number, side: Side): number {
  let [largest, run] = [0, 0];
  for (const { carry } of carries(process, from, to))
    largest = Math.max(largest, (run = Math.max(run + side * carry, 0)));
  return largest;
}

/** The fastest that it does so, per year. */
export function fastestCarry(process: Process, from: number, to: number, side: Side): number {
  // A convexity grows within each span, and is largest at the end.
  const paces = carries(process, from, to).map(({ length, carry }) => (side * carry) / length);
  return Math.max(0, ...paces) + process.convexity(to, 1);
}
