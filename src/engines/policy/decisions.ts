import { STENCIL, gather, scatter } from '../../numerics/b-spline.js';
import { Slot } from './account-grid.js';
import { Decider, type Regions } from './decider.js';
import type { Choice } from './events.js';
import type { Holding } from './holding.js';
import type { Mesh, Stage } from './mesh.js';
import { PAID, Paid, type Panel } from './panel.js';
import { type DateQuadrature, LARGEST_PANEL } from './quadrature.js';

// The backward induction of Fang and Oosterlee (2009), which finds what an optimal policyholder does. Alonso-García,
// Wood and Ziveyi (2018) apply it to withdrawals.

export interface DateDecisions {
  /** By node, and then by row. */
  readonly regions: readonly (readonly Regions[])[];
  /** The best choice at any one account. Present if the account's law has atoms. */
  readonly at: ((holding: Holding, account: number, node: number) => Choice) | undefined;
}

/** A gain below this share of the budget may be an error of the grid, so it is a tie. */
const TIE_SHARE = 1 / 4;

/** Up to this many grid points in all, the panels at the boundaries are kept for the forward pass. */
const MOST_KEPT = 2e5;

export function decide(mesh: Mesh, stages: readonly Stage[], states: number): DateDecisions[] {
  const [{ grid }, length] = [mesh, mesh.lengthFor(stages)];
  const newNodes = (): Float64Array[] => Array.from({ length: states }, () => new Float64Array(length));
  const hasAtoms = stages.some(({ transition }) => transition.atoms.length > 0);
  const keepsPanels = stages.length * states * length <= MOST_KEPT;
  const decisions: DateDecisions[] = [];
  let [later, now] = [newNodes(), newNodes()];
  for (let n = stages.length - 1; n >= 0; n--) {
    const { date, transition, carry, discount } = stages[n];
    const quadrature = mesh.quadrature(n, stages[n]);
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
