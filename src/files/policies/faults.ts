import { InputError } from '../../checks/errors.js';
import type { Column, Layout } from '../records/layout.js';
import { columnAt, located } from '../records/row.js';
import type { WrittenRow } from '../text/rows.js';
import { cellUnder, forStrategy, planned, textUnder } from './policy.js';
import { POLICY_SCHEMA } from './schema.js';

/** The fields that are worked out from another column, where that is filled. */
const SOURCES = new Map([
  ['life', 'birthDate'],
  ['life.age', 'birthDate'],
  ['life.mortality', 'birthDate'],
  ['contract.state.elapsed', 'issueDate'],
  ['contract.state.indexRatio', 'startLevel'],
]);

/** The column that a path in a request comes from, under the file's own heading. Nothing if it lies in the assumptions. */
export function columnOf(path: string, row: WrittenRow, layout: Layout): string | undefined {
  const source = SOURCES.get(path);
  const name = source && cellUnder(source, row, layout).trim() ? source : fieldOf(path, row, layout);
  const [, field, item] = /^([^,]*)(.*)$/s.exec(name ?? '')!;
  const heading = [...layout.columns, ...layout.carried].find((column) => column.name === field)?.heading;
  return heading === undefined ? name : heading + item;
}

function fieldOf(path: string, row: WrittenRow, layout: Layout): string | undefined {
  if (path === 'life' || path === 'life.mortality') return 'age';
  if (path === 'life.joint.mortality') return 'joint.age';
  if (/^(model|market|request)\b|^life\.(joint\.)?mortality/.test(path)) return undefined;
  const hasBehaviour = ({ name, at }: Column): boolean => name.startsWith('behaviour.') && Boolean(row.cells[at]);
  if (path.startsWith('behaviour') && !layout.columns.some(hasBehaviour)) return undefined;
  const name = path.replace(/^(contract|life)\./, '');
  const absent = POLICY_SCHEMA.slots.find((slot) => slot.name === `${name}.kind`)?.name ?? name;
  return columnAt(path, row, forStrategy(row, layout)) ?? placeInList(absent);
}

/** A cell's items are counted from 1, as its lines are. */
function placeInList(name: string): string {
  return name
    .replace(
      /renewal\.terms\[(\d+)\](\.?)/,
      (_, i: string, dot: string) => `renewal.terms, entry ${Number(i) + 1}${dot && ', '}`,
    )
    .replace(/points\[(\d+)\](\[\d\])?$/, (_, i: string) => `points, point ${Number(i) + 1}`)
    .replace(
      /^(surrenderCharges|behaviour\.rates)\[(\d+)\]/,
      (_, list: string, i: string) => `${list}, year ${Number(i) + 1}`,
    )
    .replace(/^(livingBenefit\.rate)\[(\d+)\].*/, (_, list: string, i: string) => `${list}, band ${Number(i) + 1}`);
}

/** A fault in a row or in the request made of it, with its line and column for a path. */
export function faultIn(row: WrittenRow, layout: Layout, error: InputError): InputError {
  const name = error.path.replace(/^contract\./, '');
  const isPlanned =
    columnAt(error.path, row, forStrategy(row, layout)) === undefined &&
    !cellUnder(name, row, layout).trim() &&
    planned(name, row, layout) !== undefined;
  const column = isPlanned ? undefined : columnOf(error.path, row, layout);
  if (column !== undefined) return located(error, row.line, column);
  const path = isPlanned ? `plans.${textUnder('plan', row, layout)}.${name}` : error.path;
  return new InputError(`file, line ${row.line}, ${path}`, error.given, error.allowed, error.advice);
}
