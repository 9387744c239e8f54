import { WITH_IMPLIED_VEGA } from '../../book/greek-names.js';
import { BY_KIND, type CountedTotal, type Totals, totalsBy } from '../../book/totals.js';
import { PART_NAMES } from '../../payoffs/parts.js';
import { aligned, paragraphs } from '../print.js';

/** One table of values by kind, and one each of Greeks, of credits, and of parts and shocks if there are any. */
export function readableTotals(totals: Totals, names: readonly string[]): string {
  const [all] = totalsBy(totals, [], names);
  const lines = [...totalsBy(totals, [BY_KIND], names), { ...all, keys: ['total'] }];
  // Cents are enough for money, but not for a book in units of premium.
  const decimals = Math.abs(all.figures.value ?? 0) < 1000 ? 6 : 2;
  const money = (sum: number | undefined): string =>
    sum?.toLocaleString('en-US', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      signDisplay: 'negative',
    }) ?? '';
  const counted = (count: number = 0): string => count.toLocaleString('en-US', { maximumFractionDigits: 2 });
  const tableOf = (headings: readonly string[], cellsOf: (total: CountedTotal) => string[]): string | undefined =>
    headings.length === 0
      ? undefined
      : aligned([['kind', ...headings], ...lines.map((total) => [total.keys[0], ...cellsOf(total)])]);
  const present = (candidates: readonly string[]): string[] => candidates.filter((name) => name in all.figures);
  const plainTable = (shown: readonly string[]): string | undefined =>
    tableOf(shown, ({ figures }) => shown.map((name) => money(figures[name])));

  const credits = present(['optionValue', 'interimValue']);
  return paragraphs(
    tableOf(['policies', 'missing', 'value', 'error'], ({ policies, missing, figures }) => [
      counted(policies),
      counted(missing),
      money(figures.value),
      figures.error?.toExponential(1) ?? '',
    ]),
    plainTable(present(WITH_IMPLIED_VEGA)),
    // Not every row has these figures, so each sum has its own count.
    tableOf(
      credits.flatMap((name) => ['policies', name]),
      ({ figures, having }) => credits.flatMap((name) => [counted(having[name]), money(figures[name])]),
    ),
    plainTable(present(PART_NAMES.map((name) => `parts.${name}`))),
    plainTable(present(names.filter((name) => name.startsWith('value.')))),
  );
}
