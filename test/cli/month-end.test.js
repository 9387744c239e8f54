import { describe, expect, it } from 'vitest';
import { Input } from '../../src/cli/input.js';
import { readAssumptions } from '../../src/cli/portfolio/assumptions.js';
import { folderWith, market, model, recordsIn } from './command.js';

const assumptions = {
  valuationDate: '2025-09-30',
  model,
  market,
  indices: { SPX: { level: 5500 } },
  plans: { BUFFER: { kind: 'rila', years: 3, buffer: 0.1, cap: 0.3, index: 'SPX' } },
};
const HEADER = 'id,plan,issueDate,premium,startLevel,count,Branch\n';
const rows = Array.from(
  { length: 30 },
  (_, i) =>
    `${i},BUFFER,2024-0${1 + (i % 3)}-15,${i === 17 ? '' : 1000.1 * (i + 1)},5000,${1 + (i % 4)},${['=North', 'South'][i % 2]}\n`,
);

describe('a book that is valued in parts', () => {
  it('gives the rows, totals and hedges of one run', async () => {
    const folder = folderWith({
      'a.json': assumptions,
      'all.csv': HEADER + rows.join(''),
      's.json': '[{"name": "down", "index": -0.2}]',
    });
    const common = '--assumptions a.json --shocks s.json --group-by Branch,expiry,issueDate --legs --workers 1';
    const partOf = (from, to) =>
      folder.run(`portfolio - ${common} --out - --first-line ${from + 2}`, {
        input: HEADER + rows.slice(from, to).join(''),
      });
    const [whole, first, second] = await Promise.all([
      folder.run(`portfolio all.csv ${common} --out rows.csv --totals t.csv --hedges h.csv --report r.html`),
      partOf(0, 11),
      partOf(11, 30),
    ]);
    expect([whole.code, first.code, second.code]).toEqual([2, 0, 2]);
    expect(first.stdout + second.stdout.replace(/.*\n/, '')).toBe(folder.read('rows.csv'));

    const again = await folder.run('totals - --group-by Branch,expiry,issueDate --totals t2.csv --hedges h2.csv', {
      input: second.stdout + first.stdout,
    });
    expect([again.code, again.stdout]).toEqual([2, whole.stdout]);
    expect([folder.read('t2.csv'), folder.read('h2.csv')]).toEqual([folder.read('t.csv'), folder.read('h.csv')]);
    expect(recordsIn(folder.read('t.csv'))[0]).toMatchObject({
      Branch: "'=North",
      expiry: '2027-01',
      policies: '9',
      missing: '0',
    });
    expect(folder.read('r.html')).toMatch(/^<!doctype html>/i);
  });

  it('writes nothing if two outputs are one file', async () => {
    const folder = folderWith({ 'a.json': assumptions, 'all.csv': HEADER + rows[0] });
    const { code, stderr } = await folder.run('portfolio all.csv --assumptions a.json --out x.csv --totals ./x.csv');
    expect([code, folder.list()]).toEqual([1, ['a.json', 'all.csv']]);
    expect(stderr).toMatch(/two outputs/);
  });
});

describe('assumptions that name files', () => {
  const fit = {
    model,
    market: { rate: 0.03, dividendYield: 0.012 },
    spot: 6700,
    valuationDate: '2025-09-30',
    rootMeanSquare: 0.001,
  };
  const files = {
    'fit.json': fit,
    'yields.csv': 'Date,1 Mo,3 Mo,6 Mo\n10/01/2025,9,9,9\n09/30/2025,4,4,4\n',
    'q.csv': 'age,q\n60,0.02\n61,0.03\n',
    'scale.csv': 'age,improvement\n60,0.01\n61,0.01\n',
  };
  const read = (given) =>
    readAssumptions(new Input(folderWith({ ...files, 'a.json': given }).path('a.json')), { date: '2025-09-30' });

  it("take a fit's model, market and level, the day's yields, and an improvement scale", async () => {
    const mortality = { file: 'q.csv', scale: 'scale.csv', baseYear: 2012 };
    const { assumptions, tableFiles } = await read({
      model: 'fit.json',
      market: { rate: 'yields.csv' },
      indices: { SPX: { model: 'fit.json' } },
      mortality,
    });
    expect(assumptions.model).toEqual(model);
    expect(assumptions.indices.SPX).toEqual({ level: 6700, model, dividendYield: 0.012 });
    expect(assumptions.market.rate.rates.at(-1)).toBeCloseTo(2 * Math.log(1.02), 3);
    expect(assumptions.mortality).toMatchObject({
      table: { q: [0.02, 0.03] },
      scale: { rates: [0.01, 0.01] },
      baseYear: 2012,
    });
    expect(tableFiles).toHaveLength(5);
    expect((await read({ model, market: 'fit.json' })).assumptions.market).toMatchObject(fit.market);
  });

  it.each([
    [{ model: 'none.json', market }, /none\.json: no such file/],
    [{ model, market: { rate: '4%' } }, /market\.rate: expected a number/],
    [{ model, market, mortality: { file: 'q.csv', scale: 'scale.csv' } }, /mortality\.baseYear/],
  ])('refuse %j', (given, message) => expect(read(given)).rejects.toThrow(message));
});
