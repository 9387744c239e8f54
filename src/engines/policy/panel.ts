import { zeros } from '../../numerics/allocate.js';
import { STENCIL, gather, scatter, writeEntry } from '../../numerics/b-spline.js';
import { type AccountGrid, Slot } from './account-grid.js';
import { AS_CONTRACTED, type DateRule, type Outcome, ratchetLevel, riderFeeOf, withdrawalOf } from './events.js';
import type { Holding } from './holding.js';
import { type Layout, ROW_WEIGHTS } from './layout.js';

/** What one point pays, and leaves. `below` and `above` bound what taking a value as linear beyond the grid can cost. */
export const Paid = {
  fees: 0,
  riderFees: 1,
  onDeath: 2,
  deathClaim: 3,
  toLiving: 4,
  livingClaim: 5,
  charges: 6,
  staying: 7,
  account: 8,
  below: 9,
  above: 10,
} as const;

export const PAID = 11;

/** Accounts just before a date: how to read their mass from a row, what they pay, and where the rest goes. */
export class Panel {
  readonly reading: Float64Array;
  readonly paid: Float64Array;
  readonly writing: Float64Array;
  /** The rows that each point goes to. */
  readonly rows: Float64Array;
  leavesGrid = false;
  /** Every point goes to one row and to two neighbouring slots at most, or to none. */
  isOffGrid = true;
  isOnOneRow = true;

  /** Its points lie between the accounts `from` and `to`. */
  constructor(
    readonly count: number,
    readonly from: number = 0,
    readonly to: number = 0,
  ) {
    this.reading = zeros(count * STENCIL);
    this.paid = zeros(count * PAID);
    this.writing = zeros(count * STENCIL);
    this.rows = zeros(count * ROW_WEIGHTS);
  }

  /** Moves `mass` from point q to `later`, whose rows are `stride` apart. */
  send(q: number, mass: number, later: Float64Array, stride: number): void {
    const { rows, writing: w } = this;
    const [at, from] = [q * ROW_WEIGHTS, q * STENCIL];
    // This is `scatter` on several rows, with the stencil read once. That takes a third off a policy with two bases.
    const a = w[from + 1],
      b = w[from + 2],
      c = w[from + 3],
      d = w[from + 4];
    const e = w[from + 5],
      f = w[from + 6],
      g = w[from + 7],
      h = w[from + 8];
    for (
      let r = 0, count = rows[at + 1] | 0, i = (rows[at] | 0) * stride + (w[from] | 0);
      r < count;
      r++, i += stride
    ) {
      const share = mass * rows[at + 2 + r];
      later[i] += share * a;
      later[i + 1] += share * b;
      later[i + 2] += share * c;
      later[i + 3] += share * d;
      later[i + 4] += share * e;
      later[i + 5] += share * f;
      later[i + 6] += share * g;
      later[i + 7] += share * h;
    }
  }

  /** Reads the mass of each point from the row at `offset`. */
  read(now: Float64Array, offset: number, masses: Float64Array): void {
    const { count, reading } = this;
    for (let q = 0; q < count; q++) masses[q] = gather(now, offset, reading, q * STENCIL);
  }

  /** Adds what the points pay to `totals`. The entries from `Paid.staying` on are added only if asked for, or needed. */
  pay(masses: Float64Array, totals: Float64Array, isDetailed: boolean): void {
    const { count, paid } = this;
    let fees = 0;
    let riderFees = 0;
    let onDeath = 0;
    let deathClaim = 0;
    let toLiving = 0;
    let livingClaim = 0;
    let charges = 0;
    for (let q = 0, at = 0; q < count; q++, at += PAID) {
      const mass = masses[q];
      fees += mass * paid[at + Paid.fees];
      riderFees += mass * paid[at + Paid.riderFees];
      onDeath += mass * paid[at + Paid.onDeath];
      deathClaim += mass * paid[at + Paid.deathClaim];
      toLiving += mass * paid[at + Paid.toLiving];
      livingClaim += mass * paid[at + Paid.livingClaim];
      charges += mass * paid[at + Paid.charges];
    }
    totals[Paid.fees] += fees;
    totals[Paid.riderFees] += riderFees;
    totals[Paid.onDeath] += onDeath;
    totals[Paid.deathClaim] += deathClaim;
    totals[Paid.toLiving] += toLiving;
    totals[Paid.livingClaim] += livingClaim;
    totals[Paid.charges] += charges;
    for (let q = 0; (isDetailed || this.leavesGrid) && q < count; q++)
      for (let p: number = Paid.staying; p < PAID; p++) totals[p] += masses[q] * paid[q * PAID + p];
  }

  /** `worth` for every point. */
  worths(later: Float64Array, stride: number, out: Float64Array): void {
    const { count, rows, writing, paid } = this;
    const offset = (rows[0] | 0) * stride;
    if (!this.isOnOneRow) for (let q = 0; q < count; q++) out[q] = this.worth(q, later, stride);
    else if (!this.isOffGrid)
      for (let q = 0; q < count; q++)
        out[q] = paid[q * PAID + Paid.toLiving] + gather(later, offset, writing, q * STENCIL);
    else {
      const first = later[offset + (writing[0] | 0)];
      const second = later[offset + (writing[0] | 0) + 1];
      for (let q = 0, at = 0; q < count; q++, at += STENCIL)
        out[q] = paid[q * PAID + Paid.toLiving] + first * writing[at + 1] + second * writing[at + 2];
    }
  }

