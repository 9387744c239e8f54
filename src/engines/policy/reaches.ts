import { sum } from '../../numerics/elementary.js';
import type { BaseGroups } from './base-groups.js';
import {
  AS_CONTRACTED,
  type Choice,
  type DateRule,
  Outcome,
  applyDate,
  certainPart,
  choicesOf,
  isSurrender,
} from './events.js';
import { type BaseName, type Holding, NOT_STARTED } from './holding.js';
import { exhaustedAt } from './kinks.js';
import { type Reach, SecondShare, variantKey } from './layout.js';
import type { PolicyDate } from './schedule.js';
import { SAME_SHARE } from './share-nodes.js';

/** Which bases a policy can come to have. Entry 0 of each list is today, and entry n + 1 is after date n. */
export interface Reaches {
  readonly second: SecondShare;
  readonly reaches: readonly Reach[];
  /** The bases if the account never moves one and the holder does as contracted, per unit of notional. */
  readonly track: readonly Holding[];
}

/** Each kink takes several rows. More than these are each so slight that the refinement can deal with them. */
const MOST_KINKS = 64;

/** So are the kinks from dates that fewer than this share live to see. */
const FEW_ALIVE = 1e-4;

export function reachesOf({ today, groups }: BaseGroups, dates: readonly PolicyDate[]): Reaches {
  const second = new SecondShare(groups[1]);
  const track = [today];
  for (const { rule } of dates) track.push(certainPart(rule, track[track.length - 1], AS_CONTRACTED));
  const variantOf = (holding: Holding): Holding => {
    const variant = holding.scaled(1 / sum(groups[0].map((name) => holding[name])));
    for (const name of second.names) variant[name] = today[name] / sum(second.names.map((each) => today[each]));
    return variant;
  };
  const reaches: Reach[] = [{ variants: [variantOf(today)], breaks: [second.of(today)] }];
  const kinks = groups.length > 1 ? kinksOfShare(reaches[0].variants[0], groups, second, dates) : undefined;

  dates.forEach(({ rule }, n) => {
    const before = reaches[n];
    if (kinks === undefined && today.premium === 0 && today.rate !== NOT_STARTED) return reaches.push(before);
    const variants = new Map<number, Holding>();
    const shares: number[] = [];
    for (const variant of before.variants) {
      for (const end of new Set([before.breaks[0], before.breaks[before.breaks.length - 1]])) {
        // A share of 1 would leave nothing of the first group to tell the variant by.
        const holding = second.holdingAt(variant, Math.min(end, 1 - SAME_SHARE / 8));
        for (const choice of choicesOf(rule, holding).filter((each) => !isSurrender(each))) {
          const certain = certainPart(rule, holding, choice);
          if (!variants.has(variantKey(certain))) variants.set(variantKey(certain), variantOf(certain));
          if (kinks !== undefined) shares.push(second.of(certain), ...extremeShares(rule, holding, choice, second));
        }
      }
    }
    const breaks = kinks === undefined ? before.breaks : breaksOf(shares, [...kinks[n + 1], second.of(track[n + 1])]);
    const reach = { variants: [...variants.values()], breaks };
    return reaches.push(areAlike(reach, before) ? before : reach);
  });
  return { second, reaches, track };
}

const outcome = new Outcome();

/** The second group's share after the smallest account that outlasts the date, and after a huge one. */
function extremeShares(rule: DateRule, holding: Holding, choice: Choice, second: SecondShare): number[] {
  return [exhaustedAt(rule, holding, choice) * (1 + 1e-14) + 1e-300, 1e14].map((account) => {
    applyDate(rule, holding, account, choice, outcome);
    return second.of(outcome.after);
  });
}

function breaksOf(shares: readonly number[], kinks: readonly number[]): number[] {
  const [least, most] = [shares.reduce((a, b) => Math.min(a, b)), shares.reduce((a, b) => Math.max(a, b))];
  const all = [least, ...kinks.filter((share) => share > least && share < most).sort((a, b) => a - b), most];
  return all.filter((share, i) => i === 0 || share - all[i - 1] > SAME_SHARE / 2);
}

