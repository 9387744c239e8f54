import type { Range } from '../../cos/estimate.js';
import { zeros } from '../../numerics/allocate.js';
import { STENCIL, gather, scatter } from '../../numerics/b-spline.js';
import { type Point, findRoot } from '../../numerics/roots.js';
import { Slot } from './account-grid.js';
import { AS_CONTRACTED, type Choice, choicesOf } from './events.js';
import type { Holding } from './holding.js';
import type { Mesh, Stage } from './mesh.js';
import { PAID, Paid, type Panel } from './panel.js';
import { type DateQuadrature, LARGEST_PANEL } from './quadrature.js';

// The backward induction of Fang and Oosterlee (2009), which finds what an optimal policyholder does. Alonso-García,
// Wood and Ziveyi (2018) apply it to withdrawals.

/** On one date, for one row and node: `choices[j]` is made on the accounts from `ends[j]` to `ends[j + 1]`. */
export interface Regions {
  readonly ends: readonly number[];
  readonly choices: readonly Choice[];
  /** The choice in each slot with no account. */
  readonly inSlots: readonly Choice[];
  /** The quadrature of those choices, if it was kept. */
  readonly panels: readonly Panel[] | undefined;
}

export interface DateDecisions {
  /** By node, and then by row. */
  readonly regions: readonly (readonly Regions[])[];
  /** The best choice at any one account. Present if the account's law has atoms. */
  readonly at: ((holding: Holding, account: number, node: number) => Choice) | undefined;
}

/** A gain below this share of the budget may be an error of the grid, so it is a tie. */
const TIE_SHARE = 1 / 4;

/** The parts jump at a boundary, so it is found nearly to the last digit. */
const BOUNDARY_TOLERANCE = 1e-13;

/** Up to this many grid points in all, the panels at the boundaries are kept for the forward pass. */
const MOST_KEPT = 2e5;

export function decide(mesh: Mesh, stages: readonly Stage[], states: number): DateDecisions[] {
  const { length, grid } = mesh;
  const newNodes = (): Float64Array[] => Array.from({ length: states }, () => new Float64Array(length));
  const hasAtoms = stages.some(({ transition }) => transition.atoms.length > 0);
  const keepsPanels = stages.length * states * length <= MOST_KEPT;
  const decisions: DateDecisions[] = [];
  let [later, now] = [newNodes(), newNodes()];
  for (let n = stages.length - 1; n >= 0; n--) {
    const { date, transition, carry, discount } = stages[n];
    const quadrature = mesh.quadrature(n, date.rule);
    const { rows } = quadrature.from.layout;
    for (const values of later) valueRatcheted(quadrature, values);
    const deciders = later.map((values) => new Decider(quadrature, values, TIE_SHARE * mesh.setting.budget));
    const regions = deciders.map((decider, node) =>
      rows.map((_, row) => {
        const found = decider.regionsOf(row);
        const panels = panelsOf(quadrature, row, found);
        for (const panel of panels)
          addValues(panel, date.deaths, later[node], grid.stride, now[node], row * quadrature.from.grid.stride);
        return keepsPanels ? { ...found, panels } : found;
      }),
    );
    const at = (holding: Holding, account: number, node: number): Choice => deciders[node].bestAt(holding, account);
    decisions[n] = { regions, at: hasAtoms ? at : undefined };
    if (n > 0) transition.backward(now, rows.length, carry, discount / stages[n - 1].discount);
    [later, now] = [now, hasAtoms ? newNodes() : later.map((values) => values.fill(0))];
  }
  return decisions;
}

/** All the points of a row, each under the choice that is made there. */
export function panelsOf(
  quadrature: DateQuadrature,
  row: number,
  { ends, choices, inSlots, panels }: Regions,
): readonly Panel[] {
  if (panels !== undefined) return panels;
  const all = quadrature.slotsOf(row).map((slot) => quadrature.slot(row, slot, inSlots[slot]));
  choices.forEach((choice, j) => all.push(...quadrature.panelsWithin(row, choice, ends[j], ends[j + 1])));
  return all;
}

/** A policy whose base has just risen to its account is worth what the grid says there. */
function valueRatcheted({ ratcheted, to: { grid, layout } }: DateQuadrature, values: Float64Array): void {
  for (let row = 0; ratcheted !== undefined && row < layout.rows.length; row++)
    values[row * grid.stride + grid.size + Slot.ratcheted] = gather(
      values,
      row * grid.stride,
      ratcheted,
      row * STENCIL,
    );
}

const ofPanel = new Float64Array(LARGEST_PANEL);

