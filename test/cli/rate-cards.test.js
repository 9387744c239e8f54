import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Book } from '../../src/cli/portfolio/book.js';
import { interimColumns } from '../../src/book/interim-columns.js';
import { batchValuer } from '../../src/book/valuer.js';
import { createProgram } from '../../src/cli/program.js';
import { SOLVABLE_NAMES } from '../../src/contracts/definition.js';
import { europeanValue } from '../support/black-scholes.js';
import { expectClose } from '../support/expect-close.js';
import { folderWith, inProject, market, model, recordsIn } from './command.js';

const cases = JSON.parse(readFileSync(inProject('test/cases/rate-cards.json')));
const caseOf = (title) => cases.find(({ name }) => name.endsWith(title));
const figure = (text, name) => Number(new RegExp(`^${name} +(\\S+)`, 'm').exec(text)[1]);
const runOn = (request, call) => folderWith({ 'r.json': request }).run(call);

// Half a year into a buffer of 10% with a cap of 15%, after a fall of 5%.
const contract = { kind: 'rila', premium: 1000, buffer: 0.1, cap: 0.15, state: { elapsed: 0.5, indexRatio: 0.95 } };
const segment = { contract, model, market };
const leg = (right, strike) => 1000 * europeanValue({ right, spot: 0.95, strike, years: 0.5 }, 0.2, market);
const option = leg('call', 1) - leg('call', 1.15) - leg('put', 0.9);

describe('option-value', () => {
  it('prints the value and its legs', async () => {
    const { code, stdout, stderr } = await runOn(segment, 'option-value r.json');
    expect([code, stderr]).toEqual([0, '']);
    expectClose(figure(stdout, 'value'), option, 1e-5);
    expectClose(figure(stdout, 'put +0.9 +-1000 +0.5'), -leg('put', 0.9), 1e-5);
    expectClose(figure(stdout, 'call +1.15 +-1000 +0.5'), -leg('call', 1.15), 1e-5);
  });
});

describe('interim-value', () => {
  it('takes every option, and prints the parts', async () => {
    const flags =
      '--start-option-value -2% --amortisation compound --trading-cost 0.1% ' +
      '--bond-yield-at-start 5% --bond-yield-now 0.044 --bond-years 4.5';
    const { stdout } = await runOn(segment, `interim-value r.json ${flags}`);
    const adjustment = (1.05 / 1.044) ** 4.5;
    expectClose(figure(stdout, 'value'), 1000 * (Math.sqrt(1.02) * adjustment - 0.001) + option, 1e-5);
    expectClose(figure(stdout, 'adjustment'), adjustment, 1e-9);
    expectClose(figure(stdout, 'optionValue'), option, 1e-5);
  });

  it('needs only the start option value', async () => {
    const { request, expected, tolerance } = caseOf('interim value of annual lock');
    const { stdout } = await runOn(request, 'interim-value r.json --start-option-value 0.031 --json');
    expectClose(JSON.parse(stdout).value, expected.value, tolerance);
  });
});

describe('solve', () => {
  it('spends an option budget', async () => {
    const { request, expected, tolerance } = caseOf('buffer of annual lock from a budget');
    const { stdout } = await runOn(request, 'solve r.json --for buffer --option-budget 2.5%');
    expectClose(figure(stdout, 'buffer'), expected, tolerance);
  });

  it('finds a field of the tier, and still warns of the other fields', async () => {
    const call = (strike) => europeanValue({ right: 'call', spot: 1, strike, years: 1 }, 0.2, market);
    const budget = call(1) + 0.4 * call(1.2) - 1.4 * call(1.2 + 8.8 / 1.4);
    const tiered = { kind: 'annualPointToPoint', cap: 9, tier: { above: 0.2 } };
    const flags = `--for tier.participation --option-budget ${budget}`;
    const { stdout, stderr } = await runOn({ ...segment, contract: tiered }, `solve r.json ${flags}`);
    expectClose(figure(stdout, 'tier.participation'), 1.4, 2e-6);
    expect(stderr).toMatch(/^warning: r.json: contract.cap: 9 is read as 900%/);
  });

  it('lists every field in its help', () => {
    const { options } = createProgram().commands.find((command) => command.name() === 'solve');
    const { description } = options.find(({ long }) => long === '--for');
    expect(description.split(/,? /)).toEqual(expect.arrayContaining([...SOLVABLE_NAMES]));
  });
});