function areAlike(a: Reach, b: Reach): boolean {
  const isSameVariant = (variant: Holding, v: number): boolean => variantKey(variant) === variantKey(b.variants[v]);
  const isSameBreak = (share: number, i: number): boolean => Math.abs(share - b.breaks[i]) < SAME_SHARE / 2;
  const isAsLong = a.variants.length === b.variants.length && a.breaks.length === b.breaks.length;
  return isAsLong && a.variants.every(isSameVariant) && a.breaks.every(isSameBreak);
}

/** Pairs of bases of which every date takes the greater. */
const COMPARED: readonly (readonly [BaseName, BaseName])[] = [
  ['rollUpBase', 'ratchetBase'],
  ['rollUpBase', 'guaranteedValue'],
  ['ratchetBase', 'guaranteedValue'],
];

/**
 * Where the value after each date has a kink in the share. The index does not smooth a comparison of two bases, so one
 * on any later date leaves a kink at the ratio that leads there with no ratchet.
 */
function kinksOfShare(
  variant: Holding,
  groups: BaseGroups['groups'],
  second: SecondShare,
  dates: readonly PolicyDate[],
): number[][] {
  /** The ratios of the second group to the first at which `one` is `factor` times `other`, if they are in different groups. */
  const ratiosOf = (one: BaseName, other: BaseName, factor: number = 1): number[] => {
    if (groups[0].includes(one) && groups[1].includes(other)) return [variant[one] / (factor * variant[other])];
    return groups[1].includes(one) && groups[0].includes(other) ? [(factor * variant[other]) / variant[one]] : [];
  };
  const onDeath = COMPARED.flatMap(([one, other]) => ratiosOf(one, other));
  const kinks: number[][] = [];
  let ratios: number[] = [];
  kinks[dates.length] = [];
  for (let n = dates.length - 1; n >= 0; n--) {
    const { rule } = dates[n];
    const isWithdrawing = rule.withdrawals > 0;
    if (rule.maturity > 0) ratios.push(...ratiosOf('guaranteedValue', 'livingBase', rule.maturity));
    if (rule.followsRollUp) ratios.push(...ratiosOf('livingBase', 'livingRollUpBase'));
    if (rule.deathRatchet && rule.livingRatchet) ratios.push(...ratiosOf('ratchetBase', 'livingBase'));
    if (rule.dynamic !== undefined && rule.worthOfBase > 0)
      for (const base of ['rollUpBase', 'ratchetBase'] as const)
        ratios.push(...ratiosOf(base, 'livingBase', rule.worthOfBase));
    if (isWithdrawing && rule.period === 1) ratios.push(0);

    // The certain part of a date moves the ratio along a line, as long as no base reaches zero.
    const [at100, at200] = [100, 200].map((ratio) => {
      const share = second.of(
        certainPart({ ...rule, followsRollUp: false }, second.holdingAt(variant, ratio / (1 + ratio)), AS_CONTRACTED),
      );
      return share / (1 - share);
    });
    const isSmoothed = isWithdrawing && (variant.premium > 0 || (rule.isProRata && second.isOfDeath));
    const earlier = isSmoothed ? [] : ratios.map((ratio) => 100 + (100 * (ratio - at100)) / (at200 - at100));
    ratios =
      dates[n].survival < FEW_ALIVE && n > 0 && dates[n - 1].survival < FEW_ALIVE
        ? []
        : distinct([...onDeath, ...earlier]).slice(0, MOST_KINKS);
    kinks[n] = ratios.map((ratio) => ratio / (1 + ratio));
  }
  return kinks;
}

/** Of ratios that differ by rounding, the first. */
function distinct(ratios: readonly number[]): number[] {
  return ratios.filter((ratio, i) => ratios.findIndex((other) => Math.abs(other - ratio) < 1e-7) === i);
}
