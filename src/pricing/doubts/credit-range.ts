import type { Terms } from './doubt.js';
import { isYearly, resetsPerYear } from './periods.js';

/** The terms that set the worst credit. */
const ON_LOSSES: readonly string[] = ['floor', 'buffer', 'downsideParticipation', 'dualRate', 'points'];

/**
 * The least and the most that a past period can have credited. Under a renewal the contract's own terms are those of
 * the running period, so they are no ceiling on the past, and no floor either if the renewal changes what a loss credits.
 */
export function creditRange(contract: Terms): [number, number] {
  const { renewal, dualTrigger } = contract;
  const least = leastCredit(contract);
  if (renewal === undefined) return [least, Math.max(mostCredit(contract), least)];
  const renewed = renewal.terms?.flatMap((entry) => Object.keys(entry)) ?? [renewal.for ?? 'cap'];
  const movesLeast = (name: string): boolean =>
    ON_LOSSES.includes(name) || (dualTrigger === 'always' && (name === 'trigger' || name === 'dualTrigger'));
  return [renewed.some(movesLeast) ? -1 : least, Infinity];
}

function leastCredit(contract: Terms): number {
  const { points, floor, buffer, downsideParticipation, dualRate, trigger = 0, dualTrigger } = contract;
  if (points !== undefined) return Math.min(...points.map(([, credit]) => credit));
  if (buffer !== undefined) return buffer - 1 + (dualTrigger === 'always' ? trigger : 0);
  if (dualRate !== undefined) return dualRate - 1;
  if (downsideParticipation !== undefined) return -downsideParticipation;
  return floor ?? (isYearly(contract) ? 0 : -1);
}

function mostCredit(contract: Terms): number {
  const { points, slopeAbove, cap = Infinity, trigger = Infinity, localCap = Infinity, buffer = 0 } = contract;
  if (points !== undefined) return slopeAbove ? Infinity : Math.max(...points.map(([, credit]) => credit));
  const onGains = Math.min(cap, trigger, localCap * resetsPerYear(contract));
  // A loss that is credited as a gain is not capped.
  return contract.dualDirection ? Math.max(onGains, buffer) : onGains;
}

/** The largest share of a high return that is credited. */
export function steepestSlope({ participation = 1, tier, slopeAbove = 0 }: Terms): number {
  return Math.max(participation, tier?.participation ?? 0, slopeAbove);
}
