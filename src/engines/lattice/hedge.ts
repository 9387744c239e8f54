import type { PathClaim } from '../../claims/paths.js';
import type { Estimate, Valuation } from '../../cos/estimate.js';
import { DEFAULT_TOLERANCE } from '../../cos/options.js';
import { zeros } from '../../numerics/allocate.js';
import { type BinomialProcess, type Lattice, latticeOf } from './lattice.js';
import { requireStableSpreads } from './limits.js';
import { Positions } from './positions.js';
import { type Schedule, type SizeLimit, firstRead, scheduleOf } from './schedule.js';

/** A node as it is found, for an index that starts at 1. `down` is its successor's index, unless it is the end. */
type Visitor = (step: number, index: number, level: number, shares: number, cash: number, down?: number) => void;

/** One ending of 15,000 steps on a recombining lattice just fits. */
const PRICE_LIMIT: SizeLimit = {
  nodes: 113_000_000,
  advice: 'Take fewer steps, or leave out costs and use price or simulate with the blackScholes model',
};

/** Gaillardetz (4.22): each ending has its own hedge, whose cost is weighted by its chance. Per unit of notional. */
export function replicationCost(claim: PathClaim, process: BinomialProcess, budget: number): Valuation {
  const schedule = scheduleOf(claim, process.model.stepsPerYear, PRICE_LIMIT);
  const lattice = latticeOf(process, schedule.length);
  let [value, error] = [0, 0];
  for (const { last, chance } of claim.endings) {
    const cost = hedgeEnding(lattice, schedule, last);
    value += chance * cost.value;
    error += chance * cost.error;
  }
  if (!(error <= Math.max(budget, DEFAULT_TOLERANCE))) requireStableSpreads(lattice, process.costs);
  return { value, error, method: 'lattice' };
}

/**
 * The cost of replicating the payment at date `last`, written down by the credit spread.
 *
 * Paths that agree on the levels read so far need the same hedge wherever they meet, so the tree branches at the dates
 * read and recombines between them. With one date it is the recombining lattice; with a date at every step, the
 * paper's general tree. It is searched depth first, in memory linear in the steps.
 */
export function hedgeEnding(lattice: Lattice, { claim, steps }: Schedule, last: number, visit?: Visitor): Estimate {
  const positions = new Positions(lattice, steps[last] + 1);
  const { shares, cash } = positions;
  const read = zeros(last + 1);
  const writeDown = Math.exp(-lattice.creditSpread * claim.dates[last]);

  /** Leaves in `slot` the holding at step `from` and level `place`, on the branch numbered `path`. */
  function hedgeUntil(date: number, from: number, place: number, path: number, slot: number): void {
    const span = steps[date] - from;
    for (let ups = 0; ups <= span; ups++) {
      const reached = place + 2 * ups - span;
      const branch = path * (span + 1) + ups;
      read[date] = lattice.levels[reached];
      if (date < last) hedgeUntil(date + 1, steps[date], reached, branch, slot + ups);
      else {
        positions.settle(slot + ups, writeDown * claim.pay(read, last));
        visit?.(steps[date], branch, read[date], 0, cash[slot + ups]);
      }
    }
    for (let moves = span - 1; moves >= 0; moves--) {
      positions.stepBack(from + moves, slot, place - moves, moves + 1);
      if (visit === undefined) continue;
      for (let ups = 0; ups <= moves; ups++) {
        const level = lattice.levels[place + 2 * ups - moves];
        const index = path * (moves + 1) + ups;
        visit(from + moves, index, level, shares[slot + ups], cash[slot + ups], index + path);
      }
    }
  }

  hedgeUntil(firstRead(claim, last), 0, lattice.origin, 0, 0);
  return positions.cost(0);
}
