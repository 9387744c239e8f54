import { type Grid, type Valuation, add, confine, exactly } from '../../cos/estimate.js';
import { DEFAULT_TOLERANCE, PATH_TOLERANCE } from '../../cos/options.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import type { Insured } from '../../mortality/life.js';
import { premiumOf } from '../annuity.js';
import { type Claim, atObservations } from '../claim.js';
import type { CreditLaw } from '../credit-law.js';
import { endingsOf, lastYear, overEndings } from '../endings.js';
import { guaranteedAt } from '../guarantee.js';
import type { Levers } from '../levers.js';
import { alongForward } from '../paths/along-forward.js';
import type { Movement, Product } from '../product.js';
import { movementOf } from '../state.js';
import { Account, expectOutcome } from './account.js';
import type { YearlyDesign } from './design.js';
import { requireIndependentYears, valueOfShortfall } from './shortfall.js';
import type { YearlyTerms } from './terms.js';

/** All that the yearly designs share: the account, its guarantee, a state, and a life. */
export function yearlyProduct<Terms extends YearlyTerms>(design: YearlyDesign<Terms>): Product<Terms> {
  return {
    terms: design.terms,
    notional: premiumOf,
    levers: (terms: Terms): Levers => design.levers(terms),
    movement: (terms: Terms): Movement<Terms> => movementOf(terms, design.periodsPerYear(terms)),
    claim: (terms: Terms, insured: Insured | undefined): Claim => claimOf(new Account(design, terms), insured),

    defaultTolerance(terms: Terms, { dynamics }: Process): number {
      const isPathwise = design.periodsPerYear(terms) > 1 || (design.compounds && terms.years > 1);
      const isHard =
        design.isRecursive || terms.guarantee !== undefined || (isPathwise && dynamics.hiddenState !== undefined);
      return isHard ? PATH_TOLERANCE : DEFAULT_TOLERANCE;
    },

    value(terms: Terms, process: Process, insured: Insured | undefined, budget: number, grid: Grid): Valuation {
      const account = new Account(design, terms);
      const endings = endingsOf(terms.years, terms.state.elapsed, insured);
      const { guarantee } = terms;
      if (guarantee === undefined && !design.isRecursive) return account.value(process, endings, budget, grid);
      const certain = alongForward(process, () => claimOf(account, insured));
      if (certain !== undefined || guarantee === undefined)
        return certain ?? account.value(process, endings, budget, grid);
      requireIndependentYears(account, process, lastYear(endings) - account.yearsDone);
      const total = add(
        account.value(process, endings, budget / 4, grid),
        valueOfShortfall(account, guarantee, process, endings, 0.75 * budget),
      );
      // The errors of the two parts must not carry their sum past what the floor or the cap would pay.
      const [least, most] = design.limits(terms).map((credit) =>
        overEndings(endings, (years) => {
          const paid = Math.max(account.after(years, credit), guaranteedAt(guarantee, years));
          return exactly(process.discount(years - terms.state.elapsed) * paid);
        }),
      );
      return confine(total, least.value, most.value);
    },

    creditLaw(terms: Terms, process: Process): CreditLaw {
      const year = new Account(design, terms).running;
      const [floor, cap] = design.limits(terms);
      return {
        floor,
        cap,
        exceeds: (above: number, budget: number): Valuation =>
          expectOutcome(design, { terms, process, year, above }, budget, FREE_GRID),
      };
    },
  };
}

function claimOf<Terms extends YearlyTerms>(account: Account<Terms>, insured: Insured | undefined): Claim {
  const { design, terms, running, yearsDone } = account;
  const { guarantee, state } = terms;
  const whole = account.wholeYear(0);
  const endings = endingsOf(terms.years, state.elapsed, insured);
  const least = Array.from({ length: terms.years + 1 }, (_, years) =>
    guarantee === undefined ? -Infinity : guaranteedAt(guarantee, years),
  );
  return {
    ...atObservations(endings, state.elapsed, whole.count),
    reads: 'everyDate',
    pay(levels: ArrayLike<number>, last: number): number {
      let [balance, years] = [account.balance, yearsDone];
      for (let first = 0, year = running; first <= last; first += year.count, year = whole, years++) {
        const credit = design.credit(
          terms,
          year,
          levels,
          first,
          first === 0 ? 1 / state.indexRatio : levels[first - 1],
        );
        balance = design.compounds ? balance * (1 + credit) : balance + credit;
      }
      return Math.max(balance, least[years]);
    },
  };
}
