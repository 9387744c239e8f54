import { InputError } from '../../checks/errors.js';
import { type Layout, bodyRows } from '../records/layout.js';
import { located } from '../records/row.js';
import { batchesOf } from '../text/batches.js';
import { DAY_MS, isoDate } from '../text/calendar.js';
import { type DateOrder, type Readings, isSerial, readingsOf, yearFirstDayOf } from '../text/dates.js';
import type { TextSource } from '../text/decode.js';

export type DateName = 'issueDate' | 'birthDate';

/** What is needed to read a date by itself. */
export interface Calendar {
  /** The valuation date, in days from 1 January 1970. */
  readonly today: number;
  readonly orders: Readonly<Partial<Record<DateName, DateOrder>>>;
  readonly isFrom1904: boolean;
}

interface DateCell {
  readonly line: number;
  readonly text: string;
}

/** What the dates of one column show. */
interface Evidence {
  readonly name: DateName;
  readonly at: number;
  /** The first date that can be read only in that order. */
  readonly shown: Partial<Record<DateOrder, DateCell>>;
  /** The first that can be read in both. */
  twofold?: DateCell;
  /** The dates that need no order, for as long as each would be another date with day and month swapped. */
  swappable: DateCell[] | undefined;
  /** Every date so far is a past one with a two-digit year first, and the first that suggests this reading. */
  mayBeYearFirst: boolean;
  likeYearFirst?: DateCell;
}

const BATCH_SIZE = 65_536;
/** An issue date with a two-digit year that lies this near in the future is a slip, and not a century old. */
const DAYS_AHEAD = 20 * 365;
/** Fewer early days of the month than this may well be chance. */
const FEWEST_SWAPPED = { sheet: 2, text: 5 };
const DAYS_TO_1904 = 1462;
const IN_WORDS = { dayFirst: 'the day first', monthFirst: 'the month first' };
const ONE_WAY = 'a date that can be read only one way';

const readingsUnder = (name: DateName, text: string, today: number): Readings =>
  readingsOf(text, name === 'birthDate' ? today : today + DAYS_AHEAD);

/** The day in a filled cell. */
export function dayUnder(name: DateName, text: string, { today, orders, isFrom1904 }: Calendar): number {
  const readings = readingsUnder(name, text.trim(), today);
  if (isFrom1904 && isSerial(text.trim())) {
    const [early, late] = [0, DAYS_TO_1904].map((days) => isoDate(readings.dayFirst! + days));
    const advice = `It could be ${early}, or ${late} as this workbook counts from 1904. Format the cell as a date.`;
    throw new InputError(name, text, ONE_WAY, advice);
  }
  const order = orders[name];
  if (order === undefined && isTwofold(readings)) throw new InputError(name, text, ONE_WAY, bothOf(readings));
  const day = order === undefined ? (readings.dayFirst ?? readings.monthFirst) : readings[order];
  if (day !== undefined) return day;
  throw new InputError(name, text, 'a real date, such as 2025-12-31, 12/31/2025 or 31-Dec-25');
}

function isTwofold({ dayFirst, monthFirst }: Readings): boolean {
  return dayFirst !== undefined && monthFirst !== undefined && dayFirst !== monthFirst;
}

function bothOf({ dayFirst, monthFirst }: Readings): string {
  const doubt = `It could be ${isoDate(dayFirst!)} (dayFirst) or ${isoDate(monthFirst!)} (monthFirst)`;
  return `${doubt}, and no date in the file settles which. Set dateOrder in the assumptions.`;
}

/** Goes through the whole file. A column that shows no order takes the other's. */
export function calendarOf(source: TextSource, layout: Layout, today: number, given: DateOrder | undefined): Calendar {
  const columns = evidenceIn(source, layout, today);
  if (given === undefined) for (const column of columns) refuseYearFirst(column, layout, today);
  const own = columns.map((column) => orderShownBy(column, source, layout, given));
  const orders: Partial<Record<DateName, DateOrder>> = {};
  columns.forEach(({ name, at, twofold }, i) => {
    orders[name] = own[i] ?? given ?? own.find(Boolean);
    // A birth date is a problem only for the rows that use it.
    if (orders[name] !== undefined || twofold === undefined || name === 'birthDate') return;
    const advice = bothOf(readingsUnder(name, twofold.text, today));
    throw located({ given: twofold.text, allowed: ONE_WAY, advice }, twofold.line, layout.header.cells[at]);
  });
  return { today, orders, isFrom1904: source.isFrom1904 === true };
}

