import { zeros } from '../../numerics/allocate.js';
import { STENCIL, scatter } from '../../numerics/b-spline.js';
import type { Parts } from '../../payoffs/parts.js';
import { Slot } from './account-grid.js';
import { Atoms } from './atoms.js';
import { type DateDecisions, panelsOf } from './decisions.js';
import type { Holding } from './holding.js';
import type { Mesh, Stage } from './mesh.js';
import { type Destination, PAID, Paid } from './panel.js';
import { type DateQuadrature, LARGEST_PANEL } from './quadrature.js';

/** One date's expectations, per unit of notional and not discounted. */
export interface DateFlows extends Parts {
  readonly paid: number;
  /** Of the policies that stay after it: their account, and their share if the masses count policies. */
  readonly account: number;
  readonly inForce: number;
  /** The most that the ends of the grid can cost. */
  readonly below: number;
  readonly above: number;
}

/**
 * Carries the law of the policy forwards through its dates, as a measure on the account in each row. One pass gives
 * every part and every cash flow. With `isDetailed` it also sums the accounts and the shares in force.
 */
export function project(
  mesh: Mesh,
  stages: readonly Stage[],
  today: Holding,
  states: number,
  decisions: readonly DateDecisions[] | undefined,
  isDetailed: boolean,
): DateFlows[] {
  const [{ grid, inUnits }, length] = [mesh, mesh.lengthFor(stages)];
  const newNodes = (): Float64Array[] => Array.from({ length: states }, () => zeros(length));
  const atoms = new Atoms(today, inUnits, states);
  const [totals, masses] = [zeros(PAID), zeros(LARGEST_PANEL)];
  let [now, later] = [newNodes(), newNodes()];
  let arrivals: Destination;

  return stages.map((stage, n) => {
    const { transition, carry, date } = stage;
    const quadrature = mesh.quadrature(n, stage);
    const { grid: source, layout } = quadrature.from;
    if (n === 0) transition.open(now, today.account / today.unit, carry, inUnits ? today.unit : 1);
    else {
      const areApart = transition.atoms.length > 0 && !atoms.isEmpty;
      if (!atoms.isEmpty) atoms.spread(areApart ? later : now, arrivals);
      transition.forward(now, areApart ? later : undefined, layout.rows.length, carry);
      if (areApart) for (const node of later) node.fill(0);
    }

    totals.fill(0);
    for (let row = 0; row < layout.rows.length; row++) {
      const [offset, living] = [row * source.stride, 1 - date.deaths];
      for (let node = transition.firstNode; node < states; node++) {
        for (const panel of decisions
          ? panelsOf(quadrature, row, decisions[n].regions[node][row])
          : quadrature.asContracted(row)) {
          panel.read(now[node], offset, masses);
          panel.sendAll(masses, living, later[node], grid.stride);
          if (decisions || states === 1) panel.pay(masses, totals, isDetailed);
        }
      }
      if (decisions || states === 1) continue;
      // What a point pays does not depend on the node, so the nodes pay together.
      for (let node = 1; node < states; node++)
        for (let j = offset; j < offset + source.stride; j++) now[0][j] += now[node][j];
      for (const panel of quadrature.asContracted(row)) {
        panel.read(now[0], offset, masses);
        panel.pay(masses, totals, isDetailed);
      }
    }
    atoms.cross(stage, quadrature, decisions?.[n], totals, later);
    if (quadrature.ratcheted !== undefined) {
      if (stages[n + 1]?.transition.atoms.length > 0) atoms.takeRatcheted(later, quadrature);
      else for (const node of later) spreadRatcheted(quadrature, node);
    }

    arrivals = quadrature.to;
    [now, later] = [later, now];
    for (const node of later) node.fill(0);
    return flowsOf(totals, date.deaths);
  });
}

function spreadRatcheted({ ratcheted, to: { grid, layout } }: DateQuadrature, masses: Float64Array): void {
  for (let row = 0, offset = 0; row < layout.rows.length; row++, offset += grid.stride)
    scatter(masses, offset, ratcheted!, row * STENCIL, masses[offset + grid.size + Slot.ratcheted]);
}

function flowsOf(totals: Float64Array, deaths: number): DateFlows {
  const living = 1 - deaths;
  return {
    paid: deaths * totals[Paid.onDeath] + living * totals[Paid.toLiving],
    claims: deaths * totals[Paid.deathClaim] + living * totals[Paid.livingClaim],
    fees: totals[Paid.fees],
    riderFees: totals[Paid.riderFees],
    charges: living * totals[Paid.charges],
    account: living * totals[Paid.account],
    inForce: living * totals[Paid.staying],
    below: living * totals[Paid.below],
    above: living * totals[Paid.above],
  };
}
