import { assumptionDoubts, readableDoubts } from './doubts.js';
import { type Job, figureNames } from './job.js';
import type { BookSummary, Total } from './summary.js';
import { BY_EXPIRY, BY_KIND, FIRST_GROUP, rowsCounted, totalsBy } from './totals.js';
import type { Sums } from './valuer.js';

/** What a summary needs to know of the run that made the sums. */
export interface BookRun extends Pick<BookSummary, 'valuationDate' | 'groupBy' | 'shocks'> {
  /** The result columns between `id` and `problem`. */
  readonly names: readonly string[];
  /** Those that hold for the whole book. */
  readonly warnings: readonly string[];
}

export function runOf(job: Job): BookRun {
  const { assumptions, groupBy = [], shocks = [] } = job;
  const warnings = assumptionDoubts(assumptions).map(({ message }) => message);
  return { valuationDate: assumptions.valuationDate, groupBy, shocks, names: figureNames(job), warnings };
}

export function summaryOf(
  { totals, problems, doubts }: Sums,
  { valuationDate, groupBy, shocks, names, warnings }: BookRun,
): BookSummary {
  const by = (places: readonly number[]): Total[] =>
    totalsBy(totals, places, names).map(({ keys, policies, missing, figures }) => ({
      keys,
      policies,
      missing,
      figures,
    }));
  return {
    valuationDate,
    figures: names.filter((name) => name !== 'caveat'),
    groupBy: groupBy.length > 0 ? groupBy : ['kind'],
    totals: by(groupBy.length > 0 ? groupBy.map((_, i) => FIRST_GROUP + i) : [BY_KIND]),
    byExpiry: by([BY_EXPIRY]),
    all: by([])[0],
    shocks,
    problems,
    problemCount: rowsCounted(totals).missingRows,
    warnings: [...warnings, ...readableDoubts(doubts)],
  };
}
