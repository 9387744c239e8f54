import type { CliquetClaim } from '../../claims/claim.js';
import { type CreditPeriod, periodsOf, periodsUntil } from '../../claims/credit-periods.js';
import { type Ending, endingsOf, lastYear } from '../../claims/dates.js';
import { type Range, exactly } from '../../cos/estimate.js';
import type { Process } from '../../models/process.js';
import { sum } from '../../numerics/elementary.js';
import { overEndings } from '../engine.js';

/**
 * The guarantee on an account, as a put on a sum. The sum is of the credits' logarithms, or of the credits if they do
 * not compound, each measured downwards from its floor.
 */
export class GuaranteePut {
  readonly endings: readonly Ending[];
  /** From today to the last ending. */
  readonly periods: readonly CreditPeriod[];
  /** The largest discounted guarantee, by which errors are multiplied. */
  readonly size: number;
  /** The error allowed in the law of one credit. */
  readonly periodBudget: number;

  /** The largest `gap`. A credit this far above its floor leaves nothing to pay. */
  readonly span: number;

  constructor(
    readonly claim: CliquetClaim,
    readonly process: Process,
    budget: number,
  ) {
    this.endings = endingsOf(claim);
    this.periods = periodsOf(claim, lastYear(this.endings));
    this.size = Math.max(
      ...this.endings.map(({ years }) => this.discountTo(years) * Math.max(this.guarantee(years), 1)),
    );
    this.periodBudget = Math.min(budget / (4 * this.size * this.periods.length), 1e-4);
    this.span = Math.max(...this.endings.map(({ years }) => this.gap(years) || 0));
  }

  /** The periods that are credited before an ending. */
  before(years: number): readonly CreditPeriod[] {
    return this.periods.slice(0, periodsUntil(this.claim, years) - this.periods[0].index);
  }

  /** A period's floor and cap. A total loss has no logarithm, and one that leaves next to nothing is worth the same. */
  limitsOf({ crediting: { limits } }: CreditPeriod): Range {
    const least = this.claim.compounds ? this.periodBudget / 8 - 1 : -1;
    return [Math.max(limits[0], least), Math.max(limits[1], least)];
  }

  /** What a credit adds to the sum, before it is measured from the floor. */
  summand(credit: number): number {
    return this.claim.compounds ? Math.log1p(credit) : credit;
  }

  creditOf(summand: number): number {
    return this.claim.compounds ? Math.expm1(summand) : summand;
  }

  /** How far the summands must rise above their floors, in all, for the account to reach the guarantee. */
  gap(years: number): number {
    const { balance, compounds } = this.claim;
    const needed = compounds ? Math.log(this.guarantee(years) / balance) : this.guarantee(years) - balance;
    return needed - sum(this.before(years).map((period) => this.summand(this.limitsOf(period)[0])));
  }

  /** Today's value of the unit in which the put pays max(1 - e^-d, 0), or max(d, 0), where d of the gap is left. */
  unit(years: number): number {
    return this.discountTo(years) * (this.claim.compounds ? this.guarantee(years) : 1);
  }

  /** The claim's value if every period credits its floor, and if every one credits its cap. */
  bounds(): Range {
    const { balance, compounds } = this.claim;
    const valueAt = (side: 0 | 1): number =>
      overEndings(this.endings, (years) => {
        const credits = this.before(years).map(({ crediting }) => crediting.limits[side]);
        const account = compounds
          ? credits.reduce((all, credit) => all && all * (1 + credit), balance)
          : balance + sum(credits);
        return exactly(this.discountTo(years) * Math.max(account, this.guarantee(years)));
      }).value;
    return [valueAt(0), valueAt(1)];
  }

  private guarantee(years: number): number {
    return this.claim.guaranteeAfter!(years);
  }

  private discountTo(years: number): number {
    return this.process.discount(years - this.claim.elapsed);
  }
}
