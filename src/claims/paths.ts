import { clamp } from '../numerics/elementary.js';
import { ofRatio } from '../payoffs/credits.js';
import type { AnnuityClaim, CliquetClaim } from './claim.js';
import { type CreditPeriod, periodsOf } from './credit-periods.js';
import { datesPassed, datesUntil, endingsOf, readingsPerYear } from './dates.js';

/** What an annuity pays along one path of the index. The simulator and the lattice value this. */
export interface PathClaim {
  /** When the index is read, in years from today, ascending. */
  readonly dates: readonly number[];
  /** When it may end and pay, in ascending order. `last` is an index into `dates`. */
  readonly endings: readonly { readonly last: number; readonly chance: number }[];
  /**
   * What `pay` looks at: only the level on the last date, the levels on all dates so far, or, in place of each level,
   * the highest that the index has been at any moment up to that date.
   */
  readonly reads: 'lastLevel' | 'everyDate' | 'highestEver';
  /** The payment per unit of notional on ending at `dates[last]`. `levels[i]` is the index at `dates[i]` over today's. */
  pay(levels: ArrayLike<number>, last: number): number;
}

export function alongPaths(claim: AnnuityClaim): PathClaim {
  const { elapsed, indexRatio } = claim;
  const [endings, perYear] = [endingsOf(claim), readingsPerYear(claim)];
  const lastOf = (i: number): number =>
    perYear === undefined ? i : datesUntil(endings[i].years, elapsed, perYear) - 1;
  const dateOf = (i: number): number =>
    perYear === undefined ? endings[i].years : (datesPassed(elapsed, perYear) + i + 1) / perYear;
  const schedule = {
    dates: Array.from({ length: lastOf(endings.length - 1) + 1 }, (_, i) => dateOf(i) - elapsed),
    endings: endings.map(({ chance }, i) => ({ last: lastOf(i), chance })),
  };
  if (claim.kind === 'cliquet') return { ...schedule, reads: 'everyDate', pay: accountAlong(claim) };

  const payoffs: ((ratio: number) => number)[] = [];
  endings.forEach(({ years }, i) => (payoffs[lastOf(i)] = ofRatio(claim.payoffAfter(years))));
  const onLast: PathClaim['pay'] = (levels, last) => payoffs[last](indexRatio * levels[last]);
  const onHighest: PathClaim['pay'] = (levels, last) => {
    let highest = 0;
    for (let i = 0; i <= last; i++) highest = Math.max(highest, levels[i]);
    return payoffs[last](indexRatio * highest);
  };
  if (claim.kind === 'terminal') return { ...schedule, reads: 'lastLevel', pay: onLast };
  return { ...schedule, reads: perYear === undefined ? 'highestEver' : 'everyDate', pay: onHighest };
}

function accountAlong(claim: CliquetClaim): PathClaim['pay'] {
  const { compounds, guaranteeAfter, indexRatio } = claim;
  const periods = periodsOf(claim).map((period) => {
    const least = guaranteeAfter?.((period.index + 1) * claim.resetYears) ?? -Infinity;
    return { count: period.count, credit: creditAlong(period), least };
  });
  return (levels: ArrayLike<number>, last: number): number => {
    let balance = claim.balance;
    for (let j = 0, first = 0; ; first += periods[j++].count) {
      const credit = periods[j].credit(levels, first, first === 0 ? 1 / indexRatio : levels[first - 1]);
      balance = compounds ? balance * (1 + credit) : balance + credit;
      if (first + periods[j].count > last) return Math.max(balance, periods[j].least);
    }
  };
}

/** The period's levels begin at `levels[first]`, and its first return is measured from `base`. */
type PathCredit = (levels: ArrayLike<number>, first: number, base: number) => number;

export function creditAlong({ crediting, count, carried, observations }: CreditPeriod): PathCredit {
  if (crediting.reads === 'levels') {
    const credit = ofRatio(crediting.credit);
    return (levels: ArrayLike<number>, first: number, base: number): number => {
      let sum = carried;
      for (let i = first; i < first + count; i++) sum += levels[i] / base;
      return credit(sum / observations);
    };
  }
  const { local, limits, threshold } = crediting;
  return (levels: ArrayLike<number>, first: number, base: number): number => {
    let sum = carried;
    for (let i = first, before = base; i < first + count; before = levels[i++])
      sum += clamp(levels[i] / before - 1, local[0], local[1]);
    return threshold === undefined ? clamp(sum, limits[0], limits[1]) : Number(sum > threshold);
  };
}
