import { ExponentialMoments } from '../numerics/exponential-moments.js';

/** A part of the density of the time of death: e^(-decay × (t - start)) Σ polynomial[j] ((t - start) / length)^j. */
export interface Stretch {
  readonly start: number;
  /** Infinite only if the polynomial is a constant. */
  readonly length: number;
  readonly decay: number;
  readonly polynomial: readonly number[];
}

/** The time from today to a death: all that a contract may know of mortality. */
export interface Lifetime {
  /** The chance of being alive after `t` years. */
  survival(t: number): number;
  /** The density on [from, to] as a sum of stretches. They may overlap, and some may be negative. */
  stretches(from: number, to: number): Stretch[];
  /** Nobody lives longer than this. It is infinite for a law of mortality. */
  readonly end: number;
  /** The density is a sum of exponentials, so `stretches` can reach to infinity. */
  readonly isExponential: boolean;
  /** An upper bound on ln |density| at `t`, which tells where an endless lifetime may be cut off. */
  logDensityBound(t: number): number;
  /** Nothing is known beyond this time, because the table stops early. */
  readonly knownFor: number;
  /** The field that holds that table. Default `life.mortality`. */
  readonly shortTable?: string;
}

/** One person's. Unless it is exponential, its stretches follow each other and have no decay. */
export interface SingleLifetime extends Lifetime {
  /** An upper bound on ln |survival| at `t`, also where survival itself underflows. */
  logSurvivalBound(t: number): number;
}

export function densityAt({ start, length, decay, polynomial }: Stretch, t: number): number {
  const position = (t - start) / length;
  let total = 0;
  for (let j = polynomial.length - 1; j >= 0; j--) total = total * position + polynomial[j];
  return decay === 0 ? total : total * Math.exp(-decay * (t - start));
}

const moments = new ExponentialMoments();

/** ∫ e^(-force × t) times the density, over a stretch of finite length. */
export function massOf({ start, length, decay, polynomial }: Stretch, force: number): number {
  moments.compute(-(decay + force) * length, 0, polynomial.length - 1);
  return Math.exp(-force * start) * length * polynomial.reduce((total, term, j) => total + term * moments.re[j], 0);
}

/** The deaths after `start`, with times counted from there. Chances stay those of a life that is alive today. */
export function lifetimeFrom(lifetime: Lifetime, start: number): Lifetime {
  return {
    survival: (t: number): number => lifetime.survival(start + t),
    stretches: (from: number, to: number): Stretch[] =>
      lifetime
        .stretches(start + from, start + to)
        .map(({ start: at, length, decay, polynomial }) => ({ start: at - start, length, decay, polynomial })),
    end: lifetime.end - start,
    isExponential: lifetime.isExponential,
    logDensityBound: (t: number): number => lifetime.logDensityBound(start + t),
    knownFor: lifetime.knownFor - start,
  };
}
