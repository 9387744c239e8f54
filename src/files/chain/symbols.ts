import { dayOf } from '../text/calendar.js';
import type { Series } from './listing.js';

/** The OCC's, as in SPXW251219C06700000. */
const OCC = /^([A-Z][A-Z\d.]{0,7}?) *(\d\d)(\d\d)(\d\d)([CP])(\d{8})$/;
/** Cboe's until 2019, as in "18 Dec 100.00 (SPX1821L100)". A to L are the months of calls, and M to X those of puts. */
const OLD_CBOE = /\(([A-Z]{1,6}\d?)(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-\w+)?\)$/;
/** Indices whose options are European, with the endings of their weekly, quarterly and afternoon roots. */
const EUROPEAN = /^(SPX|XSP|NDX|XND|NQX|RUT|MRUT|RUI|DJX|XEO|MXEA|MXEF|NANOS|SPESG|VIX)(?:W|Q|P|PM|AM)?$/;
const LONGEST_SYMBOL = 60;

export function seriesIn(text: string): Series | undefined {
  if (text.length > LONGEST_SYMBOL) return undefined;
  const symbol = text.trim().toUpperCase();
  const occ = OCC.exec(symbol);
  if (occ) return series(occ[1], occ[2], Number(occ[3]), occ[4], occ[5] === 'C', Number(occ[6]) / 1000);
  const old = OLD_CBOE.exec(symbol);
  if (!old) return undefined;
  const letter = old[4].charCodeAt(0) - 'A'.charCodeAt(0);
  return series(old[1], old[2], (letter % 12) + 1, old[3], letter < 12, Number(old[5]));
}

function series(
  root: string,
  year: string,
  month: number,
  date: string,
  isCall: boolean,
  strike: number,
): Series | undefined {
  const expiryDay = dayOf(2000 + Number(year), month, Number(date));
  return expiryDay === undefined || strike === 0
    ? undefined
    : { root, expiryDay, right: isCall ? 'call' : 'put', strike };
}

export function underlyingOf(root: string): string {
  return EUROPEAN.exec(root)?.[1] ?? root;
}

export function mayBeAmerican(underlying: string): boolean {
  return !EUROPEAN.test(underlying);
}
