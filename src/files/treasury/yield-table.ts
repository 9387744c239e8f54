import { located } from '../records/row.js';
import { DELIMITERS, MOST_COLUMNS } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';
import { readNumber } from '../text/numbers.js';
import { type WrittenRow, rowsIn } from '../text/rows.js';
import { COUPON_PERIOD, type ParYield } from './bootstrap.js';

export interface YieldTable {
  readonly headings: readonly string[];
  /** For each column. Nothing if it holds no yields. */
  readonly maturities: readonly (number | undefined)[];
  readonly dateAt: number;
  /** Those with a yield. A holiday may have a row without any. */
  readonly rows: readonly WrittenRow[];
  /** The headings are quoted as only the Treasury does it, so no spreadsheet has respelled the dates. */
  readonly isAsDownloaded: boolean;
}

const SNIFFED_CHARACTERS = 20_000;
const MATURITY = /^(\d{1,3}(?:[.,]\d{1,2})?)[ _-]*(?:(m|mos?|months?)|y|yrs?|years?)\.?(?: ?\(?%\)?)?$/;
const NO_YIELD = /^(|#?n\/?a|nan|nd|null|[.\-–—])$/i;
const LONGEST_YEARS = 100;
/** The real yields of inflation-protected bonds come in the same layout, and start at this maturity. */
const FIRST_REAL_YEARS = 5;
const [LOWEST, HIGHEST] = [-0.05, 0.3];

/** Whether a text, or its start, has the header of the Treasury's file. */
export function isYieldTable(text: string): boolean {
  return headerIn(text) !== undefined;
}

export function yieldTableOf(text: string): YieldTable {
  const found = headerIn(text);
  if (found === undefined) {
    const allowed = "the Treasury's daily par yields, with a header such as Date,1 Mo,2 Mo";
    throw fileError(undefined, text.trimStart().slice(0, 80).split('\n')[0], allowed);
  }
  const { header, delimiter } = found;
  const headings = header.cells.map(tidy);
  while (headings.at(-1) === '') headings.pop();
  if (headings.length > MOST_COLUMNS) throw fileError(header.line, headings.length, `at most ${MOST_COLUMNS} columns`);
  const maturities = headings.map(maturityOf);
  const first = Math.min(...maturities.map((years) => years ?? Infinity));
  if (first >= FIRST_REAL_YEARS) {
    const advice = 'The Treasury\'s real yields start there: download "Daily Treasury Par Yield Curve Rates".';
    throw fileError(header.line, headings[maturities.indexOf(first)], 'a first maturity below 5 years', advice);
  }

  const dateAt = headings.findIndex(isDateHeading);
  const rows = [...rowsIn({ text, line: 1 }, delimiter)].filter(({ line, cells }) => {
    if (line <= header.line || cells[0].startsWith('#')) return false;
    if (isHeader(cells)) {
      if (headings.every((heading, at) => heading === tidy(cells[at] ?? ''))) return false;
      const advice = 'Years differ in their columns: keep their downloads apart.';
      throw fileError(line, cells.join(delimiter), `the same columns as on line ${header.line}`, advice);
    }
    return cells.some((cell, at) => maturities[at] !== undefined && !NO_YIELD.test(tidy(cell)));
  });
  if (rows.length === 0) throw fileError(undefined, undefined, 'yields below the header');
  return { headings, maturities, dateAt, rows, isAsDownloaded: /^Date,"1 Mo",.*\n\d\d\/\d\d\//.test(text) };
}

/** One day's yields, in ascending order of maturity. */
export function yieldsIn({ line, cells }: WrittenRow, { headings, maturities }: YieldTable): ParYield[] {
  if (cells.length < headings.length || cells.slice(headings.length).some((cell) => tidy(cell) !== '')) {
    const advice = cells.length < headings.length ? 'The file may be cut off.' : 'A decimal comma needs quotes.';
    throw fileError(line, cells.length, `${headings.length} cells, as in the header`, advice);
  }
  const yields = new Map<number, number>();
  headings.forEach((heading, at) => {
    const [given, years] = [tidy(cells[at]), maturities[at]];
    if (NO_YIELD.test(given) || (years === undefined && !/^\d/.test(heading))) return;
    const fault = (allowed: string): Error => located({ given, allowed }, line, heading);
    if (years === undefined || !isSupported(years)) {
      throw fault('a heading such as "3 Mo" or "10 Yr": up to 6 months, or whole half years');
    }
    // No yield has thousands, so a comma can only be its decimal mark.
    const rate = readNumber(given.replace(',', '.'), '.', 100);
    if (rate === undefined || rate < LOWEST || rate > HIGHEST) {
      throw fault(`a yield in percent from ${100 * LOWEST} to ${100 * HIGHEST}, such as 4.25, or N/A`);
    }
    if ((yields.get(years) ?? rate) !== rate) throw fault('the same yield as in the other column of this maturity');
    yields.set(years, rate);
  });
  if (areDecimals([...yields.values()]) && !cells.some((cell) => cell.includes('%'))) {
    const given = cells.find((cell, at) => maturities[at] !== undefined && /[1-9]/.test(cell));
    throw fileError(line, given, 'yields in percent, such as 4.25', 'These look like decimals, such as 0.0425.');
  }
  return [...yields].map(([years, rate]) => ({ years, rate })).sort((a, b) => a.years - b.years);
}

/** Yields have been this low, but they are published in whole basis points. */
function areDecimals(rates: readonly number[]): boolean {
  return rates.every((rate) => rate < 0.002) && rates.some((rate) => Number(rate.toFixed(4)) !== rate);
}

function headerIn(text: string): { header: WrittenRow; delimiter: string } | undefined {
  const start = { text: text.slice(0, SNIFFED_CHARACTERS), line: 1 };
  for (const delimiter of DELIMITERS) {
    for (const header of rowsIn(start, delimiter)) if (isHeader(header.cells)) return { header, delimiter };
  }
  return undefined;
}

function isHeader(cells: readonly string[]): boolean {
  return cells.some(isDateHeading) && cells.some((cell) => maturityOf(tidy(cell)) !== undefined);
}

function isDateHeading(cell: string): boolean {
  return cell.trim().toLowerCase() === 'date';
}

function maturityOf(heading: string): number | undefined {
  const [, count, months] = MATURITY.exec(heading.toLowerCase()) ?? [];
  return count === undefined ? undefined : Number(count.replace(',', '.')) / (months === undefined ? 1 : 12);
}

function isSupported(years: number): boolean {
  return years > 0 && years <= LONGEST_YEARS && (years < COUPON_PERIOD || years % COUPON_PERIOD === 0);
}

function tidy(cell: string): string {
  return cell.trim().replace(/\s+/g, ' ');
}
