import { InputError } from '../checks/errors.js';
import { nonNegative, number, oneOf, positive } from '../checks/field.js';
import { record } from '../checks/record.js';
import { type Grid, type Valuation, affine } from '../cos/estimate.js';
import type { Process } from '../models/process.js';
import type { Insured } from '../mortality/life.js';
import { type Payoff, collar } from '../payoffs/payoff.js';
import { LONGEST_TERM } from './annuity.js';
import { type Claim, atEndings } from './claim.js';
import type { Movement, Product } from './product.js';

/**
 * A European call or put.
 *
 * @example
 * ```ts
 * import type { European } from 'annuity-cos';
 *
 * const contract: European = { kind: 'european', right: 'call', spot: 100, strike: 105, years: 0.5 };
 * ```
 */
export interface European {
  /** Selects this contract. */
  readonly kind: 'european';
  /** Whether it is the right to buy or to sell. */
  readonly right: 'call' | 'put';
  /** The index today. */
  readonly spot: number;
  /** In the same unit as `spot`. */
  readonly strike: number;
  /** The time to expiry, from 0 to 200. */
  readonly years: number;
}

/** A call or a put on an index that starts at 1. */
export function optionPayoff(right: 'call' | 'put', strike: number): Payoff {
  return right === 'call' ? collar(-strike, 1, 1, 0, Infinity) : collar(strike, -1, 1, 0, Infinity);
}

function refuseLife(insured: Insured | undefined): void {
  if (insured !== undefined) throw new InputError('life', 'a life', 'no life on a european option');
}

export const european: Product<European> = {
  terms: record<European>({
    kind: oneOf('european'),
    right: oneOf('call', 'put'),
    spot: positive,
    strike: nonNegative,
    years: number({ min: 0, max: LONGEST_TERM }),
  }),
  notional: ({ spot }: European): number => spot,
  movement: (terms: European): Movement<European> => ({
    untilNextDate: terms.years,
    scaled: (x: number): European => ({ ...terms, spot: x * terms.spot }),
    later: (time: number): European => ({ ...terms, years: terms.years - time }),
  }),
  value(
    { right, spot, strike, years }: European,
    process: Process,
    insured: Insured | undefined,
    budget: number,
    grid: Grid,
  ): Valuation {
    refuseLife(insured);
    // In units of the strike, the spot is a move of the law, which is what the Greeks differentiate.
    const unit = strike / spot || 1;
    const moved = -Math.log(unit);
    if (years === 0 || !Number.isFinite(moved))
      return process.present(years, optionPayoff(right, strike / spot), budget, grid);
    const pinned =
      grid.range === undefined ? grid : { ...grid, range: [grid.range[0] + moved, grid.range[1] + moved] as const };
    return affine(
      0,
      unit,
      process.present(years, optionPayoff(right, Math.sign(strike)), budget / unit, pinned, moved),
    );
  },

  claim(terms: European, insured: Insured | undefined): Claim {
    refuseLife(insured);
    const strike = terms.strike / terms.spot;
    const sign = terms.right === 'call' ? 1 : -1;
    return {
      ...atEndings([{ years: terms.years, chance: 1 }], 0),
      reads: 'lastLevel',
      pay: (levels: ArrayLike<number>): number => Math.max(sign * (levels[0] - strike), 0),
    };
  },
};
