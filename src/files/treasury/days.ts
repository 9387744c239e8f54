import { dayOf, isoDate, monthNamed } from '../text/calendar.js';
import { fileError } from '../text/file-error.js';

export type Order = 'monthFirst' | 'dayFirst';

/** The day that a cell spells in each order, as YYYY-MM-DD. */
type Readings = Readonly<Record<Order, string | undefined>>;

export interface DateCell {
  readonly line: number;
  readonly text: string;
}

const ORDERS: readonly Order[] = ['monthFirst', 'dayFirst'];
const LONGEST_DATE = 60;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* */;
const TIME = /[t ]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z)?$/;
const YEAR_LAST = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d\d|\d{4})$/;
/** A two-digit year from here on is of the 1900s. The daily yields start in 1962. */
const FIRST_YEAR = 62;
/** A spreadsheet's number for 1 January 1970. */
const SERIAL_OF_EPOCH = 25_569;

export function isIsoDay(text: unknown): boolean {
  return typeof text === 'string' && /^\d{4}-\d\d-\d\d$/.test(text) && readingsOf(text).monthFirst === text;
}

/**
 * The cells' days in each order of day and month that all of them allow, month first at the front.
 *
 * @throws InputError if there is no such order.
 */
export function calendarsOf(cells: readonly DateCell[]): string[][] {
  const readings = cells.map(({ text }) => readingsOf(text));
  const bad = readings.findIndex(({ monthFirst, dayFirst }) => (monthFirst ?? dayFirst) === undefined);
  if (bad >= 0) throw fileError(cells[bad].line, cells[bad].text, 'a date such as 09/30/2025 or 2025-09-30');
  refuseHalfConverted(cells, readings);

  const misfits = ORDERS.map((order) => readings.findIndex((reading) => reading[order] === undefined));
  if (misfits.every((at) => at >= 0)) {
    const [first, second] = misfits.sort((a, b) => a - b).map((at) => cells[at]);
    const allowed = `day and month in the same order as in ${first.text} on line ${first.line}`;
    throw fileError(second.line, second.text, allowed);
  }
  return ORDERS.filter((_, i) => misfits[i] < 0).map((order) => readings.map((reading) => reading[order]!));
}

/** A spreadsheet that expects the day first turns 09/01/2025 into 9 January, and leaves 09/30/2025 as text. */
function refuseHalfConverted(cells: readonly DateCell[], readings: readonly Readings[]): void {
  const isKept = cells.map(({ text }) => YEAR_LAST.test(text));
  const converted = isKept.indexOf(false);
  if (converted < 0 || !isKept.includes(true)) return;
  const fits = ({ monthFirst, dayFirst }: Readings, i: number): boolean =>
    isKept[i] ? dayFirst === undefined : Number(monthFirst?.slice(8)) <= 12;
  if (!readings.every(fits)) return;
  const advice =
    'A spreadsheet may have swapped day and month in the dates that it converted: use the download itself.';
  const allowed = `a date spelled like ${cells[isKept.indexOf(true)].text}`;
  throw fileError(cells[converted].line, cells[converted].text, allowed, advice);
}

function readingsOf(written: string): Readings {
  const text = written.length > LONGEST_DATE ? '' : written.toLowerCase().replace(/\s/g, ' ').replace(TIME, '');
  const [, first, second, year] = YEAR_LAST.exec(text) ?? [];
  if (year !== undefined)
    return { monthFirst: isoDayOf(year, +first, +second), dayFirst: isoDayOf(year, +second, +first) };
  const day = plainDayOf(text.replace(WEEKDAY, ''));
  return { monthFirst: day, dayFirst: day };
}

/** The spellings that leave no doubt which part is the month. */
function plainDayOf(text: string): string | undefined {
  if (/^[2-7]\d{4}$/.test(text)) return isoDate(+text - SERIAL_OF_EPOCH);
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return isoDayOf(yearFirst[1], +yearFirst[2], +yearFirst[3]);
  const named =
    /^(?<day>\d\d?)[-/. ]*(?<name>[a-z]{3,})[-/., ]*(?<year>\d\d|\d{4})$/.exec(text) ??
    /^(?<name>[a-z]{3,})[-/. ]*(?<day>\d\d?)[-/., ]+(?<year>\d\d|\d{4})$/.exec(text);
  if (!named?.groups) return undefined;
  const { day, name, year } = named.groups;
  return isoDayOf(year, monthNamed(name) ?? 0, +day);
}

function isoDayOf(year: string, month: number, day: number): string | undefined {
  const century = year.length > 2 ? 0 : +year >= FIRST_YEAR ? 1900 : 2000;
  const count = dayOf(century + +year, month, day);
  return count === undefined ? undefined : isoDate(count);
}
