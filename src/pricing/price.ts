import type { Valuation } from '../cos/estimate.js';
import { twoLevelOptions } from '../cos/options.js';
import { type Computation, type Settings, meetTolerance } from '../cos/tolerance.js';
import type { Problem } from '../engines/table.js';
import type { PriceOptions } from './options.js';
import { problemOf } from './problem.js';
import { type ValuationRequest, checkRequest } from './request.js';

/**
 * Today's value of a contract, in money. The true value is within `error` of it, and `error` is within the tolerance.
 *
 * @throws InputError if a field is wrong, or the value is infinite.
 * @throws UnsupportedError if the contract cannot be valued under this model.
 * @throws ConvergenceError if the tolerance cannot be met.
 *
 * @example
 * ```ts
 * import { price } from 'annuity-cos';
 *
 * price({
 *   contract: { kind: 'annualPointToPoint', premium: 1000, floor: 0.03, cap: 0.08 },
 *   model: { kind: 'cgmy', C: 25, G: 95, M: 95, Y: 0.25 },
 *   market: { rate: 0.03, dividendYield: 0.01, creditSpread: 0.02 },
 * }).value; // 997.4387
 * ```
 */
export function price(request: ValuationRequest, options?: PriceOptions): Valuation {
  return valuationOf(problemOf(checkRequest(request)), twoLevelOptions.read(options, '', 'options'));
}

/** Today's value in money, to the tolerance asked for or else the problem's own. */
export function valuationOf(problem: Problem, options: PriceOptions & Settings): Valuation {
  const { claim, process, engine, tolerance } = problem;
  const compute: Computation = (budget, settings) => engine.value(claim, process, budget, settings);
  return meetTolerance(compute, options.tolerance ?? tolerance, claim.notional, options);
}
