import { ComplexParts } from '../numerics/complex-parts.js';

/**
 * The law of a random variable X, usually a log return, as the expansions see it. Write X = `shift` + Z; the methods
 * describe Z. Keeping the drift apart keeps phases small, and with them the rounding.
 *
 * @example
 * ```ts
 * import { type Law, recoverDensity } from 'annuity-cos/cos';
 *
 * // A normal law with mean 0.03 and variance 0.04
 * const law: Law = {
 *   shift: 0.03,
 *   exponent: (p, u, out) => out.set(0.02 * (p * p - u * u), 0.04 * p * u),
 *   logMoment: (p) => 0.02 * p * p,
 *   logEnvelope: (p, u) => 0.02 * (p * p - u * u),
 * };
 * recoverDensity(law).at(0.03); // 1.994711
 * ```
 */
export interface Law {
  /** The certain part of X. */
  readonly shift: number;
  /** Writes ln E[e^((p + iu) Z)] into `out`, continuously in `u`. At p = 0 this is the characteristic exponent. */
  exponent(p: number, u: number, out: ComplexParts): void;
  /** ln E[e^(pZ)], or `Infinity` where that moment does not exist. */
  logMoment(p: number): number;
  /** An upper bound on the real part of `exponent(p, w)` for all w ≥ u. */
  logEnvelope(p: number, u: number): number;
  /** The same law as a mixture of simpler ones, where its transform ripples too much to be integrated whole. */
  components?(): readonly Component[] | undefined;
}

/**
 * One part of a mixture.
 *
 * @example
 * ```ts
 * import { logReturnLaw } from 'annuity-cos';
 * import type { Component } from 'annuity-cos/cos';
 *
 * const law = logReturnLaw({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.05 }, 1);
 * const part: Component = { weight: 0.25, law };
 * ```
 */
export interface Component {
  /** The chance of this part. */
  readonly weight: number;
  /** The law of X within this part. */
  readonly law: Law;
}

/** Where Z lies, roughly. This steers searches and never enters a result. */
export interface Bulk {
  readonly mean: number;
  readonly variance: number;
}

const parts = new ComplexParts();

/** The real part of the exponent. It is the envelope of any law whose transform falls steadily. */
export function logModulus(law: Pick<Law, 'exponent'>, p: number, u: number): number {
  law.exponent(p, u, parts);
  return parts.re;
}

/** Mean and variance from the exponent at a low frequency. The variance is zero only if Z is certain. */
export function bulkOf(law: Law): Bulk {
  const u = 0.25;
  law.exponent(0, u, parts);
  return { mean: parts.im / u, variance: Math.abs((2 * parts.re) / (u * u)) };
}

/** E[e^(pX)]. */
export function moment(law: Law, p: number): number {
  return Math.exp(p * law.shift + law.logMoment(p));
}
