import { UnsupportedError } from '../checks/errors.js';
import { finite } from '../checks/field.js';
import { digitalOn, limitsOfCredit } from '../claims/running-credit.js';
import { runningCreditOf } from '../contracts/registry.js';
import { affine } from '../cos/estimate.js';
import { PATH_TOLERANCE } from '../cos/options.js';
import { Plans } from '../cos/plans.js';
import { type Computation, meetTolerance } from '../cos/tolerance.js';
import { engineFor } from '../engines/table.js';
import { processOf } from '../models/model.js';
import { clamp } from '../numerics/elementary.js';
import { OFF_ATOM } from '../payoffs/payoff.js';
import { type ToleranceOptions, toleranceOptions } from './options.js';
import { type ValuationRequest, checkRequest } from './request.js';

/**
 * The law of what one period credits. Credits are decimals. Chances are risk-neutral, so they are no forecast.
 *
 * @example
 * ```ts
 * import { type CreditDistribution, distribution } from 'annuity-cos';
 *
 * const law: CreditDistribution = distribution({
 *   contract: { kind: 'annualPointToPoint', cap: 0.08 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.04 },
 * });
 * law.cumulative(0.05); // 0.5572
 * ```
 */
export interface CreditDistribution {
  /** The least that the period credits. */
  readonly floor: number;
  /** The cap or the trigger, as a credit. Absent if there is none. */
  readonly cap?: number;
  /** The chance that the credit is the floor. */
  readonly chanceOfFloor: number;
  /** The chance that it is the cap; 0 if there is none. */
  readonly chanceOfCap: number;
  /** The chance that it is at most `credit`. */
  cumulative(credit: number): number;
}

/**
 * The distribution of an annuity's credit: for the running period of a design that resets, and otherwise for the whole term.
 * A `life`, and the `guarantee` of a yearly design, play no part. Each chance is within `options.tolerance`, by default
 * 1e-6.
 *
 * @throws UnsupportedError for a contract that credits nothing, continuous observation, or a pair that `price` lacks.
 * @throws ConvergenceError if a chance cannot be told to the tolerance.
 *
 * @example
 * ```ts
 * import { distribution } from 'annuity-cos';
 *
 * const { chanceOfFloor, chanceOfCap } = distribution({
 *   contract: { kind: 'annualPointToPoint', cap: 0.08 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.04 },
 * });
 * chanceOfFloor; // 0.4602
 * chanceOfCap; // 0.3879
 * ```
 */
export function distribution(request: ValuationRequest, options?: ToleranceOptions): CreditDistribution {
  const { contract, model, market } = checkRequest(request);
  const { tolerance = PATH_TOLERANCE } = toleranceOptions.read(options, '', 'options');
  const running = runningCreditOf(contract, 'distribution');
  const { claim } = running;
  const [process, plans] = [processOf(model, market), new Plans()];
  if (claim.kind === 'extremum' && claim.observationsPerYear === 'continuous')
    throw new UnsupportedError('contract.observationsPerYear', 'distribution needs a number of observations a year');
  const { floor, cap, highest } = limitsOfCredit(running);
  const exceeds = (credit: number): number => {
    if (credit < floor || credit >= highest) return credit < floor ? 1 : 0;
    // A chance is the undiscounted value of a digital. A cliquet pays its account of 1 beside it.
    const digital = digitalOn(running, credit);
    const { engine } = engineFor(digital, process);
    const discount = process.discount(digital.years - digital.elapsed);
    const offset = digital.kind === 'cliquet' ? -1 : 0;
    const compute: Computation = (budget, settings) =>
      affine(offset, 1 / discount, engine.value(digital, process, budget * discount, settings));
    return clamp(meetTolerance(compute, tolerance / 2, 1, { plans }).value, 0, 1);
  };
  const margin = (credit: number): number => OFF_ATOM * (1 + Math.abs(credit));
  const cumulative = (credit: number): number => 1 - exceeds(finite.read(credit, '', 'credit') + margin(credit));
  const chanceOfFloor = cumulative(floor);
  if (cap === Infinity) return { floor, chanceOfFloor, chanceOfCap: 0, cumulative };
  const chanceOfCap = Math.max(exceeds(cap - margin(cap)) - exceeds(cap + margin(cap)), 0);
  return { floor, cap, chanceOfFloor, chanceOfCap, cumulative };
}
