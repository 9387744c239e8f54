import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { readPolicies } from '../../src/files/index.js';

const outcomes = (...call) => readPolicies(...call).rows.map((row) => (row.ok ? row.policy : row.problem.message));

describe('a file as a spreadsheet saves it', () => {
  const CLEAN = [
    'id,kind,premium,cap,floor,accountValue,payoff.kind,payoff.strike,age,sex,holder',
    '007,rila,250000,0.085,-0.1,,,,,,Müller',
    '008,deathBenefit,,,,1250.5,put,1000,65,female,Zoë',
    '',
  ].join('\n');
  const swapped = (...pairs) => pairs.reduce((text, [from, to]) => text.replaceAll(from, to), CLEAN);
  const european = swapped([',', ';'], [/(\d)\.(\d)/g, '$1,$2'], ['250000', '250.000 €']);

  it.each([
    ['as it is', CLEAN],
    ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${swapped(['\n', '\r\n'])}`)],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${swapped([',', '\t'])}`, 'utf16le')],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['UTF-8 with a stray byte', Buffer.concat([Buffer.from(CLEAN.slice(0, -2)), Buffer.of(0xeb)])],
    ['semicolons and decimal commas', european],
    ['percent and currency signs', swapped(['250000', '"$250,000.00"'], ['0.085', '8.5%'], ['-0.1', '(10%)'])],
    ['a trailing minus', swapped(['-0.1', '0.1-'])],
    ['percent in the heading', swapped(['cap', 'Cap (%)'], ['0.085', '8.5'])],
    ['any case and spacing', swapped(['payoff.', ' PAYOFF_'], ['deathB', 'Death b'], ['put', 'Put '], ['female', 'F'])],
    ['a title, and empty rows', `sep=,\nPolicies; by kind, 2024\n\n${swapped(['\n', '\n,,,\n\n'])}`],
    ['quotes around everything', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['an id that keeps its zeros', swapped(['007', '="007"'])],
    ['a delimiter ending each line', swapped(['\n', ',\n'])],
    ['a header repeated by joining files', swapped(['008', `${CLEAN.split('\n')[0]}\n008`])],
  ])('gives the clean result: %s', (_, content) => {
    const { carriedColumns, rows } = readPolicies(content);
    expect(carriedColumns).toEqual(['holder']);
    expect(rows.map(({ id, carried, policy }) => [id, ...carried, policy])).toEqual([
      ['007', 'Müller', { contract: { kind: 'rila', premium: 250000, cap: 0.085, floor: -0.1 } }],
      [
        '008',
        'Zoë',
        {
          contract: { kind: 'deathBenefit', accountValue: 1250.5, payoff: { kind: 'put', strike: 1000 } },
          life: { age: 65 },
          sex: 'female',
        },
      ],
    ]);
  });

  it('keeps a Windows-1252 pair that would pass for UTF-8', () => {
    const bytes = Buffer.from('id,kind\n\x84Gru\xdf\x93 M\xfcller,pointToPoint\n', 'latin1');
    expect(readPolicies(bytes).rows[0].id).toBe('„Gruß“ Müller');
  });
});

it('has columns for pairs, truths, and numbers that may be words', () => {
  const file = [
    'id,kind,accountValues[0],accountValues[1],payoff.kind,buffer,dualDirection,observationsPerYear',
    '1,twoFundDeathBenefit,100,90,exchange,,,',
    '2,rila,,,,10%,TRUE,',
    '3,highWaterMark,,,,,,Continuous',
    '4,highWaterMark,,,,,,12',
  ];
  expect(outcomes(file.join('\n')).map(({ contract }) => contract)).toEqual([
    { kind: 'twoFundDeathBenefit', accountValues: [100, 90], payoff: { kind: 'exchange' } },
    { kind: 'rila', buffer: 0.1, dualDirection: true },
    { kind: 'highWaterMark', observationsPerYear: 'continuous' },
    { kind: 'highWaterMark', observationsPerYear: 12 },
  ]);
});

describe('1,250', () => {
  const premiumBeside = (cap, options) => {
    const [first] = outcomes(`id;kind;premium;cap\n1;simpleRatchet;1,250;\n2;simpleRatchet;;${cap}\n`, options);
    return first.contract?.premium ?? first;
  };

  it('is settled by another number, or by the option', () => {
    expect([premiumBeside('0.08'), premiumBeside('0,08')]).toEqual([1250, 1.25]);
    expect([premiumBeside('8%', { decimalMark: '.' }), premiumBeside('8%', { decimalMark: ',' })]).toEqual([
      1250, 1.25,
    ]);
  });

  it('is refused with nothing to settle it', () => {
    expect(premiumBeside('8%')).toMatch(/^file, line 2, column premium: .*could be 1250 or 1.25/);
  });
});

