import { describe, expect, it } from 'vitest';
import { europeanValue } from '../support/black-scholes.js';
import { expectClose } from '../support/expect-close.js';
import { folderWith, market, model, recordsIn } from './command.js';

const figures = (text, name) =>
  new RegExp(`^${name} +(.+)`, 'm').exec(text.split('\n\n').at(-1))[1].split(/ +/).map(Number);
const runOn = (request, call, files) => folderWith({ 'r.json': request, ...files }).run(call);

// For one year, the guarantee is a put on what the fee leaves of the account.
const left = (fee) => 1000 * Math.exp(-fee);
const putOn = (spot, strike = 1000) =>
  europeanValue({ right: 'put', spot, strike, years: 1 }, 0.2, { ...market, dividendYield: 0 });
const put = putOn(left(0.02));
const contract = {
  kind: 'variableAnnuity',
  premium: 1000,
  years: 1,
  fee: 0.02,
  livingBenefit: { kind: 'accumulation' },
};
const request = { contract, model, market };

describe('one policy', () => {
  it('has its parts printed by price, greeks, solve and simulate', async () => {
    const calls = ['price r.json', 'greeks r.json', 'solve r.json --for fee', 'simulate r.json --paths 20000'];
    const [price, greeks, solve, simulate] = (await Promise.all(calls.map((call) => runOn(request, call)))).map(
      ({ stdout }) => stdout,
    );
    expectClose(figures(price, 'claims')[0], put, 2e-3);
    expectClose(figures(price, 'fees')[0], 1000 - left(0.02), 2e-3);
    const [ofClaims, ofFees] = figures(greeks, 'cashDelta');
    expectClose(ofClaims, (putOn(1.0001 * left(0.02)) - putOn(0.9999 * left(0.02))) / 2e-4, 0.02);
    expectClose(ofFees, 1000 - left(0.02), 0.02);
    expectClose(figures(solve, 'claims')[0], figures(solve, 'fees')[0], 5e-3);
    const [claims, standardError] = figures(simulate, 'claims');
    expectClose(claims, put, 4 * standardError);
  });

  it('has its cash flows listed, on two lives from table files', async () => {
    const person = (age) => ({ mortality: 'q.csv', age });
    const onTwo = { ...request, life: { ...person(60), joint: person(61) } };
    const run = (flag) => runOn(onTwo, `cash-flows r.json${flag}`, { 'q.csv': 'age,q\n60,0.2\n61,0.1\n62,1\n' });
    const [csv, json, table] = (await Promise.all([' --csv', ' --json', ''].map(run))).map(({ stdout }) => stdout);
    const claims = (1 - 0.2 * 0.1) * put * Math.exp(0.04);
    expectClose(Number(recordsIn(csv)[0].claims), claims, 2e-3);
    expectClose(JSON.parse(json)[0].claims, claims, 2e-3);
    const [names, cells] = table.split('\n').map((line) => line.split(/ +/));
    expectClose(Number(cells[names.indexOf('claims')]), claims, 0.01);
  });
});

describe('a book', () => {
  async function value(book, assumptions, flags = '') {
    const folder = folderWith({ 'b.csv': book, 'a.json': { model, market, ...assumptions } });
    const result = await folder.run(`portfolio b.csv --assumptions a.json --out r.csv --workers 1${flags}`);
    return { ...result, rows: recordsIn(folder.read('r.csv')) };
  }
  const table = (q) => ({ kind: 'table', startAge: 60, q: [q, 1] });

  it("takes the assumed behaviour, or a row's own, and a second life's mortality by its sex", async () => {
    const book = [
      'id,kind,premium,years,surrenderCharges,behaviour.kind,behaviour.rates,deathBenefit,age,sex,joint.age,joint.sex',
      'assumed,variableAnnuity,1000,3,7% 6%,,,,,,,',
      'own,variableAnnuity,1000,3,7% 6%,lapses,20% 0,,,,,',
      'none,variableAnnuity,1000,3,7% 6%,none,,,,,,',
      'joint,variableAnnuity,1000,1,,,,ROP,60,M,60,F',
      'other,pointToPoint,1000,1,,,,,,,,',
      'no sex,variableAnnuity,1000,1,,,,ROP,60,M,60,',
      'misplaced,pointToPoint,1000,1,,lapses,5%,,,,,',
    ].join('\n');
    const assumptions = { behaviour: { kind: 'lapses', rates: [0.1] }, mortality: { M: table(0.2), F: table(0.1) } };
    const { rows, stderr } = await value(book, assumptions, ' --greeks');
    const expected = [1000 - 0.1 * 70 - 0.09 * 60, 1000 - 0.2 * 70, 1000, 1000 + 0.02 * putOn(1000)];
    expected.forEach((each, i) => expectClose(Number(rows[i].value), each, 2e-3));
    expectClose(Number(rows[0].cashDelta), expected[0], 0.02);
    const columns = rows.slice(4).map(({ problem }) => /column ([\w.]+)/.exec(problem)?.[1]);
    expect(columns).toEqual([undefined, 'joint.sex', 'behaviour.kind']);
    expect(stderr).toContain('3 rows (lines 2, 3, 4): An empty age');
  });

  it('of other kinds keeps its own columns, and is told of a second life that was not read', async () => {
    const own = ['strategy', 'deathBenefit', 'behaviour', 'freeWithdrawal', 'Joint age'];
    const { code, rows, stderr } = await value(`id,kind,age,${own}\n1,pointToPoint,60,S&P,5000,calm,10,58\n`, {
      mortality: table(0.1),
    });
    expect([code, Object.keys(rows[0])]).toEqual([0, ['id', 'value', 'error', 'problem', ...own]]);
    expect(stderr).toContain('valued on one life');
  });
});