describe('an error about a flag', () => {
  it('names the flag', async () => {
    const interim = 'interim-value r.json --start-option-value';
    const faults = [
      [`${interim} 310%`, /^error: --start-option-value: expected/],
      [`${interim} 3% --trading-cost 0.1`, /--trading-cost.*0.1% or 10%/],
      [`${interim} 3% --bond-yield-at-start 5%`, /^error: --bond-yield-now: it is missing/],
      [`${interim} 3% --bond-yield-at-start 5% --bond-yield-now 5% --bond-years -1`, /^error: --bond-years: expected/],
      ['solve r.json --for cap --option-budget 3% --target 990', /--option-budget.*cannot be used with.*--target/],
    ];
    const results = await Promise.all(faults.map(([call]) => runOn(segment, call)));
    expect(results).toMatchObject(
      faults.map(([, text]) => ({ code: 1, stdout: '', stderr: expect.stringMatching(text) })),
    );
  });
});

describe('a book of segments', () => {
  const header = 'id,kind,premium,buffer,cap,state.elapsed,state.indexRatio';
  const terms = 'rila,1000,10%,15%,0.5,0.95';
  const bookOf = (...lines) => Book.open(folderWith({ 'b.csv': `${lines.join('\n')}\n` }).path('b.csv'));
  async function resultsOf(book, job) {
    const value = batchValuer({ layout: book.layout, assumptions: { model, market }, withGreeks: false, ...job });
    return [...book.batches()].map((batch) => value(batch).csv).join('');
  }

  it('gets option values, and interim values where it has the start option value', async () => {
    const lines = [
      `${header},Start option value (%),amortisation,bondYields.atStart,bondYields.now,tradingCost`,
      `A,${terms},3,,,,`,
      `B,${terms},3,Compound,4.8%,5.5%,0.001`,
      `C,${terms},,,,5.5%,`,
    ];
    const folder = folderWith({ 'b.csv': lines.join('\n'), 'a.json': { model, market } });
    const { code, stdout, stderr } = await folder.run(
      'portfolio b.csv --assumptions a.json --out o.csv --interim-value --greeks',
    );
    expect([code, stderr]).toEqual([0, '']);
    const rows = recordsIn(folder.read('o.csv'));
    const interim = [985 + option, 1000 * (Math.sqrt((0.97 * 1.048) / 1.055) - 0.001) + option];
    for (const row of rows) expectClose(Number(row.optionValue), option, 1e-5);
    interim.forEach((value, i) => expectClose(Number(rows[i].interimValue), value, 1e-5));
    expect(rows[2]).toMatchObject({ interimValue: '', problem: '', 'bondYields.now': '5.5%' });
    const totals = stdout.trim().split('\n').at(-1).replaceAll(',', '').split(/ +/);
    expect(totals).toEqual(['total', '3', (3 * option).toFixed(2), '2', (interim[0] + interim[1]).toFixed(2)]);
  });

  it('leaves the option value empty for a contract without a credit', async () => {
    const book = await bookOf(`${header},right,spot,strike,years`, `A,${terms},,,,`, 'E,european,,,,,,put,1,1,1');
    const csv = await resultsOf(book, { withOptionValue: true });
    const [annuity, european] = recordsIn(`id,value,error,optionValue,optionError,problem\n${csv}`);
    expectClose(Number(annuity.optionValue), option, 1e-5);
    expect(european).toMatchObject({ optionValue: '', problem: '' });
  });

  it.each([
    ['3.1,,', /line 2, column startOptionValue: .*3.1% or 310%/],
    ['3%,5%,', /line 2, column bondYields.now: expected/],
    ['3%,,straight', /line 2, column amortisation: expected/],
  ])('has no figures for a row with %s', async (cells, problem) => {
    const book = await bookOf(`${header},startOptionValue,bondYields.atStart,amortisation`, `A,${terms},${cells}`);
    const csv = await resultsOf(book, { interimColumns: interimColumns(book.layout) });
    expect(csv).toMatch(/^A,,,,,,/);
    expect(csv).toMatch(problem);
  });

  it.each([
    ['branch', /a column startOptionValue/],
    ['startOptionValue,Amortization', /Did you mean "amortisation"/],
    ['startOptionValue,Trading cost (bps)', /Did you mean "tradingCost"/],
    ['startOptionValue,start_option_value', /each field once/],
  ])('is refused with the headings %s', async (headings, message) => {
    const { layout } = await bookOf(`${header},${headings}`);
    expect(() => interimColumns(layout)).toThrow(message);
  });
});
