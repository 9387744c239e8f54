// A workbook's sheet travels as text too, so that it is cut into batches like any table. Control characters, which a
// sheet cannot show, keep what CSV would lose: which cells are numbers, and one line for each row.

/** A `number` has a decimal point in any locale. An `error` is such as #REF!, and a `formula` has no stored value. */
export type CellType = 'text' | 'number' | 'error' | 'formula';

export interface SheetCell {
  readonly type: CellType;
  readonly text: string;
}

export const SHEET_DELIMITER = '\x1f';
const LINE_BREAK = '\x1e';
const PREFIXES: Readonly<Record<CellType, string>> = { text: '', number: '\x01', error: '\x02', formula: '\x03' };
const TYPES = new Map(Object.entries(PREFIXES).map(([type, prefix]) => [prefix, type as CellType]));

/** A row as one line, without its line break. */
export function sheetLineOf(cells: readonly (SheetCell | undefined)[]): string {
  return Array.from(cells, (cell) => (cell ? PREFIXES[cell.type] + escaped(cell.text) : '')).join(SHEET_DELIMITER);
}

export function sheetCellsIn(line: string): SheetCell[] {
  return line.split(SHEET_DELIMITER).map((written) => {
    const type = TYPES.get(written.charAt(0)) ?? 'text';
    return { type, text: written.slice(PREFIXES[type].length).replaceAll(LINE_BREAK, '\n') };
  });
}

/** What to do about a cell that has no value, or nothing if it has one. */
export function adviceOn(type: CellType | undefined): string | undefined {
  if (type === 'error') return 'The cell holds an error: mend its formula.';
  if (type !== 'formula') return undefined;
  return 'The formula has no stored value: open the workbook in a spreadsheet, and save it again.';
}

function escaped(text: string): string {
  return text.replace(/\r\n|[^\P{Cc}\t]/gu, (control) => (/[\r\n]/.test(control) ? LINE_BREAK : '�'));
}
