import type { Grid, Valuation } from '../cos/estimate.js';
import { FREE_GRID } from '../cos/tolerance.js';
import type { Process } from '../models/process.js';
import type { Insured } from '../mortality/life.js';
import type { Payoff } from '../payoffs/payoff.js';
import { premiumOf } from './annuity.js';
import { type Claim, atEndings } from './claim.js';
import { type CreditLaw, creditLawOf } from './credit-law.js';
import { endingsOf, overEndings } from './endings.js';
import type { Movement, Product } from './product.js';
import { type InForce, movementOf } from './state.js';

/** An annuity that pays on the index's return over its whole term. */
interface OnePeriodDesign<Terms> extends Pick<Product<Terms>, 'terms' | 'levers'> {
  /** The payment per unit of premium after `years`, as a plain function of the index over its level at issue. */
  rule(terms: Terms, years: number): (ratio: number) => number;
  /** The same in the log return since issue. */
  payoff(terms: Terms, years: number, process: Process): Payoff;
}

export function onePeriodProduct<Terms extends InForce & { readonly premium: number }>(
  design: OnePeriodDesign<Terms>,
): Product<Terms> {
  return {
    terms: design.terms,
    levers: design.levers,
    notional: premiumOf,
    movement: (terms: Terms): Movement<Terms> => movementOf(terms),

    value(terms: Terms, process: Process, insured: Insured | undefined, budget: number, grid: Grid): Valuation {
      const { elapsed, indexRatio } = terms.state;
      return overEndings(endingsOf(terms.years, elapsed, insured), (years) =>
        process.present(years - elapsed, design.payoff(terms, years, process), budget, grid, Math.log(indexRatio)),
      );
    },

    claim(terms: Terms, insured: Insured | undefined): Claim {
      const { elapsed, indexRatio } = terms.state;
      const endings = endingsOf(terms.years, elapsed, insured);
      const rules = endings.map(({ years }) => design.rule(terms, years));
      return {
        ...atEndings(endings, elapsed),
        reads: 'lastLevel',
        pay: (levels: ArrayLike<number>, last: number): number => rules[last](indexRatio * levels[last]),
      };
    },

    creditLaw(terms: Terms, process: Process): CreditLaw {
      const period = { start: 0, length: terms.years - terms.state.elapsed, moved: Math.log(terms.state.indexRatio) };
      return creditLawOf(design.payoff(terms, terms.years, process), (payoff, budget) =>
        process.expect(period, payoff, budget, FREE_GRID),
      );
    },
  };
}
