import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { explainBook } from '../../src/book/index.js';
import { InputError, price } from '../../src/index.js';
import { normalCdf } from '../../src/numerics/normal.js';

const STEPS = ['time', 'index', 'volatility', 'rates', 'newBusiness', 'exits', 'other'];
const [SEPTEMBER, OCTOBER] = ['2025-09-30', '2025-10-31'];
const HEADER = 'id,plan,issueDate,birthDate,premium,startLevel,state.accountValue,cap,count';
const plans = {
  BUF: { kind: 'rila', years: 1, buffer: 0.1, index: 'SPX' },
  FIA: { kind: 'annualPointToPoint', years: 2, index: 'SPX' },
  VA: { kind: 'variableAnnuity', years: 5, fee: 0.01, livingBenefit: { kind: 'accumulation' }, index: 'FUND' },
};

function month(rows, { date = SEPTEMBER, level = 105, volatility = 0.2, rate = 0.04, header = HEADER, ...more } = {}) {
  const model = { kind: 'blackScholes', volatility };
  const indices = { SPX: { level }, FUND: { dividendYield: 0, level: more.fund } };
  return {
    extract: [header, ...rows].join('\n'),
    assumptions: { valuationDate: date, model, market: { rate }, indices, plans: more.plans ?? plans },
  };
}

/** Black and Scholes, on an index at `ratio`. */
function call(strike, { ratio = 1.05, left, volatility = 0.2, rate = 0.04 }) {
  const spread = volatility * Math.sqrt(left);
  const d = (Math.log(ratio / strike) + rate * left) / spread + spread / 2;
  return ratio * normalCdf(d) - strike * Math.exp(-rate * left) * normalCdf(d - spread);
}
const bond = ({ left, rate = 0.04 }) => Math.exp(-rate * left);
const put = (strike, at) => call(strike, at) - (at.ratio ?? 1.05) + strike * bond(at);
const ratchetYear = (at) => bond(at) + call(1, at) - call(1.12, at);
const buffered = (at, cap = 0.12) => 1000 * (bond(at) + call(1, at) - call(1 + cap, at) - put(0.9, at));

/** The steps that are not named are nothing, and all add up. */
function expectSteps(change, expected) {
  for (const step of STEPS) expect(change[step], step).toBeCloseTo(expected[step] ?? 0, 5);
  expect(STEPS.reduce((sum, step) => sum + change[step], 0)).toBeCloseTo(change.after - change.before, 10);
}

describe('a segment with no date in between', () => {
  const row = (cap = '12%', count = 1) => `A,BUF,2025-03-31,,1000,100,,${cap},${count}`;
  const [then, now] = [{ left: 182 / 365 }, { left: 151 / 365 }];
  const before = month([row()]);

  test.each([
    ['time', { date: OCTOBER }, now],
    ['index', { level: 93 }, { ...then, ratio: 0.93 }],
    ['volatility', { volatility: 0.3 }, { ...then, volatility: 0.3 }],
    ['rates', { rate: 0.05 }, { ...then, rate: 0.05 }],
  ])('only %s moves', (step, moves, at) => {
    const { total } = explainBook(before, month([row()], moves));
    expectSteps(total, { [step]: buffered(at) - buffered(then) });
    expect(STEPS.filter((name) => total[name] !== 0)).toEqual([step]);
  });

  test('all move in turn, on the policies that stay', () => {
    const after = month([row('15%', 2)], { date: OCTOBER, level: 93, volatility: 0.3, rate: 0.05 });
    const last = { ...now, ratio: 0.93, volatility: 0.3, rate: 0.05 };
    const chain = [then, now, { ...now, ratio: 0.93 }, { ...last, rate: 0.04 }, last].map((at) => buffered(at));
    const moves = STEPS.slice(0, 4).map((step, i) => [step, 2 * (chain[i + 1] - chain[i])]);
    const { total } = explainBook(month([row('12%', 5)]), after);
    const other = 2 * (buffered(last, 0.15) - chain[4]);
    expectSteps(total, { ...Object.fromEntries(moves), exits: -3 * chain[0], other });
  });

  test('rows are matched by id, and added policies come at their later value', () => {
    const named = (id, count) => row('12%', count).replace('A', id);
    const { rows } = explainBook(
      month([named('A', 1), named('B', 1)]),
      month([named('C', 1), named('A', 3)], { date: OCTOBER }),
    );
    expect(rows.map(({ id }) => id)).toEqual(['A', 'B', 'C']);
    expectSteps(rows[0], { time: buffered(now) - buffered(then), newBusiness: 2 * buffered(now) });
    expectSteps(rows[1], { exits: -buffered(then) });
    expectSteps(rows[2], { newBusiness: buffered(now) });
  });

  test('a row that one month cannot value is a problem, and its other value is kept apart', () => {
    const { rows, total, unexplained } = explainBook(before, month([row('high'), row().replace('A', '')]));
    expect(rows.map(({ problem }) => problem)).toEqual([
      expect.stringMatching(/^after, line 2, column cap/),
      expect.stringMatching(/^after, line 3, column id/),
    ]);
    expect(total.before).toBe(0);
    expect(unexplained).toMatchObject({ rows: 2, before: expect.closeTo(buffered(then), 5) });
  });

  test('ids that lost their zeros get a warning', () => {
    const { warnings } = explainBook(month([row().replace('A', '007')]), month([row().replace('A', '7')]));
    expect(warnings).toEqual([expect.stringContaining('"007" and "7"')]);
  });

  test.each([
    [/after\.extract, line 3.*line 2/, before, month([row(), row()])],
    [/after\.assumptions\.valuationDate/, month([row()], { date: OCTOBER }), before],
    [
      /before\.assumptions\.valuationDate/,
      { ...before, assumptions: { ...before.assumptions, valuationDate: undefined } },
      before,
    ],
    [/after\.assumptions\.model\.volatility/, before, month([row()], { volatility: -1 })],
  ])('refuses %s', (message, first, second) => {
    expect(() => explainBook(first, second)).toThrow(InputError);
    expect(() => explainBook(first, second)).toThrow(message);
  });
});

