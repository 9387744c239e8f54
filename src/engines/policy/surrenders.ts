import type { Range } from '../../cos/estimate.js';
import { zeros } from '../../numerics/allocate.js';
import { AS_CONTRACTED, Outcome, applyDate, isSurrender } from './events.js';
import { ROW_WEIGHTS } from './layout.js';
import { PolicyPlan } from './policy-plan.js';
import type { Settled } from './refine-levels.js';

/** Surrenders are looked for between these multiples of the unit, and around today's account. */
const ACCOUNTS: Range = [1 / 20, 4];

/**
 * For each date, the accounts in money at which an optimal holder leaves, after the date's fees and contractual withdrawal.
 * A value needs a grid only where the account is likely to go, so these come from one that serves any account.
 */
export function surrendersOf({ plan: own, levels }: Settled): Range[][] {
  const { claim, process, setting } = own;
  const start = setting.today.account / setting.today.unit;
  const [least, most] = [Math.min(ACCOUNTS[0], start / 2 || 1), Math.max(ACCOUNTS[1], 2 * start)];
  const plan = new PolicyPlan(claim, process, setting.budget, { anyAccountIn: [least, most] });
  let finest = levels;
  while (!plan.canAfford(finest) && finest.spacing > -8) finest = { ...finest, spacing: finest.spacing - 1 };
  const [decisions, { layouts }] = [plan.decisions(finest), plan.meshAt(finest)];
  const [rows, outcome] = [zeros(ROW_WEIGHTS), new Outcome()];

  return setting.dates.map(({ rule }, n) => {
    const holding = setting.track[n];
    layouts[n].writeRows(rows, 0, holding);
    const { ends, choices } = decisions[n].regions[0][rows[0]];
    const inMoney = (end: number): number => {
      if (end <= least || end >= most) return end <= least ? 0 : Infinity;
      applyDate(rule, holding, end * holding.unit, AS_CONTRACTED, outcome);
      return claim.notional * outcome.after.account;
    };
    const ranges: [number, number][] = [];
    choices.forEach((choice, j) => {
      if (!isSurrender(choice)) return;
      if (j > 0 && isSurrender(choices[j - 1])) ranges[ranges.length - 1][1] = inMoney(ends[j + 1]);
      else ranges.push([inMoney(ends[j]), inMoney(ends[j + 1])]);
    });
    return ranges.filter(([from, to]) => from < to);
  });
}
