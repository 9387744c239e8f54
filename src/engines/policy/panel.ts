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
    const { rows } = this;
    const at = q * ROW_WEIGHTS;
    for (let r = 0, count = rows[at + 1] | 0, offset = (rows[at] | 0) * stride; r < count; r++, offset += stride)
      scatter(later, offset, this.writing, q * STENCIL, mass * rows[at + 2 + r]);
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
