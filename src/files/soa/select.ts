import type { SelectTable } from '../../mortality/table.js';
import { readValues } from '../cells.js';
import { checkDeathRate } from '../death-rates.js';
import { fileError } from '../text/file-error.js';
import { type SoaTable, covering, entriesOf, rowsByAge } from './document.js';

/** Select rates by the age of their row, and then by year from 0. */
export type SelectRates = Pick<SelectTable, 'startAge' | 'select'>;

/** The duration that an ultimate table may declare is the one after the select period. */
export function isSelect({ axes }: SoaTable): boolean {
  return axes[1]?.name === 'duration' && (axes[1].min ?? 0) <= 1;
}

/** Whether the tables are one table of select rates, whole or in parts that follow each other in age. */
export function areSelectParts(tables: readonly SoaTable[]): boolean {
  const follows = (before: SoaTable, { rows, axes }: SoaTable): boolean =>
    Number(rows.at(0)?.label.text) > Number(before.rows.at(-1)?.label.text) && axes[1].max === before.axes[1].max;
  return tables.length > 0 && tables.every((table, i) => isSelect(table) && (i === 0 || follows(tables[i - 1], table)));
}

/** Where ages at selection go up in steps, those between get no rates: interpolating would invent them. */
export function selectRates(parts: readonly SoaTable[], delimiter: string, per: number | undefined): SelectRates {
  const rows = parts.flatMap((table) => rowsByAge(table, per, table.axes[0].step || 1)).sort((a, b) => a.key - b.key);
  const grid = rows.map((row) => entriesOf(row, 'duration'));
  const durations = covering(
    parts[0].axes[1],
    grid.flat().sort((a, b) => a.key - b.key),
  );
  const [first, last] = [durations[0], durations[durations.length - 1]];
  if (first.key > 1) throw fileError(first.line, first.key, 'durations that start at 0 or 1');

  const startAge = rows[0].key;
  const select = Array.from({ length: rows[rows.length - 1].key - startAge + 1 }, () =>
    new Array<number | null>(last.key - first.key + 1).fill(null),
  );
  const filled = grid.flatMap((entries, i) =>
    entries.filter(({ text }) => text !== '').map((entry) => ({ ...entry, age: rows[i].key })),
  );
  readValues(filled, delimiter, per ?? 1).forEach((rate, i) => {
    checkDeathRate(filled[i], rate);
    select[filled[i].age - startAge][filled[i].key - first.key] = rate;
  });
  return { startAge, select };
}

/** Zeros past the table's last age only fill the grid. */
export function withoutPadding({ startAge, select }: SelectRates, lastAge: number): SelectRates {
  return {
    startAge,
    select: select.map((row, i) => row.map((rate, j) => (rate === 0 && startAge + i + j > lastAge ? null : rate))),
  };
}
