import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Input } from '../../src/cli/input.js';
import { openTable } from '../../src/cli/table.js';
import { readPolicies } from '../../src/files/index.js';
import { signReader } from '../../src/files/policies/in-force-signs.js';
import { countIn, kindIn, policyIn, textUnder } from '../../src/files/policies/policy.js';
import { policyLayoutOf } from '../../src/files/policies/schema.js';
import { allBodyRows } from '../../src/files/records/layout.js';
import { sourceOf } from '../../src/files/text/decode.js';
import { price } from '../../src/index.js';
import { folderWith } from '../cli/command.js';
import { styled, xlsx } from '../cli/xlsx.js';

const BASIS = { model: { kind: 'blackScholes', volatility: 0.2 }, market: { rate: 0.04 } };
const OPTIONS = {
  valuationDate: '2025-09-30',
  indices: { SPX: { level: 6000 }, FUND: {} },
  plans: {
    BUF: { kind: 'rila', years: 6, buffer: 0.1, cap: 0.5, index: 'SPX', premium: 100 },
    VA: { kind: 'variableAnnuity', premium: 100, deathBenefit: {}, behaviour: { kind: 'lapses', rates: [0.05] } },
  },
};

const outcomes = (text, options) =>
  readPolicies(text, { ...OPTIONS, ...options }).rows.map((row) => (row.ok ? row.policy : row.problem.message));
const csv = (cells) => `id,${Object.keys(cells)}\nA,${Object.values(cells).map((cell) => `"${cell}"`)}\n`;
const one = (cells, options) => outcomes(csv(cells), options)[0];
const segment = (cells, options) => one({ plan: 'BUF', issueDate: '2024-03-15', startLevel: 5000, ...cells }, options);
const issuedOn = (dates, options) =>
  outcomes(`id;plan;startLevel;issueDate\n${dates.map((date) => `A;BUF;5000;${date}\n`).join('')}`, options).map(
    (policy) => policy.issueDate ?? policy,
  );

function opened(source, options = OPTIONS) {
  const layout = structuredClone(policyLayoutOf(source, undefined, options));
  return { layout, rows: allBodyRows(source, layout, 100) };
}

