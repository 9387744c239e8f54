import { dayOf, monthNamed } from '../text/calendar.js';

const LONGEST_DATE = 100;
const CLOCK = /T?(\d{1,2}):(\d\d)(?::\d\d(?:\.\d+)?)?\s*(?:([ap])\.?\s?m\b\.?)?\s*(.*)$/i;
/** Chinese puts the zone before the time. */
const ZONE_FIRST = /GMT[+-]\d{1,2}(?::\d\d)?(?= )/;
const HOURS_AHEAD = new Map(
  Object.entries({
    Z: 0,
    UTC: 0,
    GMT: 0,
    BST: 1,
    CET: 1,
    MEZ: 1,
    CEST: 2,
    MESZ: 2,
    HKT: 8,
    SGT: 8,
    JST: 9,
    AEST: 10,
    AEDT: 11,
  }),
);

/** The day itself, or the Friday before a Saturday or a Sunday. */
export function lastWeekday(day: number): number {
  return day - Math.max(((day + 3) % 7) - 4, 0);
}

/** The day in New York of a date with or without a time. Nothing if it is none, or reads both ways as 01/10/2025 does. */
export function dayIn(written: string): number | undefined {
  if (written.length > LONGEST_DATE) return undefined;
  const text = written.normalize('NFKC').replace('−', '-');
  const clock = CLOCK.exec(text);
  const day = calendarDayIn(text.slice(0, clock?.index).toLowerCase()) ?? calendarDayIn(text.toLowerCase());
  const ahead = clock === null ? undefined : hoursAheadIn(clock[4].trim() || (ZONE_FIRST.exec(text)?.[0] ?? ''));
  if (day === undefined || clock === null || ahead === undefined || ahead === -4 || ahead === -5) return day;
  const hour = clock[3] ? (Number(clock[1]) % 12) + (/p/i.test(clock[3]) ? 12 : 0) : Number(clock[1]);
  // Summer time is ignored: it moves only the first hour after midnight, to the day whose quotes still stand.
  return day + Math.floor((hour + Number(clock[2]) / 60 - ahead - 5) / 24);
}

function hoursAheadIn(zone: string): number | undefined {
  const [, sign, hours, minutes = 0] = /^(?:GMT|UTC)?([+-])(\d{1,2}):?(\d\d)?$/.exec(zone) ?? [];
  return sign === undefined ? HOURS_AHEAD.get(zone) : Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60);
}

function calendarDayIn(text: string): number | undefined {
  const yearFirst = /(?<!\d)(\d{4}) ?[-/.年년] ?(\d{1,2}) ?[-/.月월] ?(\d{1,2})(?!\d)/.exec(text);
  if (yearFirst) return dayOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));

  const inFigures = /(?<!\d)(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})(?!\d)/.exec(text);
  if (inFigures) {
    const [first, second, year] = [1, 3, 4].map((at) => Number(inFigures[at]));
    const [dayFirst, monthFirst] = [dayOf(year, second, first), dayOf(year, first, second)];
    if (inFigures[2] === '.' || monthFirst === undefined) return dayFirst;
    return dayFirst === undefined || first === second ? monthFirst : undefined;
  }

  const [, before, date, after, year] =
    /(?:(\p{L}{3,})\.?[ -])?(?<!\d)(\d{1,2})(?:st|nd|rd|th|er|º)?[-., ]+(?:de )?(?:(\p{L}{3,})[-., ]+(?:de )?)?(\d{4})(?!\d)/u.exec(
      text,
    ) ?? [];
  const name = (after ?? before) as string | undefined;
  const month = name === undefined ? undefined : monthNamed(name);
  return month === undefined ? undefined : dayOf(Number(year), month, Number(date));
}
