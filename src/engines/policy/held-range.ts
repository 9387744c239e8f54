import type { Range } from '../../cos/estimate.js';
import type { Side } from '../../cos/tails.js';
import { clamp } from '../../numerics/elementary.js';
import { END_GAP } from './account-grid.js';
import type { BaseGroups } from './base-groups.js';
import { AS_CONTRACTED, type DateRule, Outcome, applyDate, ratchetLevel, riderFeeOf, withdrawalOf } from './events.js';
import type { Spread } from './growth.js';
import type { Holding } from './holding.js';
import type { PolicyDate } from './schedule.js';

/** Where ln(account / unit) is followed after a date. */
export interface HeldRange {
  readonly held: Range;
  /** How many times the bottom account may grow in a period, with a chance that counts. */
  readonly growth: number;
}

/** Few accounts are at the bottom of a grid, so for them this share of a period's highest rise will do. */
const LIKELY_RISE = 0.8;

const outcome = new Outcome();

/**
 * A first guess, from a low path and a high one. Each pass then measures what lies outside, so a wrong guess costs only
 * time.
 */
export function heldRangeOf(
  { today, groups, isLinear }: BaseGroups,
  dates: readonly PolicyDate[],
  spread: Spread,
  mass: number,
): HeldRange {
  const growth = Math.exp(END_GAP + LIKELY_RISE * Math.max(spread.later[1], 0));
  const start = Math.log(today.account / today.unit);
  if (today.account === 0) return { held: [-1, 0], growth };
  if (isLinear) return { held: [start - 0.25, start + 0.25], growth };

  const along = (side: Side): { extreme: number; drain: number } => {
    let [holding, extreme, since, moved] = [today, -Infinity, 0, 0];
    for (const [n, { rule, length, survival }] of dates.entries()) {
      const weight = side < 0 ? Math.min(holding.account, today.unit) : today.unit;
      const deviations = Math.sqrt(2 * Math.max(Math.log((survival * weight) / mass), 0));
      const drift = spread.drift + (side > 0 ? spread.deviation ** 2 : 0);
      const aim = drift * (since += length) + side * deviations * spread.deviation * Math.sqrt(since);
      const step = clamp(aim - moved, ...(n === 0 ? spread.first : spread.later));
      applyDate(rule, holding, holding.account * Math.exp(step), AS_CONTRACTED, outcome);
      moved += step;
      holding = outcome.after.scaled(1);
      if (holding.account === 0) return { extreme: side * extreme, drain: drainOf(rule, holding) / groups.length };
      extreme = Math.max(extreme, side * Math.log(holding.account / holding.unit));
      // After a ratchet the account starts level with its base again.
      if (side > 0 && holding.account === ratchetLevel(rule, holding)) since = moved = 0;
    }
    return { extreme: side * extreme, drain: Infinity };
  };
  const [low, high] = [along(-1), along(1)];
  const ratchets = dates.some(({ rule }) => rule.deathRatchet || rule.livingRatchet);
  const lowest =
    low.drain === 0 ? Math.log(mass) / 2 : (low.drain === Infinity ? low.extreme : Math.log(low.drain / growth)) - 0.01;
  const bottom = Number.isFinite(lowest) ? Math.max(lowest, Math.log(mass)) : Math.min(start, 0) - 1;
  // By Markov's inequality, no more than `mass` can lie above this in all.
  const highest = Math.max(start, 0) + Math.log(dates.length / mass);
  const top = Math.max(Math.min(high.extreme, highest), ratchets ? 0 : -Infinity, bottom + 0.05) + 0.01;
  return {
    held: [Math.min(bottom, ratchets ? -0.05 : Infinity), top],
    growth,
  };
}

/** The share of the unit below which a date takes all of an account. */
function drainOf(rule: DateRule, holding: Holding): number {
  return (riderFeeOf(rule, holding) || withdrawalOf(rule, holding, AS_CONTRACTED)) / holding.unit;
}
