import { describe, expect, it } from 'vitest';
import { Book } from '../../src/cli/portfolio/book.js';
import { addDoubts, noDoubts, readableDoubts } from '../../src/book/doubts.js';
import { batchValuer } from '../../src/book/valuer.js';
import { stateFieldBehind } from '../../src/files/policies/in-force-headings.js';
import { folderWith, inProject, market, model } from './command.js';

async function warningsOf(...lines) {
  const book = await Book.open(folderWith({ 'book.csv': `${lines.join('\n')}\n` }).path('book.csv'), {});
  const value = batchValuer({ layout: book.layout, assumptions: { model, market }, withGreeks: false });
  const all = noDoubts();
  for (const batch of book.batches()) addDoubts(all, value(batch).doubts);
  return readableDoubts(all);
}

describe('a contract in force that is valued as new', () => {
  it.each([
    [
      ['id,kind,Issue date', '1,pointToPoint,2020-01-01', '2,pointToPoint,'],
      /^1 row \(line 2\): .*"Issue date".*today/,
    ],
    [['id,kind,Start level', '1,pointToPoint,4000'], /^1 row .*"Start level".*had not moved/],
    [['id,kind,state.indexRatio', '1,pointToPoint,1.2'], /^1 row .*without state.elapsed.*issued today/],
    [['id,kind,state.elapsed', '1,pointToPoint,0.5'], /^1 row .*without state.indexRatio/],
    [['id,kind,state.elapsed', '1,pointToPoint,', '2,pointToPoint,0'], /^1 row \(line 2\): An empty state.elapsed/],
    [['id,kind,premium', '1,pointToPoint,', '2,pointToPoint,5', '3,pointToPoint,'], /^2 rows \(lines 2, 4\).*of 1\./],
  ])('is told by %j', async (lines, warning) =>
    expect(await warningsOf(...lines)).toEqual([expect.stringMatching(warning)]),
  );

  it.each([
    [['id,kind,premium,state.elapsed', '1,pointToPoint,,']],
    [['id,kind,Issue date,Start level,state.elapsed,state.indexRatio', '1,pointToPoint,2020-01-01,4000,0.5,1.1']],
    [['id,kind,Issue date', '1,rila,2020-01-01']],
  ])('is not suspected in %j', async (lines) => expect(await warningsOf(...lines)).toEqual([]));

  it.each([
    [
      'elapsed',
      'Issue Dt,ISSUE_DATE,DateOfIssue,Eff. date,Inception,Policy year,Maturity date,Years in force,End date',
    ],
    ['indexRatio', 'Start level,Index Start,initial_index_value,Index at issue,Current index,Strike level'],
    ['accountValue', 'Account,AV,Accumulation value'],
    [undefined, 'Issue state,Issue age,Issuer,Birth date,Valuation date,Index,Branch,Account number,my issue date'],
  ])('has headings for %s', (field, headings) => {
    for (const heading of headings.split(',')) expect(stateFieldBehind(heading), heading).toBe(field);
  });
});

describe('the command', () => {
  it('warns on standard error alone, and not of the field that it solves for', async () => {
    const contract = { kind: 'annualPointToPoint', cap: 9 };
    const folder = folderWith({ 'a.json': { contract, model, market } });
    const [priced, solved] = await Promise.all([
      folder.run('price a.json --json'),
      folder.run('solve a.json --for cap'),
    ]);
    expect(priced).toMatchObject({
      code: 0,
      stderr: 'warning: a.json: contract.cap: 9 is read as 900%. For 9% write 0.09.\n',
    });
    expect(JSON.parse(priced.stdout)).not.toHaveProperty('doubts');
    expect(solved).toMatchObject({ code: 0, stderr: '' });
  });

  it('groups the doubts of a book in the same way for any number of workers', async () => {
    const rows = Array.from({ length: 90 }, (_, i) => `${i},annualPointToPoint,${i % 3 === 0 ? 900 + i : 9}%\n`);
    const folder = folderWith({ 'b.csv': `id,kind,cap\n${rows.join('')}`, 'a.json': { model, market: { rate: 0.5 } } });
    const run = (n) => folder.run(`portfolio b.csv --assumptions a.json --out ${n}.csv --workers ${n}`);
    const stderr =
      'warning: a.json: market.rate: 0.5 is read as 50%. For 0.5% write 0.005.\n' +
      'warning: b.csv: 30 rows (lines 2, 5, 8, 11, 14, …): cap: 9 is read as 900%. For 9% write 0.09.\n';
    for (const result of await Promise.all([run(1), run(2)])) expect(result).toMatchObject({ code: 0, stderr });
  });

  it('has no doubt of the example book', async () => {
    const [book, assumptions] = ['policies.csv', 'assumptions.json'].map((name) => inProject(`docs/examples/${name}`));
    const result = await folderWith({}).run(['portfolio', book, '--assumptions', assumptions, '--out', 'out.csv']);
    expect(result).toMatchObject({ code: 0, stderr: 'Columns carried through: "branch"\n' });
  });
});
