import { XMLValidator } from 'fast-xml-parser';
import { describe, expect, it } from 'vitest';
import { openSources } from '../../src/cli/calibrate/sources.js';
import { problemOf } from '../../src/cli/calibrate/problem.js';
import { smilesOf } from '../../src/cli/plot/smiles.js';
import { StatusLine } from '../../src/cli/status-line.js';
import { normalCdf } from '../../src/numerics/normal.js';
import { expectClose } from '../support/expect-close.js';
import { folderWith, market, model, recordsIn } from './command.js';
import { styled, xlsx } from './xlsx.js';

/** Black's formula, with the shared model and market and an index of 100. */
function black(sign, strike, years, volatility = 0.2) {
  const [forward, deviation] = [100 * Math.exp(0.03 * years), volatility * Math.sqrt(years)];
  const d = Math.log(forward / strike) / deviation + deviation / 2;
  return sign * Math.exp(-0.04 * years) * (forward * normalCdf(sign * d) - strike * normalCdf(sign * (d - deviation)));
}

function chainOf(expiry, years) {
  const rows = [80, 90, 95, 100, 105, 110, 120].flatMap((strike) =>
    Object.entries({ C: 1, P: -1 }).map(([right, sign]) => {
      const [bid, ask] = [-0.05, 0.05].map((half) => (black(sign, strike, years) + half).toFixed(8));
      return `XSP${expiry}${right}${String(1000 * strike).padStart(8, '0')},${bid},${ask}`;
    }),
  );
  return ['contractSymbol,bid,ask', ...rows, `XSP${expiry}C00300000,0,0.05`, ''].join('\n');
}

const files = {
  'a.csv': chainOf('261001', 1),
  'b.csv': chainOf('271001', 2),
  'yields.csv': 'Date,"6 Mo","1 Yr","2 Yr"\n10/14/2025,5,5,5\n09/30/2025,3,3,3\n',
  'table.csv': 'years,strike,impliedVolatility\n1,90,0.2\n2,100,0.2\n',
};
const cellsOf = (line) => line.split(',').map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell));
const workbooks = {
  'a.xlsx': xlsx({ S: files['a.csv'].trim().split('\n').map(cellsOf) }),
  'yields.xlsx': xlsx({ S: [cellsOf('Date,6 Mo,1 Yr,2 Yr'), [styled(45930, 14), 3, 3, 3]] }),
};
const DAY = '--valuation-date 2025-10-01 --spot 100';
const flags = { kind: 'blackScholes', valuationDate: '2025-10-01', spot: 100 };
const contract = { kind: 'european', right: 'call', spot: 100, strike: 100, years: 1 };
const vega = (black(1, 100, 1, 0.2001) - black(1, 100, 1, 0.1999)) / 0.0002;

async function problemIn(names, more) {
  const { path } = folderWith({ ...files, 'c.csv': files['yields.csv'], ...workbooks });
  const all = { ...flags, ...more };
  return problemOf(await openSources(names.split(' ').map(path), all), all);
}

