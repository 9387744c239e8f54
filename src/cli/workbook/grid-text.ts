import type { TextSource } from '../../files/text/decode.js';
import { fileError } from '../../files/text/file-error.js';
import { isNumber } from '../../files/text/numbers.js';
import { type SheetCell, adviceOn, sheetLineOf } from '../../files/text/sheet-text.js';
import type { Grid } from './cells.js';

type Cells = Grid[number];

const LINES_IN_PIECE = 1024;

/** For the readers of policies and quotes. */
export function sourceOfGrid(grid: Grid, mostCharacters: number): TextSource {
  const lines = linesOf(grid, mostCharacters, sheetLineOf);
  return {
    length: lines.reduce((length, line) => length + line.length, 0),
    isSheet: true,
    *pieces(): Generator<string> {
      for (let at = 0; at < lines.length; at += LINES_IN_PIECE) yield lines.slice(at, at + LINES_IN_PIECE).join('');
    },
  };
}

/** For the reader of mortality tables. */
export function csvOfGrid(grid: Grid, mostCharacters: number): string {
  refuseLostRows(grid);
  return linesOf(grid, mostCharacters, (cells) => cells.map(csvCellOf).join(',')).join('');
}

/** A line for each row, so that a line's number is its row's. Filled rows are all as wide as the widest. */
function linesOf(grid: Grid, mostCharacters: number, lineOf: (cells: Cells) => string): string[] {
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), 0);
  let length = 0;
  return Array.from(grid, (row: Cells | undefined, at) => {
    if (row === undefined) return '\n';
    // Many cells may share one long string, so a sheet's text can be far larger than its parts.
    length += row.reduce((total, cell) => total + (cell?.text.length ?? 0), width);
    if (length > mostCharacters) throw fileError(at + 1, length, `a sheet of at most ${mostCharacters} characters`);
    return `${lineOf(Array.from({ length: width }, (_, column) => row[column]))}\n`;
  });
}

function csvCellOf(cell: SheetCell | undefined): string {
  if (cell === undefined) return '';
  // One more zero keeps the point of 1.234 from passing for a mark of thousands.
  if (cell.type === 'number') return cell.text.replace(/^-?[1-9]\d{0,2}\.\d{3}(?=%?$)/, '$&0');
  const text = cell.type === 'formula' ? `no stored value for ${cell.text}` : cell.text;
  return `"${text.replace(/\p{Cc}+/gu, ' ').replaceAll('"', '""')}"`;
}

/** Within or below the rates, a row that starts with #REF! or has no number would be skipped as a note. */
function refuseLostRows(grid: Grid): void {
  let hasBegun = false;
  grid.forEach((row, at) => {
    const cells = row.filter((cell) => cell !== undefined);
    const hasNumber = cells.some(({ text }) => isNumber(text));
    hasBegun ||= hasNumber;
    const fault = (hasNumber ? cells.slice(0, 1) : cells).find(({ type }) => adviceOn(type) !== undefined);
    if (hasBegun && fault) throw fileError(at + 1, fault.text, 'a cell with a value', adviceOn(fault.type));
  });
}
