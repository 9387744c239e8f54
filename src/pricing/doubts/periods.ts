import { datesPassed } from '../../claims/dates.js';
import type { Terms } from './doubt.js';

const YEARLY: readonly string[] = ['annualPointToPoint', 'monthlyAverage', 'monthlyPointToPoint', 'simpleRatchet'];

/** Half a unit in the fourth decimal. */
const ROUNDING = 5e-5;

export function isYearly({ kind }: Terms): boolean {
  return YEARLY.includes(kind);
}

/** The time that one credit covers. */
export function creditYears(contract: Terms): number {
  const { years = 1, resetYears } = contract;
  // A third of a year may be typed with nine digits.
  if (resetYears !== undefined) return years / Math.round(years / resetYears);
  return isYearly(contract) ? 1 : years;
}

/** How often a year the level is set that `indexRatio` is measured from. */
export function resetsPerYear(contract: Terms): number {
  return contract.kind === 'monthlyPointToPoint' ? (contract.periodsPerYear ?? 12) : 1 / creditYears(contract);
}

/** The time since the last of the dates 0, 1 / perYear, …. A date that was rounded up, as 0.4167 is, counts as today. */
export function sinceLastDate({ state }: Terms, perYear: number): number {
  const elapsed = state?.elapsed ?? 0;
  const date = datesPassed(elapsed, perYear) / perYear;
  const since = elapsed - date;
  if (since > ROUNDING) return since;
  return since < 1e-9 || [4, 5, 6, 7, 8].some((decimals) => Number(date.toFixed(decimals)) === elapsed) ? 0 : since;
}

/** The running return starts today, so that its `indexRatio` is 1. */
export function isOnResetDate(contract: Terms): boolean {
  return sinceLastDate(contract, resetsPerYear(contract)) === 0;
}

/** More than an index has grown in such a time: threefold, and a quarter a year besides. */
export function utmostGrowth(years: number, participation: number = 1): number {
  return 3 * (1 + 0.25 * Math.max(participation, 1)) ** years;
}
