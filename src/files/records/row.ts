import { InputError } from '../../checks/errors.js';
import { pathOf } from '../../checks/field.js';
import { CLOSED_QUOTES, type WrittenRow } from '../text/rows.js';
import { adviceOn } from '../text/sheet-text.js';
import type { Column, Layout } from './layout.js';
import { type Node, put, readValue } from './lists.js';

/**
 * The filled cells of a row, nested as their columns' keys say.
 *
 * @throws InputError whose path is the column, or empty for the whole row.
 */
export function recordOf(row: WrittenRow, layout: Layout): Node {
  checkShape(row, layout);
  const record: Node = {};
  for (const column of layout.columns) {
    if (isFilled(row.cells[column.at])) put(record, column.keys, valueIn(row, column, layout));
  }
  return record;
}

/** What a filled cell stands for. */
export function valueIn({ cells, types }: WrittenRow, column: Column, layout: Layout): unknown {
  const [text, type] = [cells[column.at], types?.[column.at]];
  const remedy = adviceOn(type);
  if (remedy !== undefined) throw new InputError(column.name, text, 'a cell with a value', remedy);
  if (type !== 'number') return readValue(text, column, layout);
  return readValue(text, { ...column, mark: '.' }, { ...layout, mark: '.' });
}

function isFilled(text: string | undefined): text is string {
  return text !== undefined && text.trim() !== '';
}

/** A cell too many or too few puts the others under the wrong headings, where they may well pass. */
function checkShape({ cells, strayQuote, isOpenEnded }: WrittenRow, layout: Layout): void {
  const { header, width, delimiter, carried, columns } = layout;
  const nameAt = (at: number): string => header.cells[at] || `${at + 1}`;
  if (strayQuote !== undefined) throw new InputError(nameAt(strayQuote), cells[strayQuote], CLOSED_QUOTES);
  if (cells.length > header.cells.length) {
    const advice = `A cell that holds ${JSON.stringify(delimiter)} needs quotes.`;
    throw new InputError('', cells.length, `${header.cells.length} cells, as in the header`, advice);
  }
  if (cells.length < width && (isOpenEnded || !layout.isRagged)) {
    const advice = isOpenEnded ? 'The file may be cut off.' : undefined;
    throw new InputError('', cells.length, `${width} cells, as in the header`, advice);
  }
  if (columns.length + carried.length === header.cells.length) return;
  const astray = cells.findIndex(
    (cell, at) => header.cells[at] === '' && isFilled(cell) && !carried.some((column) => column.at === at),
  );
  if (astray >= 0) throw new InputError(nameAt(astray), cells[astray], 'an empty cell, as the column has no heading');
}

/** The column to blame for a fault at `path` in a row's record. For a whole object it is the first one filled. */
export function columnAt(path: string, row: WrittenRow, { columns }: Layout): string | undefined {
  return columns.find(
    ({ keys, at }) => `${keys.reduce<string>(pathOf, '')}.`.startsWith(`${path}.`) && isFilled(row.cells[at]),
  )?.name;
}

/** The same fault, with its place in the file for a path. */
export function located(
  { given, allowed, advice }: Pick<InputError, 'given' | 'allowed' | 'advice'>,
  line: number,
  column: string,
): InputError {
  return new InputError(`file, line ${line}${column && `, column ${column}`}`, given, allowed, advice);
}
