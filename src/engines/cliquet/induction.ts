import type { CliquetClaim } from '../../claims/claim.js';
import { type CreditPeriod, endOf, isFresh, runningPeriod } from '../../claims/credit-periods.js';
import { type Ending, endingsOf, lastYear } from '../../claims/dates.js';
import type { Chain } from '../../cos/chain.js';
import type { Grid, Valuation } from '../../cos/estimate.js';
import type { Plans } from '../../cos/plans.js';
import { sumOver } from '../../cos/sums/periods.js';
import type { Process } from '../../models/process.js';
import { newCoefficients } from '../../numerics/real-fourier.js';
import { type Induction, type Support, inductionEngine } from '../induction/engine.js';
import { type Event, type Row, type Step, type Transition, nothing, rollBack, rowOf } from '../induction/roll-back.js';
import { onConstants } from '../induction/transitions.js';
import { payment } from '../induction/value-events.js';
import { inductionOfLevels, supportOfLevels } from './levels.js';
import type { PeriodOperator } from './period.js';
import { inductionOfReturns, isSum, supportsOfReturns } from './returns.js';
import { type PeriodRun, periodRuns } from './runs.js';

/** The supports of the periods from `index` on, until the next entry. */
export type CliquetSupports = readonly { readonly index: number; readonly supports: readonly Support[] }[];

/** Runs in a row that differ only in their forward rates, and so can share a grid. */
interface Group {
  readonly like: CreditPeriod;
  readonly lastStart: number;
  readonly runs: readonly PeriodRun[];
}

function groupsOf(claim: CliquetClaim, process: Process): Group[] {
  const groups: PeriodRun[][] = [];
  for (const run of periodRuns(claim, process, lastYear(endingsOf(claim)))) {
    const before = groups.at(-1)?.[0].period;
    if (before !== undefined && isFresh(before) && before.crediting === run.period.crediting) groups.at(-1)!.push(run);
    else groups.push([run]);
  }
  return groups.map((runs) => {
    const { period, count } = runs[runs.length - 1];
    return { like: runs[0].period, lastStart: period.start + count - 1, runs };
  });
}

/** Half of a budget is for the tails of the periods. */
function budgetOfPeriod(claim: CliquetClaim, budget: number): number {
  return budget / (2 * (claim.years - runningPeriod(claim).index));
}

export function cliquetSupports(claim: CliquetClaim, process: Process, budget: number, grid: Grid): CliquetSupports {
  const share = budgetOfPeriod(claim, budget);
  return groupsOf(claim, process).map(({ like, lastStart }) => ({
    index: like.index,
    supports: isSum(like)
      ? supportsOfReturns(process, like, lastStart, share)
      : [supportOfLevels(process, like, lastStart, share, grid)],
  }));
}

/** A cliquet's periods, ready for an induction. */
export interface PeriodsInduction extends Pick<Induction, 'horizon' | 'step' | 'resolution'> {
  /** The operator of each period from today on. Periods that are alike have the very same one. */
  on(chain: Chain, modes: number): PeriodOperator[];
}

export function inductionOfPeriods(
  claim: CliquetClaim,
  process: Process,
  all: CliquetSupports,
  budget: number,
  plans: Plans | undefined,
): PeriodsInduction {
  const groups = groupsOf(claim, process);
  const share = budgetOfPeriod(claim, budget);
  const inductions = groups.map(({ like, lastStart }) => {
    const { supports } = all.findLast(({ index }) => index <= like.index)!;
    return isSum(like)
      ? inductionOfReturns(process, like, lastStart, supports, share)
      : inductionOfLevels(process, like, lastStart, supports[0], share, plans);
  });
  const { like, lastStart } = groups[groups.length - 1];
  const { resolution } = inductions[inductions.length - 1];
  const runs = groups.flatMap((group) => group.runs);
  const passes = process.dynamics.independentReturns ? runs.length : sumOver(runs, () => 1);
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

/** The steps of a cliquet, where `paidAfter` gives the payment on ending so many years after issue. */
export function cliquetSteps(
  claim: CliquetClaim,
  transitions: readonly Transition[],
  paidAfter: (ending: Ending) => Event[],
): Step[] {
  const done = runningPeriod(claim).index;
  const steps: Step[] = [...transitions, (rows: readonly Row[]): readonly Row[] => rows].map((transition) => ({
    transition,
    events: [],
  }));
  for (const ending of endingsOf(claim))
    steps[ending.years - done] = { ...steps[ending.years - done], events: paidAfter(ending) };
  return steps;
}

/** Gu (3.6). Per unit of the account, the value at a period's start is E[(1 + credit) × the value at its end]. */
export function compoundedAccount(
  claim: CliquetClaim,
  process: Process,
  operators: readonly PeriodOperator[],
): (states: number) => number {
  const transitions = operators.map(({ growth }) => onConstants(growth));
  const steps = cliquetSteps(claim, transitions, ({ years, chance }) => [
    payment(chance * process.discount(years - claim.elapsed), rowOf(newCoefficients(0), claim.balance)),
  ]);
  return (states: number): number => rollBack(nothing(states, 0), steps)[0].constant;
}

/** An account whose credits compound, and are averages or depend on one another through a hidden state. */
export const cliquetInduction = inductionEngine<CliquetClaim, CliquetSupports>({
  supports: cliquetSupports,
  induction(
    claim: CliquetClaim,
    process: Process,
    supports: CliquetSupports,
    budget: number,
    plans: Plans | undefined,
  ): Induction {
    const periods = inductionOfPeriods(claim, process, supports, budget, plans);
    return {
      ...periods,
      on: (chain: Chain, modes: number): ((states: number) => number) =>
        compoundedAccount(claim, process, periods.on(chain, modes)),
      complete: ({ value, error, method }: Valuation): Valuation => ({
        value,
        error: error + (budget / 16) * Math.max(value, 1),
        method,
      }),
    };
  },
});
