import { ABRIDGED, type Cell, LONGEST_NOTE, readKey } from '../cells.js';
import { type Delimited, type Row, MOST_COLUMNS } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';
import { isNumber } from '../text/numbers.js';
import { refuseShortRows } from './aligned.js';
import { blockNames, withAgeHeading, withRowsByAge, withoutPageHeads } from './rearrange.js';
import { isAgeHeading, isYearHeading } from './headings.js';

/** A plain table: titles, a header that names the ages, rows, and perhaps notes. */
export interface Sheet {
  /** The lines above the header and below the rows. */
  readonly remarks: readonly Cell[];
  /** Where blocks of columns stand side by side, each heading starts with the name of its block. */
  readonly header: Row;
  /** For each column, the parts of its heading, by either of which it may be chosen. */
  readonly names: readonly (readonly string[])[];
  readonly rows: readonly Row[];
  readonly ageColumn: number;
  readonly delimiter: string;
}

/** A spreadsheet's errors, such as #REF! and #N/A, start with the same sign. */
const COMMENT = /^#(?![A-Z/0]+[!?]$|N\/A$)/;

export function layOut({ rows: written, delimiter }: Delimited): Sheet {
  const all = withRowsByAge(withAgeHeading(written));
  const table = withHeader(all.filter(({ cells }) => !COMMENT.test(cells[0]) || cells.some(isHeadingOfAges)));
  const at = table.findIndex((row, i) => ageColumnOf(row, table[i + 1]) >= 0);
  if (at < 0) {
    refuseFirstAge(table);
    const named = all.length === 1 && /\.(csv|xml|txt)$/i.test(all[0].cells.join());
    const advice = named ? "Pass the file's content, not its name." : undefined;
    const allowed = 'XTbML, or a table with a header such as "age,qx" and rows of numbers right below it';
    throw fileError(undefined, all.at(0)?.cells.join(delimiter), allowed, advice);
  }
  const header = table[at];
  if (header.cells.length > MOST_COLUMNS) throw fileError(header.line, header.cells, `at most ${MOST_COLUMNS} columns`);
  const ageColumn = ageColumnOf(header, table[at + 1]);
  const body = withoutPageHeads(table.slice(at + 1), table.slice(0, at + 1));
  const rows = body.slice(
    0,
    Math.max(
      0,
      body.findLastIndex((row) => !isNote(row, ageColumn, delimiter)),
    ) + 1,
  );
  if (rows.length === 0) throw fileError(header.line, header.cells, 'rows of numbers below the header');
  if (delimiter === ' ') refuseShortRows(header, rows);
  const wide = rows.find(({ cells }) => cells.length > header.cells.length);
  if (wide !== undefined) {
    const advice = delimiter === ',' ? 'Decimal commas need semicolons between the cells, or quotes.' : undefined;
    throw fileError(wide.line, wide.cells, `${header.cells.length} cells, as in the header`, advice);
  }
  const tabulated = new Set([header, ...rows]);
  const remarks = all
    .filter((row) => !tabulated.has(row))
    .map(({ cells, line }) => ({ text: cells.join(delimiter === ' ' ? ' ' : ',').slice(0, LONGEST_NOTE), line }));
  const names = blockNames(header, table[at - 1]).map((block, i) =>
    (block === '' ? [] : [block]).concat(header.cells[i]),
  );
  return {
    remarks,
    header: { ...header, cells: names.map((parts) => parts.join(' ')) },
    names,
    rows,
    ageColumn,
    delimiter,
  };
}

export function cellAt({ cells, line }: Row, column: number): Cell {
  return { text: cells[column] ?? '', line };
}

/** Life tables write the year of age from 60 as "60-61". */
export function ageAt(row: Row, column: number): number {
  const { text, line } = cellAt(row, column);
  const span = /^(\d{1,3}) ?[-–] ?(\d{1,3})$/.exec(text);
  if (span !== null && Number(span[2]) - Number(span[1]) > 1)
    throw fileError(line, text, 'a single whole age', ABRIDGED);
  return readKey({ text: span !== null && Number(span[2]) - Number(span[1]) === 1 ? span[1] : text, line }, 'age');
}

/** Where a header is there but no age is below it, the fault is in that cell. */
function refuseFirstAge(rows: readonly Row[]): void {
  const at = rows.findLastIndex(({ cells }) => cells.some(isHeadingOfAges));
  if (at < 0 || at === rows.length - 1) return;
  const { text, line } = cellAt(rows[at + 1], rows[at].cells.findIndex(isHeadingOfAges));
  throw fileError(line, text, 'a whole age right below the header');
}

/** Two bare columns of numbers can only be ages and rates. */
function withHeader(rows: readonly Row[]): readonly Row[] {
  const first = rows.at(0);
  if (first?.cells.length !== 2 || !first.cells.every(isNumber)) return rows;
  return [{ line: first.line, cells: ['age', 'rate'] }, ...rows];
}

function isHeadingOfAges(cell: string, _: number, cells: readonly string[]): boolean {
  return cells.length > 1 && isAgeHeading(cell);
}

function ageColumnOf({ cells }: Row, next: Row | undefined): number {
  return cells.findIndex((cell, i) => isHeadingOfAges(cell, i, cells) && /^[≤<= ]*\d/.test(next?.cells[i] ?? ''));
}

function isNote({ cells }: Row, ageColumn: number, delimiter: string): boolean {
  // Split at its spaces, a sentence may have a number for a cell.
  if (delimiter === ' ' && !/^[≤<]?\d/.test(cells[0])) return true;
  if (/^(total|sum)\b/i.test(cells.find((cell) => cell !== '') ?? '')) return true;
  return !cells.some(isNumber) && !/^\d+\S*$/.test(cells[ageColumn] ?? '');
}

/** Blocks side by side may each have their own ages. */
export function ageColumnFor({ header, ageColumn }: Sheet, column: number): number {
  const heading = header.cells[ageColumn];
  return Math.max(ageColumn, header.cells.lastIndexOf(heading, column));
}

export function yearColumnOf({ header }: Sheet): number {
  return header.cells.findIndex(isYearHeading);
}
