import { WITH_IMPLIED_VEGA } from '../greek-names.js';
import { aligned } from '../print.js';
import type { Credit } from './results.js';

/** Of the rows of one kind. */
interface Total {
  rows: number;
  missing: number;
  /** Over the rows that were valued: `value`, `error`, and then the Greeks that the model has, if asked for. */
  readonly sums: (number | undefined)[];
  /** Of the rows that have the figure: how many they are, and its sum. */
  readonly credits: Partial<Record<(typeof CREDITS)[number], { rows: number; sum: number }>>;
}

export type Totals = Map<string, Total>;

const SUMMED = ['value', 'error', ...WITH_IMPLIED_VEGA];
const CREDITS = ['optionValue', 'interimValue'] as const;

/** Counts one row. It has no figures if it was not valued. */
export function countRow(
  totals: Totals,
  kind: string,
  figures: readonly unknown[] | undefined,
  credit: Credit = {},
): void {
  const total = totalOf(totals, kind);
  add(total, 1, figures ? 0 : 1, figures ?? []);
  for (const name of CREDITS) {
    const sum = credit[name];
    if (sum !== undefined) addCredits(total, { [name]: { rows: 1, sum } });
  }
}

export function addTotals(totals: Totals, more: Totals): void {
  for (const [kind, total] of more) addTotal(totalOf(totals, kind), total);
}

export function grandTotal(totals: Totals): Total {
  const all: Total = { rows: 0, missing: 0, sums: [], credits: {} };
  for (const total of totals.values()) addTotal(all, total);
  return all;
}

function totalOf(totals: Totals, kind: string): Total {
  if (!totals.has(kind)) totals.set(kind, { rows: 0, missing: 0, sums: [], credits: {} });
  return totals.get(kind)!;
}

function addTotal(total: Total, { rows, missing, sums, credits }: Total): void {
  add(total, rows, missing, sums);
  addCredits(total, credits);
}

function addCredits({ credits }: Total, more: Total['credits']): void {
  for (const name of CREDITS) {
    const [known = { rows: 0, sum: 0 }, added] = [credits[name], more[name]];
    if (added !== undefined) credits[name] = { rows: known.rows + added.rows, sum: known.sum + added.sum };
  }
}

function add(total: Total, rows: number, missing: number, figures: readonly unknown[]): void {
  total.rows += rows;
  total.missing += missing;
  for (let i = 0; i < Math.min(figures.length, SUMMED.length); i++) {
    const figure = figures[i];
    if (typeof figure === 'number') total.sums[i] = (total.sums[i] ?? 0) + figure;
  }
}

/** One table of values, and one each of Greeks and of credits if there are any. */
export function readableTotals(totals: Totals): string {
  const all = grandTotal(totals);
  const lines = [...[...totals].sort(([a], [b]) => (a < b ? -1 : 1)), ['total', all] as const];
  // Cents are enough for money, but not for a book in units of premium.
  const decimals = Math.abs(all.sums[0] ?? 0) < 1000 ? 6 : 2;
  const money = (sum: number | undefined, places: number = decimals): string =>
    sum?.toLocaleString('en-US', {
      minimumFractionDigits: places,
      maximumFractionDigits: places,
      signDisplay: 'negative',
    }) ?? '';

  const values = aligned([
    ['kind', 'policies', 'missing', 'value', 'error'],
    ...lines.map(([kind, { rows, missing, sums }]) => {
      return [kind, money(rows, 0), money(missing, 0), money(sums[0]), sums[1]?.toExponential(1) ?? ''];
    }),
  ]);
  const greeks = SUMMED.map((_, i) => i).filter((i) => i > 1 && all.sums[i] !== undefined);
  const rows = lines.map(([kind, { sums }]) => [kind, ...greeks.map((i) => money(sums[i]))]);
  const tables = [values];
  if (greeks.length > 0) tables.push(aligned([['kind', ...greeks.map((i) => SUMMED[i])], ...rows]));

  // Not every row has these figures, so each sum has its own count.
  const shown = CREDITS.filter((name) => all.credits[name] !== undefined);
  const creditRows = lines.map(([kind, { credits }]) => [
    kind,
    ...shown.flatMap((name) => [money(credits[name]?.rows ?? 0, 0), money(credits[name]?.sum)]),
  ]);
  if (shown.length > 0) tables.push(aligned([['kind', ...shown.flatMap((name) => ['policies', name])], ...creditRows]));
  return tables.join('\n\n');
}
