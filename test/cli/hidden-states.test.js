import { expect, it } from 'vitest';
import { greeks, price } from '../../src/index.js';
import { expectClose } from '../support/expect-close.js';
import { folderWith, market, model, recordsIn } from './command.js';

const regimes = {
  kind: 'regimeSwitching',
  regimes: [0.12, 0.26].map((volatility) => ({ kind: 'blackScholes', volatility })),
  switchRates: [
    [0, 0.5],
    [2.4, 0],
  ],
  initial: [0.8, 0.2],
};
const rateModel = { kind: 'hullWhite', meanReversion: 0.05, volatility: 0.015 };
const random = { ...market, rateModel };
const contract = { kind: 'rila', premium: 100, years: 6, buffer: 0.1, cap: 0.8 };

it('fits two regimes under a rateModel, and values with the fit', async () => {
  const quotes = [0.25, 1, 4].flatMap((years) =>
    [85, 100, 115].map((strike) => {
      const option = { right: 'call', strike, years };
      const request = { contract: { kind: 'european', spot: 100, ...option }, model: regimes, market: random };
      return { ...option, price: price(request, { tolerance: 1e-11 }).value };
    }),
  );
  const { run, read } = folderWith({ 'quotes.json': { spot: 100, market: random, quotes } });
  const [json, text] = await Promise.all(
    ['--json', '--plot smiles.svg'].map((flag) => run(`calibrate quotes.json --kind regimeSwitching ${flag}`)),
  );
  expect(text.stdout).toMatch(/regimes\[1\]\.volatility +0\.26/);
  expect(text.stdout).toMatch(/initial\[0\] +0\.(8|7999)/);
  expect(text.stdout).toContain('Fitted under market.rateModel');
  expect(read('smiles.svg')).toContain('regimeSwitching with hullWhite fitted');

  const other = { contract, market: { rateModel: { ...rateModel, volatility: 0.01 } } };
  const same = { contract, market: { rateModel: { ...rateModel, correlation: 0 } } };
  const next = folderWith({ 'fit.json': json.stdout, 'a.json': { contract }, 'b.json': same, 'c.json': other });
  const [alone, repeated, refused] = await Promise.all(
    ['a', 'b', 'c'].map((name) => next.run(`price ${name}.json --fit fit.json --json`)),
  );
  expectClose(JSON.parse(alone.stdout).value, price({ contract, model: regimes, market: random }).value, 1e-4);
  expect(repeated).toEqual({ ...alone, stderr: '' });
  expect(refused.code).toBe(1);
  expect(refused.stderr).toMatch(/c\.json: market\.rateModel: fit\.json was fitted under another/);
});

it("keeps a request's rateModel beside a fit at certain rates, and warns", async () => {
  const { run } = folderWith({ 'fit.json': { model, market }, 'a.json': { contract, market: { rateModel } } });
  const { stdout, stderr } = await run('price a.json --fit fit.json --json');
  expectClose(JSON.parse(stdout).value, price({ contract, model, market: random }).value, 1e-10);
  expect(stderr).toMatch(/market\.rateModel: fit\.json was fitted at certain rates/);
});

it('values a book under regimes and random rates, with a column for each parameter', async () => {
  const assumptions = { model: regimes, market: random };
  const book = 'id,kind,premium,years,buffer,cap\na,rila,100,6,0.1,0.8\n';
  const { run, read } = folderWith({ 'book.csv': book, 'basis.json': assumptions });
  const { code, stderr } = await run('portfolio book.csv --assumptions basis.json --out out.csv --greeks');
  expect([code, stderr]).toEqual([0, '']);
  const [row] = recordsIn(read('out.csv'));
  const { value, rho, cashDelta, parameters } = greeks({ contract, ...assumptions });
  for (const [name, figure] of Object.entries({ value, rho, cashDelta })) expectClose(Number(row[name]), figure, 1e-8);
  const names = ['regimes[0].volatility', 'regimes[1].volatility', 'switchRates[0][1]', 'switchRates[1][0]'];
  expect(Object.keys(row).filter((name) => name.startsWith('parameters.'))).toEqual(
    names.map((name) => `parameters.${name}`),
  );
  for (const name of names) expectClose(Number(row[`parameters.${name}`]), parameters[name], 1e-8);
});

it('hands both models to its workers', async () => {
  const assumptions = { model: regimes, market: random };
  const rows = Array.from({ length: 200 }, (_, i) => `${i},rila,100,6,0.1,0.8`);
  const book = ['id,kind,premium,years,buffer,cap', ...rows, ''].join('\n');
  const { run, read } = folderWith({ 'book.csv': book, 'basis.json': assumptions });
  expect((await run('portfolio book.csv --assumptions basis.json --out out.csv --workers 2')).code).toBe(0);
  const { value, error } = price({ contract, ...assumptions });
  const results = recordsIn(read('out.csv'));
  expect(results).toHaveLength(200);
  for (const row of results) expectClose(Number(row.value), value, error + Number(row.error));
});
