import { bareName } from '../../checks/suggest.js';
import { DELIMITERS } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';
import { type WrittenRow, rowsIn } from '../text/rows.js';

/** In characters: how far into a file the header is looked for. */
const HEAD = 20_000;

/** Where one option of a row stands. */
export interface Side {
  readonly symbol: number;
  readonly bid: number;
  readonly ask: number;
  /** If the heading tells it. */
  readonly right?: 'call' | 'put';
}

/** Places in a row, or -1 for a column that the file lacks. */
export interface Columns {
  readonly layout: 'cboe' | 'yfinance';
  readonly header: WrittenRow;
  readonly sides: readonly Side[];
  readonly strike: number;
  readonly expiry: number;
  readonly lastTrade: number;
}

/** The delimiter that splits a row into a known header, and whether that is a quote table's. */
export function recognise(text: string): { delimiter: string; isQuoteTable: boolean } {
  const head = { text: text.slice(0, HEAD), line: 1 };
  for (const delimiter of DELIMITERS) {
    for (const row of rowsIn(head, delimiter)) {
      const names = row.cells.map(bareName);
      if (names.includes('years') && names.includes('strike')) return { delimiter, isQuoteTable: true };
      if (columnsNamedBy(row)) return { delimiter, isQuoteTable: false };
    }
  }
  const allowed =
    "a header with Cboe's columns (Calls, Bid, Ask, Puts, Bid, Ask), yfinance's (contractSymbol, bid, ask) " +
    "or a quote table's (years, strike)";
  throw fileError(undefined, text.trim().split('\n', 1)[0], allowed);
}

/** Nothing if the row is no header. */
export function columnsNamedBy(header: WrittenRow): Columns | undefined {
  if (!header.cells.some((cell) => /^\s*bid\s*$/i.test(cell))) return undefined;
  const names = header.cells.map(bareName);
  const [calls, puts, symbol, strike, expiry, lastTrade] = [
    'calls',
    'puts',
    'contractsymbol',
    'strike',
    'expirationdate',
    'lasttradedate',
  ].map((name) => names.indexOf(name));

  function side(at: number, from: number, to: number, right?: Side['right']): Side {
    const [bid, ask] = ['bid', 'ask'].map((name) => {
      const places = names.flatMap((other, place) => (other === name && place >= from && place < to ? [place] : []));
      if (places.length === 1) return places[0];
      throw fileError(header.line, places.length, `one column "${name}" for the column "${header.cells[at]}"`);
    });
    return { symbol: at, bid, ask, right };
  }

  const shared = { header, strike, expiry, lastTrade };
  if (symbol >= 0) return { ...shared, layout: 'yfinance', sides: [side(symbol, 0, Infinity)] };
  if (calls < 0 || puts < 0) return undefined;
  const sides = [
    side(calls, calls, puts > calls ? puts : Infinity, 'call'),
    side(puts, puts, calls > puts ? calls : Infinity, 'put'),
  ];
  return { ...shared, layout: 'cboe', sides };
}
