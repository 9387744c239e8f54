import type { MortalityTable } from '../../mortality/table.js';
import { type Entry, readKey, refuseCutNumber } from '../cells.js';
import { chooseYear, type MortalityFileOptions, refuseOption } from '../choices.js';
import { readDeathRates } from '../death-rates.js';
import type { Row } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';
import { namesProbabilities, refuseCentralRates } from '../central-rates.js';
import { isNumber } from '../text/numbers.js';
import { chooseColumn, unitOf } from './column.js';
import { DEATH_RATES, IMPROVEMENTS, LAPSES, otherQuantity } from './headings.js';
import { ageAt, ageColumnFor, cellAt, type Sheet, yearColumnOf } from './sheet.js';

/** How R, spreadsheets and statistical offices write that there is no value. */
const MISSING = /^(#?n\/?a|n\.a\.|nan|null|\.{1,3}|[-–—:])$/i;

/** A plain table of rates by age. A Social Security period table is one with a column of years. */
export function plainMortality(sheet: Sheet, text: string, options: MortalityFileOptions): MortalityTable {
  refuseOption(options, 'table');
  // Years may head the columns, in place of filling one.
  const headsColumn = options.column === undefined && sheet.header.cells.includes(String(options.year));
  const column = chooseColumn(
    sheet,
    headsColumn ? String(options.year) : options.column,
    'rates of death',
    otherQuantity,
  );
  if (!namesProbabilities(sheet.header.cells[column])) refuseCentralRates(sheet.remarks);
  refuseOtherTitles(sheet, column);
  const rows = withoutEmptyEnds(headsColumn ? sheet.rows : rowsOfYear(sheet, options), column);
  const ageColumn = ageColumnFor(sheet, column);
  const entries = rows.map((row) => entryOf(row, ageColumn, column));
  refuseCutNumber(entries, text);
  return { kind: 'table', ...readDeathRates(entries, sheet.delimiter, unitOf(sheet, column, options)) };
}

/** A column may end before the rows do, or start later than another. A row with an age alone has been cut. */
function withoutEmptyEnds(rows: readonly Row[], column: number): Row[] {
  const isMissing = ({ cells }: Row): boolean => MISSING.test(cells[column] ?? '');
  const isFilled = ({ cells }: Row): boolean => Boolean(cells[column]) || cells.filter(Boolean).length < 2;
  const first = rows.findIndex((row) => (isMissing(row) ? row.cells.filter(isNumber).length < 2 : isFilled(row)));
  const last = rows.findLastIndex((row) => isFilled(row) && !isMissing(row));
  return rows.slice(Math.max(0, first), last + 1);
}

/** A period of several years, such as "2010-2014", goes by its first. */
function yearAt(row: Row, column: number): number {
  const { text, line } = cellAt(row, column);
  return readKey({ text: text.replace(/^(\d{4}) ?[-–] ?\d{4}$/, '$1'), line }, 'year');
}

/** An open age group, such as "110+", stands for its first age if nobody outlives it. */
function entryOf(row: Row, ageColumn: number, column: number): Entry {
  const rate = cellAt(row, column);
  const open = /^(\d{1,3}) ?(\+|and (over|older))$/i.exec(cellAt(row, ageColumn).text);
  const closes = open !== null && /^1([.,]0*)?$/.test(rate.text);
  return { ...rate, key: closes ? readKey({ text: open[1], line: row.line }, 'age') : ageAt(row, ageColumn) };
}

function refuseOtherTitles({ remarks, header }: Sheet, column: number): void {
  if (DEATH_RATES.test(header.cells[column])) return;
  const title = remarks.find(({ text }) => LAPSES.test(text) || IMPROVEMENTS.test(text));
  if (title === undefined) return;
  const advice = 'This names lapses or an improvement scale. If the rates are of death, put "qx" in their heading.';
  throw fileError(title.line, title.text, 'a mortality table', advice);
}

function rowsOfYear(sheet: Sheet, options: MortalityFileOptions): readonly Row[] {
  const column = yearColumnOf(sheet);
  if (column < 0) {
    refuseOption(options, 'year');
    return sheet.rows;
  }
  const years = sheet.rows.map((row) => yearAt(row, column));
  const year = chooseYear(years, options.year);
  const rowsOf = (wanted: number): Row[] => sheet.rows.filter((_, i) => years[i] === wanted);
  const [rows, expected] = [rowsOf(year), rowsOf(years[0]).length];
  if (year === years.at(-1) && rows.length < expected) {
    const allowed = `${expected} ages for ${year}, as for ${years[0]}`;
    throw fileError(rows[rows.length - 1].line, rows.length, allowed, 'The file may be cut off.');
  }
  return rows;
}
