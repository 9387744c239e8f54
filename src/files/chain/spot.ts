import { InputError } from '../../checks/errors.js';
import type { Remarks } from './listing.js';
import { median, medianSlope } from './robust.js';

/** In years. Up to here a forward is close to the index whatever the dividends. */
const NEAR = 0.1;
/** How far the yearly carry before the first expiry may be from that after it, or from 0 if that is unknown. */
const CARRY_DOUBT = { known: 0.02, unknown: 0.1 };
/** Gaps between the index and its forwards, as shares of it: one to mention, and one beyond which a header is stale. */
const [NOTABLE, STALE] = [0.001, 0.005];
/** A share's forward drops by a whole dividend at once. */
const ONE_DIVIDEND = 0.015;

export interface Forward {
  readonly years: number;
  readonly forward: number;
}

export interface SpotSources {
  readonly given: number | undefined;
  readonly header: number | undefined;
  readonly mayBeAmerican: boolean;
}

/** Options trade on after the index has closed, so a header's index may not be the one that they were quoted at. */
export function spotOf(
  forwards: readonly Forward[],
  { given, header, mayBeAmerican }: SpotSources,
  { notes }: Remarks,
): number {
  const { implied, doubt } = impliedSpot(forwards);
  const stated = given ?? header;
  if (stated === undefined) {
    if (forwards.length === 1 && forwards[0].years > NEAR) {
      throw new InputError(
        'options.spot',
        undefined,
        'the level of the index',
        'The files give none, and one distant expiry cannot tell it.',
      );
    }
    notes.push(`The files give no spot. It is taken to be ${implied}, where the forwards lead.`);
    return implied;
  }
  const gap = Math.abs(Math.log(stated / implied)) - doubt;
  if (given === undefined && gap > STALE + (mayBeAmerican ? ONE_DIVIDEND : 0)) {
    notes.push(
      `The header's spot of ${stated} does not fit the quotes. It is taken to be ${implied}, where the forwards lead.`,
    );
    return implied;
  }
  if (gap > NOTABLE) {
    notes.push(
      `The spot is ${stated}, but the forwards lead to ${implied}. The dividend curve makes up the difference.`,
    );
  }
  return stated;
}

/** The first forwards, carried back to today. */
function impliedSpot(forwards: readonly Forward[]): { implied: number; doubt: number } {
  const first = forwards[0].years;
  const early = forwards.filter(({ years }, i) => i < 2 || years < Math.max(first + 0.25, 1.25 * first));
  const [times, logs] = [early.map(({ years }) => years), early.map(({ forward }) => Math.log(forward))];
  const isKnown = times[times.length - 1] - first > first / 10;
  const carry = isKnown ? medianSlope(times, logs) : 0;
  const levels = logs.map((log, i) => log - carry * times[i]).filter((_, i) => i < 3 && times[i] < first + NEAR);
  const implied = Number(Math.exp(median(levels)).toPrecision(7));
  return { implied, doubt: first * CARRY_DOUBT[isKnown ? 'known' : 'unknown'] };
}
