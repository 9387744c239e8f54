import { optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Grid } from '../cos/estimate.js';
import { toleranceField } from '../cos/options.js';

/**
 * How accurate a result must be.
 *
 * @example
 * ```ts
 * import type { ToleranceOptions } from 'annuity-cos';
 *
 * const options: ToleranceOptions = { tolerance: 1e-10 };
 * ```
 */
export interface ToleranceOptions {
  /**
   * The largest error accepted, as a share of the notional: the premium, the spot or the account value. Default 1e-8, or
   * 1e-6 for what needs a recursion, a guarantee on a yearly design, or two dimensions.
   */
  readonly tolerance?: number;
}

export const toleranceOptions = optional<ToleranceOptions, ToleranceOptions>(record({ tolerance: toleranceField }), {});

/**
 * How accurate a price must be. The grid fields are for convergence studies: with them, a miss is not thrown.
 *
 * @example
 * ```ts
 * import type { PriceOptions } from 'annuity-cos';
 *
 * const tight: PriceOptions = { tolerance: 1e-10 };
 * const pinned: PriceOptions = { terms: 32, range: [-1.5, 1.5] };
 * ```
 */
export interface PriceOptions extends ToleranceOptions, Grid {}
