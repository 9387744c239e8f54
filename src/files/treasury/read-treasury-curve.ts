import { InputError } from '../../checks/errors.js';
import { anyThat, optional } from '../../checks/field.js';
import { record } from '../../checks/record.js';
import type { ZeroCurve } from '../../market/curve.js';
import { DAY_MS } from '../text/calendar.js';
import { type FileContent, decodeText } from '../text/decode.js';
import { fileError } from '../text/file-error.js';
import { bootstrap } from './bootstrap.js';
import { calendarsOf, isIsoDay } from './days.js';
import { yieldTableOf, yieldsIn } from './yield-table.js';

/**
 * The options of `readTreasuryCurve`.
 *
 * @example
 * ```ts
 * import type { TreasuryCurveOptions } from 'annuity-cos/files';
 *
 * const options: TreasuryCurveOptions = { date: '2025-09-30' };
 * ```
 */
export interface TreasuryCurveOptions {
  /** The day whose yields are read, as YYYY-MM-DD. Default: the latest that has any. */
  readonly date?: string;
}

/** A day, and the places of its rows. */
interface Choice {
  readonly day: string;
  readonly places: readonly number[];
}

const MOST_BYTES = 5_000_000;

const optionsField = record<TreasuryCurveOptions>({ date: optional(anyThat<string>('a day as YYYY-MM-DD', isIsoDay)) });

/**
 * Reads the US Treasury's "Daily Treasury Par Yield Curve Rates", as CSV of at most 5 MB, into a curve for
 * `market.rate` that reprices each of one day's yields. Up to six months a yield is simple interest. From a year on it
 * is the half-yearly coupon of a bond at par. A month is a twelfth of a year, and an empty cell or N/A is left out.
 *
 * @throws InputError if the file lacks the day, its yields cannot be read, or it matters whether the day or the month
 * comes first and the file does not show which.
 *
 * @example
 * ```ts
 * import { readTreasuryCurve } from 'annuity-cos/files';
 *
 * const curve = readTreasuryCurve('Date,"6 Mo","1 Yr","2 Yr"\n09/30/2025,4.00,4.00,4.00\n');
 * curve.times; // [0.5, 1, 2]
 * curve.rates[2]; // 0.039605
 * ```
 */
export function readTreasuryCurve(file: FileContent, options: TreasuryCurveOptions = {}): ZeroCurve {
  const { date } = optionsField.read(options, '', 'options');
  return treasuryDay(file, date, 0).curve;
}

/** The curve of the file's last day up to `date`, which may be at most `daysBack` older. */
export function treasuryDay(
  file: FileContent,
  date: string | undefined,
  daysBack: number,
): { day: string; curve: ZeroCurve } {
  const table = yieldTableOf(decodeText(file, MOST_BYTES));
  const dates = table.rows.map(({ line, cells }) => ({ line, text: (cells[table.dateAt] ?? '').trim() }));
  const calendars = calendarsOf(dates).slice(0, table.isAsDownloaded ? 1 : 2);
  const [choice, other = choice] = calendars.flatMap((days) => choose(days, date, daysBack) ?? []);
  if (choice === undefined) throw missingDay(calendars[0], date ?? '');
  if (other.places.join() !== choice.places.join()) {
    const { line, text } = dates[choice.places[0]];
    const [monthFirst, dayFirst] = calendars.map((days) => days[choice.places[0]]);
    const advice = `It could be ${monthFirst} or ${dayFirst}: save the dates as YYYY-MM-DD.`;
    throw fileError(line, text, 'dates that show whether the day or the month comes first', advice);
  }

  const [row, ...repeats] = choice.places.map((at) => table.rows[at]);
  const yields = yieldsIn(row, table);
  const differing = repeats.find((repeat) => JSON.stringify(yieldsIn(repeat, table)) !== JSON.stringify(yields));
  if (differing !== undefined) {
    throw fileError(differing.line, choice.day, `each day once, or with the same yields as on line ${row.line}`);
  }
  return { day: choice.day, curve: bootstrap(yields, row.line) };
}

function choose(days: readonly string[], date: string | undefined, daysBack: number): Choice | undefined {
  const day = days.reduce((last, next) => (next > last && next <= (date ?? next) ? next : last), '');
  if (day === '' || Date.parse(date ?? day) - Date.parse(day) > daysBack * DAY_MS) return undefined;
  return { day, places: days.flatMap((other, at) => (other === day ? [at] : [])) };
}

function missingDay(days: readonly string[], date: string): InputError {
  const sorted = [...days].sort();
  const nearest = [sorted.filter((day) => day < date).at(-1), sorted.find((day) => day > date)].filter(Boolean);
  const advice = `The nearest ${nearest.length > 1 ? 'are' : 'is'} ${nearest.join(' and ')}.`;
  return new InputError('options.date', date, 'a day for which the file has yields', advice);
}
