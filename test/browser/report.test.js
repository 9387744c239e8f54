import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { reportOf } from '../../src/book/report/report.js';
import { madeUpSummary } from '../book/summary.js';
import { DESKTOP, PHONE, openBrowser } from './site.js';

let browser;
beforeAll(async () => {
  browser = await openBrowser();
});
afterAll(() => browser?.close());

/** The page's own content policy is set aside, so that only its escaping is on trial. */
async function show(summary, device) {
  const page = await browser.newPage({ ...device, bypassCSP: true, offline: true });
  const events = [];
  for (const name of ['request', 'pageerror', 'console', 'dialog']) page.on(name, () => events.push(name));
  onTestFinished(async () => {
    await page.close();
    expect(events).toEqual([]);
  });
  await page.setContent(reportOf(summary));
  return page;
}

const markupOf = (page) =>
  page.locator('*').evaluateAll((all) => all.map((each) => [each.tagName, ...each.getAttributeNames()].join(' ')));
const widthOf = (page) => page.evaluate('document.documentElement.scrollWidth');

test.each([
  '<script>console.log(1)</script>',
  '</title></text></svg></td></table><img src="data:," onerror="console.log(1)">',
  `"' onmouseover="console.log(1)" x="`,
  '<!-- &lt;b&gt; &#60; ]]> $& <style>*{display:none}</style>',
  'W'.repeat(300),
])('%s stays text', async (hostile) => {
  const page = await show(
    madeUpSummary((text) => hostile + text),
    PHONE,
  );
  expect(await markupOf(page)).toEqual(await markupOf(await show(madeUpSummary(), PHONE)));
  const texts = await page.locator('td, th, li, dt').allTextContents();
  const { problems, warnings } = madeUpSummary();
  for (const text of ['plan', 'BUF-6', 'crash', 'parameters.volatility', ...Object.values(problems[0]), ...warnings])
    expect(texts).toContain(hostile + text);
  expect(await page.locator('#shocks rect title').first().textContent()).toBe(`${hostile}crash: -2M`);
  expect(await widthOf(page)).toBe(PHONE.viewport.width);
});

test.each([PHONE, DESKTOP])('bars are to scale, and labels lie within their chart, in $viewport', async (device) => {
  const page = await show(madeUpSummary(), device);
  const boxes = (selector) =>
    page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  const [crash, ratesUp] = await boxes('#shocks rect');
  expect(crash.width / ratesUp.width).toBeCloseTo(4, 1);
  expect(crash.right).toBeCloseTo(ratesUp.left, 0);
  const [november, , january] = await boxes('#exposure rect');
  expect(november.height / january.height).toBeCloseTo(4, 1);
  expect(november.bottom).toBeCloseTo(january.top, 0);
  const [chart] = await boxes('svg');
  for (const { left, right } of await boxes('svg text')) {
    expect(left).toBeGreaterThanOrEqual(chart.left - 1);
    expect(right).toBeLessThanOrEqual(chart.right + 1);
  }
});

test('no table is cut off on A4 paper', async () => {
  const page = await show(madeUpSummary(), { viewport: { width: 680, height: 1000 } });
  await page.emulateMedia({ media: 'print' });
  expect(await widthOf(page)).toBe(680);
});
