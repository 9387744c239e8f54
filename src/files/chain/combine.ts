import { InputError } from '../../checks/errors.js';
import { isoDate } from '../text/calendar.js';
import { lastWeekday } from './days.js';
import { type Download, errorOf } from './download.js';
import { type Expiry, type Listing, type Remarks, grouped, largestGroup } from './listing.js';
import { underlyingOf } from './symbols.js';

const DAYS_A_YEAR = 365;
/** Longer than any exchange lists. */
const MOST_YEARS = 100;

/** The options on the one underlying that all downloads must share. */
export function listingsOf(
  downloads: readonly Download[],
  { skipped, notes }: Remarks,
): { underlying: string; listings: Listing[] } {
  let first: { name: string; underlying: string } | undefined;
  const listings = downloads.flatMap(({ name, listings: all, faults }) => {
    if (faults.length > 0) {
      const error = errorOf(faults[0], name);
      if (downloads.every((download) => download.listings.length === 0)) throw error;
      skipped.unreadable += faults.length;
      notes.push(`Unreadable options were skipped (${faults.length}). The first is in ${error.message}.`);
    }
    if (all.length === 0) {
      notes.push(`${name} lists no option.`);
      return [];
    }
    const kept = largestGroup(all, ({ root }) => underlyingOf(root));
    const underlying = underlyingOf(kept[0].root);
    first ??= { name, underlying };
    if (underlying !== first.underlying) {
      const allowed = `options on ${first.underlying || 'an unnamed underlying'}, as in ${first.name}`;
      throw new InputError(name, underlying, allowed, 'Read each underlying by itself.');
    }
    skipped.otherUnderlying += all.length - kept.length;
    if (kept.length < all.length)
      notes.push(`${name} also lists options that are not on ${underlying}. They were skipped.`);
    return kept;
  });
  if (first === undefined) throw new InputError(downloads[0].name, undefined, 'options below the header');
  return { underlying: first.underlying, listings };
}

export function valuationDayOf(downloads: readonly Download[], given: number | undefined, { notes }: Remarks): number {
  const dated = downloads.flatMap(({ name, day, layout }) => (day === undefined ? [] : [{ name, day, layout }]));
  // A header states the day. A latest trade only bounds it, as far expiries do not trade daily.
  const stated = dated.filter(({ layout }) => layout === 'cboe');
  const day = given ?? Math.max(...(stated.length > 0 ? stated : dated).map((download) => download.day));
  if (given === undefined) {
    const undated = downloads.find(
      (download) => download.day === undefined && (download.layout === 'cboe' || dated.length === 0),
    );
    if (undated) {
      const allowed = 'a date that can be read only one way, such as "October 1, 2025"';
      throw new InputError(undated.name, undated.writtenDay || undefined, allowed, 'Or give the valuationDate.');
    }
    const other = stated.find((download) => lastWeekday(download.day) !== lastWeekday(stated[0].day));
    if (other) {
      const allowed = `quotes of ${isoDate(stated[0].day)}, as in ${stated[0].name}`;
      throw new InputError(
        other.name,
        isoDate(other.day),
        allowed,
        'To mix days all the same, give the valuationDate.',
      );
    }
    if (stated.length === 0) notes.push(`The valuation date is taken to be that of the latest trade, ${isoDate(day)}.`);
    if (lastWeekday(day) < day) {
      notes.push(
        `${isoDate(day)} is on a weekend. To count time from the last close, give ${isoDate(lastWeekday(day))} as the valuationDate.`,
      );
    }
  }
  for (const { name, day: own, layout } of dated) {
    if (lastWeekday(own) === lastWeekday(day)) continue;
    notes.push(
      `${name} ${layout === 'cboe' ? 'is dated' : 'has its latest trade on'} ${isoDate(own)}, but is valued on ${isoDate(day)}.`,
    );
  }
  return day;
}

/** The index that most headers give. Files saved while the market moves differ, and each expiry keeps its own forward. */
export function headerSpotOf(downloads: readonly Download[], { notes }: Remarks): number | undefined {
  const spots = downloads.flatMap(({ spot }) => spot ?? []).sort((a, b) => a - b);
  if (spots.length === 0) return undefined;
  const [least, most] = [spots[0], spots[spots.length - 1]];
  if (most > 1.001 * least)
    notes.push(`The files were saved at different levels of the index, from ${least} to ${most}.`);
  return spots[spots.length >> 1];
}

export function expiriesOf(listings: readonly Listing[], day: number, { skipped }: Remarks): Expiry[] {
  const live = listings.filter(({ expiryDay, bid, ask }) => {
    if (expiryDay <= day) skipped.expired++;
    else if (expiryDay > day + MOST_YEARS * DAYS_A_YEAR) skipped.unreadable++;
    else if (bid === 0) skipped.noBid++;
    else if (ask < bid) skipped.crossed++;
    else return true;
    return false;
  });
  const expiries = [...grouped(live, ({ expiryDay }) => expiryDay)].map(([expiryDay, all]) => {
    // Roots settle at different hours of the day, so their mix would be a jagged smile.
    const offers = largestGroup(withoutRepeats(all), ({ root }) => root);
    skipped.duplicate += all.length - offers.length;
    return { years: (expiryDay - day) / DAYS_A_YEAR, offers };
  });
  return expiries.sort((a, b) => a.years - b.years);
}

/** By strike. Of an option that is listed twice, the tighter quote stays. */
function withoutRepeats(listings: readonly Listing[]): Listing[] {
  const seen = new Set<string>();
  return listings
    .toSorted((a, b) => a.strike - b.strike || a.ask - a.bid - (b.ask - b.bid) || a.bid - b.bid)
    .filter(({ root, right, strike }) => seen.size < seen.add(`${root} ${right} ${strike}`).size);
}
