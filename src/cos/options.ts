import { type Field, finite, number, optional } from '../checks/field.js';
import { interval } from '../checks/list.js';
import { record } from '../checks/record.js';
import type { Grid, Range } from './estimate.js';

// The checks of the options that every expansion takes.

export const DEFAULT_TOLERANCE = 1e-8;
/** The default for contracts whose value needs a recursion or a second dimension. */
export const PATH_TOLERANCE = 1e-6;
/** A limit on memory: 8 MB an array. */
const MOST_PINNED_TERMS = 2 ** 20;

export const toleranceField = optional(number({ above: 0, below: 1 }));
const termsField = optional(number({ min: 1, max: MOST_PINNED_TERMS, whole: true }));
const rangeField = optional(interval(finite));

/**
 * How accurate an expansion must be. With `terms` or `range` the grid is pinned, and a miss is not thrown.
 *
 * @example
 * ```ts
 * import type { ExpansionOptions } from 'annuity-cos/cos';
 *
 * const options: ExpansionOptions = { terms: 64, range: [-1.5, 1.5] };
 * ```
 */
export interface ExpansionOptions {
  /** The largest absolute error accepted. Default 1e-8. */
  readonly tolerance?: number;
  /** The number of cosine terms. Default: enough for the tolerance. */
  readonly terms?: number;
  /** The truncation range. Default: wide enough for the tolerance. */
  readonly range?: Range;
}

const gridFields = { tolerance: toleranceField, terms: termsField, range: rangeField };

export const expansionOptions: Field<ExpansionOptions> = optional(record<ExpansionOptions>(gridFields), {});

/** For an expansion with two levels or two dimensions, whose inner grid can be pinned too. */
export const twoLevelOptions: Field<ExpansionOptions & Grid> = optional(
  record<ExpansionOptions & Grid>({ ...gridFields, innerTerms: termsField, innerRange: rangeField }),
  {},
);
