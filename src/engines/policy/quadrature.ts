import { zeros } from '../../numerics/allocate.js';
import { STENCIL, writeEntry } from '../../numerics/b-spline.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { type Point, findRoot } from '../../numerics/roots.js';
import { type AccountGrid, SLOTS, Slot } from './account-grid.js';
import {
  AS_CONTRACTED,
  type Choice,
  type DateRule,
  Outcome,
  applyDate,
  certainPart,
  isSurrender,
  ratchetLevel,
  withdrawalOf,
} from './events.js';
import type { Holding } from './holding.js';
import { exhaustedAt, kinksOf } from './kinks.js';
import type { Layout } from './layout.js';
import { type Destination, POINT_SIZE, Panel, writePoint } from './panel.js';

/** A panel has about this many points, and two more than its length calls for. */
const MOST_POINTS = 22;
const EXTRA_POINTS = 2;

/** Even panels differ in how many spacings they span. One that would need more points than this is split again. */
export const LARGEST_PANEL = 2 * MOST_POINTS;

const outcome = new Outcome();

/** Where the policies are just before a date. */
export interface Origin {
  readonly grid: AccountGrid;
  readonly layout: Layout;
}

/**
 * Integrates one date's events over the accounts of each row. The panels end at the kinks, so that the sum converges as
 * fast as the law of the account is resolved. Dates that are alike share one.
 */
export class DateQuadrature {
  /** How many numbers its panels hold. */
  size = 0;
  private known: Panel[][][] = [];
  private whole: Panel[][] = [];
  private scans: Panel[][] = [];
  private slots: Panel[][] = [];
  private readonly accounts: number[][] = [];
  private atRatchet: Float64Array | undefined;
  private readonly single = new Panel(1);

  constructor(
    readonly rule: DateRule,
    readonly from: Origin,
    readonly to: Destination,
  ) {}

  /** Frees its panels. They are made again when they are needed. */
  forget(): void {
    [this.known, this.whole, this.scans, this.slots, this.size] = [[], [], [], [], 0];
  }

  /** For every account of the grid. */
  panels(row: number, choice: Choice): readonly Panel[] {
    return ((this.known[row] ??= [])[choice] ??= this.allPanels(this.from.layout.rows[row], choice));
  }

  /** Every point of a row, its slots too, if the holder does as contracted. */
  asContracted(row: number): readonly Panel[] {
    const inSlots = (): Panel[] => this.slotsOf(row).map((slot) => this.slot(row, slot, AS_CONTRACTED));
    return (this.whole[row] ??= [...this.panels(row, AS_CONTRACTED), ...inSlots()]);
  }

  /** The slots with no account that a row can hold. */
  slotsOf(row: number): readonly number[] {
    return row === 0 && this.from.layout.second.isOfDeath ? [Slot.empty, Slot.exhausted] : [Slot.empty];
  }

  /** For the accounts between two ends. */
  panelsWithin(row: number, choice: Choice, least: number, most: number): Panel[] {
    const panels: Panel[] = [];
    for (const panel of this.panels(row, choice)) {
      if (panel.from >= least && panel.to <= most) panels.push(panel);
      else if (panel.to > least && panel.from < most)
        this.cover(this.from.layout.rows[row], choice, Math.max(panel.from, least), Math.min(panel.to, most), panels);
    }
    return panels;
  }

  /** A slot with no account, as a panel of one point. */
  slot(row: number, slot: number, choice: Choice): Panel {
    const make = (): Panel => {
      const panel = this.counted(new Panel(1));
      writeEntry(panel.reading, 0, this.from.grid.size + slot, 1);
      return this.write(panel, 0, this.from.layout.holdingIn(row, slot), 0, choice).classify(this.to.grid.size);
    };
    return ((this.slots[row] ??= [])[SLOTS * choice + slot] ??= make());
  }

  /**
   * The accounts at which a row's choices are compared, a spacing apart. Where a multiple of a withdrawal may be chosen,
   * the value has a kink at each, so there are four accounts to a withdrawal at least.
   */
  scanned(row: number): readonly number[] {
    const { range, spacing } = this.from.grid;
    const holding = this.from.layout.rows[row];
    const step =
      this.rule.mayChooseWithdrawal && holding.premium > 0 ? withdrawalOf(this.rule, holding, AS_CONTRACTED) / 4 : 0;
    const make = (): number[] => {
      const accounts: number[] = [];
      for (let account = Math.exp(range[0]), most = Math.exp(range[1]); account < most;) {
        accounts.push(account);
        account += Math.min(account * spacing, step > 0 && account < holding.livingBase + 8 * step ? step : Infinity);
      }
      return accounts;
    };
    return (this.accounts[step > 0 ? row + 1 : 0] ??= make());
  }

  /** What a choice does at each of those accounts. */
  scan(row: number, choice: Choice): Panel {
    const make = (): Panel => {
      const accounts = this.scanned(row);
      const panel = this.counted(new Panel(accounts.length));
      accounts.forEach((account, q) => this.write(panel, q, this.from.layout.rows[row], account, choice));
      return panel.classify(this.to.grid.size);
    };
    return ((this.scans[row] ??= [])[choice] ??= make());
  }

