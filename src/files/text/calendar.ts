// A day is a count from 1 January 1970, so that no result depends on the reader's time zone.

export const DAY_MS = 86_400_000;

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'fi', 'pl', 'cs', 'tr', 'ru', 'el'];
const ENGLISH = 'january february march april may june july august september october november december'.split(' ');

let foreignMonths: (readonly [string, number])[] | undefined;

/** Nothing for a date that the calendar lacks. */
export function dayOf(year: number, month: number, date: number): number | undefined {
  const time = new Date(Date.UTC(year, month - 1, date));
  const exists = time.getUTCFullYear() === year && time.getUTCMonth() === month - 1 && time.getUTCDate() === date;
  return exists ? time.getTime() / DAY_MS : undefined;
}

export function isoDate(day: number): string {
  // Faster than toISOString, which a book would call for several dates in each row.
  const time = new Date(day * DAY_MS);
  const padded = (part: number, digits: number): string => String(part).padStart(digits, '0');
  return `${padded(time.getUTCFullYear(), 4)}-${padded(time.getUTCMonth() + 1, 2)}-${padded(time.getUTCDate(), 2)}`;
}

/** A browser or a spreadsheet writes a month in its own language. Nothing if the word starts two different ones. */
export function monthNamed(word: string): number | undefined {
  const english = ENGLISH.findIndex((name) => name.startsWith(word));
  if (english >= 0) return english + 1;
  foreignMonths ??= LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    return ENGLISH.map((_, i) => {
      const name = format.formatToParts(Date.UTC(2001, i, 15)).find(({ type }) => type === 'month');
      return [name?.value.toLowerCase() ?? '', i + 1] as const;
    });
  });
  const months = new Set(foreignMonths.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return months.size === 1 ? [...months][0] : undefined;
}
