import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { valueBook } from '../../src/book/index.js';
import { generationalTable } from '../../src/files/index.js';
import { impliedVolatility } from '../../src/fit/index.js';
import { greeks, interimValue, price, usLifeTable1979 } from '../../src/index.js';
import { ExactSum } from '../../src/numerics/exact-sum.js';
import { shockedModel } from '../../src/pricing/shock.js';
import { blackScholes, income, kou } from '../support/policies.js';

const inBooks = (name) => readFileSync(new URL(`../books/${name}`, import.meta.url), 'utf8');
const market = { rate: { times: [1, 5], rates: [0.03, 0.04] }, dividendYield: 0.01 };
const basis = {
  valuationDate: '2025-09-30',
  model: blackScholes,
  market,
  mortality: usLifeTable1979,
  indices: { SPX: { level: 5500 }, FUND: { model: kou, dividendYield: 0 } },
  plans: {
    BUFFER: { kind: 'rila', years: 2, buffer: 0.1, cap: 0.3, index: 'SPX' },
    INCOME: { kind: 'variableAnnuity', years: 10, fee: 0.01, livingBenefit: income, index: 'FUND' },
  },
};
const SEGMENTS = 'id,plan,issueDate,premium,startLevel,count\n';
const segment = (indexRatio = 1.1) => ({
  contract: { kind: 'rila', premium: 1000, years: 2, buffer: 0.1, cap: 0.3, state: { elapsed: 1, indexRatio } },
  model: blackScholes,
  market,
});
const oneSegment = `${SEGMENTS}1,BUFFER,2024-09-30,1000,5000,3\n`;

describe('the example extract', () => {
  const expected = JSON.parse(inBooks('expected.json'));
  const options = { shocks: JSON.parse(inBooks('shocks.json')), measures: ['optionValue'], groupBy: ['plan'] };
  const book = valueBook(inBooks('extract.csv'), JSON.parse(inBooks('assumptions.json')), options);

  it.each(expected.map((row, i) => [row.id, row, book.rows[i]]))(
    'has row %s right',
    (id, { problem, figures = {}, within }, row) => {
      expect([row.id, Boolean(row.problem)]).toEqual([id, Boolean(problem)]);
      for (const name in figures) expect(Math.abs(row.figures[name] - figures[name]), name).toBeLessThanOrEqual(within);
    },
  );

  it('counts the policies that are missing from its totals', () => {
    const ofPlan = expected.filter(({ plan }) => plan === 'BUF-6');
    const { missing, figures } = book.totals.find(({ keys }) => keys[0] === 'BUF-6');
    expect(missing).toBe(10);
    expect(figures.value / ofPlan.reduce((total, row) => total + row.figures.value, 0)).toBeCloseTo(1, 6);
  });
});

describe('a row', () => {
  it('has its Greeks, buckets and interim value for all its policies', () => {
    const plans = { BUFFER: { ...basis.plans.BUFFER, startOptionValue: 0.05 } };
    const [{ figures }] = valueBook(
      oneSegment,
      { ...basis, plans },
      { greeks: true, buckets: true, measures: ['interimValue'] },
    ).rows;
    const one = greeks(segment(), { buckets: true });
    expect(figures.cashDelta).toBeCloseTo(3 * one.cashDelta, 3);
    expect(figures['rhos.1']).toBeCloseTo(3 * one.rhos[0], 3);
    expect(figures.interimValue).toBeCloseTo(3 * interimValue(segment(), { startOptionValue: 0.05 }).value, 3);
  });

  it('of a variable annuity has its parts, and is shocked as a smaller account would be priced', () => {
    const extract =
      'id,plan,issueDate,birthDate,premium,state.accountValue,state.livingBase\n1,INCOME,2023-09-30,1955-09-30,100,96,115\n';
    const shocks = [-0.3, -0.999, 2].map((index) => ({ name: String(index), index }));
    const [{ figures }] = valueBook(extract, basis, { shocks, measures: ['parts', 'optionValue'] }).rows;
    const priced = (x) =>
      price(
        {
          contract: {
            kind: 'variableAnnuity',
            premium: 100,
            years: 10,
            fee: 0.01,
            livingBenefit: income,
            state: { elapsed: 2, accountValue: 96 * x, livingBase: 115 },
          },
          model: kou,
          market,
          life: { mortality: usLifeTable1979, age: 70 },
        },
        { tolerance: 1e-8 },
      );
    expect(figures['parts.claims']).toBeCloseTo(priced(1).parts.claims, 4);
    expect(figures.optionValue).toBeUndefined();
    for (const { name, index } of shocks)
      expect(Math.abs(figures[`value.${name}`] - priced(1 + index).value)).toBeLessThan(1e-4);
  });

  it('gets the improved table of its year of birth', () => {
    const scale = { kind: 'scaleByAge', startAge: 0, rates: [0.015] };
    const extract =
      'id,kind,accountValue,payoff.kind,years,issueDate,birthDate\n1,deathBenefit,100,fund,10,2025-09-30,1960-09-30\n';
    const [{ figures }] = valueBook(extract, {
      ...basis,
      mortality: { table: usLifeTable1979, scale, baseYear: 1980 },
    }).rows;
    const mortality = generationalTable(usLifeTable1979, scale, { baseYear: 1980, birthYear: 1960 });
    const contract = { kind: 'deathBenefit', accountValue: 100, years: 10, payoff: { kind: 'fund' } };
    expect(figures.value).toBeCloseTo(
      price({ contract, model: blackScholes, market, life: { mortality, age: 65 } }).value,
      5,
    );
  });
});

