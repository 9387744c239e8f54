import { exponentialCeilings } from '../../cos/ceilings.js';
import type { Process } from '../../models/process.js';
import type { Payoff } from '../../payoffs/payoff.js';

/** A ceiling on ln |discount(t) E[payoff(X(t))]|, by Chernoff's argument. */
export function logPayoffCeiling(process: Process, payoff: Payoff): (t: number) => number {
  const parts = exponentialCeilings(payoff);
  return (t: number): number => {
    const law = process.logReturn(0, t);
    let largestPart = -Infinity;
    for (const ceilings of parts) {
      let least = Infinity;
      for (const { power, logScale } of ceilings) {
        const bound = logScale + power * law.shift + law.logMoment(power);
        if (bound < least) least = bound;
      }
      largestPart = Math.max(largestPart, least);
    }
    return largestPart + Math.log(parts.length) + process.logDiscount(0, t);
  };
}
