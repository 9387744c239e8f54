import type { TwoFundClaim } from '../../claims/claim.js';
import { type Valuation, add, affine, confine } from '../../cos/estimate.js';
import type { Pair } from '../../cos/joint/law.js';
import { FREE_GRID, type Settings, unshared } from '../../cos/tolerance.js';
import type { TwoFundProcess } from '../../models/two-fund-process.js';
import { collar } from '../../payoffs/payoff.js';
import { type Benefit, expectAtDeath } from '../death/at-death.js';
import { type Engine, JITTER_SHARE, type Plan } from '../engine.js';
import { expectBasketPut } from './basket.js';

/** A payoff that a change of measure makes one of a single index. */
export const twoFund: Engine<TwoFundClaim, TwoFundProcess> = {
  name: 'two-fund',
  value(claim: TwoFundClaim, funds: TwoFundProcess, budget: number, given: Settings): Valuation {
    const settings = unshared(given);
    // Each payoff is homogeneous in the funds and the strike.
    const { pays, shares, indexRatio } = claim;
    const [years, strike] = [claim.years - claim.elapsed, claim.strike / indexRatio];
    const { lifetime, lapseForce } = claim.insured;
    const process = funds.discountedMore(lapseForce);
    const valuation =
      pays === 'basketPut'
        ? expectBasketPut({ process, lifetime, years, shares, strike }, budget, settings)
        : inOneDimension(pays, process, shares, strike)
            .map((part, _, all) => expectAtDeath({ ...part, lifetime, years }, budget / all.length, settings))
            .reduce(add);
    return confine(affine(0, indexRatio, valuation), 0, Infinity);
  },
};

/** The basket, by a double series. It has no grid to freeze and each digit costs four times the last, so its plan is a budget. */
export const basket: Engine<TwoFundClaim, TwoFundProcess> = {
  ...twoFund,
  plan: (_claim: TwoFundClaim, _funds: TwoFundProcess, tolerance: number): ReturnType<typeof basketPlan> =>
    basketPlan(0.1 * tolerance, JITTER_SHARE * tolerance),
};

function basketPlan(budget: number, least: number): Plan<TwoFundClaim, TwoFundProcess> | undefined {
  if (budget < least / 2) return undefined;
  return {
    jitters: true,
    revalue: (claim: TwoFundClaim, funds: TwoFundProcess): number =>
      twoFund.value(claim, funds, budget, FREE_GRID).value,
    rescaled: (factor: number): ReturnType<typeof basketPlan> => basketPlan(budget / 10 ** Math.log2(factor), least),
  };
}

type Reducible = Exclude<TwoFundClaim['pays'], 'basketPut'>;
type OnOneIndex = Pick<Benefit, 'process' | 'payoff'>;

/**
 * Claims on a single index that together are worth the same. Yu expands the exchange (33) and the geometric call (34)
 * in two dimensions, but each depends on one combination of the log returns.
 */
function inOneDimension(kind: Reducible, funds: TwoFundProcess, shares: Pair, strike: number): OnOneIndex[] {
  switch (kind) {
    case 'exchange':
      return [{ process: funds.inUnitsOf(0), payoff: collar(shares[0], -shares[1], 1, 0, Infinity) }];
    case 'maximum': {
      const second = { process: funds.geometricMean(0), payoff: collar(0, shares[1], 1, 0, Infinity) };
      return [second, ...inOneDimension('exchange', funds, shares, strike)];
    }
    case 'minimum': {
      // The slower fund's value over a whole life may be finite where the other's is not.
      const [first, second] = funds.market.dividendYields;
      const slower = typeof first === 'number' && typeof second === 'number' && second > first ? 1 : 0;
      return [{ process: funds.inUnitsOf(slower), payoff: collar(0, shares[1 - slower], 1, 0, shares[slower]) }];
    }
    case 'geometricCall': {
      const level = Math.sqrt(shares[0] * shares[1]);
      return [{ process: funds.geometricMean(0.5), payoff: collar(-strike, level, 1, 0, Infinity) }];
    }
  }
}
