import { clamp } from '../numerics/elementary.js';
import { ofLevelsToCome } from '../payoffs/credits.js';
import { type Payoff, collar, exceeding } from '../payoffs/payoff.js';
import type { CliquetClaim, Crediting } from './claim.js';
import { datesPassed, untilNextDate } from './dates.js';

/** What is left of one crediting period of a cliquet: `count` returns, of which the first may be under way. */
export interface CreditPeriod {
  /** How many periods come before it, from issue. */
  readonly index: number;
  /** In years from today. */
  readonly start: number;
  readonly count: number;
  /** How many returns the whole period has. */
  readonly observations: number;
  /** The length of the first return, and of each other. */
  readonly opening: number;
  readonly step: number;
  /** The log return so far. */
  readonly moved: number;
  /** What the observations that are over have added up to. */
  readonly carried: number;
  readonly crediting: Crediting;
}

export function runningPeriod(claim: CliquetClaim): CreditPeriod {
  const { elapsed, indexRatio, observations, resetYears, carried, crediting } = claim;
  const perYear = observations / resetYears;
  const passed = datesPassed(elapsed, perYear);
  return {
    index: Math.floor(passed / observations),
    start: 0,
    count: observations - (passed % observations),
    observations,
    opening: untilNextDate(elapsed, perYear),
    step: 1 / perYear,
    moved: indexRatio === 1 ? 0 : Math.log(indexRatio),
    carried,
    crediting,
  };
}

/** A period that has yet to begin, or with `crediting` the running one if it is fresh. */
export function laterPeriod(
  claim: CliquetClaim,
  index: number,
  start: number,
  crediting: Crediting = renewedAt(claim, index),
): CreditPeriod {
  const { observations } = claim;
  const step = 1 / (observations / claim.resetYears);
  return { index, start, count: observations, observations, opening: step, step, moved: 0, carried: 0, crediting };
}

/** The crediting of a period after the running one. */
export function renewedAt({ renewals, crediting }: CliquetClaim, index: number): Crediting {
  const last = Math.min(index, renewals.length);
  return last > 0 ? renewals[last - 1] : crediting;
}

/** How many periods are over `years` after issue, where that is a reset date. */
export function periodsUntil({ resetYears }: CliquetClaim, years: number): number {
  return Math.round(years / resetYears);
}

/** The running period, and each later one until `years` after issue. */
export function periodsOf(claim: CliquetClaim, years: number = claim.years): CreditPeriod[] {
  const running = runningPeriod(claim);
  return Array.from({ length: periodsUntil(claim, years) - running.index }, (_, j) =>
    j === 0 ? running : laterPeriod(claim, running.index + j, endOf(running) + (j - 1) * claim.resetYears),
  );
}

/** Nothing has happened yet in this period, so it is like the later ones. */
export function isFresh({ count, observations, opening, step, moved, carried }: CreditPeriod): boolean {
  return opening === step && moved === 0 && carried === 0 && count === observations;
}

export function endOf({ start, opening, step, count }: CreditPeriod): number {
  return start + opening + (count - 1) * step;
}

/**
 * The credit as a payoff of y = ln(Σ the period's levels to come). With one level to come, y is the log return. A sum of
 * returns has such a payoff only then.
 */
export function creditOfLevels({ crediting, carried, observations }: CreditPeriod): Payoff {
  if (crediting.reads === 'levels')
    return observations === 1 ? crediting.credit : ofLevelsToCome(crediting.credit, carried, observations);
  const { local, limits, threshold } = crediting;
  const sum = collar(carried - 1, 1, 1, clamp(carried + local[0], ...limits), clamp(carried + local[1], ...limits));
  return threshold === undefined ? sum : exceeding(sum, threshold);
}
