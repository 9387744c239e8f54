import { clamp } from '../../numerics/elementary.js';
import { ROUNDING, type Range } from '../estimate.js';
import type { Law } from '../law.js';
import type { Plans } from '../plans.js';
import { likelyRange } from '../tails.js';

/** `count` independent periods whose log returns follow `law`. */
export interface Periods {
  readonly law: Law;
  readonly count: number;
  /** Present if other valuations have periods with this very law. */
  readonly plans?: Plans;
}

/** Periods, with the range that all but surely holds each one's log return, and the limits of its clamped return. */
export interface BoundedPeriods extends Periods {
  readonly likely: Range;
  readonly least: number;
  readonly most: number;
}

/** The errors allowed: in the sum's expansion, in one period's clamped return, and in any one chance. */
export interface Budgets {
  readonly sum: number;
  readonly period: number;
  readonly chance: number;
}

/** The periods that matter. One whose clamped return is as good as certain only moves the sum, at a small error. */
export type BoundedSum = { uncertain: BoundedPeriods[]; certain: number; trimming: number; budgets: Budgets };

export function boundPeriods(periods: readonly Periods[], local: Range, floor: number, budget: number): BoundedSum {
  const [low, high] = [Math.max(local[0], -1), local[1]];
  const total = sumOver(periods, () => 1);
  // The payoff moves no faster than any one return, so the periods' errors add up, weighted by the width they span.
  const period = Math.min(budget / (2 * total), 1e-4);
  const width = Math.max(Math.min(high - low, total * high - floor), 1e-3);
  const budgets = { sum: budget / 2, period, chance: Math.min(period / (2 * width), 1e-3) };

  let certain = 0;
  let trimming = total * (period / 8 + ROUNDING * Math.abs(high));
  const uncertain: BoundedPeriods[] = [];
  for (const { law, count, plans } of periods) {
    const likely = likelyRange(law, budgets.chance / 8);
    const least = clamp(Math.expm1(likely[0]), low, high);
    const most = clamp(Math.expm1(likely[1]), low, high);
    if (most - least > period / 4) uncertain.push({ law, count, plans, likely, least, most });
    else {
      certain += count * most;
      trimming += (count * period) / 4;
    }
  }
  return { uncertain, certain, trimming, budgets };
}

/** Σ count × each(group). */
export function sumOver<Group extends { readonly count: number }>(
  groups: readonly Group[],
  each: (group: Group) => number,
): number {
  let total = 0;
  for (const group of groups) total += group.count * each(group);
  return total;
}
