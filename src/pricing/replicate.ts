import { InputError } from '../checks/errors.js';
import type { AnnuityClaim } from '../claims/claim.js';
import { alongPaths } from '../claims/paths.js';
import { DEFAULT_TOLERANCE } from '../cos/options.js';
import { FREE_GRID, meetTolerance } from '../cos/tolerance.js';
import type { BinomialProcess } from '../engines/lattice/lattice.js';
import { type Replication, replicationOf } from '../engines/lattice/replication.js';
import { withKnownTerms } from './budget-terms.js';
import { problemOf } from './problem.js';
import { type ValuationRequest, checkRequest } from './request.js';

/**
 * The hedge behind a price under the `binomial` model: its cost, and the shares and cash held at every node.
 *
 * Cash earns `rate`, and shares pay `dividendYield` in cash at the end of each step. With a `creditSpread`, the hedge
 * ends on the payment times e^(-creditSpread × years).
 *
 * @throws InputError if a field is wrong, the spreads are too wide, or the lattice admits arbitrage.
 * @throws UnsupportedError if a lattice cannot value the contract, or its hedges have more than 600,000 nodes.
 * @throws ConvergenceError if rounding may have moved the cost by more than 1e-8 of the premium or the spot.
 *
 * @example
 * ```ts
 * import { replicate } from 'annuity-cos';
 *
 * const { cost, nodes } = replicate({
 *   contract: { kind: 'european', right: 'call', spot: 100, strike: 100, years: 1 },
 *   model: { kind: 'binomial', volatility: 0.2, stepsPerYear: 12, indexLevel: 100 },
 *   market: { rate: 0.05, transactionCosts: { proportional: 0.005 } },
 * });
 * cost; // 11.538389
 * nodes[0][0].shares; // 0.642678
 * ```
 */
export function replicate(request: ValuationRequest): Replication {
  const checked = checkRequest(request);
  const { model } = checked;
  if (model.kind !== 'binomial')
    throw new InputError('model.kind', model.kind, '"binomial"', 'The hedge needs a lattice.');
  // The table of engines has refused whatever a lattice cannot replicate.
  const { claim, process } = problemOf(checked);
  const { notional } = claim;
  const replication = replicationOf(
    alongPaths(withKnownTerms(claim as AnnuityClaim, process, 'a hedge')),
    process as BinomialProcess,
    notional,
  );
  // The hedge is held to the promise of a price.
  const [value, error] = [replication.cost / notional, replication.error / notional];
  meetTolerance(() => ({ value, error, method: 'lattice' }), DEFAULT_TOLERANCE, notional, FREE_GRID);
  return replication;
}
