import { InputError } from '../checks/errors.js';
import { requireRatesFor } from '../mortality/life.js';
import type { Claim, DatedClaim } from './claim.js';

/** 5 / 12 of a year, times 12, may miss 5 by this relative error. */
export const DATE_ROUNDING = 16 * Number.EPSILON;

/** How many of the dates 1 / perYear, 2 / perYear, … have passed. */
export function datesPassed(elapsed: number, perYear: number): number {
  return Math.floor(elapsed * perYear * (1 + DATE_ROUNDING));
}

/** The time to the next of those dates. */
export function untilNextDate(elapsed: number, perYear: number): number {
  const passed = datesPassed(elapsed, perYear);
  return (elapsed * perYear <= passed * (1 + DATE_ROUNDING) ? 1 : passed + 1 - elapsed * perYear) / perYear;
}

/** How many of them lie between today and `years` after issue. */
export function datesUntil(years: number, elapsed: number, perYear: number): number {
  return Math.round(years * perYear) - datesPassed(elapsed, perYear);
}

/** How often a year the claim reads the index before it ends, if it does so on dates. */
export function readingsPerYear(claim: Claim): number | undefined {
  if (claim.kind === 'cliquet') return claim.observations / claim.resetYears;
  if (claim.kind === 'ratchet') return 1;
  if (claim.kind === 'policy') return claim.strategy?.observations ?? claim.datesPerYear;
  return claim.kind === 'extremum' && claim.observationsPerYear !== 'continuous'
    ? claim.observationsPerYear
    : undefined;
}

/** How much time may pass before the index is read or the claim ends. */
export function untilNextReading(claim: Claim): number {
  const perYear = readingsPerYear(claim);
  return Math.min(
    claim.years - claim.elapsed,
    perYear === undefined ? Infinity : untilNextDate(claim.elapsed, perYear),
  );
}

/** A date at which an annuity may end, counted from issue, and the chance that it ends then. */
export interface Ending {
  readonly years: number;
  readonly chance: number;
}

/** In ascending order. On a life, a death in year t ends the contract at t: Gaillardetz (4.22). The life is alive today. */
export function endingsOf({ years, elapsed, insured }: DatedClaim): Ending[] {
  if (insured === undefined) return [{ years, chance: 1 }];
  const { lifetime, lapseForce } = insured;
  if (lapseForce !== 0) {
    const advice = 'An annuity has no surrender value here, so lapses cannot be valued.';
    throw new InputError('life.lapseRate', -Math.expm1(-lapseForce), 'no lapses on an annuity', advice);
  }
  if (!Number.isInteger(years)) throw new InputError('contract.years', years, 'a whole number, on a life');
  requireRatesFor(lifetime, years - elapsed);

  const endings: Ending[] = [];
  for (let t = Math.min(datesPassed(elapsed, 1) + 1, years), alive = 1; t <= years && alive !== 0; t++) {
    const later = t === years ? 0 : lifetime.survival(t - elapsed);
    if (alive !== later) endings.push({ years: t, chance: alive - later });
    alive = later;
  }
  return endings;
}

export function lastYear(endings: readonly Ending[]): number {
  return endings[endings.length - 1].years;
}