describe('a shock', () => {
  it('of the index leaves each strike of a surface its volatility', () => {
    const model = { kind: 'volatilitySurface', years: [1], moneyness: [0.5, 1.5], volatilities: [[0.4, 0.1]] };
    const extract = 'id,kind,right,spot,strike,years\n1,european,put,100,90,1\n';
    const { all } = valueBook(
      extract,
      { model, market },
      { shocks: [{ name: 'down', index: -0.2, volatility: 0.05, rate: 0.01 }] },
    );
    const contract = { kind: 'european', right: 'put', spot: 80, strike: 90, years: 1 };
    const expected = price({
      contract,
      model: { ...blackScholes, volatility: 0.33 },
      market: { rate: 0.04, dividendYield: 0.01 },
    });
    expect(all.figures['value.down']).toBeCloseTo(expected.value, 6);
  });

  it('of the volatility moves the implied one by just that much', () => {
    const option = { right: 'call', strike: 1, years: 1 };
    const impliedUnder = (model) => {
      const { value } = price(
        { contract: { kind: 'european', spot: 1, ...option }, model, market: { rate: 0 } },
        { tolerance: 1e-12 },
      );
      return impliedVolatility({ ...option, spot: 1, price: value }, { rate: 0 });
    };
    for (const volatility of [0.1, -0.05])
      expect(impliedUnder(shockedModel(kou, { name: '', volatility })) - impliedUnder(kou)).toBeCloseTo(volatility, 8);
  });

  it.each([
    ['options.shocks[0].index', [{ name: 'a', index: -20 }]],
    ['options.shocks[0]', [{ name: 'a' }]],
    [
      'options.shocks[1].name',
      [
        { name: 'a', rate: 0.01 },
        { name: 'A', rate: 0.02 },
      ],
    ],
    ['shocks[0].volatility', [{ name: 'a', volatility: -0.5 }]],
  ])('is refused at %s', (path, shocks) =>
    expect(() => valueBook(oneSegment, basis, { shocks })).toThrow(expect.objectContaining({ path })),
  );
});

describe('a book', () => {
  it('nets its legs by index, expiry and strike', () => {
    const extract = `${oneSegment}2,BUFFER,2024-09-30,2000,5000,1\n3,BUFFER,2024-09-30,1300,6500,1\n`;
    const { hedges, all } = valueBook(extract, basis, { hedges: true, measures: ['optionValue'] });
    // The first two rows sell a call at 6,500, and the third buys one there.
    expect(hedges.map(({ kind, strike, quantity }) => [kind, strike, Number(quantity.toFixed(9))])).toEqual([
      ['put', 4500, -1],
      ['call', 5000, 1],
      ['put', 5850, -0.2],
      ['call', 6500, -0.8],
      ['call', 8450, -0.2],
    ]);
    expect(hedges.every(({ index, expiry }) => index === 'SPX' && expiry === '2026-09-30')).toBe(true);
    expect(hedges.reduce((total, { value }) => total + value, 0)).toBeCloseTo(all.figures.optionValue, 6);
  });

  it('says which rows the hedge lacks', () => {
    const plans = { SUM: { kind: 'monthlyPointToPoint', localCap: 0.02 } };
    const { warnings } = valueBook(
      'id,plan,issueDate,premium\n1,SUM,2025-09-30,100\n',
      { ...basis, plans },
      { hedges: true },
    );
    expect(warnings.join()).toMatch(/1 row \(line 2\).*missing from the hedge/);
  });

  it('names a column that it cannot group by', () => {
    expect(() => valueBook(oneSegment, basis, { groupBy: ['plna'] })).toThrow(/Did you mean "plan"/);
  });

  it('has totals that do not depend on the order of their terms', () => {
    const terms = [1e16, 0.1, -1e16, 3e-17, 1, 2 ** -53, 2 ** -106];
    const sums = [terms, terms.toReversed(), terms.toSorted()].map(
      (order) => order.reduce((sum, term) => sum.add(term), new ExactSum()).value,
    );
    expect(new Set(sums).size).toBe(1);
    expect([1, 2 ** -53, 2 ** -106].reduce((sum, term) => sum.add(term), new ExactSum()).value).toBe(1 + 2 ** -52);
  });
});
