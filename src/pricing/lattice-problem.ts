import { InputError, UnsupportedError } from '../checks/errors.js';
import type { Grid, Valuation } from '../cos/estimate.js';
import { DEFAULT_TOLERANCE } from '../cos/options.js';
import { replicationCost } from '../engines/lattice/hedge.js';
import type { BinomialProcess } from '../engines/lattice/lattice.js';
import { type AnyMarket, forOneFund } from '../market/market.js';
import type { Binomial } from '../models/binomial.js';
import type { Insured } from '../mortality/life.js';
import type { Claim } from '../products/claim.js';
import { type CheckedContract, anyProductOf } from '../products/registry.js';
import type { Problem } from './problem.js';

/** A request in the terms of a lattice. */
interface LatticeRequest {
  readonly claim: Claim;
  readonly process: BinomialProcess;
  readonly notional: number;
}

export function onLattice(
  contract: CheckedContract,
  model: Binomial,
  market: AnyMarket,
  insured: Insured | undefined,
): LatticeRequest {
  const product = anyProductOf(contract);
  const claim = product.claim?.(contract, insured);
  if (claim === undefined) {
    const reason = `binomial cannot replicate a ${contract.kind}. Use price with a model in continuous time`;
    throw new UnsupportedError('model.kind', reason);
  }
  const process = { model, market: forOneFund(market), costs: market.transactionCosts };
  return { claim, process, notional: product.notional(contract) };
}

export function latticeProblem({ claim, process, notional }: LatticeRequest): Problem {
  return {
    notional,
    defaultTolerance: DEFAULT_TOLERANCE,
    compute(budget: number, grid: Grid): Valuation {
      refusePinned(grid);
      return replicationCost(claim, process, budget);
    },
  };
}

const GRID_FIELDS = ['terms', 'range', 'innerTerms', 'innerRange'] as const;

function refusePinned(grid: Grid): void {
  const pinned = GRID_FIELDS.find((field) => grid[field] !== undefined);
  if (pinned === undefined) return;
  const advice = 'A lattice has no expansion to pin: its grid is model.stepsPerYear.';
  throw new InputError(`options.${pinned}`, grid[pinned], 'nothing under the binomial model', advice);
}
