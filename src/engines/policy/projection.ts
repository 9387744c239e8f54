import { zeros } from '../../numerics/allocate.js';
import { STENCIL, gather } from '../../numerics/b-spline.js';
import type { Parts } from '../../payoffs/parts.js';
import { Atoms } from './atoms.js';
import { type DateDecisions, panelsOf } from './decisions.js';
import type { Holding } from './holding.js';
import type { Mesh, Stage } from './mesh.js';
import { type Destination, PAID, Paid, type Panel } from './panel.js';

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
  const { length, grid, inUnits } = mesh;
  const newNodes = (): Float64Array[] => Array.from({ length: states }, () => zeros(length));
  const atoms = new Atoms(today, inUnits, states);
  const totals = zeros(PAID);
  let [now, later] = [newNodes(), newNodes()];
  let arrivals: Destination;

  return stages.map((stage, n) => {
    const { transition, carry, date } = stage;
    const quadrature = mesh.quadrature(n, date.rule);
    const { grid: source, layout } = quadrature.from;
    if (n === 0) transition.open(now, today.account / today.unit, carry, inUnits ? today.unit : 1);
    else {
      const areApart = transition.atoms.length > 0 && !atoms.isEmpty;
      atoms.spread(areApart ? later : now, arrivals);
      transition.forward(now, areApart ? later : undefined, layout.rows.length, carry);
      if (areApart) for (const node of later) node.fill(0);
    }

    totals.fill(0);
    for (let row = 0; row < layout.rows.length; row++) {
      for (let node = 0; node < states; node++) {
        const panels = decisions
          ? panelsOf(quadrature, row, decisions[n].regions[node][row])
          : quadrature.asContracted(row);
        for (const panel of panels) {
          cross(panel, now[node], row * source.stride, 1 - date.deaths, later[node], grid.stride, totals);
          if (isDetailed || panel.leavesGrid) addDetails(panel, now[node], row * source.stride, totals);
        }
      }
    }
    atoms.cross(stage, quadrature, decisions?.[n], totals, later);
    atoms.takeRatcheted(later, quadrature);

    arrivals = quadrature.to;
    [now, later] = [later, now];
    for (const node of later) node.fill(0);
    return flowsOf(totals, date.deaths);
  });
}

/** Adds what a panel's points pay to `totals`, and sends the share `living` of their masses on to `later`. */
function cross(
  panel: Panel,
  now: Float64Array,
  offset: number,
  living: number,
  later: Float64Array,
  stride: number,
  totals: Float64Array,
): void {
  const { count, reading, paid } = panel;
  let fees = 0;
  let riderFees = 0;
  let onDeath = 0;
  let deathClaim = 0;
  let toLiving = 0;
  let livingClaim = 0;
  let charges = 0;
  for (let q = 0, at = 0; q < count; q++, at += PAID) {
    const mass = gather(now, offset, reading, q * STENCIL);
    fees += mass * paid[at + Paid.fees];
    riderFees += mass * paid[at + Paid.riderFees];
    onDeath += mass * paid[at + Paid.onDeath];
    deathClaim += mass * paid[at + Paid.deathClaim];
    toLiving += mass * paid[at + Paid.toLiving];
    livingClaim += mass * paid[at + Paid.livingClaim];
    charges += mass * paid[at + Paid.charges];
    panel.send(q, living * mass, later, stride);
  }
  totals[Paid.fees] += fees;
  totals[Paid.riderFees] += riderFees;
  totals[Paid.onDeath] += onDeath;
  totals[Paid.deathClaim] += deathClaim;
  totals[Paid.toLiving] += toLiving;
  totals[Paid.livingClaim] += livingClaim;
  totals[Paid.charges] += charges;
}

function addDetails({ count, reading, paid }: Panel, now: Float64Array, offset: number, totals: Float64Array): void {
  for (let q = 0; q < count; q++) {
    const mass = gather(now, offset, reading, q * STENCIL);
    for (let p: number = Paid.staying; p < PAID; p++) totals[p] += mass * paid[q * PAID + p];
  }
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
