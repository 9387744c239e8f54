import type { Bar } from './charts.js';

const MONTH = /^\d{4}-(0[1-9]|1[0-2])$/;

/** More columns than this would be too thin on a phone. */
const MOST_MONTHS = 120;

/** Ascending months on an even axis: one without an expiry gets an empty bar. A long span is summed by year. */
export function onCalendar(bars: readonly Bar[]): readonly Bar[] {
  if (bars.length === 0 || !bars.every(({ name }) => MONTH.test(name))) return bars;
  const months = bars.map(({ name }) => 12 * Number(name.slice(0, 4)) + Number(name.slice(5)) - 1);
  const isYearly = months[months.length - 1] - months[0] >= MOST_MONTHS;
  const places = isYearly ? months.map((month) => Math.floor(month / 12)) : months;
  const amounts = new Array<number>(places[places.length - 1] - places[0] + 1).fill(0);
  places.forEach((place, i) => (amounts[place - places[0]] += bars[i].amount));
  const nameOf = (place: number): string =>
    isYearly ? String(place) : `${Math.floor(place / 12)}-${String((place % 12) + 1).padStart(2, '0')}`;
  return amounts.map((amount, i) => ({ name: nameOf(places[0] + i), amount }));
}
