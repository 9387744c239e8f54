import { DAY_MS, dayOf, monthNamed } from './calendar.js';

export type DateOrder = 'dayFirst' | 'monthFirst';

/** The day that a cell spells in each order, where the calendar has it. */
export interface Readings extends Readonly<Record<DateOrder, number | undefined>> {
  /** Day and month are both figures before the year, so that only their sizes tell them apart. */
  readonly needsOrder: boolean;
}

const LONGEST_DATE = 80;
const ISO = /^(\d{4})-(\d\d)-(\d\d)$/;
const YEAR_LAST = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d\d|\d{4})\.?$/;
const YEAR_FIRST = /^(\d{4})[-/. 年]+(\d\d?)[-/. 月]+(\d\d?)[.日]?$|^(\d{4})(\d\d)(\d\d)(?:[t ]?\d{6}z?|\.0+)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* +/;
const TIME =
  /(?:t|:|,? (?:at )?)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:z|utc|gmt|[ecmp][sd]t|ces?t|bst)? ?(?:[+-]\d\d(?::?\d\d)?)?$/;
const NAMED = [
  /^(?<day>\d\d?)(?:st|nd|rd|th|er)?[-/. ]*(?<name>\p{L}{3,})[-/., ]*(?<year>\d\d|\d{4})$/u,
  /^(?<name>\p{L}{3,})[-/. ]*(?<day>\d\d?)(?:st|nd|rd|th)?[-/., ]+(?<year>\d\d|\d{4})$/u,
  /^(?<year>\d{4})[-/. ]*(?<name>\p{L}{3,})[-/. ]*(?<day>\d\d?)$/u,
];
/** From 1927 on. Four digits are more likely a year. */
const SERIAL = /^([1-9]\d{4})(?:[.,]\d+)?$/;
/** A spreadsheet's number for 1 January 1970. */
const SERIAL_OF_EPOCH = 25_569;
const EARLIEST_YEAR = 1850;
const CENTURY = 36_525;

/** The day of a real date written as YYYY-MM-DD. */
export function isoDayIn(text: unknown): number | undefined {
  const match = typeof text === 'string' ? ISO.exec(text) : null;
  return match ? dayOf(+match[1], +match[2], +match[3]) : undefined;
}

/** Whether a cell is a spreadsheet's number for a day. */
export const isSerial = (text: string): boolean => SERIAL.test(text);

/** The date as it is written: a time and its zone are dropped. A two-digit year is the last that is not after `latest`. */
export function readingsOf(written: string, latest: number): Readings {
  const text = YEAR_LAST.test(written) || ISO.test(written) ? written : withoutTime(written);
  const figures = YEAR_LAST.exec(text);
  if (figures === null) {
    const day = plainDayOf(text, latest);
    return { dayFirst: day, monthFirst: day, needsOrder: false };
  }
  const [, first, second, year] = figures;
  const [dayFirst, monthFirst] = [dayWithin(year, +second, +first, latest), dayWithin(year, +first, +second, latest)];
  return { dayFirst, monthFirst, needsOrder: true };
}

/** The day that three pairs of figures spell with the year first, within 50 years of `today`. */
export function yearFirstDayOf(written: string, today: number): number | undefined {
  const [, year, month, date] = YEAR_LAST.exec(withoutTime(written)) ?? [];
  return year?.length === 2 && date.length === 2 ? dayWithin(year, +month, +date, today + CENTURY / 2) : undefined;
}

function withoutTime(written: string): string {
  if (written.length > LONGEST_DATE) return '';
  const text = written.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  return text
    .replace(/^'/, '')
    .replace(/[‐-–−]/g, '-')
    .replace(WEEKDAY, '')
    .replace(TIME, '');
}

function plainDayOf(text: string, latest: number): number | undefined {
  const figures = YEAR_FIRST.exec(text);
  if (figures) {
    const [year, month, day] = figures.slice(figures[1] ? 1 : 4);
    return dayWithin(year, +month, +day, latest);
  }
  const serial = SERIAL.exec(text);
  if (serial) return +serial[1] - SERIAL_OF_EPOCH;
  for (const pattern of NAMED) {
    const parts = pattern.exec(text)?.groups;
    if (parts) return dayWithin(parts.year, monthNamed(parts.name) ?? 0, +parts.day, latest);
  }
  return undefined;
}

function dayWithin(year: string, month: number, date: number, latest: number): number | undefined {
  if (month > 12) return undefined;
  if (year.length > 2) return +year < EARLIEST_YEAR ? undefined : dayOf(+year, month, date);
  const full = 100 * Math.floor(new Date(latest * DAY_MS).getUTCFullYear() / 100) + +year;
  return dayOf(Date.UTC(full, month - 1, date) > latest * DAY_MS ? full - 100 : full, month, date);
}
