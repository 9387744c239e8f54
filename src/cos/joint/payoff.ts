import type { Payoff } from '../../payoffs/payoff.js';

/**
 * A bounded payoff of two log returns y1 and y2, given in slices along which their gap y1 - y2 is fixed.
 *
 * @example
 * ```ts
 * import type { JointPayoff } from 'annuity-cos/cos';
 *
 * // Pays 1 if both funds have gained.
 * const bothGain: JointPayoff = {
 *   bound: 1,
 *   slice: (gap) => ({
 *     power: 1,
 *     pieces: [{ from: -Infinity, constant: 0, scale: 0 }, { from: Math.max(0, -gap), constant: 1, scale: 0 }],
 *   }),
 * };
 * ```
 */
export interface JointPayoff {
  /** The payoff lies between `-bound` and `bound`. Take any growth out first, and value it by its forward. */
  readonly bound: number;
  /** The payoff as a function of y2, where y1 = y2 + `gap`. */
  readonly slice: (gap: number) => Payoff;
  /** The gaps at which the slices change abruptly. Name both sides of any narrow feature. Default: none. */
  readonly kinks?: readonly number[];
}

/** A payoff that depends on y2 + `slope` × (y1 - y2 - `gap`) alone. */
export interface Tangent {
  readonly gap: number;
  readonly slope: number;
  readonly payoff: Payoff;
}

/** The step of a central difference: about the cube root of the precision of a double. */
const STEP = 1e-5;

/** The slice through a point, carried along the tangent to its nearest edge. */
export function tangentAt({ slice }: JointPayoff, gap: number, y2: number): Tangent | undefined {
  const nearestEdge = (at: number): number =>
    slice(at).pieces.reduce((best, { from }) => (Math.abs(from - y2) < Math.abs(best - y2) ? from : best), Infinity);
  const slope = (nearestEdge(gap - STEP) - nearestEdge(gap + STEP)) / (2 * STEP);
  return Math.abs(slope) < 100 ? { gap, slope, payoff: slice(gap) } : undefined;
}
