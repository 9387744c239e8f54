import type { Random } from './random.js';

/** Draws paths of ln(index / forward), read on dates that were fixed when it was made. */
export interface PathSampler {
  /** Writes the path on the first `count` dates to `out`, and then at `end`, which is no earlier, to `out[count]`. */
  draw(random: Random, count: number, end: number, out: Float64Array): void;
  /**
   * The same from a law that favours high levels on the dates, for a payment that grows in proportion to the highest.
   * Returns the path's weight, times which that payment has a finite variance even if the index has none.
   */
  drawWeighted?(random: Random, count: number, end: number, out: Float64Array): number;
  /** Under random rates: how the path just drawn is discounted. */
  readonly deflator?: Deflator | undefined;
  /** The work of one such path, in steps. A step is about as much work as one of Heston's. */
  steps(count: number, end: number): number;
}

/** What random rates do to the value of a path's payments. Each path overwrites it. */
export interface Deflator {
  /** The path's likelihood ratio, with a mean of 1. */
  readonly weight: number;
  /** For each date: `weight` times the path's discount factor, over that of today's curve. */
  readonly factors: Float64Array;
}

/** The jumps J of a Lévy process. Any drift may be left in or out, so long as both methods agree on it. */
export interface JumpSampler {
  /** J(time), for a time above 0. */
  draw(random: Random, time: number): number;
  /** ln E[e^(p J(1))]. */
  logMoment(p: number): number;
  /** The work of one draw. */
  readonly steps: number;
  /** Present if the jumps can be drawn one at a time. */
  readonly arrivals?: { readonly rate: number; size(random: Random): number };
}

/** The gain on the index bought with borrowed money and held to date `i`, before the curve's discount. Its mean is 0. */
export function forwardGain(deflator: Deflator | undefined, i: number, level: number, forward: number): number {
  return deflator === undefined ? level - forward : deflator.factors[i] * level - deflator.weight * forward;
}
