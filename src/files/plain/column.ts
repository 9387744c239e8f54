import { shorten } from '../../checks/describe.js';
import { InputError } from '../../checks/errors.js';
import { bareName } from '../../checks/suggest.js';
import type { RateFileOptions } from '../choices.js';
import { fileError } from '../text/file-error.js';
import { isNumber } from '../text/numbers.js';
import { unitIn } from './headings.js';
import { type Sheet, yearColumnOf } from './sheet.js';

/**
 * The column named, or the only one that could hold the rates. `otherThanWanted` says what a heading stands for when
 * it is not what is `wanted`.
 */
export function chooseColumn(
  sheet: Sheet,
  name: string | undefined,
  wanted: string,
  otherThanWanted: (heading: string) => string | undefined,
): number {
  const { cells: headings, line } = sheet.header;
  const keys = [headings[sheet.ageColumn], headings[yearColumnOf(sheet)]];
  const numeric = [...headings.keys()].filter(
    (i) => !keys.includes(headings[i]) && sheet.rows.some(({ cells }) => i < cells.length && isNumber(cells[i])),
  );
  if (numeric.length === 0) throw fileError(sheet.rows[0].line, sheet.rows[0].cells, `an age and ${wanted}`);
  // A column without a heading beside named ones is a row number.
  const headed = numeric.some((i) => headings[i] !== '') ? numeric.filter((i) => headings[i] !== '') : numeric;
  const isNamed = (i: number): boolean =>
    name === undefined || [headings[i], ...sheet.names[i]].some((part) => bareName(part) === bareName(name));
  const named = headed.filter(isNamed);
  const fits = (i: number): boolean => otherThanWanted(headings[i]) === undefined;
  const fitting = named.filter(fits);
  if (fitting.length === 1) return fitting[0];
  if (fitting.length === 0 && named.length > 0) {
    throw fileError(line, headings[named[0]], wanted, `This column holds ${otherThanWanted(headings[named[0]])}.`);
  }
  const choices = headed.filter(fits).map((i) => JSON.stringify(shorten(headings[i])));
  const advice = new Set(choices).size < choices.length ? 'Give the columns different headings.' : undefined;
  throw new InputError('options.column', name, `one of the file's columns of rates (${choices.join(', ')})`, advice);
}

/** The unit stated by the user or the heading. One in a title may be that of another column, so the user must say. */
export function unitOf({ header, remarks }: Sheet, column: number, { per }: RateFileOptions): number | undefined {
  const headed = unitIn(header.cells[column]);
  if (per !== undefined && headed !== undefined && per !== headed) {
    throw new InputError('options.per', per, `${headed}, as the heading "${shorten(header.cells[column])}" says`);
  }
  const remark = (per ?? headed) === undefined ? remarks.find(({ text }) => unitIn(text) !== undefined) : undefined;
  if (remark === undefined) return per ?? headed;
  const advice = `Line ${remark.line} names a unit: set ${unitIn(remark.text)} if the rates are in it, else 1.`;
  throw new InputError('options.per', per, 'the unit of the rates', advice);
}
