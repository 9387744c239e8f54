// Papa Parse cannot do this job: one stray quote makes it swallow the rows that follow, and it does not tell spaces
// inside quotes, which belong to a text, from those around a cell.

import { type CellType, SHEET_DELIMITER, sheetCellsIn } from './sheet-text.js';

/** Whole rows of a file, with `\n` ending their lines. */
export interface Batch {
  readonly text: string;
  /** Where it starts in the file, from 1. */
  readonly line: number;
}

export interface WrittenRow {
  readonly line: number;
  /** Without their quotes, and without spaces outside quotes. */
  readonly cells: readonly string[];
  /** By place, the cells that had spaces around them and no quotes, as written. */
  readonly untrimmed?: readonly (string | undefined)[];
  /** What each cell is, if the row is from a workbook. */
  readonly types?: readonly CellType[];
  /** A cell that opens a quote and does not end by closing it. It is split as if it had none. */
  readonly strayQuote: number | undefined;
  /** No line break ends the row. */
  readonly isOpenEnded: boolean;
}

export const CLOSED_QUOTES = 'quotes that close at the end of their cell';

interface Scanned extends Pick<WrittenRow, 'cells' | 'untrimmed' | 'types' | 'strayQuote'> {
  readonly end: number;
}

/** The rows that are not blank. */
export function* rowsIn({ text, line }: Batch, delimiter: string): Generator<WrittenRow> {
  for (let start = 0; start < text.length;) {
    const { cells, untrimmed, types, strayQuote, end } = scanRow(text, start, delimiter);
    if (cells.some((cell) => cell.trim() !== '')) {
      yield { line, cells, untrimmed, types, strayQuote, isOpenEnded: end === text.length };
    }
    line += lineBreaksIn(text, start, end + 1);
    start = end + 1;
  }
}

/** Where the row's closing line break is, or the text's end. */
export function endOfRow(text: string, start: number, delimiter: string): number {
  const end = endOfLine(text, start);
  return text.slice(start, end).includes('"') ? scanRow(text, start, delimiter).end : end;
}

export function lineBreaksIn(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to && (at = text.indexOf('\n', at) + 1) > 0 && at <= to;) count++;
  return count;
}

function scanRow(text: string, start: number, delimiter: string): Scanned {
  if (delimiter === SHEET_DELIMITER) return scanSheetRow(text, start);
  const cells: string[] = [];
  let untrimmed: string[] | undefined;
  let strayQuote: number | undefined;
  let end = start - 1;
  do {
    const from = end + 1;
    end = endOfCell(text, from, delimiter);
    let cell = text.slice(from, end).trim();
    if (cell.startsWith('"')) {
      const open = text.indexOf('"', from);
      const close = closingQuote(text, open);
      const after = close < 0 ? close : endOfCell(text, close, delimiter);
      if (close < 0 || text.slice(close + 1, after).trim() !== '') strayQuote ??= cells.length;
      else [cell, end] = [text.slice(open + 1, close).replaceAll('""', '"'), after];
    } else if (cell.length < end - from && !cell.startsWith('="')) {
      (untrimmed ??= [])[cells.length] = text.slice(from, end);
    }
    // A spreadsheet is told to keep the zeros of 007 by ="007".
    cells.push(cell.startsWith('="') ? cell.replace(/^="([^"]*)"$/, '$1') : cell);
  } while (text[end] === delimiter);
  return { cells, untrimmed, strayQuote, end };
}

function scanSheetRow(text: string, start: number): Scanned {
  const end = endOfLine(text, start);
  const cells = sheetCellsIn(text.slice(start, end));
  return { cells: cells.map((cell) => cell.text), types: cells.map(({ type }) => type), strayQuote: undefined, end };
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function endOfCell(text: string, from: number, delimiter: string): number {
  let end = from;
  while (end < text.length && text[end] !== delimiter && text[end] !== '\n') end++;
  return end;
}

/** Within quotes, two quotes stand for one. */
function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  return close;
}
