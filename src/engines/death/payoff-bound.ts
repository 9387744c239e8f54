import { exponentialBounds } from '../../cos/payoff-bounds.js';
import type { Process } from '../../models/process.js';
import type { Payoff } from '../../payoffs/payoff.js';

/** An upper bound on ln |discount(t) E[payoff(X(t))]|, by Chernoff's argument. */
export function logPayoffBound(process: Process, payoff: Payoff): (t: number) => number {
  const parts = exponentialBounds(payoff);
  return (t: number): number => {
    const law = process.logReturn(0, t);
    let largestPart = -Infinity;
    for (const bounds of parts) {
      let least = Infinity;
      for (const { power, logScale } of bounds) {
        const bound = logScale + power * law.shift + law.logMoment(power);
        if (bound < least) least = bound;
      }
      largestPart = Math.max(largestPart, least);
    }
    return largestPart + Math.log(parts.length) + process.logDiscount(0, t);
  };
}
