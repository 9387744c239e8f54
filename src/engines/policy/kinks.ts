import {
  type Choice,
  type DateRule,
  certainPart,
  isSurrender,
  livingWorth,
  riderFeeOf,
  withdrawalOf,
} from './events.js';
import type { Holding } from './holding.js';

/** The account before a date that the fees and the withdrawal just empty. */
export function exhaustedAt(rule: DateRule, before: Holding, choice: Choice): number {
  return (riderFeeOf(rule, before) + withdrawalOf(rule, before, choice)) / rule.kept;
}

const NEARLY_ALL = Array.from({ length: 10 }, (_, k) => 1 - 4 ** -(k + 1));

/** The accounts before a date at which `applyDate` changes its formula, in any order. Some may be superfluous. */
export function kinksOf(rule: DateRule, before: Holding, choice: Choice): number[] {
  const w = withdrawalOf(rule, before, choice);
  const next = certainPart(rule, before, choice);
  const isProRata = rule.isProRata && w > 0;
  const leaves = rule.lapseRate > 0 || isSurrender(choice);

  // These are accounts after the fees. A base that falls pro rata keeps its ratio to the account through the withdrawal.
  const kinks = [0, w, before.deathBase, before.guaranteedValue * rule.guaranteeGrowth];
  const addDeathBase = (base: number): number => kinks.push(isProRata ? base : base + w);
  if (rule.deathRatchet) addDeathBase(next.ratchetBase);
  if (rule.livingRatchet) kinks.push(next.livingBase + w);
  if (rule.maturity >= 0) kinks.push(Math.max(next.guaranteedValue, rule.maturity * next.livingBase) + w);
  else if (leaves) kinks.push(next.guaranteedValue / (1 - rule.charge) + w);

  const { dynamic, lapseRate } = rule;
  if (dynamic !== undefined && lapseRate > 0) {
    const worth = livingWorth(rule, next);
    // The share that lapses on one of several dates is a root of 1 - rate, so panels must shrink towards a rate of 1.
    const nearAll =
      rule.period === 1 ? [] : NEARLY_ALL.map((rate) => rate / lapseRate).filter((each) => each < dynamic.most);
    for (const multiplier of [dynamic.least, ...nearAll, Math.min(dynamic.most, 1 / lapseRate)]) {
      const moneyness = dynamic.threshold + (1 - multiplier) / dynamic.slope;
      if (isProRata || next.deathBase > worth) addDeathBase(next.deathBase / moneyness);
      if (isProRata || next.deathBase <= worth) kinks.push(worth / moneyness + w);
    }
    // Where the greatest base changes.
    if (isProRata && next.deathBase > worth) kinks.push(w / (1 - worth / next.deathBase));
    if (rule.deathRatchet) kinks.push(worth + w, isProRata ? next.deathBase : next.deathBase + w);
    if (rule.livingRatchet) kinks.push(Math.max(next.deathBase, worth) / rule.worthOfBase + w);
  }
  const fee = riderFeeOf(rule, before);
  return kinks.map((account) => (account + fee) / rule.kept);
}
