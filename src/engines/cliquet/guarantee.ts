import type { CliquetClaim } from '../../claims/claim.js';
import { runningPeriod } from '../../claims/credit-periods.js';
import { type Ending, endingsOf, lastYear } from '../../claims/dates.js';
import { type Range, exactly } from '../../cos/estimate.js';
import type { Process } from '../../models/process.js';
import { overEndings } from '../engine.js';

/**
 * The guarantee on an account, as a put on a sum. The sum is of the credits' logarithms, or of the credits if they do
 * not compound, each measured downwards from its floor.
 */
export class GuaranteePut {
  readonly endings: readonly Ending[];
  /** The periods that are over. */
  readonly done: number;
  /** The largest discounted guarantee, by which errors are multiplied. */
  readonly size: number;
  /** The error allowed in the law of one credit. */
  readonly periodBudget: number;
  readonly floor: number;
  readonly cap: number;
  /** The largest `gap`. A credit this far above its floor leaves nothing to pay. */
  readonly span: number;

  constructor(
    readonly claim: CliquetClaim,
    readonly process: Process,
    budget: number,
  ) {
    this.endings = endingsOf(claim);
    this.done = runningPeriod(claim).index;
    this.size = Math.max(
      ...this.endings.map(({ years }) => this.discountTo(years) * Math.max(this.guarantee(years), 1)),
    );
    this.periodBudget = Math.min(budget / (4 * this.size * (lastYear(this.endings) - this.done)), 1e-4);
    // A total loss has no logarithm, and one that leaves next to nothing is worth the same.
    const least = claim.compounds ? this.periodBudget / 8 - 1 : -1;
    [this.floor, this.cap] = claim.crediting.limits.map((limit) => Math.max(limit, least));
    this.span = Math.max(...this.endings.map(({ years }) => this.gap(years) || 0));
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
    return needed - (years - this.done) * this.summand(this.floor);
  }

  /** Today's value of the unit in which the put pays max(1 - e^-d, 0), or max(d, 0), where d of the gap is left. */
  unit(years: number): number {
    return this.discountTo(years) * (this.claim.compounds ? this.guarantee(years) : 1);
  }

  /** The claim's value if every period credits its floor, and if every one credits its cap. */
  bounds(): Range {
    const { balance, compounds, crediting } = this.claim;
    const valueAt = (credit: number): number =>
      overEndings(this.endings, (years) => {
        const left = years - this.done;
        const account = compounds ? balance * (1 + credit) ** left : balance + left * credit;
        return exactly(this.discountTo(years) * Math.max(account, this.guarantee(years)));
      }).value;
    return [valueAt(crediting.limits[0]), valueAt(crediting.limits[1])];
  }

  private guarantee(years: number): number {
    return this.claim.guaranteeAfter!(years);
  }

  private discountTo(years: number): number {
    return this.process.discount(years - this.claim.elapsed);
  }
}
