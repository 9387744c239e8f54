import { InputError } from '../../checks/errors.js';
import { bareName, nearestName } from '../../checks/suggest.js';
import { batchesOf } from '../text/batches.js';
import type { TextSource } from '../text/decode.js';
import { DELIMITERS, LONGEST_HEADING, MOST_COLUMNS } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';
import { isNumber } from '../text/numbers.js';
import { type WrittenRow, rowsIn } from '../text/rows.js';
import { SHEET_DELIMITER, adviceOn } from '../text/sheet-text.js';
import { choiceIn } from './choice.js';
import { headingFor, newNamesIn } from './renamed.js';
import { type Schema, type Slot, lastNameOf } from './slots.js';

/** In characters: how far into a file the header is looked for. */
const HEAD = 20_000;
/** Shorter names are one letter from too many honest words: `rate` from `date`. */
const SHORTEST_MISSPELT = 6;
/** A unit or a filler after a field's name: "Premium (thousands)", "Cap rate". */
const AFTERWORD = /([([].*|rate|level|amount|percent(age)?|pct|bps?|usd|eur|gbp)$/i;

export interface HeaderRow {
  readonly delimiter: string;
  readonly row: WrittenRow;
  readonly above: readonly WrittenRow[];
}

export interface Header extends HeaderRow {
  /** For each cell of the row, the field that it names, if any. */
  readonly slots: readonly (Slot | undefined)[];
}

/** The delimiter is the one that splits a row into the required headings, whatever titles and notes hold. */
export function headerRowOf(source: TextSource, headings: Schema['required']): HeaderRow {
  const required = headings.map(bareName);
  let closest: { delimiter: string; rows: WrittenRow[]; at: number; found: number } | undefined;
  for (const delimiter of source.isSheet ? [SHEET_DELIMITER] : DELIMITERS) {
    const [head] = batchesOf(source, delimiter, HEAD);
    const rows = [...rowsIn(head, delimiter)];
    for (const [at, { cells }] of rows.entries()) {
      const names = cells.map(bareName);
      const found = required.filter((name) => names.includes(name)).length;
      if (closest === undefined || found > closest.found) closest = { delimiter, rows, at, found };
    }
  }
  const allowed = `a header with the columns ${headings.join(' and ')}`;
  if (closest === undefined) throw fileError(undefined, undefined, allowed);
  const { delimiter, rows, at, found } = closest;
  const row = rows[at];
  if (found < required.length) throw fileError(row.line, shown(row, source, delimiter), allowed);
  if (row.cells.length > MOST_COLUMNS) throw fileError(row.line, row.cells.length, `at most ${MOST_COLUMNS} columns`);
  return { delimiter, row, above: rows.slice(0, at) };
}

function shown({ cells }: WrittenRow, { isSheet }: TextSource, delimiter: string): string {
  return cells.join(isSheet ? ',' : delimiter);
}

export function findHeader(source: TextSource, schema: Schema): Header {
  const required = schema.required.map((field) => headingFor(field, schema.renamed));
  const { delimiter, row, above } = headerRowOf(source, required);
  const slots = slotsNamedBy(row, schema);
  // Sorting a sheet can move its header down, and the rows above it would then be skipped as titles.
  const astray = above.find(({ cells }) => looksLikeData(cells, slots, schema));
  if (astray)
    throw fileError(astray.line, shown(astray, source, delimiter), `no data above the header on line ${row.line}`);
  return { delimiter, row, above, slots };
}

function looksLikeData(cells: readonly string[], slots: Header['slots'], { required }: Schema): boolean {
  return slots.every((slot, at) => {
    if (slot === undefined || !required.includes(slot.name)) return true;
    const text = cells[at]?.trim() ?? '';
    if (slot.holds === 'text' && slot.choices.length === 0) return true;
    const hasChoices = slot.holds === 'choice' || slot.holds === 'text';
    return hasChoices ? slot.choices.includes(choiceIn(text, slot.choices)) : isNumber(text);
  });
}

function slotsNamedBy(row: WrittenRow, schema: Schema): (Slot | undefined)[] {
  const { cells, types, line } = row;
  const names = newNamesIn(row, schema.renamed);
  const byName = new Map(schema.slots.map((slot) => [bareName(slot.name), slot]));
  const slots = cells.map((heading, i) => (names[i] === null ? undefined : byName.get(bareName(names[i] ?? heading))));
  cells.forEach((heading, i) => {
    const path = `file, line ${line}, column ${i + 1}`;
    const remedy = adviceOn(types?.[i]);
    if (remedy !== undefined) throw new InputError(path, heading, 'a heading', remedy);
    if (heading.length > LONGEST_HEADING) {
      throw new InputError(path, heading, `a heading of at most ${LONGEST_HEADING} characters`);
    }
    const first = slots.indexOf(slots[i]);
    if (slots[i] && first < i)
      throw new InputError(path, heading, 'each field once', `Column ${first + 1} has it too.`);
    const meant = slots[i] || names[i] !== undefined ? undefined : fieldMeantBy(heading, schema);
    if (meant === undefined) return;
    const remedies = schema.renamed
      ? 'Give it that field under "columns", or null to carry it through.'
      : 'To carry the column through, start its name with "my".';
    const advice = `Did you mean "${meant}"? ${remedies}`;
    throw new InputError(path, heading, "a field's name, or one that is clearly not", advice);
  });
  return slots;
}

/** A column that is carried through by mistake would leave its field at the default: a contract without its cap. */
function fieldMeantBy(heading: string, { slots, otherNames, everydayNames }: Schema): string | undefined {
  if (/^my/i.test(heading)) return undefined;
  const names = slots.map(({ name }) => name);
  const nested = slots.filter(({ name }) => name.includes('.'));
  const [word, stem] = [bareName(heading), bareName(heading.replace(AFTERWORD, ''))];
  const isLastName = (slot: Slot): boolean => {
    const name = lastNameOf(slot);
    return name.length < SHORTEST_MISSPELT ? word === bareName(name) : nearestName(heading, [name]) !== undefined;
  };
  const parent = /^([^.]*)\.[^ ]/.exec(heading)?.[1].toLowerCase();
  if (parent === undefined && everydayNames?.test(stem)) return undefined;
  return (
    nearestName(heading, names) ??
    otherNames.get(stem) ??
    slots.find((slot) => [slot.name, lastNameOf(slot), slot.keys.join()].some((name) => bareName(name) === stem))
      ?.name ??
    (nested.find(isLastName) ?? nested.find(({ name }) => name.startsWith(`${parent}.`)))?.name
  );
}
