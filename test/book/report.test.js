import { expect, test } from 'vitest';
import { reportOf } from '../../src/book/report/report.js';
import { madeUpSummary } from './summary.js';

const summary = madeUpSummary();
const textOf = (page) => page.replace(/<style>.*<\/style>/s, '').replace(/(<[^>]*>|\s)+/g, ' ');
const barsOf = (page, id) =>
  [
    ...page
      .split(`id="${id}"`)[1]
      .split('</svg>')[0]
      .matchAll(/<title>(.*?)<\/title>/g),
  ].map(([, tip]) => tip);
const expiring = (amounts) =>
  Object.entries(amounts).map(([month, value]) => ({ keys: [month], policies: 1, missing: 0, figures: { value } }));
const withoutGreeks = { ...summary, all: { ...summary.all, figures: { value: 20e6 } } };

test('shows the totals, what they leave out, and the change under each shock', () => {
  const text = textOf(reportOf(summary));
  expect(text).toContain('Not valued, and in none of the figures: 3 of 100 policies.');
  expect(text).toContain('BUF-6 60 3 15,000,000.00 1.5e-4 6,000,000.00');
  expect(text).toContain('FIA-7 -12,500,000.00 -1,000,000.00');
  expect(text).toContain('crash index -20%, volatility +5 points -2,000,000.00 -10% 18,000,000.00');
  expect(text).toContain('ratesUp rates +100 bp 500,000.00 +2.5% 20,500,000.00');
  expect(text).toContain('the first 1 of 2 rows');
  expect(text).toContain('Not drawn: 1,000,000.00');
});

test('draws cashDelta on an even calendar, or else the value, by year over a long span', () => {
  const bars = barsOf(reportOf(summary), 'exposure');
  expect(bars.slice(0, 3)).toEqual(['2025-11: 4M', '2025-12: 0', '2026-01: -1M']);
  expect(bars).toHaveLength(32);
  const byExpiry = expiring({ '2026-01': 1000, '2026-12': 500, '2040-03': 7 });
  const years = barsOf(reportOf({ ...withoutGreeks, byExpiry }), 'exposure');
  expect([years[0], years[1], years[14]]).toEqual(['2026: 1.5K', '2027: 0', '2040: 7']);
});

const nothing = { ...summary, totals: [], byExpiry: [], all: { keys: [], policies: 0, missing: 0, figures: {} } };
const many = Array.from({ length: 600 }, () => summary.totals[0]);

test.each([
  ['The book has no policies', { ...nothing, valuationDate: undefined, problems: [], problemCount: 0, warnings: [] }],
  ['Nothing was valued', { ...nothing, all: { ...nothing.all, policies: 2, missing: 2 } }],
  ['No valued policy has an expiry', { ...withoutGreeks, byExpiry: expiring({ '': 5 }) }],
  ['2026-01: 0', { ...withoutGreeks, byExpiry: expiring({ '2026-01': 0 }) }],
  ['bp not valued', withoutGreeks],
  ['the first 500 of 600 groups', { ...summary, totals: many }],
])('says "%s"', (words, book) => {
  const page = reportOf(book);
  expect(textOf(page)).toContain(words);
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
});