describe('a date', () => {
  const spellings =
    `2024-12-31|2024/12/31|20241231|20241231 235959|31/12/2024|12/31/2024|31.12.24|12-31-24|31-Dec-24|31DEC2024|
    31DEC2024:00:00:00|December 31st, 2024|Tue, 31 Dec 2024 23:30:00 GMT|31. Dezember 2024|2024-Dec-31|2024-12-31T23:59:59.000-08:00|
    12/31/2024 12:00:00 AM|31/12/2024 0:00|45657|45657.99|45657,5`.split(/\|\s*/);

  it.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('is the same in every spelling, in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => vi.unstubAllEnvs());
    expect(new Date(0).getTimezoneOffset()).not.toBe(0);
    for (const text of spellings) {
      const { issueDate, expiry, contract } = segment({ issueDate: text });
      expect([issueDate, expiry], text).toEqual(['2024-12-31', '2030-12-31']);
      expect(contract.state.elapsed).toBeCloseTo(273 / 365, 14);
    }
  });

  it.each(['2023-02-29', '31/31/2024', '2024', '241231', '12312024', 'Dec-24', 'n/a'])('%s is none', (issueDate) => {
    expect(segment({ issueDate })).toMatch(/column issueDate: expected a real date/);
  });

  it('takes its order from any row of the file, from the other column, or from dateOrder', () => {
    expect(issuedOn([...Array(5000).fill('01/02/2024'), '13/02/2024'])[0]).toBe('2024-02-01');
    expect(segment({ issueDate: '01/02/2024', birthDate: '12/25/1960' }).issueDate).toBe('2024-01-02');
    expect(issuedOn(['01/02/2024'], { dateOrder: 'dayFirst' })).toEqual(['2024-02-01']);
    expect(issuedOn(['02/02/2024'])).toEqual(['2024-02-02']);
  });

  it('is refused where its order is in doubt', () => {
    expect(() => issuedOn(['01/02/2024'])).toThrow(/line 2.*2024-02-01 \(dayFirst\) or 2024-01-02 \(monthFirst\)/);
    expect(() => issuedOn(['13/02/2024', '02/13/2024'])).toThrow(/line 3.*day first, like 13\/02\/2024 on line 2/);
    expect(() => issuedOn(['13/02/2024'], { dateOrder: 'monthFirst' })).toThrow(/as dateOrder says/);
    const converted = [2, 3, 4, 5, 6].map((day) => `2024-01-0${day}`);
    expect(() => issuedOn([...converted, '02/13/2024'])).toThrow(/may have swapped day and month/);
    expect(one({ plan: 'VA', issueDate: '2025-09-30', birthDate: '01/02/1960' })).toMatch(/1960-02-01 .* 1960-01-02/);
  });

  it('is refused where a two-digit year may come first', () => {
    expect(() => issuedOn(['24-03-15', '23-11-22'])).toThrow(/line 2.*2015-03-24, or 2024-03-15 with the year first/);
    expect(() => issuedOn(['24/03/22', '23/11/28'])).toThrow(/line 3.*2028-11-23, or 2023-11-28 with the year first/);
    expect(issuedOn(['24-03-22', '28-11-23'])).toEqual(['2022-03-24', '2023-11-28']);
    expect(issuedOn(['24-03-22'], { dateOrder: 'dayFirst' })).toEqual(['2022-03-24']);
    expect(issuedOn(['24/03/22'])).toEqual(['2022-03-24']);
  });

  it('has the latest past century for a birth, but not for an issue', () => {
    const born = (birthDate) => one({ plan: 'VA', issueDate: '2025-09-30', birthDate });
    expect(['29-Sep-25', '01-Oct-25'].map((text) => born(text).birthDate)).toEqual(['2025-09-29', '1925-10-01']);
    expect(born('29-Feb-60').life.age).toBeCloseTo(65 + 214 / 365, 13);
    expect(one({ plan: 'VA', issueDate: '01-Oct-25' })).toMatch(/no later than the valuation date.*2025-10-01/);
  });

  it("is a workbook's own, counted from 1900 or 1904", async () => {
    async function issueOf(cell, options) {
      const bytes = xlsx(
        {
          S: [
            ['id', 'plan', 'startLevel', 'issueDate'],
            ['A', 'BUF', 5000, cell],
          ],
        },
        options,
      );
      const { rows, layout } = opened((await openTable(new Input(folderWith({ bytes }).path('bytes')))).source());
      return policyIn(rows[0], layout).issueDate;
    }
    expect(await issueOf(45657)).toBe('2024-12-31');
    expect(await issueOf(styled(45657.75, 14))).toBe('2024-12-31');
    expect(await issueOf(styled(44195, 14), { date1904: true })).toBe('2024-12-31');
    await expect(issueOf(44195, { date1904: true })).rejects.toThrow(/2020-12-30, or 2024-12-31/);
  });
});

describe('the time since issue', () => {
  const state = { accountValue: 100, indexRatio: 1 };
  const monthly = { kind: 'monthlyPointToPoint', years: 5, localCap: 0.02, state: { ...state, periodSum: 0 } };
  const yearly = { kind: 'annualPointToPoint', years: 7, state };
  const quarterly = { kind: 'variableAnnuity', years: 10, datesPerYear: 4, state: { accountValue: 100 } };
  const { kind, localCap } = monthly;
  const indexed = { kind: 'indexedAnnuity', years: 5, strategy: { kind, localCap }, state: monthly.state };

  it.each([
    [yearly, '2020-02-29', '2023-02-28', 3, '2024-02-29'],
    [yearly, '2020-02-29', '2024-02-28', 3 + 365 / 366, '2024-02-29'],
    [monthly, '2025-01-31', '2025-02-28', 1 / 12, '2026-01-31'],
    [monthly, '2025-01-31', '2025-03-30', (1 + 30 / 31) / 12, '2026-01-31'],
    [indexed, '2024-01-31', '2025-03-30', (13 + 30 / 31) / 12, '2026-01-31'],
    [quarterly, '2024-08-31', '2025-03-01', (2 + 1 / 92) / 4, '2034-08-31'],
    [{ ...yearly, resetYears: 0.25 }, '2024-08-31', '2024-12-30', (1 + 30 / 90) / 4, '2025-02-28'],
    [{ ...yearly, years: 6, resetYears: 2 }, '2022-06-30', '2025-06-30', 3, '2026-06-30'],
    [{ kind: 'rila', buffer: 0.1, years: 1.5, state }, '2024-01-01', '2025-06-30', 1 + 90 / 181, '2025-07-01'],
    [{ ...quarterly, years: undefined }, '2024-08-31', '2024-11-30', 0.25, undefined],
  ])('follows the calendar: %#', (plan, issueDate, valuationDate, elapsed, expiry) => {
    const policy = one({ plan: 'P', premium: 100, issueDate }, { valuationDate, plans: { P: plan } });
    expect(policy.contract.state.elapsed).toBeCloseTo(elapsed, 14);
    expect(policy.expiry).toBe(expiry);
  });

  it('leaves a segment that ends today worth its payoff', () => {
    const { contract, endsToday, expiry } = segment({ issueDate: '2019-09-30' });
    expect([endsToday, expiry]).toEqual([true, '2025-09-30']);
    expect(price({ ...BASIS, contract }).value).toBeCloseTo(120, 6);
  });
});

