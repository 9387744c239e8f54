import { ExactSum } from '../numerics/exact-sum.js';
import { type Cell, csvOf } from './csv.js';
import type { BookSummary, Total } from './summary.js';

/** Of the rows that have the same keys. */
interface Tally {
  readonly keys: readonly string[];
  rows: number;
  missingRows: number;
  /** The policies, those that are missing, and then each figure, as the partials of exact sums. */
  readonly sums: (number[] | undefined)[];
  /** How many policies have each figure. */
  readonly having: number[];
}

/** By kind, expiry and the columns that are grouped by, in this order. It is plain data, so it can leave its thread. */
export type Totals = Map<string, Tally>;

export const BY_KIND = 0;
export const BY_EXPIRY = 1;
export const FIRST_GROUP = 2;

const FIRST_FIGURE = 2;

/** Counts one row of `count` policies. It has no figures if it was not valued. */
export function countRow(
  totals: Totals,
  keys: readonly string[],
  count: number,
  figures: readonly Cell[] | undefined,
): void {
  const tally = tallyOf(totals, keys);
  const add = (at: number, term: number): unknown => new ExactSum((tally.sums[at] ??= [])).add(term);
  tally.rows++;
  add(0, count);
  if (figures === undefined) {
    tally.missingRows++;
    add(1, count);
  }
  figures?.forEach((figure, i) => {
    if (typeof figure !== 'number') return;
    add(FIRST_FIGURE + i, figure);
    tally.having[i] = (tally.having[i] ?? 0) + count;
  });
}

function tallyOf(totals: Totals, keys: readonly string[]): Tally {
  const key = keys.join('\0');
  return totals.get(key) ?? totals.set(key, { keys, rows: 0, missingRows: 0, sums: [], having: [] }).get(key)!;
}

/** With `places`, only those of the keys are kept. */
export function addTotals(totals: Totals, more: Totals, places?: readonly number[]): Totals {
  for (const { keys, rows, missingRows, sums, having } of more.values()) {
    const tally = tallyOf(totals, places?.map((place) => keys[place]) ?? keys);
    tally.rows += rows;
    tally.missingRows += missingRows;
    sums.forEach((partials, at) => partials && new ExactSum((tally.sums[at] ??= [])).addAll({ partials }));
    having.forEach((count, i) => (tally.having[i] = (tally.having[i] ?? 0) + count));
  }
  return totals;
}

/** A total, and how many policies have each of its figures. */
export type CountedTotal = Total & { readonly having: Readonly<Record<string, number>> };

/** By the keys at these places, ascending. `names` are those of the figures. */
export function totalsBy(totals: Totals, places: readonly number[], names: readonly string[]): CountedTotal[] {
  return [...addTotals(new Map(), totals, places).values()]
    .sort((a, b) => a.keys.reduce((order, key, i) => order || inOrder(key, b.keys[i]), 0))
    .map(({ keys, sums, having }) => {
      const [policies, missing] = [0, 1].map((at) => new ExactSum(sums[at]).value);
      const present = names.flatMap((name, i) => (sums[FIRST_FIGURE + i] ? [[name, i] as const] : []));
      return {
        keys,
        policies,
        missing,
        figures: Object.fromEntries(present.map(([name, i]) => [name, new ExactSum(sums[FIRST_FIGURE + i]).value])),
        having: Object.fromEntries(present.map(([name, i]) => [name, having[i]])),
      };
    });
}

export function rowsCounted(totals: Totals): { rows: number; missingRows: number } {
  let [rows, missingRows] = [0, 0];
  for (const tally of totals.values()) [rows, missingRows] = [rows + tally.rows, missingRows + tally.missingRows];
  return { rows, missingRows };
}

/** Numbers by their size, and any other text by its code points, so that no locale plays a part. */
export function inOrder(a: string, b: string): number {
  const [x, y] = [a, b].map((text) => (text === '' ? NaN : Number(text)));
  if (Number.isNaN(x) !== Number.isNaN(y)) return Number.isNaN(x) ? 1 : -1;
  return x - y || (a < b ? -1 : Number(a > b));
}

export function totalsCsv({ groupBy, figures, totals }: BookSummary): string {
  const rows = totals.map((total) => [
    ...total.keys,
    total.policies,
    total.missing,
    ...figures.map((name) => total.figures[name]),
  ]);
  return csvOf([[...groupBy, 'policies', 'missing', ...figures], ...rows]);
}
