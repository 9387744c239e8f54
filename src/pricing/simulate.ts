import { ConvergenceError, InputError, UnsupportedError } from '../checks/errors.js';
import { number, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import { overflowError } from '../checks/refusals.js';
import { type Claim, type TwoFundClaim, isPaidOnDeath } from '../claims/claim.js';
import { onDeaths } from '../claims/deaths.js';
import { alongPaths } from '../claims/paths.js';
import { claimOf } from '../contracts/registry.js';
import { FREE_GRID } from '../cos/tolerance.js';
import { type AnyProcess, engineFor } from '../engines/table.js';
import { type AnyMarket, forOneFund, forTwoFunds } from '../market/market.js';
import { hasTwoFunds } from '../models/model.js';
import type { Process } from '../models/process.js';
import type { OneFundModel } from '../models/registry.js';
import { type TwoFundModel, factorsOf } from '../models/two-funds.js';
import { needsProcess } from '../models/volatility-surface.js';
import { insuredOf } from '../mortality/life.js';
import { atDeath } from '../simulation/at-death.js';
import { type Experiment, type Simulation, average, scaledBy } from '../simulation/experiment.js';
import { oneFund, twoFunds } from '../simulation/funds.js';
import type { Grid } from '../simulation/grid.js';
import { onDates } from '../simulation/on-dates.js';
import { ofPolicy } from '../simulation/policy.js';
import { withKnownTerms } from './budget-terms.js';
import { processFor } from './problem.js';
import { type ValuationRequest, checkRequest } from './request.js';

/**
 * The size and the seed of a simulation.
 *
 * @example
 * ```ts
 * import type { SimulateOptions } from 'annuity-cos';
 *
 * const options: SimulateOptions = { paths: 200_000, seed: 1 };
 * ```
 */
export interface SimulateOptions {
  /** From 4 to 100 million. They are drawn in antithetic pairs, so an odd number is rounded up. */
  readonly paths: number;
  /** Any whole number. The same seed gives the same result, and different seeds give unrelated ones. */
  readonly seed: number;
  /**
   * The fewest steps a year under Heston and Bates; no other model has a grid. If it is set, the steps are
   * Andersen's QE scheme, whatever their bias. By default the variance is drawn exactly, on a grid chosen from the
   * model, the dates and `paths` to keep the bias below the standard error.
   */
  readonly stepsPerYear?: number;
}

const optionsField = record<SimulateOptions>({
  paths: number({ min: 4, max: 1e8, whole: true }),
  seed: number({ min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, whole: true }),
  stepsPerYear: optional(number({ min: 1, max: 1e5 })),
});

/** A few minutes' work. */
const MOST_STEPS = 4e9;

const ROUGH_BUDGET = 0.01;

/**
 * Today's value of a contract by Monte Carlo, in money. No part of the value comes from the Fourier methods, so it
 * can check `price`, and it covers contracts and models that `price` does not.
 *
 * Paths are exact, except under Heston and Bates (see `stepsPerYear`) and under CGMY with Y ≥ 1, where a step's
 * distribution function is off by about 1e-6. `standardError` is measured on the paths drawn: it is too small if the
 * value lies in paths too rare to be among them. Under very heavy tails that can happen to a power payoff, or to an
 * uncapped one that reads several dates.
 *
 * @throws InputError if a field is wrong, the value is infinite, or paths × steps is beyond a few minutes' work.
 * @throws UnsupportedError under `binomial` and `customLevy`, for optimal behaviour, and for continuous observation
 * except under Black-Scholes, Merton or Kou with certain rates.
 *
 * @example
 * ```ts
 * import { simulate } from 'annuity-cos';
 *
 * const { value, standardError } = simulate(
 *   {
 *     contract: { kind: 'annualPointToPoint', premium: 100, years: 5, cap: 0.09 },
 *     model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 },
 *     market: { rate: 0.045, dividendYield: 0.015 },
 *   },
 *   { paths: 200_000, seed: 1 },
 * );
 * value; // 95.4974
 * standardError; // 0.0103
 * ```
 */
export function simulate(request: ValuationRequest, options: SimulateOptions): Simulation {
  const { contract, model, market, life, behaviour } = checkRequest(request);
  if (model.kind === 'binomial') {
    throw new UnsupportedError('model.kind', 'simulate does not cover the binomial model, where price is exact');
  }

  if (model.kind === 'volatilitySurface') throw needsProcess();
  if (behaviour?.kind === 'optimal') {
    const reason = 'simulate has no optimal behaviour, since a path does not tell what staying is worth';
    throw new UnsupportedError('behaviour.kind', `${reason}. Use price.`);
  }

  const { paths, seed, stepsPerYear } = optionsField.read(options, '', 'options');
  const given = claimOf(contract, life && insuredOf(life), behaviour);
  const process = processFor(given, model, market);
  const claim = withKnownTerms(given, process, 'a simulation');
  // A rate that reverts changes the value of each past level by a bounded factor, and makes a ratchet slow to price.
  const rough = claim.kind === 'ratchet' ? processFor(given, model, { ...market, rateModel: undefined }) : process;
  let experiment: Experiment;
  try {
    const onGrid = (grid: Grid): Experiment => experimentOf(claim, model, market, grid);
    experiment = stepsPerYear === undefined ? onDefaultGrid(onGrid, paths) : onGrid({ stepsPerYear });
  } catch (error) {
    // Deaths that are too far to follow may be the sign of an infinite value, which is the better thing to report.
    if (error instanceof UnsupportedError) requireFiniteValue(claim, rough);
    throw error;
  }
  requireModestWork(paths, experiment.steps);
  requireFiniteValue(claim, rough);
  const result = scaledBy(claim.notional, average(experiment, paths, seed));
  if (Number.isFinite(result.value) && Number.isFinite(result.standardError)) return result;
  throw overflowError(result.value, 'payments stay');
}

/** The grid that the paths call for, or else the finest within the limit on work. */
function onDefaultGrid(onGrid: (grid: Grid) => Experiment, paths: number): Experiment {
  // Each round takes about a third off the steps.
  for (let served = paths; ; served = Math.floor(served / 16)) {
    const experiment = onGrid({ paths: served });
    if (served === 0 || paths * experiment.steps <= MOST_STEPS) return experiment;
  }
}

function experimentOf(claim: Claim, model: OneFundModel | TwoFundModel, market: AnyMarket, grid: Grid): Experiment {
  if (hasTwoFunds(model)) {
    const payment = onDeaths(claim as TwoFundClaim);
    return atDeath(payment, twoFunds(factorsOf(model)), market, forTwoFunds(market).dividendYields);
  }
  const rateModel = market.rateModel?.volatility === 0 ? undefined : market.rateModel;
  const ofOneFund = { ...forOneFund(market), rateModel };
  if (claim.kind === 'policy') return ofPolicy(claim, model, ofOneFund, grid);
  return isPaidOnDeath(claim)
    ? atDeath(onDeaths(claim), oneFund(model, grid, rateModel), market, [ofOneFund.dividendYield])
    : onDates(alongPaths(claim), model, ofOneFund, grid);
}

/** A sample mean is finite even where the expectation is not. A rough price tells the two apart, and is then dropped. */
function requireFiniteValue(claim: Claim, process: AnyProcess): void {
  // Credits and funds are finite in the mean under every model, and so is a guarantee on them over a finite term.
  if (claim.kind === 'cliquet' || claim.kind === 'policy') return void (process as Process).logReturn(0, 1);
  try {
    engineFor(claim, process).engine.value(claim, process, ROUGH_BUDGET, FREE_GRID);
  } catch (error) {
    if (!(error instanceof UnsupportedError || error instanceof ConvergenceError)) throw error;
  }
}

function requireModestWork(paths: number, steps: number): void {
  if (paths * steps <= MOST_STEPS) return;
  const cause = `Each path takes about ${steps.toPrecision(2)} steps, and the limit is ${MOST_STEPS} in all.`;
  throw new InputError('options.paths', paths, `at most ${Math.floor(MOST_STEPS / steps)} paths`, cause);
}