describe('a row in force', () => {
  it.each([
    [{ issueDate: '' }, /column issueDate: expected the date of issue/],
    [{ issueDate: '2025-10-01' }, /column issueDate: expected a date no later/],
    [{ issueDate: '2019-09-29' }, /column issueDate: .*ended on 2025-09-29/],
    [{ startLevel: '' }, /column startLevel: expected the index level/],
    [{ startLevel: '', issueDate: '2019-09-30' }, /column startLevel/],
    [{ startLevel: 0 }, /column startLevel: expected a number > 0/],
    [{ plan: 'BUFF' }, /column plan: .*Did you mean "BUF"/],
    [{ plan: 'constructor' }, /column plan/],
    [{ plan: '' }, /column plan/],
    [{ index: 'NDX' }, /column index: .*SPX, FUND/],
    [{ index: 'FUND' }, /column index: .*indices.FUND.level/],
    [{ count: -1 }, /column count/],
    [{ 'state.elapsed': 3 }, /column state.elapsed: .*1.5452 that issueDate gives/],
    [{ 'state.indexRatio': 1 }, /column state.indexRatio: .*1.2 that startLevel gives/],
    [{ plan: 'VA', years: 1, issueDate: '2024-09-30' }, /column issueDate: expected a policy that runs beyond/],
    [{ plan: 'VA', birthDate: '2025-01-01' }, /column birthDate: expected a date no later than the issue/],
    [{ plan: 'VA', birthDate: '1960-01-01', age: 60 }, /column age: .*that birthDate gives/],
    [{ kind: 'pointToPoint' }, /line 2, plans.BUF.buffer/],
  ])('is a problem with %j', (cells, message) => expect(segment(cells)).toMatch(message));

  it('is new if issued today, and ignores a birth date that it has no use for', () => {
    const { contract, life } = segment({ issueDate: '2025-09-30', startLevel: '', birthDate: 'unknown' });
    expect([contract.state, life]).toEqual([{ elapsed: 0 }, undefined]);
  });

  it('needs its premium just where the value depends on it', () => {
    const state = { elapsed: 1.5, accountValue: 100 };
    const yearly = { years: 3, cap: 0.1, state: { ...state, indexRatio: 1.02 } };
    const rider = (livingBenefit) => ({
      kind: 'variableAnnuity',
      years: 4,
      livingBenefit,
      state: { ...state, livingBase: 110 },
    });
    for (const P of [
      { ...yearly, kind: 'annualPointToPoint' },
      { ...yearly, kind: 'annualPointToPoint', guarantee: { fraction: 1, rate: 0.03 } },
      { ...yearly, kind: 'simpleRatchet' },
      { ...rider({ kind: 'accumulation' }), surrenderCharges: [0.07, 0.06, 0.05], freeWithdrawal: 0.1 },
      rider({ kind: 'accumulation', rollUp: 0.05, rollUpCap: 1.15 }),
      rider({ kind: 'withdrawal', rate: 0.3 }),
    ]) {
      const behaviour = P.surrenderCharges && { kind: 'lapses', rates: [0.1] };
      const [low, high] = [100, 120].map(
        (premium) => price({ ...BASIS, behaviour, contract: { ...P, premium } }).value,
      );
      const outcome = one({ plan: 'P' }, { plans: { P } });
      if (Math.abs(high - low) > 1e-3) expect(outcome).toMatch(/column premium/);
      else expect(price({ ...BASIS, behaviour, contract: outcome.contract }).value).toBeCloseTo(low, 3);
    }
  });

  it('gets a warning where its count is blank, or its term counts from today', () => {
    const text = 'id,kind,right,spot,strike,years,issueDate,count\nA,european,put,1,1,2,2024-01-01,\n';
    const { rows, layout } = opened(sourceOf(text));
    const messages = signReader(layout)(rows[0], policyIn(rows[0], layout), new Set()).map(({ message }) => message);
    expect(messages.join()).toMatch(/An empty count.*counted from the valuation date/);
  });
});

