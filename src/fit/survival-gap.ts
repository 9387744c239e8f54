import type { Lifetime } from '../mortality/lifetime.js';
import { type Point, findPeak } from '../numerics/roots.js';

/** A time by which the chance of being alive has fallen to `chance`, and at most a tenth later than the first such. */
export function timeToFall(lifetime: Lifetime, chance: number): number {
  let time = 1;
  while (lifetime.survival(time) > chance && time < 1e100) time *= 2;
  while (lifetime.survival(time / 1.1) <= chance) time /= 1.1;
  return time;
}

/** Each time of the scan is this much later than the last. No exponential turns within so short a step. */
const SCAN_RATIO = 1.005;

/**
 * The largest distance between two survival curves, over all time. It scans both until neither has anything left,
 * visits every corner of a table, and climbs each peak that might be the highest.
 */
export function largestGap(first: Lifetime, second: Lifetime): number {
  const gapAt = (x: number): Point => ({ x, y: Math.abs(first.survival(x) - second.survival(x)) });
  const isOver = (t: number): boolean => [first, second].every((life) => life.logDensityBound(t) + Math.log(t) < -40);
  const times = [first, second].flatMap((life) =>
    life.end < Infinity ? life.stretches(0, life.end).map(({ start, length }) => start + length) : [],
  );
  const median = timeToFall(first, 0.5);
  for (let t = 1e-6 * median; t < 1e200 && (t < median || !isOver(t)); t *= SCAN_RATIO) times.push(t);

  const scan = [0, ...times.sort((a, b) => a - b)].map(gapAt);
  let largest = scan.reduce((most, { y }) => Math.max(most, y), 0);
  for (let i = 1; i < scan.length - 1; i++) {
    const [before, here, after] = [scan[i - 1], scan[i], scan[i + 1]];
    if (here.y < Math.max(before.y, after.y, largest / 2)) continue;
    largest = Math.max(largest, findPeak(gapAt, [before.x, after.x], here, 1e-9 * Math.min(here.x, 1)).y);
  }
  return largest;
}