describe('a date in between', () => {
  const before = month(['A,FIA,2024-10-15,,1000,100,,12%,1']);
  const year = ratchetYear({ ratio: 1, left: 1 });
  const opening = 1000 * ratchetYear({ left: 15 / 365 }) * year;
  const running = (ratio) => ratchetYear({ ratio, left: 349 / 365 });

  test('a reset at an unmoved index is all time', () => {
    const { total } = explainBook(before, month(['A,FIA,2024-10-15,,1000,105,1050,12%,1'], { date: OCTOBER }));
    expectSteps(total, { time: 1050 * running(1) - opening });
  });

  test('the index moves up to the reset and on from it, and a charge is other', () => {
    const after = month(['A,FIA,2024-10-15,,1000,110,1090,12%,1'], { date: OCTOBER, level: 99 });
    expectSteps(explainBook(before, after).total, {
      time: 1050 * year - opening + 1090 * (running(1) - year),
      index: 50 * year + 1090 * (running(0.9) - running(1)),
      other: -10 * year,
    });
  });

  test('a term that ends is renewed under its id, or is an exit', () => {
    const ending = month(['A,BUF,2024-10-15,,1000,100,,12%,1']);
    const start = buffered({ left: 15 / 365 });
    const renewed = explainBook(ending, month(['A,BUF,2025-10-15,,1050,105,,12%,1'], { date: OCTOBER })).total;
    const [issued, now] = [1, 349 / 365].map((left) => 1.05 * buffered({ ratio: 1, left }));
    expectSteps(renewed, { time: 1050 - start + now - issued, other: issued - 1050 });
    expectSteps(explainBook(ending, month([], { date: OCTOBER })).total, { exits: -start });
  });

  test.each([
    ['monthlyAverage', '2025-07-15', 'levelSum', 2.03, 3.08],
    ['highWaterMark', '2024-10-15', 'highestRatio', '', 1.05],
  ])('an observation of %s at an unmoved index is all time', (kind, issued, field, old, next) => {
    const terms = { plans: { P: { kind, years: 3, index: 'SPX' } } };
    const header = `id,plan,issueDate,premium,startLevel,state.${field}`;
    const { total } = explainBook(
      month([`A,P,${issued},1000,100,${old}`], { ...terms, header }),
      month([`A,P,${issued},1000,100,${next}`], { ...terms, header, date: OCTOBER }),
    );
    expectSteps(total, { time: total.change });
  });
});

describe("a fund's account", () => {
  const header = 'id,plan,issueDate,premium,state.accountValue,state.livingBase';
  const holding = (account, more) => month([`V,VA,2024-09-30,1000,${account},1000`], { header, ...more });
  const valueAt = (accountValue) => {
    const contract = { ...plans.VA, premium: 1000, state: { elapsed: 1, accountValue, livingBase: 1000 } };
    delete contract.index;
    return price({ contract, model: { kind: 'blackScholes', volatility: 0.2 }, market: { rate: 0.04 } }).value;
  };

  test('counts as index, or follows the levels where the fund has them', () => {
    expectSteps(explainBook(holding(1100), holding(900)).total, { index: valueAt(900) - valueAt(1100) });
    const { total } = explainBook(holding(1100, { fund: 50 }), holding(900, { fund: 45 }));
    expectSteps(total, { index: valueAt(990) - valueAt(1100), other: valueAt(900) - valueAt(990) });
  });

  test('of a policy issued on the earlier date starts at its premium', () => {
    const { total } = explainBook(
      month([`V,VA,${SEPTEMBER},1000,,`], { header }),
      month([`V,VA,${SEPTEMBER},1000,1000,1000`], { header, date: OCTOBER }),
    );
    expect(total.change).toBeGreaterThan(1);
    expectSteps(total, { time: total.change });
  });
});

test('a few days of the example book are all time', () => {
  const read = (name) => readFileSync(new URL(`../books/${name}`, import.meta.url), 'utf8');
  const extract = read('extract.csv').split('\n').slice(0, 9).join('\n');
  const assumptions = JSON.parse(read('assumptions.json'));
  const later = { ...assumptions, valuationDate: '2025-10-03' };
  const { rows } = explainBook({ extract, assumptions }, { extract, assumptions: later });
  expect(rows.filter(({ ok }) => !ok).map(({ id }) => id)).toEqual(['000003']);
  for (const row of rows.filter(({ ok }) => ok)) expect([row.time, row.other]).toEqual([row.change, 0]);
});
