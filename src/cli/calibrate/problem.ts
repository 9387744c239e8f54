import { InputError } from '../../checks/errors.js';
import { positive } from '../../checks/field.js';
import { isRecord } from '../../checks/record.js';
import type { BidAsk, OptionChain, OptionChainOptions } from '../../files/chain/option-chain.js';
import { readQuotes } from '../../files/chain/quote-table.js';
import { readOptionChain } from '../../files/chain/read-option-chain.js';
import { type Quote, quotesField } from '../../fit/quotes.js';
import { marketField } from '../../market/market.js';
import { Failure, blamed, concerning, flagOf } from '../failure.js';
import { warn, warnOfColumns } from '../print.js';
import type { CalibrateFlags } from './flags.js';
import { hasLimits, placesWithin } from './limits.js';
import type { Place } from './places.js';
import type { Fields, Sources } from './sources.js';
import { treasuryRate } from './treasury.js';

/** What is to be fitted, and what is known of where it came from. */
export interface Problem {
  /** For `calibrate`, which checks it. */
  readonly request: Fields;
  readonly valuationDate: string | undefined;
  /** Counts by cause. Absent if every quote is used as it was given. */
  readonly skipped?: Readonly<Record<string, number>>;
  /** These have an entry for each quote. `indices` are those before the limits. */
  readonly indices?: readonly number[];
  readonly spreads?: readonly BidAsk[];
  readonly places?: readonly Place[];
}

/** An option takes the place of the request's field. Its `source` is a note on where the quotes come from. */
export function problemOf(sources: Sources, flags: CalibrateFlags): Problem {
  const { given, treasury, name } = sources;
  if (treasury && flags.rate !== undefined) throw new Failure(`--rate: ${treasury.name} gives the rate too: keep one`);
  if (!treasury && flags.treasuryDate !== undefined) throw new Failure('--treasury-date: no file has Treasury yields');
  const { kind = given.kind, spot = given.spot } = flags;
  const { market = {} } = given;
  if (!isRecord(market)) concerning(name, () => marketField.read(market, '', 'market'));
  const own = market as Fields;
  const { rate = own.rate, dividendYield = own.dividendYield } = flags;

  const needed = sources.chains.length > 0 ? { kind } : { kind, spot, rate: treasury ?? rate };
  const missing = Object.entries(needed).flatMap(([flag, value]) => (value === undefined ? [`--${flag}`] : []));
  if (missing.length > 0) throw new Failure(`the file does not give all that a fit needs: add ${missing.join(', ')}`);
  const request = { ...given, source: undefined, kind, spot, market: { ...own, rate, dividendYield } };
  const problem = (sources.chains.length > 0 ? ofChains : ofTables)(request, sources, flags);
  return hasLimits(flags) ? concerning(name, () => limited(problem, flags)) : problem;
}

type Draft = Fields & { readonly market: Fields };

function ofTables(draft: Draft, { tables, treasury }: Sources, flags: CalibrateFlags): Problem {
  const { valuationDate } = flags;
  const market = treasury
    ? { ...draft.market, rate: treasuryRate(treasury, flags.treasuryDate, valuationDate) }
    : draft.market;
  if (tables.length === 0) return { request: { ...draft, market }, valuationDate };
  const read = tables.map((table) => concerning(table.name, () => readQuotes(table.source(), flags.decimalMark)));
  for (const { ignored } of read) warnOfColumns('ignored', ignored);
  const places = read.flatMap(({ lines }, i) => lines.map((line) => ({ file: tables[i].name, line })));
  return { request: { ...draft, market, quotes: read.flatMap(({ quotes }) => quotes) }, valuationDate, places };
}

function ofChains(draft: Draft, { chains, treasury, name }: Sources, flags: CalibrateFlags): Problem {
  const files = chains.map((table) => ({ name: table.name, content: table.content() }));
  const { valuationDate: date, decimalMark } = flags;
  const options = { valuationDate: date, decimalMark, spot: draft.spot, dividendYield: draft.market.dividendYield };
  const read = (rate: unknown): OptionChain => {
    try {
      return readOptionChain(files, { ...options, rate } as OptionChainOptions);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [, option, within] = /^options\.(spot|rate|dividendYield)\b(.*)/.exec(error.path) ?? [];
      if (option !== undefined && error.given !== undefined && !(option in flags)) {
        // No flag gave it, so the request did.
        const path = `${option === 'spot' ? '' : 'market.'}${option}${within}`;
        throw blamed(name, new InputError(path, error.given, error.allowed, error.advice));
      }
      if (files.some((file) => error.path.startsWith(file.name))) throw new Failure(withFlags(error.message));
      throw error.path === 'files'
        ? new Failure(name + withFlags(error.message.slice('files'.length)))
        : blamed(name, error);
    }
  };
  // The yields are chosen by the chain's date, which does not depend on the rate.
  const rate =
    treasury && treasuryRate(treasury, flags.treasuryDate, flags.treasuryDate ?? date ?? read(0).valuationDate);
  const { valuationDate, spot, market, quotes, spreads, skipped, notes } = read(rate ?? draft.market.rate);
  for (const note of notes) warn(withFlags(note));
  const request = { ...draft, spot, market: { ...draft.market, ...market }, quotes };
  return { request, valuationDate, spreads, skipped: { ...skipped } };
}

/** The reader's advice names its options, which are flags here. A file's own words are in quotes, and stay. */
function withFlags(text: string): string {
  return text.replace(
    /"(?:[^"\\]|\\.)*"|(?<= )(?:the |an? )?`?(valuationDate|dividendYield|decimalMark)\b`?/g,
    (all, name?: string) => (name === undefined ? all : flagOf(name)),
  );
}

function limited({ request, valuationDate, skipped, spreads, places }: Problem, flags: CalibrateFlags): Problem {
  // A table's rows are checked already, and may be more than one fit takes.
  const quotes = places ? (request.quotes as Quote[]) : quotesField.read(request.quotes, '', 'quotes');
  const kept = placesWithin(quotes, positive.read(request.spot, '', 'spot'), flags);
  const narrowed = <Item>(items: readonly Item[]): Item[] => kept.map((at) => items[at]);
  return {
    request: { ...request, quotes: narrowed(quotes) },
    valuationDate,
    skipped: { ...skipped, outsideLimits: quotes.length - kept.length },
    spreads: spreads && narrowed(spreads),
    places: places && narrowed(places),
    indices: kept,
  };
}
