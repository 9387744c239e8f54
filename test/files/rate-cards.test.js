import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readPolicies } from '../../src/files/index.js';
import { price } from '../../src/index.js';
import { folderWith, recordsIn } from '../cli/command.js';
import { percent, xlsx } from '../cli/xlsx.js';

const cases = JSON.parse(readFileSync(new URL('../cases/rate-cards.json', import.meta.url), 'utf8')).filter(
  ({ call, throws, request }) => call === 'price' && throws === undefined && request.model.kind === 'blackScholes',
);

const PLAIN = /^(premium|years|resetYears|state\.(elapsed|accountValue))$/;
const inPercent = (value) => `${Number((100 * value).toPrecision(15))}%`;
const itemText = (item) =>
  Array.isArray(item)
    ? item.map(inPercent).join(': ')
    : Object.entries(item)
        .map(([name, value]) => `${name} ${inPercent(value)}`)
        .join(', ');

/** A table with a row for each contract. `rate` writes a decimal's cell. */
function tableOf(contracts, rate) {
  const cellsOf = (value, name) => {
    if (Array.isArray(value)) return [[name, value.map(itemText).join('; ')]];
    if (typeof value !== 'object')
      return [[name, typeof value === 'number' && !PLAIN.test(name) ? rate(value) : value]];
    return Object.entries(value).flatMap(([key, part]) => cellsOf(part, name ? `${name}.${key}` : key));
  };
  const rows = contracts.map((contract, i) => new Map([['id', `P${i}`], ...cellsOf(contract, '')]));
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  return [names, ...rows.map((row) => names.map((name) => row.get(name) ?? ''))];
}
const csvOf = (table, delimiter = ',') =>
  table.map((row) => `${row.map((cell) => `"${cell}"`).join(delimiter)}\n`).join('');

function read(cells) {
  const quoted = Object.values(cells).map((cell) => String(cell).replaceAll('"', '""'));
  const [row] = readPolicies(
    csvOf([
      ['id', ...Object.keys(cells)],
      ['A', ...quoted],
    ]),
  ).rows;
  return row.ok ? row.policy.contract : row.problem.message;
}

describe('the reference rate cards', () => {
  const contracts = cases.map(({ request }) => request.contract);
  const table = tableOf(contracts, inPercent);
  const withCommas = table.map((row) => row.map((cell) => String(cell).replace(/(\d)\.(\d)/g, '$1,$2')));

  it.each([
    ['points', csvOf(table)],
    ['commas', csvOf(withCommas, ';')],
  ])('have their values from a file with decimal %s', (_, file) => {
    const { rows } = readPolicies(file);
    expect(rows.length).toBeGreaterThan(20);
    cases.forEach(({ request, expected }, i) => {
      expect(price({ ...request, contract: rows[i].policy.contract }).value).toBeCloseTo(expected, 5);
    });
  });

  it('have their values from a request file', async () => {
    const { request, expected } = cases.find((each) => each.request.contract.renewal?.terms);
    const { stdout } = await folderWith({ 'request.json': request }).run('price request.json --json');
    expect(JSON.parse(stdout).value).toBeCloseTo(expected, 5);
  });

  it('have their values from a workbook, without a warning', async () => {
    const { model, market } = cases[0].request;
    const book = xlsx({ Policies: tableOf(contracts, percent) });
    const folder = folderWith({ 'book.xlsx': book, 'basis.json': JSON.stringify({ model, market }) });
    const { stderr } = await folder.run('portfolio book.xlsx --assumptions basis.json --out out.csv --workers 1');
    expect(stderr).not.toMatch(/is read as/);
    const results = recordsIn(folder.read('out.csv'));
    cases.forEach(({ expected }, i) => expect(Number(results[i].value)).toBeCloseTo(expected, 4));
  });
});

