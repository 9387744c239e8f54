import type { CliquetClaim } from '../../claims/claim.js';
import { endOf, isFresh, periodsUntil, runningPeriod } from '../../claims/credit-periods.js';
import { endingsOf, lastYear } from '../../claims/dates.js';
import type { Chain } from '../../cos/chain.js';
import { type Valuation, withError } from '../../cos/estimate.js';
import { sumOver } from '../../cos/sums/periods.js';
import type { Task } from '../engine.js';
import { type Induction, type Support, type ValueOnNodes, inductionEngine } from '../induction/engine.js';
import { compoundedAccount } from './account.js';
import { inductionOfLevels, supportOfLevels } from './levels.js';
import type { PeriodGroup, PeriodOperator } from './period.js';
import { inductionOfReturns, isOfSums, supportsOfReturns } from './returns.js';
import { type PeriodRun, periodRuns } from './runs.js';

/** The supports of the periods from `index` on, until the next entry. */
export type CliquetSupports = readonly { readonly index: number; readonly supports: readonly Support[] }[];

function groupsOf({ claim, process, budget, settings }: Task<CliquetClaim>): (PeriodGroup & { runs: PeriodRun[] })[] {
  // Half of the budget is for the tails of the periods.
  const share = budget / (2 * (periodsUntil(claim, claim.years) - runningPeriod(claim).index));
  const groups: PeriodRun[][] = [];
  for (const run of periodRuns(claim, process, lastYear(endingsOf(claim)))) {
    const before = groups.at(-1)?.[0].period;
    if (before !== undefined && isFresh(before) && before.crediting === run.period.crediting) groups.at(-1)!.push(run);
    else groups.push([run]);
  }
  return groups.map((runs) => {
    const { period, count } = runs[runs.length - 1];
    return {
      process,
      budget: share,
      settings,
      like: runs[0].period,
      lastStart: period.start + (count - 1) * claim.resetYears,
      runs,
    };
  });
}

export function cliquetSupports(task: Task<CliquetClaim>): CliquetSupports {
  return groupsOf(task).map((group) => ({
    index: group.like.index,
    supports: isOfSums(group) ? supportsOfReturns(group) : [supportOfLevels(group)],
  }));
}

/** A cliquet's periods, ready for an induction. */
export interface PeriodsInduction extends Pick<Induction, 'horizon' | 'step' | 'resolution'> {
  /** The operator of each period from today on. Periods that are alike have the very same one. */
  on(chain: Chain, modes: number): PeriodOperator[];
}

export function inductionOfPeriods(task: Task<CliquetClaim>, all: CliquetSupports): PeriodsInduction {
  const groups = groupsOf(task);
  const inductions = groups.map((group) => {
    const { supports } = all.findLast(({ index }) => index <= group.like.index)!;
    return isOfSums(group) ? inductionOfReturns(group, supports) : inductionOfLevels(group, supports[0]);
  });
  const { like, lastStart } = groups[groups.length - 1];
  const { resolution } = inductions[inductions.length - 1];
  const runs = groups.flatMap((group) => group.runs);
  const passes = task.process.dynamics.independentReturns ? runs.length : sumOver(runs, () => 1);
  return {
    horizon: endOf({ ...like, start: lastStart }),
    step: like.step,
    resolution: { ...resolution, periods: passes * resolution.periods },
    on: (chain: Chain, modes: number): PeriodOperator[] =>
      groups.flatMap((group, g) => {
        const operatorOf = inductions[g].on(chain, modes);
        return group.runs.flatMap(({ period, count }) => Array<PeriodOperator>(count).fill(operatorOf(period)));
      }),
  };
}

/** An account whose credits compound, and are averages or depend on one another through a hidden state. */
export const cliquetInduction = inductionEngine<CliquetClaim, CliquetSupports>({
  supports: cliquetSupports,
  induction(task: Task<CliquetClaim>, supports: CliquetSupports): Induction {
    const periods = inductionOfPeriods(task, supports);
    return {
      ...periods,
      on: (chain: Chain, modes: number): ValueOnNodes => compoundedAccount(task, periods.on(chain, modes)),
      complete: (estimate: Valuation): Valuation =>
        withError(estimate, (task.budget / 16) * Math.max(estimate.value, 1)),
    };
  },
});
