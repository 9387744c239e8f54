import type { Range } from './estimate.js';
import { type Bulk, type Law, bulkOf } from './law.js';

/** Chernoff's bound on one tail: the chance of lying more than d beyond `edge` is at most `mass` × e^(-decay × d). */
export interface Tail {
  /** Infinite if the law has no exponential moment on this side, or `mass` is 0. */
  readonly edge: number;
  readonly decay: number;
  readonly mass: number;
}

export type Side = -1 | 1;

/** What a tail bound needs of a law. */
export type Moments = Pick<Law, 'shift' | 'logMoment'>;

/**
 * A search ends when both neighbours are within this factor of its best point. By rule of thumb, more costs more than
 * the terms it saves.
 */
const FLAT_ENOUGH = 1.12;

/**
 * The point beyond which at most `mass` lies. For every s > 0, P(Z > x) ≤ E[e^(sZ)] e^(-sx), so any s gives a true
 * bound and the search only makes it tighter. Rules built on cumulants miss rare jumps; this cannot.
 */
export function chernoffTail(law: Moments, { mean, variance }: Bulk, side: Side, mass: number): Tail {
  const logOdds = -Math.log(mass);
  const edgeAt = (s: number): number => (law.logMoment(side * s) + logOdds) / s - side * mean;

  // Start from what is best for a normal law, and lower s until the moment exists.
  let decay = Math.sqrt((2 * logOdds) / Math.max(variance, 1e-300));
  let best = edgeAt(decay);
  while (!(best < Infinity) && decay > 1e-4 && decay < Infinity) best = edgeAt((decay /= 2.5));
  if (!(best < Infinity)) return { edge: side * Infinity, decay: 0, mass };

  let ratio = 1.5;
  let lower = edgeAt(decay / ratio);
  let higher = edgeAt(decay * ratio);
  for (let moves = 0; moves < 60; moves++) {
    if (lower < best) {
      decay /= ratio;
      [lower, best, higher] = [edgeAt(decay / ratio), lower, best];
    } else if (higher < best) {
      decay *= ratio;
      [lower, best, higher] = [best, higher, edgeAt(decay * ratio)];
    } else if (ratio < FLAT_ENOUGH || (lower < FLAT_ENOUGH * best && higher < FLAT_ENOUGH * best)) {
      break;
    } else {
      ratio = Math.sqrt(ratio);
      lower = edgeAt(decay / ratio);
      higher = edgeAt(decay * ratio);
    }
  }
  // A law narrower than the spacing of doubles around its centre still needs a range that holds it.
  const centre = law.shift + mean;
  return { edge: centre + side * Math.max(best, 4 * Number.EPSILON * Math.abs(centre)), decay, mass };
}

/** The lower tail and the upper one. */
export function tailsOf(law: Moments, bulk: Bulk, mass: number): Tails {
  return [chernoffTail(law, bulk, -1, mass), chernoffTail(law, bulk, 1, mass)];
}

/** An interval with at most `mass` beyond each end. */
export function likelyRange(law: Law, mass: number): Range {
  const bulk = bulkOf(law);
  if (bulk.variance === 0) return [law.shift + bulk.mean, law.shift + bulk.mean];
  const [lower, upper] = tailsOf(law, bulk, mass);
  return [lower.edge, upper.edge];
}

/** The lower tail and the upper. */
export type Tails = readonly [Tail, Tail];
