import type { CliquetClaim } from '../../claims/claim.js';
import {
  type CreditPeriod,
  endOf,
  isFresh,
  laterPeriod,
  periodsUntil,
  renewedAt,
  runningPeriod,
} from '../../claims/credit-periods.js';
import type { Plans } from '../../cos/plans.js';
import type { Periods } from '../../cos/sums/periods.js';
import type { Period, Process, Run } from '../../models/process.js';
import { sharedLaw } from '../terminal.js';

/** `count` crediting periods in a row that differ only in their start. */
export interface PeriodRun {
  readonly period: CreditPeriod;
  readonly count: number;
}

/** The periods from today to `years` after issue, grouped so that each group needs valuing only once. */
export function periodRuns(claim: CliquetClaim, process: Process, years: number): PeriodRun[] {
  const running = runningPeriod(claim);
  const runs = isFresh(running) ? [] : [{ period: running, count: 1 }];
  let index = running.index + runs.length;
  for (const { start, count } of process.runs(
    runs.length && endOf(running),
    claim.resetYears,
    periodsUntil(claim, years) - index,
  )) {
    // Each renewal but the last has a period of its own.
    for (let done = 0; done < count;) {
      const crediting = index === running.index ? running.crediting : renewedAt(claim, index);
      const alike = index >= claim.renewals.length && crediting === renewedAt(claim, index + 1) ? count - done : 1;
      runs.push({ period: laterPeriod(claim, index, start + done * claim.resetYears, crediting), count: alike });
      done += alike;
      index += alike;
    }
  }
  return runs;
}

/** `count` returns in a row that are alike. `first` is how many of their crediting period come before them. */
export interface ReturnRun extends Period, Run {
  readonly first: number;
}

export function returnRuns(process: Process, { start, opening, step, moved, count }: CreditPeriod): ReturnRun[] {
  const runs = opening === step && moved === 0 ? [] : [{ start, length: opening, moved, count: 1, first: 0 }];
  let first = runs.length;
  for (const run of process.runs(start + (first && opening), step, count - first)) {
    runs.push({ start: run.start, length: step, moved: 0, count: run.count, first });
    first += run.count;
  }
  return runs;
}

export function lawsOf(process: Process, runs: readonly ReturnRun[], plans?: Plans): Periods[] {
  return runs.map((run) => {
    const shared = sharedLaw(process, run, plans);
    return { law: shared.law, count: run.count, plans: shared.plans };
  });
}

export function openingOf({ start, opening, moved }: CreditPeriod): Period {
  return { start, length: opening, moved };
}
