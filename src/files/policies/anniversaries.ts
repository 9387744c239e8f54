import { DAY_MS } from '../text/calendar.js';

const MONTHS = 12;
/** In months. A third of a year may be typed with nine digits. */
const ROUNDING = 1e-6;

/** The same day of a later month, or that month's last if it has no such day. */
export function monthsAfter(day: number, months: number): number {
  const start = new Date(day * DAY_MS);
  const [year, month] = [start.getUTCFullYear(), start.getUTCMonth() + months];
  return Math.min(Date.UTC(year, month, start.getUTCDate()), Date.UTC(year, month + 1, 0)) / DAY_MS;
}

/** Nothing for a time that is no whole number of months. */
export function wholeMonthsIn(years: number): number | undefined {
  const months = Math.round(MONTHS * years);
  return months > 0 && Math.abs(MONTHS * years - months) < ROUNDING ? months : undefined;
}

/**
 * Whole periods of `step` months from `start`, plus the days since the last over the days in that period, in years.
 * The last period is cut short at `term` months.
 */
export function yearsBetween(start: number, day: number, step: number = MONTHS, term: number = Infinity): number {
  const [from, to] = [new Date(start * DAY_MS), new Date(day * DAY_MS)];
  const months = MONTHS * (to.getUTCFullYear() - from.getUTCFullYear()) + to.getUTCMonth() - from.getUTCMonth();
  let passed = step * Math.floor(months / step);
  if (monthsAfter(start, passed) > day) passed -= step;
  const length = passed < term ? Math.min(step, term - passed) : step;
  const [last, next] = [monthsAfter(start, passed), monthsAfter(start, passed + length)];
  return (passed + (length * (day - last)) / (next - last)) / MONTHS;
}

/** The first day on which `years` have passed since `start`. */
export function dayAfter(start: number, years: number, step: number = MONTHS): number {
  const months = wholeMonthsIn(years);
  if (months !== undefined) return monthsAfter(start, months);
  const passed = step * Math.floor((MONTHS * years) / step);
  const [last, next] = [monthsAfter(start, passed), monthsAfter(start, passed + step)];
  return last + Math.ceil(((MONTHS * years - passed) / step) * (next - last) - ROUNDING);
}
