// Layouts that publishers use, turned into one header above rows by age.
import { bareName } from '../../checks/suggest.js';
import { type Row, MOST_COLUMNS } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';
import { isNumber } from '../text/numbers.js';
import { isAgeHeading, isYearHeading } from './headings.js';

const YEAR = /^(1[6-9]|2[0-2])\d\d\+?$/;
const PAGE = /^(page\d+(of\d+)?|continued)$/;

/** Names the column of ages where the corner above it is empty, or its heading stands a row higher. */
export function withAgeHeading(rows: readonly Row[]): Row[] {
  return rows.map((row, i) => {
    const [corner, ...headings] = row.cells;
    if (headings.length === 0 || !/^[≤<= ]*\d{1,3}$/.test(rows.at(i + 1)?.cells[0] ?? '')) return row;
    const isByYear = /^(age ?[\\/] ?year)?$/i.test(corner) && YEAR.test(headings[0]);
    const isNamedAbove = corner === '' && i > 0 && isAgeHeading(rows[i - 1].cells[0]) && !headings.some(isNumber);
    return isByYear || isNamedAbove ? { ...row, cells: ['age', ...headings] } : row;
  });
}

/** A row for each year and a column for each age, as Social Security has them, becomes a row for each rate. */
export function withRowsByAge(rows: readonly Row[]): readonly Row[] {
  const at = rows.findIndex(
    ({ cells }) =>
      cells.length > 2 && isYearHeading(cells[0]) && cells.slice(1).every((age) => isNumber(age.replace(/\+$/, ''))),
  );
  if (at < 0 || rows[at].cells.length > MOST_COLUMNS) return rows;
  const ages = rows[at].cells.slice(1);
  const below = rows.slice(at + 1).flatMap((row): Row[] => {
    const [year, ...rates] = row.cells;
    if (!isNumber(year)) return [row];
    if (rates.length === ages.length) return rates.map((rate, i) => ({ line: row.line, cells: [year, ages[i], rate] }));
    throw fileError(row.line, rates.length, `${ages.length} rates, one for each age`, 'The file may be cut off.');
  });
  return [...rows.slice(0, at), { line: rows[at].line, cells: ['year', 'age', 'rate'] }, ...below];
}

/** Leaves out what each page of a printed table repeats: the `head`, of titles and header, and a page number. */
export function withoutPageHeads(rows: readonly Row[], head: readonly Row[]): Row[] {
  const wordsOf = ({ cells }: Row): string => cells.map(bareName).join();
  const repeated = new Set(head.map(wordsOf));
  return rows.filter(
    (row) => isNumber(row.cells[0]) || !(repeated.has(wordsOf(row)) || PAGE.test(bareName(row.cells.join('')))),
  );
}

/**
 * For each column, the name above its block, such as "Females" above a second run of mx, qx and lx. A block ends at an
 * empty heading, or where a heading comes again. All names are empty unless each block of a repeated heading has one.
 */
export function blockNames({ cells: headings }: Row, above: Row | undefined): string[] {
  const blocks: number[][] = [[]];
  headings.forEach((heading, i) => {
    const block = blocks[blocks.length - 1];
    if (heading === '' || block.some((j) => headings[j] === heading)) blocks.push([i]);
    else block.push(i);
  });
  const names = headings.map(() => '');
  const repeats = (i: number): boolean =>
    headings[i] !== '' && headings.some((other, j) => j !== i && other === headings[i]);
  const repeating = blocks.filter((columns) => columns.some(repeats));
  // Unless the blocks are alike, it is not clear which columns a name covers.
  const patterns = repeating.map((block) =>
    block
      .map((i) => headings[i])
      .filter((heading) => !isKeyHeading(heading))
      .join(),
  );
  if (new Set(patterns).size > 1) return names;
  for (const block of repeating) {
    const found = new Set(block.map((i) => above?.cells[i] ?? '').filter((name) => name !== '' && !isAgeHeading(name)));
    if (found.size !== 1) return headings.map(() => '');
    for (const i of block) if (!isKeyHeading(headings[i])) [names[i]] = found;
  }
  return names;
}

function isKeyHeading(heading: string): boolean {
  return heading === '' || isAgeHeading(heading) || isYearHeading(heading);
}
