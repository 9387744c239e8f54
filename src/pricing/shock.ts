/**
 * A move of the market, after which a book is valued again.
 *
 * @example
 * ```ts
 * import type { Shock } from 'annuity-cos/book';
 *
 * const shock: Shock = { name: 'crash', index: -0.2, volatility: 0.05 };
 * ```
 */
export interface Shock {
  /** Its result column is `value.NAME`. */
  readonly name: string;
  /** A relative move of every index and fund: -0.2 is a fall of 20%. Strikes keep their volatilities. Default 0. */
  readonly index?: number;
  /** A parallel shift of a surface, or of the one-year implied volatility as the model's level moves. Default 0. */
  readonly volatility?: number;
  /** A parallel shift of the rates. Default 0. */
  readonly rate?: number;
}
