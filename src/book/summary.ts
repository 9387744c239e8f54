import type { Leg } from '../pricing/option-value.js';
import type { Shock } from '../pricing/shock.js';

/**
 * The sums over the rows that have the same keys.
 *
 * @example
 * ```ts
 * import type { Total } from 'annuity-cos/book';
 *
 * const valued = ({ policies, missing }: Total): number => policies - missing;
 * ```
 */
export interface Total {
  /** One for each column that is grouped by. */
  readonly keys: readonly string[];
  /** All the policies of those rows. */
  readonly policies: number;
  /** Those among them that were not valued. */
  readonly missing: number;
  /** By result column, in money. A figure that none of the rows has is absent. */
  readonly figures: Readonly<Record<string, number>>;
}

/**
 * One instrument of a book's hedge, netted over its rows.
 *
 * @example
 * ```ts
 * import type { Hedge } from 'annuity-cos/book';
 *
 * const isSold = ({ quantity }: Hedge): boolean => quantity < 0;
 * ```
 */
export interface Hedge {
  /** The index's name. Empty for rows that name none. */
  readonly index: string;
  /** The day, as `2027-03-31`. In a book without dates, the years to it. */
  readonly expiry: string;
  /** As in `optionValue`. */
  readonly kind: Leg['kind'];
  /** A level of the index. Where the row has no starting level, it is over today's level. 0 for a bond. */
  readonly strike: number;
  /** Units of the index for a call or a put, and else the amount paid. Negative if sold. */
  readonly quantity: number;
  /** Today's value, in money. */
  readonly value: number;
}

/**
 * What a report shows of a valued book.
 *
 * @example
 * ```ts
 * import type { BookSummary } from 'annuity-cos/book';
 *
 * const isWhole = ({ all }: BookSummary): boolean => all.missing === 0;
 * ```
 */
export interface BookSummary {
  /** As `YYYY-MM-DD`, if the book has one. */
  readonly valuationDate: string | undefined;
  /** The result columns that are summed, in their order. A shock's is `value.NAME`. */
  readonly figures: readonly string[];
  /** The columns that `totals` are by. */
  readonly groupBy: readonly string[];
  /** Ascending by their keys. */
  readonly totals: readonly Total[];
  /** By the month in which the running period ends. Rows with no such period have the key ''. */
  readonly byExpiry: readonly Total[];
  /** Of the whole book. */
  readonly all: Total;
  /** Those under which each row was valued again. */
  readonly shocks: readonly Shock[];
  /** The first few hundred rows that were not valued. */
  readonly problems: readonly {
    /** As written. */
    readonly id: string;
    /** Why, with the line and the column. */
    readonly problem: string;
  }[];
  /** How many such rows there are in all. */
  readonly problemCount: number;
  /** Doubts about the inputs, each with the number of rows that it concerns. */
  readonly warnings: readonly string[];
}