  /** `send` for every point, with `share` of its mass. Most panels need less than the general loop, which is twice as slow. */
  sendAll(masses: Float64Array, share: number, later: Float64Array, stride: number): void {
    const { count, rows, writing } = this;
    const offset = (rows[0] | 0) * stride;
    if (!this.isOnOneRow) for (let q = 0; q < count; q++) this.send(q, share * masses[q], later, stride);
    else if (!this.isOffGrid)
      for (let q = 0; q < count; q++) scatter(later, offset, writing, q * STENCIL, share * masses[q]);
    else {
      let first = 0;
      let second = 0;
      for (let q = 0, at = 0; q < count; q++, at += STENCIL) {
        first += masses[q] * writing[at + 1];
        second += masses[q] * writing[at + 2];
      }
      later[offset + (writing[0] | 0)] += share * first;
      later[offset + (writing[0] | 0) + 1] += share * second;
    }
  }

  /** Sets `isOnOneRow` and `isOffGrid`, once all points are written. */
  classify(gridSize: number): this {
    const { count, rows, writing } = this;
    for (let q = 0; q < count; q++) {
      const goesNowhere = rows[q * ROW_WEIGHTS + 1] === 0 && rows[1] === 0;
      this.isOnOneRow &&= goesNowhere || (rows[q * ROW_WEIGHTS + 1] === 1 && rows[q * ROW_WEIGHTS] === rows[0]);
      this.isOffGrid &&= goesNowhere || (writing[q * STENCIL] === writing[0] && writing[0] >= gridSize);
    }
    return this;
  }

  /** What point q is worth to the living, if `later` holds the value after the date. It is the transpose of `send`. */
  worth(q: number, later: Float64Array, stride: number): number {
    const { rows } = this;
    const at = q * ROW_WEIGHTS;
    let total = this.paid[q * PAID + Paid.toLiving];
    for (let r = 0, count = rows[at + 1] | 0, offset = (rows[at] | 0) * stride; r < count; r++, offset += stride)
      total += rows[at + 2 + r] * gather(later, offset, this.writing, q * STENCIL);
    return total;
  }
}

/** The size of a point, in numbers. */
export const POINT_SIZE = 2 * STENCIL + PAID + ROW_WEIGHTS;

/** Where the policies that stay after a date are put. */
export interface Destination {
  readonly grid: AccountGrid;
  readonly layout: Layout;
  /** An account at the bottom of the grid is sure to be below this a period later. */
  readonly smallAccount: number;
  /** With `false` a mass counts policies. Otherwise it counts their units, so that it prices what they are paid. */
  readonly inUnits: boolean;
}

/** Makes an outcome point q of a panel. */
export function writePoint(panel: Panel, q: number, outcome: Outcome, rule: DateRule, to: Destination): void {
  const { paid } = panel;
  const { after, staying } = outcome;
  const at = q * PAID;
  paid[at + Paid.fees] = outcome.fees;
  paid[at + Paid.riderFees] = outcome.riderFees;
  paid[at + Paid.onDeath] = outcome.deathPaid;
  paid[at + Paid.deathClaim] = outcome.deathClaim;
  paid[at + Paid.toLiving] = outcome.paid;
  paid[at + Paid.livingClaim] = outcome.claim;
  paid[at + Paid.charges] = outcome.charges;
  paid[at + Paid.staying] = staying;
  paid[at + Paid.account] = staying * after.account;
  paid[at + Paid.below] = paid[at + Paid.above] = 0;
  if (staying === 0) panel.rows[q * ROW_WEIGHTS + 1] = 0;
  else writeTarget(panel, q, after, staying, rule, to);
}

/** Says where a share of point q goes that holds `after`. Without a `rule`, no ratchet has just acted. */
export function writeTarget(
  panel: Panel,
  q: number,
  after: Holding,
  share: number,
  rule: DateRule | undefined,
  to: Destination,
): void {
  const { grid, layout } = to;
  const { account, unit } = after;
  const mass = to.inUnits ? share * unit : share;
  if (account === 0 && after.deathBase === 0 && layout.second.isOfDeath) {
    // With no death base left, one row serves for any share.
    panel.rows[q * ROW_WEIGHTS] = 0;
    panel.rows[q * ROW_WEIGHTS + 1] = panel.rows[q * ROW_WEIGHTS + 2] = 1;
    const size = to.inUnits ? 1 - layout.reach.breaks[0] : 1;
    return writeEntry(panel.writing, q * STENCIL, grid.size + Slot.exhausted, mass / size);
  }
  layout.writeRows(panel.rows, q * ROW_WEIGHTS, after);
  if (account === 0) return writeEntry(panel.writing, q * STENCIL, grid.size + Slot.empty, mass);
  if (rule !== undefined && account === ratchetLevel(rule, after))
    return writeEntry(panel.writing, q * STENCIL, grid.size + Slot.ratcheted, mass);

  grid.writing(panel.writing, q * STENCIL, account / unit, mass);
  const { least, most } = grid;
  if (account > most * unit)
    panel.paid[q * PAID + Paid.above] = (share * (unit - after.premium) * account) / (most * unit);
  else if (account < least * unit)
    panel.paid[q * PAID + Paid.below] =
      share * Math.min(least * unit, curvatureBelow(to.smallAccount * unit, after, rule));
  else return;
  panel.leavesGrid = true;
}

/** How far from linear a value can be on accounts that the next date finds below `small`. */
function curvatureBelow(small: number, holding: Holding, rule: DateRule | undefined): number {
  const guarantees = holding.unit - holding.premium;
  if (rule === undefined) return guarantees;
  const fee = riderFeeOf(rule, holding);
  if (fee >= small) return 0;
  const isClear = (base: number): boolean => base === 0 || base >= small;
  const isEmptied = withdrawalOf(rule, holding, AS_CONTRACTED) >= small;
  return isEmptied && isClear(holding.deathBase) && isClear(holding.guaranteedValue) ? fee : guarantees;
}
