import { InputError } from '../../checks/errors.js';
import { anyThat, oneOf, optional, positive } from '../../checks/field.js';
import { isRecord, record } from '../../checks/record.js';
import type { Quote } from '../../fit/quotes.js';
import { rateField } from '../../market/curve.js';
import { isoDate } from '../text/calendar.js';
import { decodeText, sourceOf } from '../text/decode.js';
import type { DecimalMark } from '../text/numbers.js';
import { recognise } from './columns.js';
import { expiriesOf, headerSpotOf, listingsOf, valuationDayOf } from './combine.js';
import { dayIn } from './days.js';
import { type Download, downloadsIn } from './download.js';
import { impliedMarket } from './implied-market.js';
import { type Remarks, noRemarks } from './listing.js';
import { weightedMids } from './mids.js';
import type { ChainFile, OptionChain, OptionChainOptions } from './option-chain.js';
import { readQuotes } from './quote-table.js';
import { mayBeAmerican } from './symbols.js';
import { chainOfTable } from './table-chain.js';

const MOST_BYTES = 50_000_000;
const MOST_FILES = 1000;

const dateField = anyThat<string>(
  'a date written YYYY-MM-DD',
  (value) => typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) && dayIn(value) !== undefined,
);

const optionsField = record<OptionChainOptions>(
  {
    valuationDate: optional(dateField),
    spot: optional(positive),
    rate: optional(rateField),
    dividendYield: optional(rateField),
    decimalMark: optional(oneOf('.', ',')),
  },
  ({ rate, dividendYield }, path) => {
    if (rate !== undefined || dividendYield === undefined) return;
    throw new InputError(
      `${path}.rate`,
      rate,
      'a rate to go with the dividendYield',
      'Or leave out both to have them implied.',
    );
  },
);

/** A file is either a quote table or holds downloads. */
interface Read {
  readonly name: string;
  readonly quotes: readonly Quote[];
  readonly downloads: readonly Download[];
}

/**
 * Reads one day's options on one underlying, from Cboe's quote tables, yfinance's chains, or tables of `years`,
 * `strike` and `impliedVolatility` or `right` and `price`. A file has at most 50 MB and 200,000 rows. The rate and the
 * dividends come from put-call parity. An option that cannot be used is counted in `skipped`, and whatever had to be
 * assumed is in `notes`.
 *
 * @throws InputError if a file has none of the layouts, the files are of different days or underlyings, no option can
 * be used, the date, the spot or the market is neither given nor implied, or a quote table has a bad row.
 *
 * @example
 * ```ts
 * import { readOptionChain } from 'annuity-cos/files';
 *
 * const download = `contractSymbol,bid,ask
 * XSP261001C00600000,98.9,99.9
 * XSP261001P00600000,22.1,23.1
 * XSP261001C00700000,34.5,35.5
 * XSP261001P00700000,53.7,54.7`;
 * const chain = readOptionChain(download, { valuationDate: '2025-10-01', spot: 660, rate: 0.0408 });
 * chain.quotes.map(({ strike }) => strike); // [600, 700]
 * chain.skipped.inTheMoney; // 2
 * ```
 */
export function readOptionChain(
  files: ChainFile | readonly ChainFile[],
  options: OptionChainOptions = {},
): OptionChain {
  const given = optionsField.read(options, '', 'options');
  const isList = Array.isArray(files);
  const all: readonly unknown[] = isList ? files : [files];
  if (all.length === 0 || all.length > MOST_FILES)
    throw new InputError('files', all.length, `1 to ${MOST_FILES} files`);
  const remarks = noRemarks();
  const read = Array.from(all, (file, i) =>
    readFile(file, isList ? `files[${i}]` : 'file', given.decimalMark, remarks),
  );
  const downloads = read.flatMap((file) => file.downloads);
  if (downloads.length === 0)
    return chainOfTable(
      read.flatMap(({ quotes }) => quotes),
      given,
      remarks,
    );
  const table = read.find(({ quotes }) => quotes.length > 0);
  if (table)
    throw new InputError(table.name, 'a quote table', `a download, as ${downloads[0].name} is`, 'Read it by itself.');
  return chainOfDownloads(downloads, given, remarks, isList ? 'files' : read[0].name);
}

function readFile(file: unknown, place: string, mark: DecimalMark | undefined, { notes }: Remarks): Read {
  const isNamed = isRecord(file) && typeof file.name === 'string' && 'content' in file;
  const [name, content] = isNamed ? [String(file.name), file.content] : [place, file];
  try {
    const text = decodeText(content, MOST_BYTES);
    const { delimiter, isQuoteTable } = recognise(text);
    if (!isQuoteTable) return { name, quotes: [], downloads: downloadsIn(text, delimiter, name, mark) };
    const { quotes, ignored } = readQuotes(sourceOf(text), mark);
    if (ignored.length > 0)
      notes.push(`Columns of ${name} were ignored: ${ignored.map((column) => column.name).join(', ')}.`);
    return { name, quotes, downloads: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.path.replace(/^file/, () => name),
      error.given,
      error.allowed,
      error.advice,
    );
  }
}

function chainOfDownloads(
  downloads: readonly Download[],
  given: OptionChainOptions,
  remarks: Remarks,
  path: string,
): OptionChain {
  const { underlying, listings } = listingsOf(downloads, remarks);
  const day = valuationDayOf(downloads, dayIn(given.valuationDate ?? ''), remarks);
  const expiries = expiriesOf(listings, day, remarks);
  if (expiries.length === 0) throw nothingLeft(path, remarks);

  const sources = {
    given: given.spot,
    header: headerSpotOf(downloads, remarks),
    mayBeAmerican: mayBeAmerican(underlying),
  };
  if (sources.mayBeAmerican) {
    remarks.notes.push(
      `Options on ${underlying || 'this underlying'} may be American, but are read as European. Early exercise then makes ` +
        'the volatilities of puts too high, and an implied rate and forwards too low, the more so the longer the term.' +
        (given.rate === undefined ? ' Give the rate to lessen this.' : ''),
    );
  }
  if (underlying === 'VIX')
    remarks.notes.push('Options on VIX follow its futures, so the dividend curve means nothing.');
  const implied = impliedMarket(expiries, given, sources, remarks);
  const mids = weightedMids(expiries, implied, remarks);
  if (mids.quotes.length === 0) throw nothingLeft(path, remarks);
  return { valuationDate: isoDate(day), spot: implied.spot, market: implied.market, ...mids, ...remarks };
}

function nothingLeft(path: string, { skipped }: Remarks): InputError {
  const causes = Object.entries(skipped).flatMap(([cause, count]) => (count > 0 ? [`${cause} ${count}`] : []));
  return new InputError(path, 0, 'at least one option that can be used', `All were skipped: ${causes.join(', ')}.`);
}
