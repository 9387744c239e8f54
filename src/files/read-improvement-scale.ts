import { record } from '../checks/record.js';
import { type Cell, type Entry, type Keyed, inSequence, readKey, readValues, refuseCutNumber } from './cells.js';
import { type RateFileOptions, rateFileFields, refuseOption } from './choices.js';
import { type ImprovementScale, scaleField } from './improvement-scale.js';
import { chooseColumn, unitOf } from './plain/column.js';
import { DEATH_RATES, IMPROVEMENTS, otherQuantity } from './plain/headings.js';
import { type Sheet, cellAt, yearColumnOf } from './plain/sheet.js';
import { openRateFile } from './rate-file.js';
import { type SoaDocument, chooseTable, covering, entriesOf, onlyValues, rowsByAge } from './soa/document.js';
import { requireContent } from './soa/content-type.js';
import { refuseOtherFormula, withUsualSign } from './scale-convention.js';
import type { FileContent } from './text/decode.js';
import { fileError } from './text/file-error.js';

/** Published scales stay well within this, so a larger rate is in percent or is no improvement. */
const LARGEST_RATE = 0.25;
const OPEN_ENDS = /^[≤<= ]+|\+$/g;

/** The cells of a scale: for each age, one entry or one for each year. */
interface ScaleCells {
  readonly rows: readonly (Keyed & { readonly entries: readonly Entry[] })[];
  /** What the file says of the rates. */
  readonly notes: readonly Cell[];
  readonly byYear: boolean;
  readonly delimiter: string;
  readonly per: number | undefined;
}

const optionsField = record<RateFileOptions>(rateFileFields);

/**
 * Reads a mortality improvement scale, by age (G2) or by age and year (MP), from a file of at most 5 MB: a Society of
 * Actuaries download, or a plain table with a column of ages and either a column of rates or one for each year.
 *
 * @returns Yearly rates as decimals, for `generationalTable`.
 * @throws `InputError`, with the cause and the line, for anything that is not a usable scale.
 * @example
 * ```ts
 * import { readImprovementScale } from 'annuity-cos/files';
 *
 * readImprovementScale('age,improvement\n60,1.5%\n61,1.4%\n');
 * // { kind: 'scaleByAge', startAge: 60, rates: [0.015, 0.014] }
 * ```
 */
export function readImprovementScale(content: FileContent, options: RateFileOptions = {}): ImprovementScale {
  const chosen = optionsField.read(options, '', 'options');
  const file = openRateFile(content);
  const { rows, notes, byYear, delimiter, per } =
    'soa' in file ? soaCells(file.soa, chosen) : plainCells(file.sheet, chosen);
  const cells = rows.flatMap(({ entries }) => entries);
  refuseCutNumber(cells, file.text);
  refuseOtherFormula(notes);
  const values = withUsualSign(readValues(cells, delimiter, per ?? 1), notes);
  const large = cells[values.findIndex((rate) => Math.abs(rate) > LARGEST_RATE)] as Entry | undefined;
  if (large !== undefined) {
    const allowed = `a yearly improvement from -${LARGEST_RATE} to ${LARGEST_RATE}`;
    throw fileError(large.line, large.text, allowed, 'For rates in percent, set the option per to 100.');
  }
  const [{ key: startAge, entries: first }] = rows;
  if (!byYear) return { kind: 'scaleByAge', startAge, rates: values };
  const uneven = rows.find(({ entries }) => entries.length !== first.length || entries[0].key !== first[0].key);
  if (uneven !== undefined) throw fileError(uneven.line, uneven.key, `an age with the same years as age ${startAge}`);
  const rates = rows.map((_, i) => values.slice(i * first.length, (i + 1) * first.length));
  return scaleField.read({ kind: 'scaleByAgeAndYear', startAge, startYear: first[0].key, rates }, '', 'file');
}

function soaCells(document: SoaDocument, options: RateFileOptions): ScaleCells {
  const { titles, comments, delimiter } = document;
  requireContent(document, 'scale');
  refuseOption(options, 'column');
  const table = chooseTable(document, options.table);
  const byYear = table.axes[1]?.name === 'year';
  const rows = rowsByAge(table, options.per).map((row) => ({
    ...row,
    entries: byYear ? covering(table.axes[1], entriesOf(row, 'year')) : onlyValues([row]),
  }));
  const notes = [...titles, comments, { text: table.description, line: table.line }];
  return { rows, notes, byYear, delimiter, per: options.per };
}

function plainCells(sheet: Sheet, options: RateFileOptions): ScaleCells {
  const { header, ageColumn, delimiter } = sheet;
  refuseOption(options, 'table');
  if (yearColumnOf(sheet) >= 0) throw fileError(header.line, header.cells, 'a scale with one column for each year');
  const years = header.cells.flatMap((text, column) =>
    /^\d{4}\+?$/.test(text) ? [{ key: parseInt(text, 10), line: header.line, column }] : [],
  );
  const byYear = years.length > 0 && options.column === undefined;
  const columns = byYear
    ? inSequence(years, 'year')
    : [{ key: 0, column: chooseColumn(sheet, options.column, 'rates of improvement', otherThanImprovement) }];
  const ages = sheet.rows.map((row) => {
    const text = cellAt(row, ageColumn).text.replace(OPEN_ENDS, '');
    return { ...row, key: readKey({ text, line: row.line }, 'age') };
  });
  const rows = inSequence(ages, 'age').map((row) => ({
    ...row,
    entries: columns.map(({ key, column }) => ({ ...cellAt(row, column), key })),
  }));
  return { rows, notes: sheet.remarks, byYear, delimiter, per: unitOf(sheet, columns[0].column, options) };
}

function otherThanImprovement(heading: string): string | undefined {
  if (IMPROVEMENTS.test(heading)) return undefined;
  return otherQuantity(heading) ?? (DEATH_RATES.test(heading) ? 'rates of death' : undefined);
}
