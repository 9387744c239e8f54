import { describe, expect, it } from 'vitest';
import { Input } from '../../src/cli/input.js';
import { readAssumptions } from '../../src/cli/portfolio/assumptions.js';
import { Book } from '../../src/cli/portfolio/book.js';
import { Progress } from '../../src/cli/portfolio/progress.js';
import { csvOf } from '../../src/book/csv.js';
import { figureNames, headerOf } from '../../src/book/job.js';
import { addTotals } from '../../src/book/totals.js';
import { readableTotals } from '../../src/cli/portfolio/readable-totals.js';
import { batchValuer } from '../../src/book/valuer.js';
import { normalCdf, normalDensity } from '../support/black-scholes.js';
import { expectClose } from '../support/expect-close.js';
import { folderWith, market, model, recordsIn } from './command.js';

/** The work of the command, without its threads. */
async function value(policies, basis = {}, { withGreeks = false, files = {} } = {}) {
  const folder = folderWith({ 'book.csv': policies, 'basis/a.json': { model, market, ...basis }, ...files });
  const { assumptions } = await readAssumptions(new Input(folder.path('basis/a.json')));
  const book = await Book.open(folder.path('book.csv'));
  const job = { layout: book.layout, assumptions, withGreeks };
  const batches = [...book.batches()].map(batchValuer(job));
  const totals = new Map();
  for (const batch of batches) addTotals(totals, batch.totals);
  return {
    rows: recordsIn(headerOf(job) + batches.map(({ csv }) => csv).join('')),
    totals: readableTotals(totals, figureNames(job)),
  };
}

describe('lives', () => {
  const HEADER = 'id,kind,accountValue,payoff.kind,years,paidAt,age,sex\n';
  const oneYear = (age, sex) => `1,deathBenefit,1000,fund,1,year end,${age},${sex}\n`;
  const files = { 'basis/q.csv': 'age,men,women\n60,0.02,0.01\n61,0.03,0.02\n' };
  const bySex = { M: { file: 'q.csv', column: 'men' }, female: { kind: 'table', startAge: 60, q: [0.01] } };

  it('take the mortality of their sex, from a file beside the assumptions or from an object', async () => {
    const { rows } = await value(HEADER + oneYear(60, 'male') + oneYear(60, 'f'), { mortality: bySex }, { files });
    [0.02, 0.01].forEach((q, i) => expectClose(Number(rows[i].value), 1000 * q * Math.exp(-0.01), 1e-5));
  });

  it('need no age under a mixture of exponentials', async () => {
    const mortality = { kind: 'exponentialMixture', weights: [1], rates: [0.04] };
    const { rows } = await value('id,kind,accountValue,payoff.kind\n1,deathBenefit,1000,fund\n', { mortality });
    expectClose(Number(rows[0].value), (1000 * 0.04) / (0.04 + 0.01), 1e-5);
  });

  it.each([
    [oneYear(60, ''), bySex, /^line 2, column sex: .*\(male, female\), got nothing/],
    [oneYear(60, 'X'), bySex, /^line 2, column sex: .*got "X"/],
    [oneYear('', 'F'), bySex, /^line 2, column age: .*got nothing/],
    [oneYear(30, 'F'), bySex, /^line 2, column age: .*got 30/],
    [oneYear(60, 'F'), undefined, /^line 2, column age: expected a mortality in the assumptions/],
    ['Total,,1000,,,,60,\n', bySex, /^line 2, column kind: /],
  ])('%j is not valued', async (row, mortality, problem) => {
    const { rows } = await value(HEADER + row, { mortality }, { files });
    expect(rows).toMatchObject([{ value: '', error: '', problem: expect.stringMatching(problem) }]);
  });

  it.each([
    [{ mortality: 'q.csv' }, /q\.csv: mortality\.column: .*Write \{ "file": "q\.csv", "column": … \}/],
    [{ mortality: 'none.csv' }, /none\.csv: no such file or directory/],
    [{ mortality: 'C:\tables' }, /a\.json: mortality: expected a file's path/],
    [{ mortality: { ...bySex, woman: 'q.csv' } }, /a\.json: mortality: .*got "woman"/],
    [{ mortality: { ...bySex, male: 'q.csv' } }, /at most once/],
    [{ mortality: { male: { kind: 'makeham' } } }, /a\.json: mortality\.male\.A: /],
    [{ mortalty: 'q.csv' }, /Did you mean "mortality"/],
    [{ model: { kind: 'blackScholes' } }, /a\.json: model\.volatility: /],
  ])('the assumptions %j are refused', async (basis, message) => {
    await expect(value(HEADER, basis, { files })).rejects.toThrow(message);
  });
});

describe('results', () => {
  it('have the Greeks under their names, and their totals', async () => {
    const book = 'id,kind,right,spot,strike,years\n1,european,call,100,100,1\n2,european,call,900,900,1\n';
    const { rows, totals } = await value(book, {}, { withGreeks: true });
    const [delta, vega] = [normalCdf(0.25), normalDensity(0.25)].map((share) => 100 * Math.exp(-0.01) * share);
    const rho = 100 * Math.exp(-0.04) * normalCdf(0.05);
    const expected = {
      cashDelta: delta,
      cashGamma: vega / 0.2,
      vega,
      rho,
      dividendRho: -delta,
      theta: -0.1 * vega + 0.01 * delta - 0.04 * rho,
      'parameters.volatility': vega,
    };
    expect(Object.keys(rows[0])).toEqual(['id', 'value', 'error', ...Object.keys(expected), 'caveat', 'problem']);
    for (const [name, slope] of Object.entries(expected)) expectClose(Number(rows[0][name]), slope, 1e-3);
    expectClose(Number(totals.split('\n').at(-1).split(/ +/)[1]), 10 * delta, 1e-2);
  });

  it('say when the model cannot value a row', async () => {
    const fractional = { kind: 'fractionalBrownian', volatility: 0.2, hurst: 0.7 };
    const { rows } = await value('id,kind,localCap\n1,monthlyPointToPoint,2%\n', { model: fractional });
    expect(rows[0].problem).toMatch(/^line 2, column kind: .*simulate/);
  });

  it('count every missing row of a batch in the totals', async () => {
    const rows = Array.from({ length: 300 }, (_, i) => `${i},annualPointToPoint,${i % 3 === 0 ? '8%' : 'none?'}\n`);
    const { totals } = await value(`id,kind,cap\n${rows.join('')}`);
    expect(totals).toMatch(/^total +300 +200 /m);
  });

  it('keep a carried column apart from their own', async () => {
    const { rows } = await value('id,kind,Value,=SUM(A1)\n"a,""b""\nc",pointToPoint,5,-5\n');
    expect(rows).toMatchObject([{ id: 'a,"b"\nc', 'Value (input)': '5', "'=SUM(A1)": '-5' }]);
  });

  it.each(['=1+1', '+49 30', '-1+1', '-', '@SUM(A1)', ' =1', '\tx', '=1\n+1', '＝1'])('keep %j as text', (text) => {
    expect(csvOf([[text, -1e-7]])).toBe(`"'${text}",-1e-7\n`);
  });
});

it('progress shows on a terminal, and nowhere else', () => {
  const shownOn = (isTTY) => {
    let shown = '';
    new Progress(4, { isTTY, write: (text) => (shown += text) }).clear();
    return shown;
  };
  expect([shownOn(true), shownOn(false)]).toEqual(['\r\x1b[KValuing: 0%, 0 policies\r\x1b[K', '']);
});
