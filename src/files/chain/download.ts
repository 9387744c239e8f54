import { InputError } from '../../checks/errors.js';
import { amountIn, markShownBy } from '../text/amounts.js';
import { fileError } from '../text/file-error.js';
import { type DecimalMark, readNumber } from '../text/numbers.js';
import { type WrittenRow, rowsIn } from '../text/rows.js';
import { type Columns, type Side, columnsNamedBy } from './columns.js';
import { dayIn } from './days.js';
import type { Listing, Series } from './listing.js';
import { seriesIn } from './symbols.js';

const MOST_ROWS = 200_000;
const SAMPLED_ROWS = 1000;
const NO_PRICE = /^(|-+|nan|n\/?a|#n\/a|null|none)$/i;
const LAST = /^\s*Last:(.*)/i;
const DATE_LINE = /^\s*(Date:|[a-z]{3} \d\d? \d{4} @)/i;

/** One table of Cboe's or yfinance's, with what stands above it. */
export interface Download {
  readonly name: string;
  readonly layout: Columns['layout'];
  /** The date above the table, or else that of the latest trade. */
  readonly day: number | undefined;
  /** The text that should have told the date. */
  readonly writtenDay: string | undefined;
  readonly spot: number | undefined;
  readonly listings: readonly Listing[];
  /** One for each option that could not be read. */
  readonly faults: readonly Fault[];
}

interface Fault {
  readonly line: number;
  readonly given: unknown;
  readonly allowed: string;
}

interface Table {
  readonly above: readonly WrittenRow[];
  readonly columns: Columns;
  readonly rows: WrittenRow[];
}

/** Downloads that were joined into one file are taken apart, since each has its own date and index. */
export function downloadsIn(text: string, delimiter: string, name: string, givenMark?: DecimalMark): Download[] {
  const tables: Table[] = [];
  let above: WrittenRow[] = [];
  let count = 0;
  for (const row of rowsIn({ text, line: 1 }, delimiter)) {
    if (++count > MOST_ROWS) throw fileError(row.line, count, `at most ${MOST_ROWS} rows`);
    const columns = columnsNamedBy(row);
    if (columns === undefined) {
      (tables.at(-1)?.rows ?? above).push(row);
      continue;
    }
    const before = tables.at(-1)?.rows;
    if (before) above = before.splice(before.findLastIndex((other) => holdsOption(other, columns)) + 1);
    // Sorting a sheet can move its header down among the options.
    const rows = above.filter((other) => holdsOption(other, columns));
    tables.push({ above: above.filter((other) => !holdsOption(other, columns)), columns, rows });
  }
  return tables.map((table) => downloadOf(table, name, givenMark ?? markOf(table, delimiter)));
}

function holdsOption({ cells }: WrittenRow, { sides }: Columns): boolean {
  return sides.some(({ symbol }) => seriesIn(cells[symbol] ?? '') !== undefined);
}

function markOf({ rows, columns }: Table, delimiter: string): DecimalMark {
  const places = [columns.strike, ...columns.sides.flatMap(({ bid, ask }) => [bid, ask])];
  let lead = 0;
  for (const { cells } of rows.slice(0, SAMPLED_ROWS)) {
    for (const at of places) {
      const mark = markShownBy(cells[at] ?? '');
      if (mark !== undefined) lead += mark === '.' ? 1 : -1;
    }
  }
  return lead < 0 || (lead === 0 && delimiter === ';') ? ',' : '.';
}

/** A number that only the other mark can read is read with it: a spreadsheet leaves what it takes for text as it was. */
function numberIn(text: string, mark: DecimalMark): number | undefined {
  const { number } = amountIn(text.trim());
  return readNumber(number, mark) ?? readNumber(number, mark === '.' ? ',' : '.');
}

function downloadOf({ above, columns, rows }: Table, name: string, mark: DecimalMark): Download {
  const listings: Listing[] = [];
  const faults: Fault[] = [];
  for (const row of rows) {
    for (const side of columns.sides) {
      const read = listingIn(row, side, columns, mark);
      if ('allowed' in read) faults.push(read);
      else listings.push(read);
    }
  }
  const { layout, lastTrade } = columns;
  const dates = layout === 'cboe' ? datesAbove(above) : [...new Set(rows.map(({ cells }) => cells[lastTrade] ?? ''))];
  const days = dates.map(dayIn);
  const known = days.filter((day) => day !== undefined);
  // A trade whose date can be read both ways may be the latest.
  const unclear = dates.find((date, i) => days[i] === undefined && /^\d\d?[-/]\d\d?[-/]\d\d/.test(date));
  const latest = known.length === 0 || unclear ? undefined : known.reduce((a, b) => Math.max(a, b));
  const day = layout === 'cboe' ? known[0] : latest;
  const spot = layout === 'cboe' ? spotAbove(above, mark) : undefined;
  return { name, layout, day, writtenDay: unclear ?? dates[0], spot, listings, faults };
}

/** The date's own comma may have split it into two cells. */
function datesAbove(above: readonly WrittenRow[]): string[] {
  const labelled = above.filter(({ cells }) => DATE_LINE.test(cells[0]));
  return (labelled.length > 0 ? labelled : above.slice(-1)).map(({ cells }) =>
    cells
      .join(' ')
      .replace(/\s(Bid|Ask|Last)\b[^]*/i, '')
      .trim(),
  );
}

/** "S&P 500 INDEX,Last: 6711.2", or formerly "SPX (S&P 500 INDEX),2684.79". */
function spotAbove(above: readonly WrittenRow[], mark: DecimalMark): number | undefined {
  const labelled = above.flatMap(({ cells }) => cells).find((cell) => LAST.test(cell));
  const written =
    labelled?.replace(LAST, '$1') ?? above.find(({ cells }) => /\(.*\)$/.test(cells[0].slice(0, 200)))?.cells[1];
  // A spreadsheet takes the labelled one for text, and leaves its point alone.
  const spot = numberIn(written ?? '', labelled?.includes('.') ? '.' : mark);
  return spot !== undefined && spot > 0 ? spot : undefined;
}

function listingIn(row: WrittenRow, side: Side, columns: Columns, mark: DecimalMark): Listing | Fault {
  const { line, cells } = row;
  const headings = columns.header.cells;
  const fault = (at: number, allowed: string): Fault => ({
    line,
    given: cells[at],
    allowed: `${allowed} under "${headings[at]}"`,
  });
  // A cell too many or too few puts other numbers under the bid and the ask.
  const width = headings.findLastIndex(Boolean) + 1;
  // The row numbers that pandas writes have no heading.
  const room = columns.layout === 'yfinance' ? headings.length : width;
  if (cells.length < width || cells.findLastIndex(Boolean) >= room) {
    return { line, given: cells.length, allowed: `${width} cells, as in the header` };
  }

  const strike = numberIn(cells[columns.strike] ?? '', mark);
  const series = seriesIn(cells[side.symbol] ?? '') ?? seriesInColumns(cells[columns.expiry], strike, side);
  if (series === undefined || series.right !== (side.right ?? series.right)) {
    return fault(side.symbol, `the symbol of ${side.right ? `a ${side.right}` : 'an option'}`);
  }
  if (cells[columns.strike] && !(Math.abs((strike ?? NaN) - series.strike) <= 0.5)) {
    return fault(columns.strike, `the symbol's ${series.strike}`);
  }
  const [bid, ask] = [side.bid, side.ask].map((at) =>
    NO_PRICE.test(cells[at].trim()) ? 0 : numberIn(cells[at], mark),
  );
  if (bid === undefined || bid < 0) return fault(side.bid, 'a price');
  if (ask === undefined || ask < 0) return fault(side.ask, 'a price');
  return { root: series.root, expiryDay: series.expiryDay, right: series.right, strike: series.strike, bid, ask };
}

function seriesInColumns(expiry: string | undefined, strike: number | undefined, { right }: Side): Series | undefined {
  const expiryDay = dayIn(expiry ?? '');
  if (expiryDay === undefined || right === undefined || strike === undefined || strike <= 0) return undefined;
  return { root: '', expiryDay, right, strike };
}

export function errorOf({ line, given, allowed }: Fault, name: string): InputError {
  return new InputError(`${name}, line ${line}`, given, allowed);
}
