import type { Range } from '../../cos/estimate.js';
import { memoised } from '../../numerics/memoised.js';
import { AccountGrid } from './account-grid.js';
import type { DateRule } from './events.js';
import type { AccountGrowth } from './growth.js';
import type { HeldRange } from './held-range.js';
import type { Holding } from './holding.js';
import { Layout, type Reach } from './layout.js';
import { DateQuadrature } from './quadrature.js';
import type { Reaches } from './reaches.js';
import type { PolicyDate } from './schedule.js';
import type { GrowthTransition } from './transition.js';

/** A policy, and all about its valuation that does not depend on how fine the grids are. */
export interface Setting extends Reaches, HeldRange {
  readonly dates: readonly PolicyDate[];
  readonly today: Holding;
  /** The first date has the others' grid, and not one around today's account. */
  readonly startsAnywhere: boolean;
  readonly accountGrowth: AccountGrowth;
  /** The error aimed for. */
  readonly budget: number;
}

/** Panels are kept until they hold this many numbers: 48 MB. */
const MOST_KEPT = 6e6;

/** Today's account may move this far in its logarithm, for the Greeks. */
const INDEX_MOVE = 0.012;

/** The grids of a policy at one fineness, and each date's quadrature on them. */
export class Mesh {
  readonly firstGrid: AccountGrid;
  readonly grid: AccountGrid;
  /** Entry 0 is today's, and entry n + 1 that after date n. */
  readonly layouts: readonly Layout[];
  private readonly quadratures: DateQuadrature[] = [];
  private readonly inUse = new Set<DateQuadrature>();

  constructor(
    readonly setting: Setting,
    spacing: number,
    shareLevel: number,
    readonly inUnits: boolean,
  ) {
    const { held, today, reaches, second, dates, accountGrowth } = setting;
    const { spread, convergence } = accountGrowth;
    const start = today.account > 0 ? Math.log(today.account / today.unit) : 0;
    const margin = convergence.margin * spacing;
    const bottom = held[0] + spread.later[0];
    const wide: Range = [held[0] - margin, held[1] + margin];
    this.grid = new AccountGrid(
      [bottom - 3 * margin, wide[1] + spread.later[1] + 2 * margin],
      wide,
      spacing,
      convergence,
    );
    this.firstGrid = setting.startsAnywhere ? this.grid : this.gridAround(start);
    this.layouts = reaches.map(memoised((reach: Reach) => new Layout(reach, second, shareLevel)));

    dates.forEach(({ rule }, n) => {
      const isAlike = (other: DateQuadrature): boolean =>
        other.rule === rule &&
        other.from.grid === this.grid &&
        other.from.layout === this.layouts[n] &&
        other.to.layout === this.layouts[n + 1];
      this.quadratures.push(
        this.quadratures.slice(-12).findLast(isAlike) ??
          this.newQuadrature(n, rule, n === 0 ? this.firstGrid : this.grid),
      );
    });
  }

  /** The grid of the first period, if today's account is `x` times the mesh's own. */
  firstGridFor(x: number): AccountGrid {
    const { today } = this.setting;
    return Math.abs(Math.log(x)) > INDEX_MOVE
      ? this.gridAround(Math.log((x * today.account) / today.unit))
      : this.firstGrid;
  }

  private gridAround(start: number): AccountGrid {
    const { spread, firstShare, firstGrid } = this.setting.accountGrowth;
    const spacing = this.grid.spacing * firstShare;
    const margin = INDEX_MOVE + 2 * firstGrid.margin * spacing;
    const range: Range = [start + spread.first[0] - margin, start + spread.first[1] + margin];
    return new AccountGrid(range, range, spacing, firstGrid);
  }

  /** For date n. Its rule or its grid is another only in a request near the mesh's own. */
  quadrature(n: number, { date: { rule }, transition }: Stage): DateQuadrature {
    const own = this.quadratures[n];
    if (own.rule !== rule || own.from.grid !== transition.grid) return this.newQuadrature(n, rule, transition.grid);
    if (!this.inUse.has(own)) {
      let kept = 0;
      for (const { size } of this.inUse) kept += size;
      if (kept > MOST_KEPT) this.keepOnly(this.quadratures[n - 1], this.quadratures[n + 1]);
      this.inUse.add(own);
    }
    return own;
  }

  /** The entries that one node's rows take, on any date. */
  lengthFor([first]: readonly Stage[]): number {
    const rows = this.layouts.reduce((most, layout) => Math.max(most, layout.rows.length), 0);
    return Math.max(rows * this.grid.stride, first.transition.grid.stride);
  }

  private keepOnly(...neighbours: DateQuadrature[]): void {
    for (const quadrature of this.inUse) {
      if (neighbours.includes(quadrature)) continue;
      quadrature.forget();
      this.inUse.delete(quadrature);
    }
  }

  private newQuadrature(n: number, rule: DateRule, from: AccountGrid): DateQuadrature {
    const { grid, layouts, inUnits } = this;
    const to = { grid, layout: layouts[n + 1], smallAccount: grid.least * this.setting.growth, inUnits };
    return new DateQuadrature(rule, { grid: from, layout: layouts[n] }, to);
  }
}

/** One period of a pass, and the date that ends it. */
export interface Stage {
  readonly date: PolicyDate;
  readonly transition: GrowthTransition;
  readonly carry: number;
  /** Today's value of 1 paid on the date. */
  readonly discount: number;
}