describe('a list in a cell', () => {
  const points = [
    [-1, -1],
    [0, 0],
    [0.085, 0.085],
  ];
  const custom = (cell) => read({ kind: 'customCredit', points: cell });
  const renewed = (cell) => read({ kind: 'rila', years: 6, resetYears: 1, buffer: '10%', 'renewal.terms': cell });

  it.each([
    '[-100%: -100%; 0: 0; 8.5%: 8.5%]',
    '-1:-1|0:0|0.085:0.085|',
    '(100%): (100%);\n0: 0\n8,5%: 8,5%',
    JSON.stringify(points),
  ])('gives points: %j', (cell) => expect(custom(cell).points).toEqual(points));

  it.each([
    ['cap 8%; own; Cap = 7,5%, buffer: 0.15', [{ cap: 0.08 }, {}, { cap: 0.075, buffer: 0.15 }]],
    ['tier above 20% tier.participation 140%', [{ tier: { above: 0.2, participation: 1.4 } }]],
    ['trigger 5%, dual trigger always', [{ trigger: 0.05, dualTrigger: 'always' }]],
    ['spread -1%, dualDirection yes', [{ spread: -0.01, dualDirection: true }]],
    ['[{"cap": 0.08}]', [{ cap: 0.08 }]],
  ])('gives renewal terms: %j', (cell, terms) => expect(renewed(cell).renewal).toEqual({ terms }));

  it('gives renewed points', () => {
    const cell = 'points [-1: -1; 0: 0; 8.5%: 8.5%], slopeAbove 50%; own';
    const contract = read({ kind: 'customCredit', years: 3, resetYears: 1, points: '-1: 0', 'renewal.terms': cell });
    expect(contract.renewal.terms).toEqual([{ points, slopeAbove: 0.5 }, {}]);
  });

  it.each([
    [custom, '-1: 0; 8: 8%', /column points, point 2: .*8% or 800%/],
    [custom, '-1: 0; 0: -1', /column points, point 2: .*-1% or -100%/],
    [custom, '-1, 0, 0, 0', /column points, point 1: expected a return, a colon/],
    [custom, '-1: 0; 20%: 0; 10%: 0', /column points, point 3: expected a return no lower/],
    [custom, '[[-1, 0]', /column points: expected valid JSON/],
    [renewed, '8%; 7%', /column renewal.terms, entry 1: expected terms by name/],
    [renewed, 'cap 8%; cap 7', /column renewal.terms, entry 2, cap: .*7% or 700%/],
    [renewed, 'cap 8%;; cap 7%', /entry 2: .*write "own"/],
    [renewed, 'cap 8%, cap 7%', /entry 1: expected cap once/],
    [renewed, 'cpa 8%', /entry 1: .*Did you mean "cap"/],
    [renewed, 'premium 5', /entry 1, premium: expected a known field/],
  ])('is refused with its place (%#)', (reader, cell, message) => expect(reader(cell)).toMatch(message));
});

it.each(['tier.above', 'dualRate', 'renewal.optionBudget'])('refuses a bare 8 under %s', (name) => {
  expect(read({ kind: 'rila', [name]: 8 })).toMatch(`column ${name}: expected a percent sign`);
});

it('reads the field that a budget resets', () => {
  const cells = { kind: 'annualPointToPoint', 'renewal.optionBudget': '3.5%', 'renewal.for': 'Tier participation' };
  expect(read(cells).renewal).toEqual({ optionBudget: 0.035, for: 'tier.participation' });
});

describe('a time that a spreadsheet has rounded', () => {
  const average = (observationsPerYear, elapsed, levelSum = 7) =>
    read({ kind: 'monthlyAverage', observationsPerYear, 'state.elapsed': elapsed, 'state.levelSum': levelSum });
  const lock = (resetYears, elapsed) =>
    read({ kind: 'rila', years: 2, buffer: 0.1, resetYears, 'state.elapsed': elapsed, 'state.accountValue': 1 });

  it.each([
    [52, '0.1346', 7 / 52],
    [252, '0.4008', 0.4008],
    [252, '0.4087', 103 / 252],
    [252, '0.3', 0.3],
    [4, '0.5833', 0.5833],
  ])('goes by the %i observations of a year: %s', (perYear, cell, elapsed) => {
    expect(average(perYear, cell).state.elapsed).toBe(elapsed);
  });

  it('goes by the resets', () => {
    expect(lock('0.0833', '0.5833')).toMatchObject({ resetYears: 1 / 12, state: { elapsed: 7 / 12 } });
    expect(lock('0.333333333', '1.33')).toMatch(/Write 1.3333 for the reset date/);
    expect(lock(1, '0.5833').state.elapsed).toBe(0.5833);
  });

  it('takes the large sum of a daily average as it stands', () => {
    expect(average(252, 0.5, 130.2).state.levelSum).toBe(130.2);
    expect(average(12, 0.5, 620)).toMatch(/620% or 62000%/);
  });
});

describe('a heading', () => {
  it('is carried through if books have it for other things', () => {
    const headings = ['Tier', 'Terms', 'For', 'Renewal', 'Renewal year', 'Renewal date', 'Reset date', 'Option budget'];
    expect(readPolicies(`id,kind,${headings}\n`).carriedColumns).toEqual(headings);
  });

  it.each(['renewal.cap', 'renewal.terms[0].cap', 'points[0][0]', 'tier.abve', 'resetYaers'])(
    'is refused: %s',
    (name) => {
      expect(() => readPolicies(`id,kind,${name}\n`)).toThrow('Did you mean');
    },
  );

  it('brings a warning if it may be meant as a renewal', async () => {
    const { model, market } = cases[0].request;
    const book = 'id,kind,years,Renewal cap\nA,annualPointToPoint,5,7%\n';
    const { run } = folderWith({ 'book.csv': book, 'basis.json': JSON.stringify({ model, market }) });
    expect((await run('portfolio book.csv --assumptions basis.json --out out.csv')).stderr).toMatch(
      /"Renewal cap".*same terms/,
    );
  });
});