describe('a plan', () => {
  const P = {
    ...OPTIONS.plans.VA,
    years: 10,
    deathBenefit: { fee: 0.002, rollUp: 0.03 },
    livingBenefit: { kind: 'withdrawal', rate: 0.07 },
    startOptionValue: 0.05,
  };
  const under = (cells) => one({ plan: 'p', issueDate: '2025-09-30', age: 60, ...cells }, { plans: { P } });

  it('lies under the filled cells, at any depth', () => {
    const policy = under({ 'deathBenefit.rollUp': '5%', 'livingBenefit.rate': '' });
    expect(policy).toMatchObject({ plan: 'P', behaviour: P.behaviour, interim: { startOptionValue: 0.05 } });
    expect(policy.contract).toMatchObject({
      deathBenefit: { fee: 0.002, rollUp: 0.05 },
      livingBenefit: P.livingBenefit,
    });
    expect(P.deathBenefit.rollUp).toBe(0.03);
  });

  it('loses what a row says it lacks', () => {
    const policy = under({ deathBenefit: 'no', 'livingBenefit.kind': 'none', years: 'life', 'behaviour.kind': 'none' });
    expect(policy.contract).toEqual({ kind: 'variableAnnuity', premium: 100, state: { elapsed: 0 } });
    expect(policy.behaviour).toBe('none');
  });

  it.each([
    [{ valuationDate: '2025-02-30' }, /valuationDate: expected a real date/],
    [{ plans: { 'FIA-7': 3 } }, /plans.FIA-7: expected an object/],
    [{ plans: { 'FIA-7': { cap: '8%' } } }, /plans.FIA-7.cap: expected a/],
    [{ plans: { A: { kind: 'pointToPoint', buffer: 0.1 } } }, /plans.A.buffer: expected a known field/],
    [{ plans: { A: { deathBenefit: { rolUp: 0.1 } } } }, /plans.A.deathBenefit.rolUp: .*"rollUp"/],
    [{ columns: { X: 'issueDat' } }, /columns.X: .*Did you mean "issueDate"/],
    [{ columns: { X: 'cap', Y: 'cap' } }, /columns.Y: expected each field once/],
    [{ columns: { 'Start Levl': 'startLevel' } }, /a column "Start Levl".*Did you mean "startLevel"/],
    [{ columns: { plan: 'plan' }, valuationDate: undefined }, /valuationDate: .*column plan/],
  ])('and the other options are checked: %j', (options, message) => {
    expect(() => segment({}, options)).toThrow(message);
  });
});

