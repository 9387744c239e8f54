import { execFileSync } from 'node:child_process';
import { distribution, greeks, price, priceBounds, simulate, solve, usLifeTable1979 } from 'annuity-cos';
import { describe, expect, test } from 'vitest';
import { PRESETS } from '../../docs/.vitepress/form/presets.ts';
import { PHONE, settled } from './site.js';
import { expectShown, useSite } from './visit.js';

const visit = useSite();

const VALUE = '.headline .figure';
const market = { rate: 0.03, dividendYield: 0.01, creditSpread: 0.02 };
const model = { kind: 'blackScholes', volatility: 0.2 };
const annual = (terms) => ({ kind: 'annualPointToPoint', premium: 1000, floor: 0.03, cap: 0.08, ...terms });
const initialWith = (terms) => ({ contract: annual(terms), model, market });

const open = (inputs = {}, device) => visit(`playground.html?${new URLSearchParams(inputs)}`, device);
const input = (page, path) => page.locator(`[id="${path}"]`);
const expectValue = (page, request) => expectShown(page, VALUE, price(request).value, 4);

describe('the playground gives what Node gives', () => {
  test('as inputs are typed, chosen and slid', async () => {
    const page = await open();
    await expectValue(page, initialWith());

    await input(page, 'model.kind').selectOption('cgmy');
    await expectShown(page, VALUE, 997.4387, 4); // Deng et al., section 5.2.

    await input(page, 'contract.cap').fill('11.5%');
    await page.getByLabel('Years slider').fill('4');
    const cgmy = { kind: 'cgmy', C: 25, G: 95, M: 95, Y: 0.25 };
    await expectValue(page, { contract: annual({ cap: 0.115, years: 4 }), model: cgmy, market });

    await input(page, 'contract.kind').selectOption('deathBenefit');
    await input(page, 'life.age').fill('72');
    await expectValue(page, {
      contract: { kind: 'deathBenefit', accountValue: 100, payoff: { kind: 'put', strike: 100 }, years: 20 },
      model: cgmy,
      market: { rate: 0.03 },
      life: { mortality: usLifeTable1979, age: 72 },
    });
  });

  test('to the tolerance that is chosen', async () => {
    const page = await open();
    await input(page, 'options.tolerance').selectOption('1e-12');
    await expectShown(page, VALUE, price(initialWith(), { tolerance: 1e-12 }).value, 9);
    expect(await page.locator('.headline dl').textContent()).toMatch(
      /^Error± \d\.\de−\d+Method[a-zA-Z]+Time[\d,.]+ [µm]?s$/,
    );
  });

  test('for the Greeks and the break-even term', async () => {
    const page = await open();
    const { cashDelta, cashGamma, vega, rho, dividendRho, theta } = greeks(initialWith());
    const named = {
      Delta: cashDelta,
      Gamma: cashGamma,
      Vega: vega,
      Rho: rho,
      'Dividend rho': dividendRho,
      Theta: theta,
    };
    for (const [name, size] of Object.entries(named)) await expectShown(page, `dt:text-is("${name}") + dd`, size, 2);

    await input(page, 'solveFor').selectOption('participation');
    await expectShown(page, '.break-even .figure', 100 * solve(initialWith(), { for: 'participation' }).solution, 4);
    await page.getByRole('button', { name: 'Use it' }).click();
    await expectShown(page, VALUE, 1000, 4);
  });

  test('in each plot', async () => {
    const page = await open({ plotAgainst: 'model.volatility' });
    await settled(page);
    const { chanceOfFloor } = distribution(initialWith());
    expect(await page.locator('.credit .legend').textContent()).toContain(`${(100 * chanceOfFloor).toFixed(1)}% at`);

    await page.locator('.payoff .canvas').press('End');
    await expectShown(page, '.payoff .legend b >> nth=1', 8, 0);
    await page.locator('.sweep .canvas').press('End');
    await expectShown(page, '.sweep .legend b >> nth=0', 60, 0);
    const { value } = price({ ...initialWith(), model: { ...model, volatility: 0.6 } });
    await expectShown(page, '.sweep .legend b >> nth=1', value, 3);
  });

  test('by simulation or bounds where there is no price, and says so', async () => {
    const page = await open({ 'contract.kind': 'highWaterMark', 'model.kind': 'fractionalBrownian' });
    const guarantee = { fraction: 0.9, rate: 0.03 };
    const contract = { kind: 'highWaterMark', premium: 1000, years: 5, participation: 0.6, guarantee };
    const request = { contract, model: { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 }, market };
    await expectShown(page, VALUE, simulate(request, { paths: 50_000, seed: 1 }).value, 1);
    expect(await page.locator('.notice').textContent()).toContain('a simulation of 50,000 paths');
    expect(await page.locator('.sweep .legend').textContent()).toContain('Simulated value');

    await input(page, 'contract.observationsPerYear').selectOption('continuous');
    await settled(page);
    const { lower, upper } = priceBounds({ ...request, contract: { ...contract, observationsPerYear: 'continuous' } });
    const ends = (await page.locator(VALUE).textContent()).replaceAll(',', '').split(' to ').map(Number);
    expect(ends).toEqual([expect.closeTo(lower, 2), expect.closeTo(upper, 2)]);
  });

  test('and the copied call of each example gives the same', async () => {
    const page = await open();
    for (const name of Object.keys(PRESETS)) {
      await page.getByRole('button', { name }).click();
      await settled(page);
      await page.getByRole('button', { name: 'Copy' }).click();
      await page.getByRole('button', { name: 'Copied' }).waitFor();
      const code = await page.evaluate(() => navigator.clipboard.readText());
      const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', `${code}console.log(value)`]);
      await expectShown(page, VALUE, Number(printed), 3);
      expect(await page.locator('canvas').count(), name).toBeGreaterThanOrEqual(2);
    }
  });
});