  /** For each row after the date, the stencil of the account that a base has just risen to. Absent with no ratchet. */
  get ratcheted(): Float64Array | undefined {
    const { rule, to } = this;
    if (this.atRatchet !== undefined || !(rule.deathRatchet || rule.livingRatchet)) return this.atRatchet;
    const stencils = zeros(to.layout.rows.length * STENCIL);
    to.layout.rows.forEach((holding, row) => to.grid.writing(stencils, row * STENCIL, ratchetLevel(rule, holding), 1));
    return (this.atRatchet = stencils);
  }

  /** One account, in a panel that the next call uses again. */
  point(holding: Holding, account: number, choice: Choice): Panel {
    return this.write(this.single, 0, holding, account, choice);
  }

  private write(panel: Panel, q: number, holding: Holding, account: number, choice: Choice): Panel {
    applyDate(this.rule, holding, account, choice, outcome);
    writePoint(panel, q, outcome, this.rule, this.to);
    return panel;
  }

  private counted(panel: Panel): Panel {
    this.size += panel.count * POINT_SIZE;
    return panel;
  }

  private allPanels(holding: Holding, choice: Choice): Panel[] {
    const { rule } = this;
    const [least, most] = this.from.grid.range.map(Math.exp);
    const kinks = kinksOf(rule, holding, choice);
    // Below this, the account that is left lies under the grid.
    kinks.push(
      exhaustedAt(rule, holding, choice) + (this.to.grid.least * certainPart(rule, holding, choice).unit) / rule.kept,
    );
    const ends = [least, ...kinks.filter((account) => account > least && account < most).sort((a, b) => a - b), most];
    const panels: Panel[] = [];
    for (let j = 1; j < ends.length; j++) {
      const cuts =
        ends[j] > ends[j - 1] * (1 + 1e-13) ? this.withShareKinks(holding, choice, ends[j - 1], ends[j]) : [];
      for (let c = 1; c < cuts.length; c++) this.cover(holding, choice, cuts[c - 1], cuts[c], panels);
    }
    return panels.map((panel) => this.counted(panel));
  }

  /** The two ends, and the accounts between them that lead to a kink in the second base's share. */
  private withShareKinks(holding: Holding, choice: Choice, from: number, to: number): number[] {
    const { second, reach } = this.to.layout;
    if (reach.breaks.length <= 2 || isSurrender(choice)) return [from, to];
    const shareAt = (x: number): Point => {
      applyDate(this.rule, holding, x, choice, outcome);
      return { x, y: second.of(outcome.after) };
    };
    const [first, last] = [shareAt(from + 1e-9 * (to - from)), shareAt(to)];
    const crossed = reach.breaks.filter(
      (share) => (first.y - share) * (last.y - share) < -1e-9 * Math.abs(last.y - first.y) - 1e-18,
    );
    const accounts = crossed.map((share) => {
      const miss = ({ x, y }: Point): Point => ({ x, y: y - share });
      return findRoot((x) => miss(shareAt(x)), miss(first), miss(last), 1e-9 * from).x;
    });
    return [from, ...accounts.sort((a, b) => a - b), to];
  }

  /**
   * Adds panels for accounts on which the date's events are smooth. Where an account is left, they are even in its
   * logarithm, which moves faster than that of the account before, and without limit near exhaustion.
   */
  private cover(holding: Holding, choice: Choice, from: number, to: number, panels: Panel[]): void {
    const { rule } = this;
    const { grid } = this.from;
    applyDate(rule, holding, (from + to) / 2, choice, outcome);
    const { after } = outcome;
    const isRatcheted = after.account === ratchetLevel(rule, after);
    const isOnGrid = outcome.staying > 0 && after.account >= this.to.grid.least * after.unit;
    const moves = isOnGrid && !(isRatcheted && this.to.layout.reach.breaks.length === 1);
    const offset = moves ? Math.min(exhaustedAt(rule, holding, choice), from * (1 - 1e-12)) : 0;
    const [start, width] = [Math.log(from - offset), Math.log((to - offset) / (from - offset))];
    const spacings = (a: number, b: number, across: number): number =>
      Math.log(b / a) / grid.spacing + (moves ? across / this.to.grid.spacing : 0);

    const density = grid.convergence.gaussPoints;
    const count = Math.ceil((density * spacings(from, to, width)) / MOST_POINTS);
    for (let p = 0, left = from; p < count; p++) {
      const right = p === count - 1 ? to : offset + Math.exp(start + (width * (p + 1)) / count);
      const needed = Math.ceil(density * spacings(left, right, width / count)) + EXTRA_POINTS;
      if (needed > LARGEST_PANEL) {
        this.cover(holding, choice, left, (left = right), panels);
        continue;
      }
      const { points, weights } = gaussLegendre(needed);
      const panel = new Panel(needed, left, right);
      for (let q = 0; q < points.length; q++) {
        const z = start + (width * (p + points[q])) / count;
        const excess = Math.exp(z);
        const account = offset + excess;
        grid.reading(
          panel.reading,
          q * STENCIL,
          offset === 0 ? z : Math.log(account),
          (weights[q] * width * excess) / (count * account),
        );
        this.write(panel, q, holding, account, choice);
      }
      panels.push(panel.classify(this.to.grid.size));
      left = right;
    }
  }
}