function evidenceIn(source: TextSource, layout: Layout, today: number): Evidence[] {
  const columns = layout.columns.flatMap(({ name, at }): Evidence[] =>
    name === 'issueDate' || name === 'birthDate'
      ? [{ name, at, shown: {}, swappable: [], mayBeYearFirst: name === 'issueDate' }]
      : [],
  );
  if (columns.length === 0) return columns;
  for (const batch of batchesOf(source, layout.delimiter, BATCH_SIZE)) {
    for (const { line, cells } of bodyRows(batch, layout)) {
      for (const column of columns) {
        const text = cells[column.at]?.trim();
        if (!text) continue;
        const readings = readingsUnder(column.name, text, today);
        note(column, { line, text }, readings);
        if (column.mayBeYearFirst) noteYearFirst(column, { line, text }, readings, today);
      }
    }
  }
  return columns;
}

function note(column: Evidence, cell: DateCell, readings: Readings): void {
  const { dayFirst, monthFirst, needsOrder } = readings;
  if (dayFirst === undefined && monthFirst === undefined) return;
  if (dayFirst === undefined) column.shown.monthFirst ??= cell;
  else if (monthFirst === undefined) column.shown.dayFirst ??= cell;
  else if (dayFirst !== monthFirst) column.twofold ??= cell;
  else if (!needsOrder && column.swappable !== undefined) {
    const date = new Date(dayFirst * DAY_MS);
    if (date.getUTCDate() > 12) column.swappable = undefined;
    else if (date.getUTCDate() !== date.getUTCMonth() + 1 && column.swappable.length < FEWEST_SWAPPED.text)
      column.swappable.push(cell);
  }
}

/** With slashes or points the year is last by custom, unless that puts an issue in the future. Hyphens settle nothing. */
function noteYearFirst(column: Evidence, cell: DateCell, { dayFirst, monthFirst }: Readings, today: number): void {
  const [day, yearLast] = [yearFirstDayOf(cell.text, today), dayFirst ?? monthFirst];
  if (day === undefined || day > today) column.mayBeYearFirst = yearLast === undefined;
  else if (yearLast !== undefined && yearLast !== day && (yearLast > today || cell.text.includes('-')))
    column.likeYearFirst ??= cell;
}

function refuseYearFirst({ name, at, mayBeYearFirst, likeYearFirst }: Evidence, layout: Layout, today: number): void {
  if (!mayBeYearFirst || likeYearFirst === undefined) return;
  const { line, text } = likeYearFirst;
  const { dayFirst, monthFirst } = readingsUnder(name, text, today);
  const [last, first] = [dayFirst ?? monthFirst, yearFirstDayOf(text, today)].map((day) => isoDate(day!));
  const advice = `It could be ${last}, or ${first} with the year first. Write four-digit years, or set dateOrder if the year is last.`;
  throw located({ given: text, allowed: ONE_WAY, advice }, line, layout.header.cells[at]);
}

function orderShownBy(
  { at, shown, twofold, swappable = [] }: Evidence,
  { isSheet }: TextSource,
  { header }: Layout,
  given: DateOrder | undefined,
): DateOrder | undefined {
  const [order, other] = Object.keys(shown) as (DateOrder | undefined)[];
  if (order === undefined) return undefined;
  const first = shown[order]!;
  const fault = ({ line, text }: DateCell, allowed: string, advice?: string): InputError =>
    located({ given: text, allowed, advice }, line, header.cells[at]);
  if (other !== undefined)
    throw fault(shown[other]!, `a date with ${IN_WORDS[order]}, like ${first.text} on line ${first.line}`);
  if (given !== undefined && given !== order) throw fault(first, `a date with ${IN_WORDS[given]}, as dateOrder says`);
  // A spreadsheet that expects the day first turns 09/01/2025 into 9 January, and leaves 09/30/2025 as text.
  if (twofold !== undefined || swappable.length < FEWEST_SWAPPED[isSheet ? 'sheet' : 'text']) return order;
  const advice = 'A spreadsheet may have swapped day and month in the dates that it converted: use the extract itself.';
  throw fault(swappable[0], `a date spelled like ${first.text} on line ${first.line}`, advice);
}
