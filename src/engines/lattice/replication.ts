import type { PathClaim } from '../../claims/paths.js';
import { DEFAULT_TOLERANCE } from '../../cos/options.js';
import { hedgeEnding } from './hedge.js';
import { type BinomialProcess, latticeOf } from './lattice.js';
import { requireStableSpreads } from './limits.js';
import { type SizeLimit, scheduleOf } from './schedule.js';

/**
 * What a hedge holds once it has traded at a node. At the end it holds no shares, and the payment in cash.
 *
 * @example
 * ```ts
 * import type { HedgeNode } from 'annuity-cos';
 *
 * const node: HedgeNode = { level: 100, shares: 0.55, cash: -45, down: 0, up: 1 };
 * ```
 */
export interface HedgeNode {
  /** The price of a share, midway between bid and ask, in the unit of `indexLevel`. */
  readonly level: number;
  /** The number of shares. Negative if sold short. */
  readonly shares: number;
  /** In money. Negative if borrowed. */
  readonly cash: number;
  /** Which node of the next step follows a move down. Absent at the end. */
  readonly down?: number;
  /** Which node of the next step follows a move up. Absent at the end. */
  readonly up?: number;
}

/**
 * The self-financing hedge of one date on which a contract may end.
 *
 * @example
 * ```ts
 * import type { EndingHedge } from 'annuity-cos';
 *
 * const hedge: EndingHedge = { years: 0, chance: 1, cost: 5, nodes: [[{ level: 100, shares: 0, cash: 5 }]] };
 * ```
 */
export interface EndingHedge {
  /** When it pays, in years from today. */
  readonly years: number;
  /** The chance that the contract ends then. */
  readonly chance: number;
  /** What this hedge costs today, in money, before weighting by `chance`. */
  readonly cost: number;
  /** `nodes[step]` lists the nodes of a step. Today's is `nodes[0][0]`. */
  readonly nodes: readonly (readonly HedgeNode[])[];
}

/**
 * A contract's hedge on a binomial lattice, as plain data.
 *
 * @example
 * ```ts
 * import { type Replication, replicate } from 'annuity-cos';
 *
 * const { nodes }: Replication = replicate({
 *   contract: { kind: 'pointToPoint', years: 2 },
 *   model: { kind: 'binomial', volatility: 0.2, stepsPerYear: 1 },
 *   market: { rate: 0.03 },
 * });
 * nodes.map((step) => step.length); // [1, 2, 3]
 * ```
 */
export interface Replication {
  /** Today's cost in money, which is the contract's price: the endings' costs, weighted by their chances. */
  readonly cost: number;
  /** How far rounding may have moved `cost`, in money. */
  readonly error: number;
  /**
   * The holdings for a contract still in force, by step. Without `life`, the hedge itself. With it, the hedges of the
   * endings still to come, weighted by their chances given survival so far: Gaillardetz (4.23) and (4.24).
   */
  readonly nodes: readonly (readonly HedgeNode[])[];
  /** The hedge of each ending, the earliest first. Without `life` there is one. */
  readonly endings: readonly EndingHedge[];
}

/** One ending of 1,000 steps on a recombining lattice fits, as do 18 steps that are each read. */
const LISTING_LIMIT: SizeLimit = {
  nodes: 600_000,
  advice: 'Take fewer steps, or use price, which gives the cost of larger lattices',
};

export function replicationOf(claim: PathClaim, process: BinomialProcess, notional: number): Replication {
  const { stepsPerYear, indexLevel = 1 } = process.model;
  const schedule = scheduleOf(claim, stepsPerYear, LISTING_LIMIT);
  const lattice = latticeOf(process, schedule.length);
  const endings: EndingHedge[] = [];
  let [cost, error] = [0, 0];
  for (const { last, chance } of claim.endings) {
    const nodes = Array.from({ length: schedule.steps[last] + 1 }, (): HedgeNode[] => []);
    const unit = hedgeEnding(lattice, schedule, last, (step, index, level, a, b, down) => {
      // Adding 0 turns -0, which JSON cannot hold, into 0.
      const held = { level: indexLevel * level, shares: (notional * a) / indexLevel + 0, cash: notional * b + 0 };
      nodes[step][index] = down === undefined ? held : Object.assign(held, { down, up: down + 1 });
    });
    endings.push({ years: claim.dates[last], chance, cost: notional * unit.value, nodes });
    cost += chance * unit.value;
    error += chance * unit.error;
  }
  if (!(error <= DEFAULT_TOLERANCE)) requireStableSpreads(lattice, process.costs);
  return { cost: notional * cost, error: notional * error, nodes: weightedByMortality(endings), endings };
}

/** Gaillardetz (4.23) and (4.24). Endings number their nodes alike for as long as they last. */
function weightedByMortality(endings: readonly EndingHedge[]): Replication['nodes'] {
  return endings[endings.length - 1].nodes.map((row, step) => {
    const toCome = endings.filter(({ nodes }) => step < nodes.length - 1);
    if (toCome.length <= 1) return row;
    const inForce = toCome.reduce((sum, { chance }) => sum + chance, 0);
    const mean = (index: number, holding: 'shares' | 'cash'): number =>
      toCome.reduce((sum, { chance, nodes }) => sum + (chance / inForce) * nodes[step][index][holding], 0);
    return row.map((node, index) => ({ ...node, shares: mean(index, 'shares'), cash: mean(index, 'cash') }));
  });
}
