import type { Range } from '../../cos/estimate.js';
import { zeros } from '../../numerics/allocate.js';
import { AS_CONTRACTED, Outcome, applyDate, isSurrender } from './events.js';
import { ROW_WEIGHTS } from './layout.js';
import type { Settled } from './refine-levels.js';

/** The accounts in money, after date n's fees and contractual withdrawal, at which an optimal holder leaves. */
export function surrendersOn(n: number, { plan, levels, pass }: Settled): Range[] {
  const holding = plan.setting.track[n];
  const rows = zeros(ROW_WEIGHTS);
  plan.meshAt(levels).layouts[n].writeRows(rows, 0, holding);
  const { ends, choices } = pass.decisions![n].regions[0][rows[0]];
  const outcome = new Outcome();
  const inMoney = (end: number): number => {
    if (end === Infinity) return end;
    applyDate(pass.stages[n].date.rule, holding, end * holding.unit, AS_CONTRACTED, outcome);
    return plan.claim.notional * outcome.after.account;
  };
  const ranges: [number, number][] = [];
  choices.forEach((choice, j) => {
    if (!isSurrender(choice)) return;
    if (j > 0 && isSurrender(choices[j - 1])) ranges[ranges.length - 1][1] = inMoney(ends[j + 1]);
    else ranges.push([inMoney(ends[j]), inMoney(ends[j + 1])]);
  });
  return ranges.filter(([from, to]) => from < to);
}