describe('headings', () => {
  it('are renamed, carried or refused', () => {
    const columns = { 'Cap %': 'cap', term: null, Cost: 'startOptionValue' };
    const text = `Title\n${csv({ plan: 'BUF', issueDate: '2025-09-30', 'Cap %': 12, term: 3, Cost: '5%', Country: 'US' })}`;
    const { carriedColumns, rows } = readPolicies(text, { ...OPTIONS, columns });
    expect(carriedColumns).toEqual(['term', 'startOptionValue', 'Country']);
    expect(rows[0].policy.contract).toMatchObject({ cap: 0.12, years: 6 });
    expect(segment({ 'Cap %': 0.12 }, { columns: { 'Cap %': 'cap' } })).toMatch(/column Cap %:/);
    expect(() => segment({ 'Paid ($000)': 5 }, { columns: { 'Paid ($000)': 'premium' } })).toThrow(/thousands/);
    expect(() => segment({ Lives: 2 })).toThrow(/Did you mean "count"/);
    expect(() => one({ plan: 'VA', DOB: '1960-01-01' })).toThrow(/Did you mean "birthDate"/);
    expect(segment({ DOB: '1960-01-01' }).plan).toBe('BUF');
  });

  it('of an extract are carried through without a valuation date', () => {
    const { carriedColumns, rows } = readPolicies('id,kind,count,issueDate,plan,index\nA,pointToPoint,x,1/2/03,P,I\n');
    expect(carriedColumns).toEqual(['count', 'issueDate', 'plan', 'index']);
    expect(rows[0].policy).toEqual({ contract: { kind: 'pointToPoint' } });
  });

  it('group even a bad row', () => {
    const text = 'id,plan,issueDate,count,Branch\nA,buf,31-Dec-24,"1,200.0", N\nB,other,soon,many\n';
    const { rows, layout } = opened(sourceOf(text));
    const names = ['plan', 'kind', 'index', 'years', 'issueDate', 'Branch', 'toString'];
    const seen = rows.map((row) => [
      kindIn(row, layout),
      countIn(row, layout),
      ...names.map((name) => textUnder(name, row, layout)),
    ]);
    expect(seen).toEqual([
      ['rila', 1200, 'BUF', 'rila', 'SPX', '6', '2024-12-31', 'N', undefined],
      [undefined, 1, 'other', undefined, undefined, undefined, 'soon', '', undefined],
    ]);
  });
});

it('reads the example extract alike from CSV and from its workbook', async () => {
  const path = (name) => `${import.meta.dirname}/../books/${name}`;
  const [assumptions, expected] = ['assumptions', 'expected'].map((name) =>
    JSON.parse(readFileSync(path(`${name}.json`))),
  );
  async function read(name) {
    const { rows, layout } = opened((await openTable(new Input(path(name)))).source(), assumptions);
    return rows.map((row) => {
      try {
        return policyIn(row, layout);
      } catch (error) {
        return error.path;
      }
    });
  }
  const policies = await read('extract.csv');
  expect(await read('extract.xlsx')).toEqual(policies);
  expect(policies.slice(40)).toEqual(['startLevel', 'issueDate', 'issueDate', 'issueDate', 'plan', 'premium']);
  policies.slice(0, 4).forEach(({ contract, life, index, count }, i) => {
    const { model, dividendYield = assumptions.market.dividendYield } = assumptions.indices[index];
    const market = { ...assumptions.market, dividendYield };
    const { value } = price({ contract, model, market, life: life && { ...life, mortality: assumptions.mortality } });
    expect(Math.abs(count * value - expected[i].figures.value)).toBeLessThan(expected[i].within);
  });
});

it('reads a month without riders under the headings of one that has them', () => {
  expect(segment({ 'state.livingBase': '', 'state.rollUpBase': '' })).toEqual(segment({}));
});

it("gives an indexed annuity the cap in the extract's one column for caps", () => {
  const plans = { FIA: { kind: 'indexedAnnuity', years: 7, strategy: { kind: 'annualPointToPoint', cap: 0.05 } } };
  const row = { plan: 'FIA', issueDate: '2025-09-30', premium: 100, fee: '1%' };
  const { contract } = one({ ...row, cap: '8%' }, { plans });
  expect(contract).toMatchObject({ fee: 0.01, strategy: { kind: 'annualPointToPoint', cap: 0.08 } });
  expect(one({ ...row, cap: '' }, { plans }).contract.strategy.cap).toBe(0.05);
  expect(one({ ...row, participation: '-8%' }, { plans })).toMatch(/column participation/);
  expect(one({ ...row, cap: '8%', 'strategy.cap': '9%' }, { plans })).toMatch(/column cap/);
});