describe('the address', () => {
  test('keeps the inputs through a reload, and through a visit to another page', async () => {
    const page = await open();
    await input(page, 'contract.cap').fill('');
    await input(page, 'contract.spread').fill('2%');
    await page.waitForURL(/contract\.spread=2%25/);
    await page.reload();
    await expectValue(page, initialWith({ cap: undefined, spread: 0.02 }));

    await page.getByRole('link', { name: 'annuity-cos' }).click();
    await page.locator('.VPHero').waitFor();
    await page.goBack();
    await page.locator(VALUE).waitFor();
    await expectValue(page, initialWith({ cap: undefined, spread: 0.02 }));
  });

  test('lists what it could not use, as text', async () => {
    const page = await open({ 'contract.Cap': '0.1', 'model.kind': '<b>heston</b>' });
    await expectValue(page, initialWith());
    expect(await page.locator('.ignored').textContent()).toContain('contract.Cap=0.1, model.kind=<b>heston</b>');
  });
});

test('an error stands beside its input, and no value is shown until it is mended', async () => {
  const page = await open();
  for (const [path, bad, good, message] of [
    ['model.volatility', '-0.2', '0.2', /≥ 0, got -0\.2/],
    ['contract.premium', '1,000', '1000', /got .1,000./],
    ['contract.floor', '0.09', '0.03', /cap/],
    ['market.rate', '', '0.03', /number/],
  ]) {
    await input(page, path).fill(bad);
    await settled(page);
    expect(await page.locator(`[id="${path}"][aria-invalid=true] + .error`).textContent()).toMatch(message);
    expect(await page.locator('.figure, canvas, .greeks dd').count()).toBe(0);
    await input(page, path).fill(good);
    await expectValue(page, initialWith());
    expect(await page.locator('.error').count()).toBe(0);
  }
});

describe('a slow case', () => {
  // Half a billion steps of simulation.
  const slow = {
    'contract.kind': 'monthlyPointToPoint',
    'contract.years': '200',
    'contract.periodsPerYear': '52',
    'contract.guarantee': 'yes',
    'model.kind': 'heston',
  };

  async function openBusy() {
    const page = await open(slow);
    await page.getByRole('button', { name: 'Stop' }).waitFor();
    await page.waitForTimeout(2000);
    expect(await page.locator('.headline').getAttribute('aria-busy')).toBe('true');
    return page;
  }

  test('can be stopped', async () => {
    const page = await openBusy();
    await page.getByRole('button', { name: 'Stop' }).click();
    await settled(page);
    expect(await page.locator('.headline').textContent()).toContain('Stopped. Change an input');
    await expect.poll(() => page.workers().length).toBe(0);
  });

  test('is given up after 30 seconds', async () => {
    const page = await open();
    await page.clock.install();
    await page.goto(`playground.html?${new URLSearchParams(slow)}`);
    const stopped = async () => {
      await page.clock.fastForward(31_000);
      return page.locator('.headline').textContent();
    };
    await expect.poll(stopped).toContain('Stopped after 30 seconds');
  });

  test('gives way to the next input', async () => {
    const page = await openBusy();
    const [busyWorker] = page.workers();
    await input(page, 'contract.kind').selectOption('annualPointToPoint');
    await input(page, 'model.kind').selectOption('blackScholes');
    await expectValue(page, initialWith());
    await expect.poll(() => page.workers()).not.toContain(busyWorker);
  });
});

test('the keyboard alone chooses, steps and switches', async () => {
  const page = await open();
  await input(page, 'contract.kind').focus();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Tab', 'ArrowUp', 'ArrowUp', 'Tab', 'ArrowDown', 'Tab', 'ArrowDown');
  await expectValue(page, initialWith({ years: 3, cap: undefined, trigger: 0.0575 }));
  // Past the floor, the period, the renewal and the guarantee
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Space');
  const state = { elapsed: 0.4, indexRatio: 1.05 };
  await expectValue(page, initialWith({ years: 3, cap: undefined, trigger: 0.0575, state }));
});

test('on a phone a slider takes a tap, and the value stays in sight', async () => {
  const page = await open({}, PHONE);
  await page.getByLabel('Credit spread slider').tap();
  const creditSpread = Number(await input(page, 'market.creditSpread').inputValue());
  expect(creditSpread).not.toBe(market.creditSpread);
  await expectValue(page, { ...initialWith(), market: { ...market, creditSpread } });
  expect(await page.evaluate('scrollY')).toBeGreaterThan(300);
  expect((await page.locator(VALUE).boundingBox()).y).toBeGreaterThan(0);
});

test('the plots follow a change to dark mode', async () => {
  const page = await open({}, { colorScheme: 'light' });
  await settled(page);
  const isDrawnIn = (colour) =>
    page.locator('.payoff canvas').evaluate((canvas, [red, green, blue]) => {
      const copy = canvas.cloneNode().getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      return data.some((part, i) => i % 4 === 0 && part === red && data[i + 1] === green && data[i + 2] === blue);
    }, colour);
  const [light, dark] = [
    [0x0d, 0x94, 0x88],
    [0x2d, 0xd4, 0xbf],
  ];
  expect([await isDrawnIn(light), await isDrawnIn(dark)]).toEqual([true, false]);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(() => isDrawnIn(dark)).toBe(true);
});
