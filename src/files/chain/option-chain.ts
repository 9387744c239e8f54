import type { Quote } from '../../fit/quotes.js';
import type { Rate } from '../../market/curve.js';
import type { FileContent } from '../text/decode.js';

/**
 * A download's content, alone or with the name that messages should call it by.
 *
 * @example
 * ```ts
 * import type { ChainFile } from 'annuity-cos/files';
 *
 * const file: ChainFile = { name: 'quotes.csv', content: 'years,strike,impliedVolatility\n1,100,0.2\n' };
 * ```
 */
export type ChainFile =
  | FileContent
  | {
      /** Default: `file`, or `files[2]` in a list. */
      readonly name: string;
      /** Its bytes or its text. */
      readonly content: FileContent;
    };

/**
 * What a chain does not say, or what should take the place of what it says.
 *
 * @example
 * ```ts
 * import type { OptionChainOptions } from 'annuity-cos/files';
 *
 * const options: OptionChainOptions = { valuationDate: '2025-10-01', spot: 6711.2, rate: 0.04 };
 * ```
 */
export interface OptionChainOptions {
  /** As YYYY-MM-DD. Default: the date in Cboe's header, or that of the latest trade in yfinance's chain. */
  readonly valuationDate?: string;
  /** The index, in the unit of the strikes. Default: that in Cboe's header, or else the one that the forwards imply. */
  readonly spot?: number;
  /** The risk-free rate, so that only the dividends are implied. Default: what put-call parity implies. */
  readonly rate?: Rate;
  /** Only with `rate`, and then nothing is implied. Default: what put-call parity implies, or 0 in a quote table. */
  readonly dividendYield?: Rate;
  /** For numbers such as 1,234 that can be read both ways. Default: what the file's other numbers show. */
  readonly decimalMark?: '.' | ',';
}

/**
 * The two sides of a quote, in the unit of the spot.
 *
 * @example
 * ```ts
 * import type { BidAsk } from 'annuity-cos/files';
 *
 * const spread: BidAsk = { bid: 59.2, ask: 60.9 };
 * ```
 */
export interface BidAsk {
  /** Above 0. */
  readonly bid: number;
  /** At least the bid. */
  readonly ask: number;
}

/**
 * How many options were left out, by the first cause that applies. A row of Cboe's holds two options.
 *
 * @example
 * ```ts
 * import type { SkippedOptions } from 'annuity-cos/files';
 *
 * const faulty = ({ unreadable, crossed, stale }: SkippedOptions): number => unreadable + crossed + stale;
 * ```
 */
export interface SkippedOptions {
  /** The row is junk or cut off, or a price is no number. */
  readonly unreadable: number;
  /** It is on something else than most of its file, as is a series adjusted for a split. */
  readonly otherUnderlying: number;
  /** It expires on or before the valuation date. */
  readonly expired: number;
  /** The bid is 0 or empty. */
  readonly noBid: number;
  /** The ask is below the bid, or empty. */
  readonly crossed: number;
  /** It is listed again, or another root (SPX, SPXW) has more quotes on its date. */
  readonly duplicate: number;
  /** It served only to find the forward. */
  readonly inTheMoney: number;
  /** No volatility up to 1000% gives its mid, or no dividend yield within ±200% its forward. */
  readonly outsideBounds: number;
  /** Its bid or ask leaves an arbitrage against the neighbouring strikes. */
  readonly stale: number;
  /** A neighbour in its dense expiry is as tight, and the chain has more than the 10,000 quotes that `calibrate` takes. */
  readonly surplus: number;
}

/**
 * What `readOptionChain` returns. `calibrate` takes its `spot`, `market` and `quotes`.
 *
 * @example
 * ```ts
 * import { type OptionChain, readOptionChain } from 'annuity-cos/files';
 *
 * const chain: OptionChain = readOptionChain('years,strike,impliedVolatility\n1,100,0.2\n', { spot: 100, rate: 0.04 });
 * chain.market; // { rate: 0.04, dividendYield: 0 }
 * ```
 */
export interface OptionChain {
  /** As YYYY-MM-DD. Years are the days from it over 365. A quote table has none, unless one is given. */
  readonly valuationDate: string | undefined;
  /** The index, in the unit of the strikes. */
  readonly spot: number;
  /** Continuously compounded. An implied curve has a point at each expiry whose forward is known. */
  readonly market: {
    /** The risk-free rate. */
    readonly rate: Rate;
    /** With `rate` and `spot`, it gives the forwards. */
    readonly dividendYield: Rate;
  };
  /** Out-of-the-money mids with weights of at most 1, by expiry and strike. A quote table's rows stay as they are. */
  readonly quotes: readonly Quote[];
  /** One for each quote. Empty for a quote table. */
  readonly spreads: readonly BidAsk[];
  /** The options that are not among the quotes. */
  readonly skipped: SkippedOptions;
  /** What was assumed or looks wrong, in sentences to show to the user. */
  readonly notes: readonly string[];
}
