import type { MortalityTable, SelectTable } from '../../mortality/table.js';
import { type Entry, refuseCutNumber } from '../cells.js';
import { type MortalityFileOptions, chooseYear, refuseOption } from '../choices.js';
import { readDeathRates } from '../death-rates.js';
import { fileError } from '../text/file-error.js';
import { namesProbabilities, refuseCentralRates, statementsOnValues } from '../central-rates.js';
import { isAbridged, refuseAbridged } from './abridged.js';
import { requireContent } from './content-type.js';
import { type SoaDocument, type SoaTable, chooseTable, entriesOf, onlyValues, rowsByAge } from './document.js';
import { byAgeAtSelection, byAttainedAge } from './select-ages.js';
import { areSelectParts, isSelect, selectRates, withoutPadding } from './select.js';

export function soaMortality(
  document: SoaDocument,
  text: string,
  options: MortalityFileOptions,
): MortalityTable | SelectTable {
  const { tables, delimiter } = document;
  requireContent(document, 'mortality');
  refuseOption(options, 'column');
  const parts = tables.slice(0, -1);
  const hasSelect = areSelectParts(parts);
  const table = chooseTable(
    document,
    options.table ?? (hasSelect || isAllAbridged(document) ? tables.length : undefined),
  );
  refuseAbridged(document, table);
  if (!namesProbabilities(table.description)) {
    refuseCentralRates([{ text: table.description, line: table.line }]);
    refuseCentralRates(document.titles);
    refuseCentralRates(statementsOnValues(document.comments));
  }
  const entries = ultimateEntries(table, options);
  refuseCutNumber(entries, text);
  const rates = readDeathRates(withoutBlankEnds(entries), delimiter, options.per);
  if (!hasSelect || table !== tables.at(-1)) return { kind: 'table', ...rates };

  const select = byAgeAtSelection(selectRates(parts, delimiter, options.per), parts[0], rates);
  const ultimate = byAttainedAge(rates, table, select, document);
  if (options.table !== undefined) return { kind: 'table', ...ultimate };
  return { kind: 'selectTable', ...withoutPadding(select, ultimate.startAge + ultimate.q.length - 1), ultimate };
}

/** There is then no use in asking which table is meant. */
function isAllAbridged(document: SoaDocument): boolean {
  return document.tables.every((table) => isAbridged(document, table));
}

function ultimateEntries(table: SoaTable, options: MortalityFileOptions): Entry[] {
  if (isSelect(table) && table.axes[1].min !== table.axes[1].max) {
    const advice = 'Select rates need one ultimate table after them: the file may be cut off.';
    throw fileError(table.line, 'select rates', 'an ultimate table', advice);
  }
  const rows = rowsByAge(table, options.per);
  if (table.axes[1]?.name !== 'year') {
    refuseOption(options, 'year');
    return onlyValues(rows);
  }
  const byYear = rows.map((row) => entriesOf(row, 'year'));
  const years = byYear.flat().map(({ key }) => key);
  const year = chooseYear(years, options.year);
  return rows.map((row, i) => ({ text: '', ...row, ...byYear[i].find(({ key }) => key === year), key: row.key }));
}

function withoutBlankEnds(entries: readonly Entry[]): Entry[] {
  const filled = ({ text }: Entry): boolean => text !== '';
  return entries.slice(Math.max(0, entries.findIndex(filled)), entries.findLastIndex(filled) + 1);
}