it.each([
  ['cap', '8', /column cap: .*8% or 800%/],
  ['floor', '0.5', /column floor: .*0.5% or 50%/],
  ['participation', '60', /column participation: .*60% or 6000%/],
  ['cap %', '0.08', /column cap: .*0.08% or 8%/],
  ['cap', '$0.08', /column cap: expected no currency sign/],
  ['premium', '100%', /column premium: expected an amount/],
  ['premium', '#N/A', /column premium: expected a number/],
  ['premium', '-5', /column premium: expected a number > 0, got -5/],
  ['buffer', '10%', /column buffer: expected a known field/],
  ['payoff.strike', '100', /column payoff.strike: expected a known field/],
  ['state.elapsed', '2', /column state.elapsed: expected a time before the end/],
  ['age', '-1', /column age: /],
  ['premium', '$250,000.00', /^file, line 2: expected 3 cells.*needs quotes/],
  ['premium,cap', '100', /^file, line 2: expected 4 cells/],
  ['note', '"open', /column note: expected quotes that close/],
])('under %s, %s fails its own row only', (heading, cell, message) => {
  const sound = `2,simpleRatchet,${heading.replace(/[^,]/g, '')}`;
  expect(outcomes(`id,kind,${heading}\n1,simpleRatchet,${cell}\n${sound}\n`)).toEqual([
    expect.stringMatching(message),
    { contract: { kind: 'simpleRatchet' } },
  ]);
});

describe('a heading', () => {
  it.each([
    ['cpa', 'cap'],
    ['Cap rate', 'cap'],
    ['Cap (bps)', 'cap'],
    ['Premium ($000)', 'premium'],
    ['partcipation', 'participation'],
    ['elapsed', 'state.elapsed'],
    ['payof.strike', 'payoff.strike'],
    ['Term', 'years'],
  ])('is refused as a near miss: %s', (heading, field) => {
    expect(() => readPolicies(`id,kind,${heading}\n`)).toThrow(`Did you mean "${field}"?`);
  });

  it('is carried through if it is clearly no field', () => {
    const headings = ['agent', 'State', 'date', 'Issue date', 'name', 'plan', 'my cap', '__proto__'];
    expect(readPolicies(`id,kind,${headings}\n`).carriedColumns).toEqual(headings);
  });
});

it.each([
  ['policy,kind\n1,rila\n', /line 1: expected a header with the columns id and kind/],
  ['A1,rila\nid,kind\nR1,rila\n', /line 1: expected no data above the header on line 2/],
  ['id,kind,cap,CAP\n', /column 4: expected each field once/],
  [`id,kind${',x'.repeat(499)}`, /at most 500 columns/],
  [`id,kind\n1,${'x'.repeat(100_000)}`, /line 2: expected a row of at most 100000 characters/],
  [new Uint8Array(50_000_001), /at most 50000000 bytes/],
  [' \n', /not empty/],
])('a file is refused whole (%#)', (content, message) => expect(() => readPolicies(content)).toThrow(message));

describe('a monthly average at a month end that a spreadsheet has rounded', () => {
  const read = (elapsed) =>
    outcomes(`id,kind,years,state.elapsed,state.levelSum,state.accountValue\nA,monthlyAverage,3,${elapsed},7,1\n`)[0];

  it.each([
    ['0.5833', 7 / 12],
    ['2.583333333', 31 / 12],
    ['0.5832', 0.5832],
    ['0.99999', 0.99999],
  ])('reads %s', (cell, elapsed) => {
    expect(read(cell).contract.state.elapsed).toBe(elapsed);
  });

  it.each(['0.58', '0.583'])('refuses %s, which may be either', (cell) => {
    expect(read(cell)).toMatch(/line 2, column state.elapsed: .* Write 0.5833 for the month end/);
  });
});

it('reads an ArrayBuffer from another realm', () => {
  const bytes = Buffer.from('id,kind\nA,pointToPoint\n');
  const foreign = runInNewContext('Uint8Array.from(bytes).buffer', { bytes });
  expect(readPolicies(foreign).rows).toMatchObject([{ id: 'A', ok: true }]);
});

it('keeps the blanks of a carried cell, unless they lay the file out', () => {
  expect(readPolicies('id,kind,a, b\nA, pointToPoint,  x , y\n').rows[0].carried).toEqual(['  x ', 'y']);
});

it('reads full-width digits', () => {
  const [row] = readPolicies('id,kind,premium,cap\nA,simpleRatchet,３．５,１５０%\n').rows;
  expect(row.policy.contract).toMatchObject({ premium: 3.5, cap: 1.5 });
});
