import { MOST_COLUMNS } from '../../files/text/delimited.js';
import { fileError } from '../../files/text/file-error.js';
import type { SheetCell } from '../../files/text/sheet-text.js';
import { type Archive, type Attributes, damaged } from './archive.js';
import { type Format, isoDate, plain } from './formats.js';

/** By row and column, from 0. Both have holes where nothing is filled. */
export type Grid = (SheetCell | undefined)[][];

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly Format[];
  /** The program that wrote it asks for its formulas to be calculated on opening. */
  readonly isUncalculated: boolean;
}

/** The text of a cell's value, inline string and formula, by the name of their element. */
type Content = Partial<Record<'v' | 't' | 'f', string>>;

const MOST_ROWS = 1_048_576;
/** Rows times columns, which bounds the memory that a few far-flung cells can take. */
const MOST_CELLS = 20_000_000;

export function readStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  visitContents(archive, path, 'si', ({ t = '' }) => strings.push(unescaped(t)));
  return strings;
}

export function readGrid(archive: Archive, path: string, shared: Shared): Grid {
  const grid: Grid = [];
  const merges: string[] = [];
  let [row, column, width, filledRows] = [-1, -1, 0, 0];
  let cellAttributes: Attributes = {};

  function open(name: string, attributes: () => Attributes): void {
    if (name === 'mergeCell') merges.push(attributes().ref ?? '');
    if (name === 'row') [row, column] = [Number(attributes().r ?? row + 2) - 1, -1];
    if (name !== 'c') return;
    cellAttributes = attributes();
    [row, column] = cellAttributes.r === undefined ? [row, column + 1] : placeOf(cellAttributes.r);
  }

  function store(content: Content): void {
    const cell = cellOf(cellAttributes, content, shared);
    if (cell.text === '') return;
    if (!(Number.isInteger(row) && row >= 0 && row < MOST_ROWS)) throw damaged(`row ${row + 1}`);
    if (column >= MOST_COLUMNS) throw fileError(row + 1, column + 1, `at most ${MOST_COLUMNS} columns`);
    if (grid[row]?.[column] !== undefined) throw damaged(`a cell of row ${row + 1} twice`);
    if (grid[row] === undefined) filledRows++;
    width = Math.max(width, column + 1);
    if (filledRows * width > MOST_CELLS) throw fileError(row + 1, filledRows * width, `at most ${MOST_CELLS} cells`);
    (grid[row] ??= [])[column] = cell;
  }

  visitContents(archive, path, 'c', store, open);
  fillMerged(grid, merges);
  return grid;
}

/** Hands over the content of each element named `holder`. A string may come in runs, and with a phonetic guide. */
function visitContents(
  archive: Archive,
  path: string,
  holder: string,
  take: (content: Content) => void,
  open?: (name: string, attributes: () => Attributes) => void,
): void {
  let content: Content = {};
  let inside: keyof Content | undefined;
  let isPhonetic = false;
  archive.visit(path, {
    open(name: string, attributes: () => Attributes): void {
      if (name === holder) content = {};
      if (name === 'rPh') isPhonetic = true;
      if (!isPhonetic && (name === 'v' || name === 't' || name === 'f')) content[(inside = name)] ??= '';
      open?.(name, attributes);
    },
    text(text: string): void {
      if (inside !== undefined) content[inside] += text;
    },
    close(name: string): void {
      inside = undefined;
      if (name === 'rPh') isPhonetic = false;
      if (name === holder) take(content);
    },
  });
}

function cellOf({ t: type = 'n', s: style = '0' }: Attributes, { v, t, f }: Content, shared: Shared): SheetCell {
  if (t !== undefined) return { type: 'text', text: unescaped(t) };
  if (type === 'str' && v !== undefined) return { type: 'text', text: unescaped(v) };
  const stored = v?.trim() ?? '';
  // Some programs that cannot calculate store 0 for every formula.
  const isMissing = stored === '' || (stored === '0' && shared.isUncalculated);
  if (f !== undefined && isMissing) return { type: 'formula', text: `=${f}` };
  if (stored === '') return { type: 'text', text: '' };
  if (type === 'e') return { type: 'error', text: stored };
  if (type === 'd') return isoDate(stored);
  if (type === 'b') return { type: 'text', text: stored === '1' || stored === 'true' ? 'TRUE' : 'FALSE' };
  const value = Number(stored);
  if (type === 's' && value in shared.strings) return { type: 'text', text: shared.strings[value] };
  if (type !== 'n' || !Number.isFinite(value)) return { type: 'error', text: stored };
  const format = shared.formats[Number(style)] ?? (style === '0' ? plain : undefined);
  if (format === undefined) throw damaged(`no style ${style}`);
  // A policy number may have more digits than a double.
  return format === plain && /^\d+$/.test(stored) ? { type: 'number', text: stored } : format(value);
}

/** A cell that is merged down the sheet is stored once, but holds for each of its rows. */
function fillMerged(grid: Grid, merges: readonly string[]): void {
  let covered = 0;
  for (const range of merges) {
    const [first, last = first] = range.split(':');
    const [[top, column], [bottom]] = [placeOf(first), placeOf(last)];
    const cell = grid[top]?.[column];
    for (let row = top + 1; cell !== undefined && row <= bottom && row < grid.length; row++) {
      if (++covered > MOST_CELLS) throw damaged('merged cells that overlap');
      if (grid[row] !== undefined) grid[row][column] ??= cell;
    }
  }
}

/** The row and the column of an address such as B7, from 0. */
function placeOf(address: string): [number, number] {
  const match = /^([A-Z]{1,3})(\d+)$/.exec(address);
  if (match === null) throw damaged(`the address ${address}`);
  let column = 0;
  for (const letter of match[1]) column = 26 * column + letter.charCodeAt(0) - 64;
  return [Number(match[2]) - 1, column - 1];
}

/** What XML cannot hold is written as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
