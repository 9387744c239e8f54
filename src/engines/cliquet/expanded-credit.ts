import { type CreditPeriod, creditOfLevels } from '../../claims/credit-periods.js';
import { type Valuation, affine } from '../../cos/estimate.js';
import { bulkOf } from '../../cos/law.js';
import { expectClampedSum } from '../../cos/sums/clamped-sum.js';
import { sensitivitiesOfSum } from '../../cos/sums/sensitivities.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import type { Process } from '../../models/process.js';
import { changeOf, expandReturn } from '../expanded-return.js';
import { lawsOf, openingOf, returnRuns } from './runs.js';

/** A period's expected credit, with its Taylor expansion in the laws of its returns. */
export interface ExpandedCredit {
  readonly index: number;
  readonly valuation: Valuation;
  at(process: Process, period: CreditPeriod): number;
}

/** Two derivatives by the index divide an error by one return's variance, and are to keep six digits. */
const SUM_BUDGET_PER_VARIANCE = 1e-6;

/** A sum of many returns cannot be told much better than this. */
const LEAST_SUM_BUDGET = 1e-11;

/** Nothing if a law is too rough. */
export function expandCredit(process: Process, period: CreditPeriod, budget: number): ExpandedCredit | undefined {
  const { index, crediting, carried } = period;
  if (crediting.reads === 'levels' || period.count === 1) {
    const one = expandReturn(process, openingOf(period), creditOfLevels(period), budget);
    if (one === undefined) return undefined;
    const at = (nudged: Process, near: CreditPeriod): number => one.at(nudged, openingOf(near));
    return { index, valuation: one.valuation, at };
  }

  const runs = returnRuns(process, period);
  const laws = lawsOf(process, runs);
  const finer = Math.min(budget, Math.max(SUM_BUDGET_PER_VARIANCE * bulkOf(laws[0].law).variance, LEAST_SUM_BUDGET));
  const { local, limits } = crediting;
  const sum = expectClampedSum(laws, local, [limits[0] - carried, limits[1] - carried], finer, FREE_GRID);
  const changes = (sum.levels && sensitivitiesOfSum(laws, sum.levels))?.map((each, i) =>
    changeOf(each, process, runs[i]),
  );
  if (changes === undefined) return undefined;
  const valuation = affine(carried, 1, sum);
  const at = (nudged: Process, near: CreditPeriod): number =>
    returnRuns(nudged, near).reduce(
      (total, run) => total + run.count * changes[runs.findLastIndex(({ first }) => first <= run.first)](nudged, run),
      valuation.value,
    );
  return { index, valuation, at };
}
