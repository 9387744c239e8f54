import type { Grid, Valuation } from '../cos/estimate.js';
import type { Law } from '../cos/law.js';
import { Plans } from '../cos/plans.js';
import type { Settings } from '../cos/tolerance.js';
import { Memo, identityOf } from '../numerics/memo.js';
import type { Payoff } from '../payoffs/payoff.js';
import { type Period, Process } from './process.js';

const MOST_STARTS = 64;
const MOST_LENGTHS = 32;
const MOST_KEPT = 1000;

/** A process that keeps what `keep` is given, on a shelf that it shares with the processes adjusted from it. */
class KeepingEconomy extends Process {
  constructor(
    { dynamics, market }: Process,
    private readonly shelf: Memo<string, unknown>,
    private readonly label: string,
  ) {
    super(dynamics, market);
  }

  override adjusted(drag: number, extraDiscount: number): Process {
    return new KeepingEconomy(
      super.adjusted(drag, extraDiscount),
      this.shelf,
      `${this.label} ${drag} ${extraDiscount}`,
    );
  }

  override keep<Kept>(owner: object, terms: readonly number[], make: (isKept: boolean) => Kept): Kept {
    return this.shelf.get(`${this.label}: ${identityOf(owner)} ${terms.join()}`, () => make(true)) as Kept;
  }
}

/** A process for many contracts, or many trials of one: each period's density is recovered once. */
export class RememberingEconomy extends KeepingEconomy {
  private readonly laws = new Memo<number, Memo<number, Law>>(MOST_STARTS);

  static of(process: Process): RememberingEconomy {
    return new RememberingEconomy(process, new Memo(MOST_KEPT), '');
  }

  private readonly plans = new Plans();

  override expect(period: Period, payoff: Payoff, budget: number, grid: Grid): Valuation {
    return super.expect(
      period,
      payoff,
      budget,
      period.moved === 0 ? ({ ...grid, plans: this.plans } as Settings) : grid,
    );
  }

  override logReturn(start: number, length: number, moved: number = 0): Law {
    // A return that is already under way belongs to one contract alone.
    if (moved !== 0) return super.logReturn(start, length, moved);
    const when = this.dynamics.independentReturns ? this.carry(start, length) : start;
    return this.laws.get(when, () => new Memo(MOST_LENGTHS)).get(length, () => super.logReturn(start, length));
  }
}
