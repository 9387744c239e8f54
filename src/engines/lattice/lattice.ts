import { InputError } from '../../checks/errors.js';
import { accrual } from '../../market/curve.js';
import type { CheckedMarket } from '../../market/market.js';
import type { CheckedCosts } from '../../market/transaction-costs.js';
import type { Binomial } from '../../models/binomial.js';
import { zeros } from '../../numerics/allocate.js';
import { requireFiniteLevels, requireNarrowSpreads, requireNoArbitrage } from './limits.js';

/** A binomial model in its market. */
export interface BinomialProcess {
  readonly model: Binomial;
  readonly market: CheckedMarket;
  readonly costs: CheckedCosts | undefined;
}

/** The prices that a hedge trades at, for an index that starts at 1. */
export interface Lattice {
  /** Where today's level is in `levels`. A move up adds one to the place, and a move down takes one away. */
  readonly origin: number;
  readonly levels: Float64Array;
  /** Half the bid/ask spread at each level: Gaillardetz's k. */
  readonly halfSpreads: Float64Array;
  /** What 1 in cash grows to over each step. */
  readonly growths: Float64Array;
  /** The dividend paid in cash at the end of each step, as a share of the level then. */
  readonly dividends: Float64Array;
  /** Payments are written down at this rate. */
  readonly creditSpread: number;
}

const NO_COSTS: CheckedCosts = { proportional: 0, perShare: 0 };

export function latticeOf({ model, market, costs = NO_COSTS }: BinomialProcess, length: number): Lattice {
  const { volatility, stepsPerYear, indexLevel } = model;
  if (costs.perShare > 0 && indexLevel === undefined)
    throw new InputError('model.indexLevel', indexLevel, "today's price of a share, as there is a cost perShare");
  requireFiniteLevels(model, length);

  const move = volatility / Math.sqrt(stepsPerYear);
  const [levels, halfSpreads] = [zeros(2 * length + 1), zeros(2 * length + 1)];
  for (let place = 0; place < levels.length; place++) {
    levels[place] = Math.exp((place - length) * move);
    halfSpreads[place] = costs.proportional * levels[place] + costs.perShare / (indexLevel ?? 1);
  }
  const [growths, dividends] = [zeros(length), zeros(length)];
  let steepest = 0;
  for (let step = 0; step < length; step++) {
    const interest = accrual(market.rate, step / stepsPerYear, 1 / stepsPerYear);
    const payout = accrual(market.dividendYield, step / stepsPerYear, 1 / stepsPerYear);
    growths[step] = Math.exp(interest);
    dividends[step] = Math.expm1(payout);
    steepest = Math.max(steepest, Math.abs(interest - payout));
  }

  const lattice = { origin: length, levels, halfSpreads, growths, dividends, creditSpread: market.creditSpread };
  requireNoArbitrage(model, steepest * stepsPerYear);
  requireNarrowSpreads(lattice, costs, indexLevel ?? 1);
  return lattice;
}
