import { type Grid, type Valuation, add, exactly, withError } from '../../cos/estimate.js';
import type { Pair } from '../../cos/joint/law.js';
import type { JointPayoff } from '../../cos/joint/payoff.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import type { TwoFundProcess } from '../../models/two-fund-process.js';
import type { Lifetime } from '../../mortality/lifetime.js';
import { type Payoff, collar } from '../../payoffs/payoff.js';
import { expectAtDeath } from '../death/at-death.js';
import { type LogBound, horizonOf, logPayoffBound } from '../death/horizon.js';
import { expectOverBands } from './joint-density.js';

/** max(`strike` - S1 - S2, 0) on funds that start at `shares`, which sum to 1, due on a death within `years`. */
interface Basket {
  readonly process: TwoFundProcess;
  readonly lifetime: Lifetime;
  readonly years: number;
  readonly shares: Pair;
  readonly strike: number;
}

/**
 * Today's value of a basket put, which no change of measure makes one-dimensional.
 *
 * The discounted density is unbounded where the funds start. There the basket is level with the geometric mean
 * weighted by its shares, so a put on that mean is valued in one dimension, and only the difference is expanded.
 */
export function expectBasketPut(basket: Basket, budget: number, grid: Grid): Valuation {
  const { process, lifetime, shares, strike } = basket;
  if (strike === 0 || basket.years === 0) return exactly(0);
  const payoff: JointPayoff = {
    bound: strike,
    slice: (gap: number): Payoff => put(strike, shares[0] * Math.exp(gap) + shares[1]),
  };
  const tangent = { gap: 0, slope: shares[0], payoff: put(strike, 1) };
  const { years, error: later } = horizonOf(lifetime, basket.years, logBasketBound(basket), budget / 16);
  const onMean = { process: process.geometricMean(shares[0]), lifetime, years, payoff: tangent.payoff };
  const ofMean = expectAtDeath(onMean, budget / 32, FREE_GRID);
  const difference = expectOverBands({ process, lifetime, years, payoff, tangent }, 0.9 * budget, grid);
  return withError(add(ofMean, difference), later);
}

function put(strike: number, level: number): Payoff {
  return collar(strike, -level, 1, 0, Infinity);
}

/** The basket is worth at least any geometric mean of its funds, so a put on one of those is worth more. */
function logBasketBound({ process, shares, strike }: Basket): LogBound {
  const bounds = [0, 0.5, 1].map((share) =>
    logPayoffBound(process.geometricMean(share), put(strike, shares[0] ** share * shares[1] ** (1 - share))),
  );
  return (t: number): number => Math.min(...bounds.map((bound) => bound(t)));
}