function addValues(
  panel: Panel,
  deaths: number,
  later: Float64Array,
  stride: number,
  now: Float64Array,
  offset: number,
): void {
  panel.worths(later, stride, ofPanel);
  for (let q = 0; q < panel.count; q++) {
    const value = deaths * panel.paid[q * PAID + Paid.onDeath] + (1 - deaths) * ofPanel[q];
    scatter(now, offset, panel.reading, q * STENCIL, value);
  }
}

/** Compares the choices on one date, at one node of the hidden state. */
class Decider {
  constructor(
    private readonly quadrature: DateQuadrature,
    private readonly later: Float64Array,
    private readonly tie: number,
  ) {}

  bestAt(holding: Holding, account: number): Choice {
    const choices = choicesOf(this.quadrature.rule, holding);
    return choices[this.bestOf(choices.map((choice) => this.worthAt(holding, account, choice)))];
  }

  regionsOf(row: number): Regions {
    const { quadrature } = this;
    const holding = quadrature.from.layout.rows[row];
    const all = choicesOf(quadrature.rule, holding);
    const inSlots = quadrature
      .slotsOf(row)
      .map((slot) => all[this.bestOf(all.map((choice) => this.worthOf(quadrature.slot(row, slot, choice), 0)))]);
    const [ends, choices] = [[0], [AS_CONTRACTED]];
    const { accounts } = quadrature.from.grid;
    const bests = all.length > 1 ? this.bestAlongGrid(row, all) : [];
    for (let q = 0; q < bests.length; q++) {
      const best = all[bests[q]];
      if (q === 0) choices[0] = best;
      else if (best !== choices[choices.length - 1]) {
        const outer: Range = [accounts[Math.max(q - 2, 0)], accounts[Math.min(q + 1, accounts.length - 1)]];
        this.addBoundary(holding, { ends, choices }, best, [accounts[q - 1], accounts[q]], outer, all.length);
      }
    }
    return { ends: [...ends, Infinity], choices, inSlots, panels: undefined };
  }

  /** `bestOf` at each of the grid's accounts. */
  private bestAlongGrid(row: number, all: readonly Choice[]): Float64Array {
    const { length } = this.quadrature.from.grid.accounts;
    const [most, bests] = [zeros(length), zeros(length)];
    const worths = all.map((choice) => {
      const worth = zeros(length);
      this.quadrature.scan(row, choice).worths(this.later, this.quadrature.to.grid.stride, worth);
      for (let q = 0; q < length; q++) if (worth[q] > most[q]) most[q] = worth[q];
      return worth;
    });
    for (let c = all.length - 1, level = 1 - this.tie; c >= 0; c--)
      for (let q = 0, worth = worths[c]; q < length; q++) if (worth[q] >= level * most[q]) bests[q] = c;
    return bests;
  }

  /**
   * Adds where `next` takes over from the last choice. It won a comparison by more than a tie within `inner`, so the two
   * are level there or within `outer`. A third choice may be best in between.
   */
  private addBoundary(
    holding: Holding,
    found: { ends: number[]; choices: Choice[] },
    next: Choice,
    inner: Range,
    outer: Range,
    depth: number,
  ): void {
    const { ends, choices } = found;
    const last = choices[choices.length - 1];
    const gain = (x: number): Point => ({ x, y: this.worthAt(holding, x, next) - this.worthAt(holding, x, last) });
    let [low, high] = [gain(inner[0]), gain(inner[1])];
    if (low.y > 0) [low, high] = [gain(outer[0]), low];
    else if (high.y < 0) [low, high] = [high, gain(outer[1])];
    const root =
      low.y <= 0 && high.y >= 0 ? findRoot(gain, low, high, BOUNDARY_TOLERANCE * low.x, 1e-5 * low.x).x : inner[1];
    const between = depth > 2 ? this.bestAt(holding, root) : last;
    const isBetter = (choice: Choice): boolean =>
      this.worthAt(holding, root, choice) > (1 + this.tie) * this.worthAt(holding, root, last);
    if (between !== last && between !== next && isBetter(between)) {
      this.addBoundary(holding, found, between, [inner[0], root], [outer[0], root], depth - 1);
      return this.addBoundary(holding, found, next, [root, inner[1]], [root, outer[1]], depth - 1);
    }
    ends.push(Math.max(root, ends[ends.length - 1]));
    choices.push(next);
  }

  /** The first that is within a tie of the best. */
  private bestOf(worths: readonly number[]): number {
    let most = worths[0];
    for (let c = 1; c < worths.length; c++) most = Math.max(most, worths[c]);
    let first = 0;
    while (worths[first] < most - this.tie * Math.abs(most)) first++;
    return first;
  }

  private worthAt(holding: Holding, account: number, choice: Choice): number {
    return this.worthOf(this.quadrature.point(holding, account, choice), 0);
  }

  private worthOf(panel: Panel, q: number): number {
    return panel.worth(q, this.later, this.quadrature.to.grid.stride);
  }
}
