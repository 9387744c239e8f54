import { element } from '../../drawing/svg.js';
import type { Shock } from '../../pricing/shock.js';
import type { BookSummary, Total } from '../summary.js';
import { amountWriter, count, hundredths } from './amounts.js';
import { barChart, columnChart } from './charts.js';
import { onCalendar } from './expiries.js';
import { STYLE, section, table, words } from './html.js';

type Writer = ReturnType<typeof amountWriter>;

/** A book grouped by its ids would make a page that no browser opens. */
const MOST_GROUPS = 500;

/** As many figures as fit across a printed page. */
const MOST_FIGURES = 5;

/** The browser then runs and fetches nothing, whatever the page holds. */
const CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

const NOTE = { class: 'note' };

/**
 * One HTML page that stands alone: totals, problems, warnings, and charts of the shocks and of exposure by expiry. The
 * exposure is `cashDelta` if the book has it, and else the value. At most 500 groups are listed.
 *
 * @example
 * ```ts
 * import { type BookSummary, reportOf } from 'annuity-cos/book';
 *
 * const page = (summary: BookSummary): Blob => new Blob([reportOf(summary)], { type: 'text/html' });
 * ```
 */
export function reportOf(summary: BookSummary): string {
  const title = summary.valuationDate === undefined ? 'Valuation' : `Valuation at ${summary.valuationDate}`;
  const money = amountWriter(summary.all.figures.value ?? 0);
  const head = [
    element('meta', { charset: 'utf-8' }),
    element('meta', { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    words('title', title),
    element('style', {}, [STYLE]),
  ];
  const body = [
    words('h1', title),
    statusOf(summary),
    totalsOf(summary, money),
    ...shocksOf(summary, money),
    ...exposureOf(summary, money),
    ...problemsOf(summary),
    ...warningsOf(summary),
  ];
  return `<!doctype html>\n${element('html', { lang: 'en' }, [element('head', {}, head), element('body', {}, body)])}\n`;
}

/** Whoever reads only the top must learn that the totals are incomplete. */
function statusOf({ all: { policies, missing }, problemCount, warnings }: BookSummary): string {
  const isWhole = missing === 0 && problemCount === 0;
  const ofBook = `${count(policies)} ${policies === 1 ? 'policy' : 'policies'}`;
  const valued = isWhole
    ? `${ofBook} valued, with no problems.`
    : `Not valued, and in none of the figures: ${count(missing)} of ${ofBook}. See the problems below.`;
  const warned = warnings.length > 0 ? ' See the warnings below.' : '';
  const text = isWhole && policies === 0 ? 'The book has no policies.' : valued;
  return words('p', text + warned, isWhole && warned === '' ? NOTE : { class: 'alert' });
}

function totalsOf({ figures, shocks, all, groupBy, totals }: BookSummary, money: Writer): string {
  const shocked = new Set(shocks.map(({ name }) => `value.${name}`));
  const names = figures.filter((name) => !shocked.has(name) && all.figures[name] !== undefined);
  if (names.length === 0) return section('totals', 'Totals', [words('p', 'Nothing was valued.', NOTE)]);

  // An error is far below a cent.
  const cell = ({ figures }: Total, name: string): string =>
    /^(e|optionE)rror$/.test(name) ? (figures[name]?.toExponential(1) ?? '') : money(figures[name]);
  const pairs = names.map((name) => element('div', {}, [words('dt', name), words('dd', cell(all, name))]));
  const parts = [element('dl', {}, pairs)];
  const listed = groupBy.length === 0 ? [] : totals.slice(0, MOST_GROUPS);
  const columns = ['policies', 'missing', ...names];
  const rows = listed.map((total) => [
    count(total.policies),
    count(total.missing),
    ...names.map((n) => cell(total, n)),
  ]);
  // The counts are narrow, so the first table has room for them too.
  for (let from = 0, to = 1 + MOST_FIGURES; from < columns.length && rows.length > 0; from = to, to += MOST_FIGURES) {
    const cells = rows.map((row, i) => [...listed[i].keys.map((key) => key || '(none)'), ...row.slice(from, to)]);
    parts.push(table([...groupBy, ...columns.slice(from, to)], cells, groupBy.length));
  }
  if (listed.length > 0 && totals.length > listed.length)
    parts.push(words('p', `These are the first ${MOST_GROUPS} of ${count(totals.length)} groups.`, NOTE));
  return section('totals', 'Totals', parts);
}

function shocksOf({ shocks, all: { figures } }: BookSummary, money: Writer): string[] {
  if (shocks.length === 0 || figures.value === undefined) return [];
  const results = shocks.map((shock) => {
    const value = figures[`value.${shock.name}`] as number | undefined;
    return { shock, value, change: value === undefined ? undefined : value - figures.value };
  });
  const bars = results.flatMap(({ shock: { name }, change }) =>
    change === undefined ? [] : [{ name, amount: change }],
  );
  const rows = results.map(({ shock, value, change }) => [
    shock.name,
    movesOf(shock),
    money(change),
    change === undefined || figures.value === 0 ? '' : `${hundredths(change / Math.abs(figures.value))}%`,
    value === undefined ? 'not valued' : money(value),
  ]);
  const title = 'Change in value under each shock';
  const chart = bars.length === 0 ? [] : [barChart(title, bars)];
  return [section('shocks', title, [...chart, table(['shock', 'moves', 'change', 'of value', 'value'], rows, 2)])];
}

function movesOf({ index, volatility, rate }: Shock): string {
  const moves = [
    index && `index ${hundredths(index)}%`,
    volatility && `volatility ${hundredths(volatility)} points`,
    rate && `rates ${hundredths(100 * rate)} bp`,
  ];
  return moves.filter(Boolean).join(', ') || 'nothing';
}

function exposureOf({ byExpiry, all }: BookSummary, money: Writer): string[] {
  const figure = all.figures.cashDelta === undefined ? 'value' : 'cashDelta';
  if (all.figures[figure] === undefined) return [];
  const title = `Exposure by expiry: ${figure}`;
  const valued = byExpiry.filter(({ figures }) => figures[figure] !== undefined);
  const dated = valued.filter(({ keys }) => keys[0] !== '');
  if (dated.length === 0) return [section('exposure', title, [words('p', 'No valued policy has an expiry.', NOTE)])];

  const bars = onCalendar(dated.map(({ keys, figures }) => ({ name: keys[0], amount: figures[figure] })));
  const undated = valued
    .filter(({ keys }) => keys[0] === '')
    .map(({ figures }) => words('p', `Not drawn: ${money(figures[figure])} of policies with no running period.`, NOTE));
  const rows = valued.map(({ keys, policies, missing, figures }) => [
    keys[0] || '(none)',
    count(policies - missing),
    money(figures[figure]),
  ]);
  const details = element('details', {}, [words('summary', 'Figures'), table(['expiry', 'valued', figure], rows, 1)]);
  return [section('exposure', title, [columnChart(title, bars), ...undated, details])];
}

function problemsOf({ problems, problemCount }: BookSummary): string[] {
  if (problemCount === 0) return [];
  const rows = problems.map(({ id, problem }) => [id, problem]);
  const rest = `These are the first ${count(problems.length)} of ${count(problemCount)} rows. The results have them all.`;
  const more = problemCount > problems.length ? [words('p', rest, NOTE)] : [];
  return [section('problems', `Problems (${count(problemCount)})`, [table(['id', 'problem'], rows, 2), ...more])];
}

function warningsOf({ warnings }: BookSummary): string[] {
  if (warnings.length === 0) return [];
  const items = warnings.map((warning) => words('li', warning));
  return [section('warnings', `Warnings (${count(warnings.length)})`, [element('ul', {}, items)])];
}
