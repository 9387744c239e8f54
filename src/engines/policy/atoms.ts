import { sum } from '../../numerics/elementary.js';
import { Slot } from './account-grid.js';
import type { DateDecisions } from './decisions.js';
import { AS_CONTRACTED, Outcome, applyDate } from './events.js';
import type { Holding } from './holding.js';
import { variantKey } from './layout.js';
import type { Stage } from './mesh.js';
import { type Destination, PAID, Paid, Panel, writePoint, writeTarget } from './panel.js';
import type { DateQuadrature } from './quadrature.js';
import { movedMasses } from './transition.js';

/** Policies that all hold exactly the same, with a unit of 1, and their mass at each node of the hidden state. */
interface Atom {
  readonly holding: Holding;
  readonly masses: number[];
}

/** An atom lighter than this times the spacing goes onto the grid. Next to a kink, that costs about their product. */
const LIGHTEST = 0.1;

const outcome = new Outcome();

/**
 * The policies whose every credit since today, or since a ratchet, was a floor or a cap. A series would blur them, and
 * they often lie exactly on a kink, so each is followed on its own for as long as its mass counts.
 */
export class Atoms {
  private atoms = new Map<number, Atom>();
  private readonly point = new Panel(1);

  constructor(
    today: Holding,
    inUnits: boolean,
    private readonly states: number,
  ) {
    if (today.account > 0)
      this.atoms.set(0, { holding: today.scaled(1 / today.unit), masses: [inUnits ? today.unit : 1] });
  }

  get isEmpty(): boolean {
    return this.atoms.size === 0;
  }

  /** Puts their masses on the rows that they are among, and keeps them. */
  spread(nodes: readonly Float64Array[], among: Destination): void {
    for (const { holding, masses } of this.atoms.values()) {
      writeTarget(this.point, 0, holding, 1, undefined, among);
      masses.forEach((mass, node) => this.point.send(0, mass, nodes[node], among.grid.stride));
    }
  }

  /** Each goes to every atom of the period's growth, and then through the date. What it pays is added to `totals`. */
  cross(
    { transition, carry, date }: Stage,
    quadrature: DateQuadrature,
    decisions: DateDecisions | undefined,
    totals: Float64Array,
    later: readonly Float64Array[],
  ): void {
    const { rule, to } = quadrature;
    const [before, { point }] = [this.atoms, this];
    if (before.size === 0) return;
    this.atoms = new Map();
    for (const { growth, masses: matrix } of transition.atoms) {
      for (const { holding, masses } of before.values()) {
        const account = holding.account * growth * Math.exp(carry);
        const moved = movedMasses(matrix, masses);
        const choices = moved.map((_, node) => decisions?.at!(holding, account, node) ?? AS_CONTRACTED);
        for (const choice of decisions ? new Set(choices) : choices.slice(0, 1)) {
          const choosing = moved.map((mass, node) => (choices[node] === choice ? mass : 0));
          applyDate(rule, holding, account, choice, outcome);
          writePoint(point, 0, outcome, rule, to);
          const { after, staying } = outcome;
          const isKept =
            staying > 0 && after.account > 0 && sum(choosing.map(Math.abs)) > LIGHTEST * to.grid.spacing * holding.unit;
          const total = sum(choosing);
          for (let p = 0; p < (isKept ? Paid.below : PAID); p++) totals[p] += total * point.paid[p];
          const living = choosing.map((mass) => mass * (1 - date.deaths));
          if (isKept)
            this.add(
              after,
              living.map((mass) => mass * staying),
              to,
            );
          else living.forEach((mass, node) => point.send(0, mass, later[node], to.grid.stride));
        }
      }
    }
  }

  /** Takes over the policies whose base has just risen to the account. */
  takeRatcheted(nodes: readonly Float64Array[], { rule, to }: DateQuadrature): void {
    if (!rule.deathRatchet && !rule.livingRatchet) return;
    for (let row = 0; row < to.layout.rows.length; row++) {
      const at = row * to.grid.stride + to.grid.size + Slot.ratcheted;
      this.add(
        to.layout.holdingIn(row, Slot.ratcheted, rule),
        nodes.map((node) => node[at]),
        to,
      );
      for (const node of nodes) node[at] = 0;
    }
  }

  private add(holding: Holding, masses: readonly number[], { layout, inUnits }: Destination): void {
    const { unit, account } = holding;
    if (account === 0) return;
    // Two that differ could share a key only by a chance of about 1e-12.
    const key = Math.round(
      2 ** 40 *
        (Math.log(account / unit) + Math.PI * layout.second.of(holding) + Math.E * Math.sin(variantKey(holding))),
    );
    const atom = this.atoms.get(key) ?? {
      holding: holding.scaled(1 / unit),
      masses: Array<number>(this.states).fill(0),
    };
    masses.forEach((mass, node) => (atom.masses[node] += inUnits ? mass * unit : mass));
    this.atoms.set(key, atom);
  }
}
