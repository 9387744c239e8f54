import { shorten } from '../../checks/describe.js';
import { InputError } from '../../checks/errors.js';
import { nearestName } from '../../checks/suggest.js';
import { type AxisName, type Cell, type Entry, type Keyed, inSequence, readKey } from '../cells.js';
import { fileError } from '../text/file-error.js';
import { readNumber } from '../text/numbers.js';

/** What the Society of Actuaries' XTbML and CSV downloads have in common. */
export interface SoaDocument {
  /** Such as "Annuitant Mortality" or "Projection Scale"; empty if the file does not say. */
  readonly contentType: Cell & { readonly code?: number };
  /** The file's name for itself, and its description. */
  readonly titles: readonly Cell[];
  readonly comments: Cell;
  readonly tables: readonly SoaTable[];
  readonly delimiter: string;
}

export interface SoaTable {
  readonly line: number;
  readonly description: string;
  /** What the file says of itself, if this is its only table. */
  readonly fileDescription: string;
  readonly scalingFactor: string;
  /** That of the rows, then that of the columns if there is one. */
  readonly axes: readonly Axis[];
  readonly rows: readonly SoaRow[];
}

interface Axis {
  readonly name: string;
  /** The name as written, such as "Attained Age". */
  readonly label: string;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
}

export interface SoaRow {
  readonly label: Cell;
  readonly values: readonly (Cell & { readonly label: string })[];
}

interface AgeRow extends Keyed {
  readonly values: SoaRow['values'];
}

/** `declared` gives the text of a property by its XTbML name. Some published tables misspell an axis. */
export function axisOf(declared: (property: string) => string): Axis {
  const names = [declared('AxisName'), declared('id')].map(shorten);
  const known = names.map((name) => nearestName(name.replace(/^(issue|attained|calendar|select) ?/i, ''), AXES));
  return {
    name: known.find((name) => name !== undefined) ?? (names[0] || names[1]),
    label: names[0] || names[1],
    min: readNumber(declared('MinScaleValue')),
    max: readNumber(declared('MaxScaleValue')),
    step: readNumber(declared('Increment')),
  };
}

const AXES: readonly AxisName[] = ['age', 'duration', 'year'];

const FIRST_AGE =
  /\b(?:(?:min(?:imum|\.)?|first|lowest|youngest|from|start(?:s|ing) at) (?:\w+ )?age|ages(?: from)?)\W{0,3}(\d+)/gi;
const LAST_AGE =
  /\b(?:(?:max(?:imum|\.)?|last|highest|oldest|to|through|(?:end|clos)(?:s|es|ing) at) (?:\w+ )?age\W{0,3}|ages?\W{0,3}(?:from )?\d+ ?(?:[-–]|to|through) ?)(\d+)/gi;
/** A last rate of 1 at a younger age is more likely a number cut short. */
const EARLIEST_CLOSE = 80;

export function chooseTable({ tables }: SoaDocument, wanted: number | undefined): SoaTable {
  if (tables.length === 0) throw fileError(undefined, undefined, 'a table of rates', 'The file may be cut off.');
  if (wanted === undefined ? tables.length === 1 : wanted <= tables.length) return tables[(wanted ?? 1) - 1];
  const listed = tables.slice(0, 20).map(({ description }, i) => `${i + 1}: ${description.slice(0, 120)}`);
  throw new InputError('options.table', wanted, `the number of one of the file's tables (${listed.join('; ')})`);
}

/** The rows of a table by age, in order and covering the ages that it declares. */
export function rowsByAge(table: SoaTable, per: number | undefined, step: number = 1): AgeRow[] {
  const { axes, line, scalingFactor } = table;
  if (axes[0]?.name !== 'age' || axes.length > 2) {
    const names = axes.map(({ name }) => name);
    throw fileError(line, names, 'a table by age, or by age and then duration or year');
  }
  if (per === undefined && scalingFactor !== '' && readNumber(scalingFactor) !== 0) {
    throw fileError(line, scalingFactor, 'a scaling factor of 0', 'State the unit of the rates with the option per.');
  }
  const keyed = table.rows.map((row) => ({ key: readKey(row.label, 'age'), line: row.label.line, row }));
  const rows = inSequence(keyed, 'age', step).map(({ key, line, row }) => ({ key, line, values: row.values }));
  return covering(agesExpected(table, rows), rows);
}

/** Some published axes are wrong. An end of the rows stands if the description names it, or nobody outlives it. */
function agesExpected({ axes: [axis], description, fileDescription }: SoaTable, rows: readonly AgeRow[]): Axis {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const isNamed = (pattern: RegExp, age: number): boolean =>
    [...`${description}. ${fileDescription}`.matchAll(pattern)].some((match) => Number(match[1]) === age);
  const closes = last.key >= EARLIEST_CLOSE && last.values.every(({ text }) => /^(1(\.0*)?|0\.9999+)$/.test(text));
  return {
    ...axis,
    min: isNamed(FIRST_AGE, first.key) ? undefined : axis.min,
    max: closes || isNamed(LAST_AGE, last.key) ? undefined : axis.max,
  };
}

/** The values of a row, in order of duration or year. */
export function entriesOf({ values }: AgeRow, name: AxisName): Entry[] {
  const entries = values.map(({ label, text, line }) => ({ key: readKey({ text: label, line }, name), text, line }));
  return inSequence(entries, name);
}

/** The one value of each row. An ultimate table may declare a second axis that has a single point. */
export function onlyValues(rows: readonly AgeRow[]): Entry[] {
  return rows.map(({ key, line, values }) => {
    if (values.length > 1) throw fileError(line, values.length, `one rate for age ${key}`);
    return { key, line, text: values[0]?.text ?? '' };
  });
}

export function covering<Item extends Keyed>({ name, min, max }: Axis, items: Item[]): Item[] {
  const [first, last] = [items[0], items[items.length - 1]];
  if (min !== undefined && first.key > min) {
    throw fileError(first.line, first.key, `the first ${name} to be ${min}, as the table declares`);
  }
  if (max !== undefined && last.key < max) {
    throw fileError(
      last.line,
      last.key,
      `the last ${name} to be ${max}, as the table declares`,
      'It may be cut off. If it is whole, correct its MaxScaleValue.',
    );
  }
  return items;
}
