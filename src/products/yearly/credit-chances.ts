import { distributionFunction } from '../../cos/distribution-function.js';
import type { Estimate } from '../../cos/estimate.js';
import type { SmoothedLaw } from '../../cos/sums/smoothed.js';
import { likelyRange } from '../../cos/tails.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { expectOutcome } from './account.js';
import type { Outcome, YearlyDesign } from './design.js';
import type { YearlyTerms } from './terms.js';

/** The law of a year's credit. It has no `resolution` if its chances need no smoothing. */
export type CreditChances = Omit<SmoothedLaw, 'resolution'> & Partial<Pick<SmoothedLaw, 'resolution'>>;

/** `budget` is for the integral of the chances' errors over credits that span `width`. */
export function creditChances<Terms extends YearlyTerms>(
  design: YearlyDesign<Terms>,
  outcome: Outcome<Terms>,
  width: number,
  budget: number,
): CreditChances {
  const { terms, process, year } = outcome;
  if (year.count > 1) return design.smooth(outcome, budget / 2);
  const share = budget / (4 * Math.max(width, 0.02));
  const law = process.logReturn(year.start, year.opening, year.moved);
  const likely = likelyRange(law, share / 8);
  const { singularities } = distributionFunction(law, { likely, window: likely, budget: share });
  return {
    atoms: singularities.map((y) => design.credit(terms, year, [Math.exp(y)], 0, 1)),
    error: 0,
    chanceAbove(): (above: number) => Estimate {
      return (above: number): Estimate => expectOutcome(design, { ...outcome, above }, share, FREE_GRID);
    },
  };
}