describe('calibrate', () => {
  it('goes from chains to a fit that requests and books can use', async () => {
    const { run, read } = folderWith({
      ...files,
      'request.json': { contract },
      'book.csv': 'id,kind,right,spot,strike,years\nA,european,call,100,100,1\n',
    });
    const fitted = await run(`calibrate a.csv b.csv --kind volatilitySurface ${DAY} --json --plot fit.svg`);
    const fit = JSON.parse(fitted.stdout);
    expect(fit).toMatchObject({ spot: 100, valuationDate: '2025-10-01', skipped: { noBid: 2, inTheMoney: 14 } });
    expect(fit.quotes).toHaveLength(fit.residuals.length);
    expect(read('fit.svg').match(/class="(expiry|spreads)"/g)).toHaveLength(6);

    const [hedge, book] = await Promise.all([
      run('greeks request.json --fit - --buckets', { input: fitted.stdout }),
      run('portfolio book.csv --assumptions - --out out.csv --implied-vega', { input: fitted.stdout }),
    ]);
    expectClose(Number(/^value +(\S+)/m.exec(hedge.stdout)[1]), black(1, 100, 1), 1e-3);
    expectClose(Number(/^impliedVega +(\S+)/m.exec(hedge.stdout)[1]), vega, 1e-3);
    expect(hedge.stdout).toMatch(/years +vegas\n(.+\n)*1 +38\.\d+\n[^]*years +rhos\n1 +49\./);
    expectClose(Number(recordsIn(read('out.csv'))[0].impliedVega), vega, 1e-3);
    expect(book.stdout).toMatch(/theta +impliedVega/);
  });

  it("takes the Treasury's last yields up to the chain's day, and keeps the forwards", async () => {
    const { rate, dividendYield } = (await problemIn('yields.csv a.csv b.csv')).request.market;
    expectClose(rate.rates[2], 2 * Math.log(1.015), 1e-12);
    expectClose(rate.rates[2] - dividendYield.rates.at(-1), 0.03, 2e-4);
  });

  it('reads the same from workbooks', async () => {
    expect(await problemIn('a.xlsx yields.xlsx')).toEqual(await problemIn('a.csv yields.csv'));
  });

  it('keeps the quotes on the limits, and counts the rest', async () => {
    const { request, skipped, spreads } = await problemIn('a.csv b.csv', { minYears: 2, maxMoneyness: 0.9 });
    expect(request.quotes.map(({ years, strike }) => [years, strike])).toEqual([
      [2, 80],
      [2, 90],
    ]);
    expect(skipped.outsideLimits).toBe(12);
    expectClose(spreads[1].bid, black(-1, 90, 2) - 0.05, 1e-8);
  });

  it.each([
    ['yields.csv', {}, /yields but no quotes/],
    ['a.csv table.csv', {}, /table.csv: expected an option chain/],
    ['table.csv table.csv', {}, /named twice/],
    ['a.csv yields.csv c.csv', {}, /one file of Treasury yields/],
    ['a.csv yields.csv', { rate: 0.04 }, /--rate: .*keep one/],
    ['a.csv yields.csv', { valuationDate: '2025-10-10' }, /2025-09-30 and 2025-10-14.*--treasury-date/],
    ['a.csv', { treasuryDate: '2025-09-30' }, /no file has Treasury yields/],
    ['a.csv', { valuationDate: undefined }, /--valuation-date/],
    ['a.csv b.csv', { minYears: 3 }, /no quote is within the limits: years run from 1 to 2/],
  ])('refuses %s with %j', async (names, more, message) => {
    await expect(problemIn(names, more)).rejects.toThrow(message);
  });
});

describe('the plot', () => {
  it.skipIf(process.platform === 'win32')("keeps a file's name as text, and overwrites no input", async () => {
    const name = '<b>&"\x01.svg';
    const { run, read } = folderWith({ [name]: files['table.csv'] });
    const plot = (to) => run(['calibrate', name, ...'--kind blackScholes --spot 100 --rate 4% --plot'.split(' '), to]);
    const [drawn, refused] = await Promise.all([plot('fit.svg'), plot(name)]);
    expect([drawn.code, drawn.stderr, XMLValidator.validate(read('fit.svg'))]).toEqual([0, '', true]);
    expect(read('fit.svg')).toContain('&#60;b&#62;&#38;&#34;�.svg');
    expect([refused.stderr, read(name)]).toEqual([expect.stringMatching(/--plot: .*overwrite/), files['table.csv']]);
  });

  it('shows bids, asks and the smile between the quotes as volatilities', () => {
    const quotes = [80, 100].map((strike) => ({ years: 1, strike, right: 'put', price: black(-1, strike, 1, 0.22) }));
    const spreads = quotes.map(({ strike }) => ({ bid: black(-1, strike, 1, 0.21), ask: black(-1, strike, 1, 0.24) }));
    const [{ marks, curve }] = smilesOf({ fit: { model, residuals: [-2, -2] }, spot: 100, market, quotes, spreads });
    for (const [name, level] of Object.entries({ bid: 21, quoted: 22, ask: 24 }))
      expectClose(marks[0][name], level, 1e-8);
    expect(curve.length).toBeGreaterThan(30);
    for (const [, level] of curve) expectClose(level, 20, 1e-4);
  });
});

it.each([
  [true, 0, '\r\x1b[KFitting\r\x1b[K'],
  [true, Infinity, ''],
  [false, 0, ''],
])('shows progress only on a terminal, and after its delay: %s, %s', (isTTY, delay, expected) => {
  let shown = '';
  const line = new StatusLine(delay, { isTTY, write: (text) => (shown += text) });
  line.show(() => 'Fitting');
  line.clear();
  expect(shown).toBe(expected);
});

it('blames an unknown kind on the option or the file that gave it', async () => {
  const quotes = [{ years: 1, strike: 100, impliedVolatility: 0.2 }];
  const folder = folderWith({ 'fit.json': { kind: 'smile', spot: 100, market: { rate: 0.04 }, quotes } });
  const calls = ['calibrate fit.json --kind surface', 'calibrate fit.json'];
  const [byOption, byFile] = await Promise.all(calls.map((call) => folder.run(call)));
  expect(byOption.stderr).toMatch(/^error: --kind: expected one of .*got "surface"/);
  expect(byFile.stderr).toMatch(/^error: fit.json: kind: expected one of .*got "smile"/);
});
