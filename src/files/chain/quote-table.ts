import { InputError } from '../../checks/errors.js';
import { type Layout, allBodyRows, layoutOf } from '../records/layout.js';
import { located, recordOf } from '../records/row.js';
import { type Schema, slotsOf } from '../records/slots.js';
import type { TextSource } from '../text/decode.js';
import { fileError } from '../text/file-error.js';
import type { DecimalMark } from '../text/numbers.js';
import type { WrittenRow } from '../text/rows.js';
import { type Quote, MOST_QUOTES, quoteField, quoteShapes } from '../../fit/quotes.js';

const QUOTE_SCHEMA: Schema = {
  slots: slotsOf(quoteShapes),
  required: ['years', 'strike'],
  otherNames: new Map([
    ['iv', 'impliedVolatility'],
    ['vol', 'impliedVolatility'],
    ['volatility', 'impliedVolatility'],
    ['impliedvol', 'impliedVolatility'],
  ]),
};

interface QuoteTable {
  readonly quotes: readonly Quote[];
  /** Where each quote stands. */
  readonly lines: readonly number[];
  readonly ignored: Layout['carried'];
}

/** One bad row refuses the whole table, since a fit to the rest would be another fit. */
export function readQuotes(source: TextSource, decimalMark?: DecimalMark): QuoteTable {
  const layout = layoutOf(source, QUOTE_SCHEMA, decimalMark);
  const rows = allBodyRows(source, layout, MOST_QUOTES);
  if (rows.length === 0) throw fileError(undefined, undefined, 'quotes below the header');
  return {
    quotes: rows.map((row) => quoteIn(row, layout)),
    lines: rows.map(({ line }) => line),
    ignored: layout.carried,
  };
}

function quoteIn(row: WrittenRow, layout: Layout): Quote {
  try {
    const quote = recordOf(row, layout);
    // Calls and puts have the same volatility, but tables list which it was.
    if (quote.impliedVolatility !== undefined && quote.price === undefined) delete quote.right;
    if (quote.impliedVolatility !== undefined && quote.price !== undefined) {
      throw new InputError('price', quote.price, 'an empty cell, as the row has an impliedVolatility');
    }
    return quoteField.read(quote, '', '');
  } catch (error) {
    throw error instanceof InputError ? located(error, row.line, error.path) : error;
  }
}
