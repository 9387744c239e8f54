import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BUILT, PHONE, settled } from './site.js';
import { expectShown, useSite } from './visit.js';

const visit = useSite();

const PAGES = readdirSync(BUILT).filter((name) => name.endsWith('.html') && name !== '404.html');

test.each([...PAGES, 'api/'])('%s fits a phone, and its console is quiet', async (path) => {
  const page = await visit(path, PHONE);
  await page.waitForLoadState('networkidle');
  expect(await page.locator('h1').count()).toBe(1);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.viewport.width);
});

test('every link of the menus leads to a page', async () => {
  const page = await visit('figures.html');
  const links = await page.locator('.VPSidebar a, .VPNavBarMenu a').evaluateAll((all) => all.map(({ href }) => href));
  expect(links.length).toBeGreaterThan(20);
  const dead = [];
  for (const link of links) if (!(await page.request.get(link)).ok()) dead.push(link);
  expect(dead).toEqual([]);
});

test('the figures are drawn, and agree with the papers', async () => {
  const page = await visit('figures.html');
  await settled(page);
  expect(await page.locator('.live-figure canvas').count()).toBe(7);

  // Gaillardetz and Lakhmiri, Table 1: a 12% cap with costs of 0, 0.1% and 0.2%.
  for (const printed of [83.98, 82.15, 80.84]) {
    await page.locator('.participationAgainstCosts .canvas').press('ArrowRight');
    await expectShown(page, '.participationAgainstCosts .legend b >> nth=1', printed, 2);
  }
});

test("a policy's plots show the figures that its page prints", async () => {
  const page = await visit('policies.html');
  await settled(page);
  for (const [name, printed] of Object.entries({ policyCashFlows: 795, surrenderBoundary: 82_800 })) {
    for (let year = 1; year <= 10; year++) await page.locator(`.${name} .canvas`).press('ArrowRight');
    const shown = await page.locator(`.${name} .legend b >> nth=1`).textContent();
    expect(Number(Number(shown.replace(',', '')).toPrecision(3))).toBe(printed);
  }
});

test('the search finds a function of the reference', async () => {
  const page = await visit('figures.html');
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('searchbox').fill('priceBounds');
  await page.locator('.result[href*="/api/"][href*="functions/priceBounds"]').first().click();
  await page.getByRole('heading', { level: 1, name: /priceBounds/ }).waitFor();
});
