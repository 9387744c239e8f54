import { describe, expect, it } from 'vitest';
import { readMortalityTable } from '../../src/files/index.js';
import { inputErrorOf } from '../support/expect-close.js';
import { selectOf, SOCIAL_SECURITY, soaCsv, TABLE, ULTIMATE, xtbml } from './samples.js';

const refusal = (content, options) => inputErrorOf(() => readMortalityTable(content, options)).message;
const PLAIN = 'age,qx\n60,0.011\n61,0.0125\n62,0.014\n';
const SELECT = { 58: ['', '0.004'], 59: ['0.003', '0.005'] };

describe.each([
  ['XTbML', xtbml],
  ['a Society of Actuaries CSV', soaCsv],
])('%s', (_, write) => {
  const select = [
    [null, 0.004],
    [0.003, 0.005],
  ];
  const selectTable = { kind: 'selectTable', startAge: 58, select, ultimate: { startAge: 60, q: TABLE.q } };
  const twoAxes = { ...ULTIMATE, axes: [...ULTIMATE.axes, { name: 'Duration', min: 3, max: 3, step: 0 }] };

  it('gives an ultimate table whose last rate is below 1', () => {
    expect(readMortalityTable(write([ULTIMATE]))).toStrictEqual(TABLE);
  });

  it.each([
    ['empty cells', [selectOf(SELECT), ULTIMATE]],
    ['durations from 0', [selectOf(SELECT, { first: 0 }), ULTIMATE]],
    ['a misspelt axis', [selectOf(SELECT, { name: 'Duation' }), ULTIMATE]],
    ['an ultimate table that declares two axes', [selectOf(SELECT), twoAxes]],
  ])('gives a select table with %s', (_, tables) => {
    expect(readMortalityTable(write(tables))).toStrictEqual(selectTable);
  });

  it('invents no rates between ages at selection that go up in steps', () => {
    const stepped = selectOf({ 57: ['0.002'], 59: ['0.003'] }, { step: 2 });
    expect(readMortalityTable(write([stepped, ULTIMATE])).select).toEqual([[0.002], [null], [0.003]]);
  });

  it('picks one of several tables, or one of several years', () => {
    const other = { ...ULTIMATE, rows: { 60: '0.1', 61: '0.2', 62: '0.3' } };
    expect(readMortalityTable(write([other, ULTIMATE]), { table: 2 })).toEqual(TABLE);
    const byYear = selectOf(SELECT, { name: 'Year', first: 2000 });
    expect(readMortalityTable(write([byYear]), { year: 2001 }).q).toEqual([0.004, 0.005]);
  });

  it.each([
    ['lapses', write([ULTIMATE], 'Termination Voluntary'), /line 3: .*Termination Voluntary/],
    ['a scale', write([ULTIMATE], 'Projection Scale'), /readImprovementScale/],
    ['survivors', write([{ ...ULTIMATE, rows: { 60: '900', 61: '905', 62: '800' } }], 'Life Table'), /survivors/],
    ['a gap', write([{ ...ULTIMATE, rows: { 60: '0.01', 62: '0.02' } }]), /age 61, got 62/],
    ['a blank rate', write([{ ...ULTIMATE, rows: { 60: '0.01', 61: '', 62: '0.02' } }]), /a rate/],
    ['fewer ages than declared', write([{ ...ULTIMATE, rows: { 60: '0.01', 61: '0.02' } }]), /cut off/],
    ['select rates alone', write([selectOf(SELECT)]), /ultimate table/],
    ['a scaling factor', write([{ ...ULTIMATE, scaling: 3 }]), /scaling factor/],
    ['a table by duration', write([{ ...ULTIMATE, axes: [{ name: 'Duration', min: 60, max: 62 }] }]), /by age/],
    ['several tables and no choice', write([ULTIMATE, ULTIMATE]), /options.table/],
  ])('refuses %s', (_, content, cause) => expect(refusal(content)).toMatch(cause));
});

describe('XTbML', () => {
  const xml = xtbml([ULTIMATE]);

  it('may be on one line, with a byte-order mark and spaces in its attributes', () => {
    const untidy = `\uFEFF${xml.replaceAll('\n', '').replace(/ t="(\d+)"/g, ' t=" $1  "')}`;
    expect(readMortalityTable(Buffer.from(untidy))).toEqual(TABLE);
  });

  it('is refused wherever it is cut', () => {
    for (let end = 0; end < xml.length; end++) expect(refusal(xml.slice(0, end))).toMatch(/^file/);
  });

  it('names the line of a bad rate', () => expect(refusal(xml.replace('0.014', 'n/a'))).toMatch(/^file, line 11:/));

  it('decodes characters, but no entities of its own', () => {
    const declared = xml.replace('<XTbML>', '<!DOCTYPE XTbML [<!ENTITY q "0.014">]><XTbML>');
    expect(refusal(declared)).toMatch(/document type/);
    expect(readMortalityTable(xml.replace('0.014', '&#48;.014'))).toEqual(TABLE);
  });
});

describe('a Social Security period table', () => {
  it('gives the year asked for', () => {
    expect(readMortalityTable(SOCIAL_SECURITY, { year: 2001 })).toEqual({ ...TABLE, startAge: 0, q: [0.0068, 0.0004] });
  });

  it.each([undefined, 1999])('lists its years when the year is %s', (year) => {
    expect(refusal(SOCIAL_SECURITY, { year })).toMatch(/options.year.*2000 to 2001/);
  });

  it('refuses a year that is cut off', () => {
    expect(refusal(SOCIAL_SECURITY.replace(/2001,1.*/, ''), { year: 2001 })).toMatch(/cut off/);
  });
});

describe('a plain table', () => {
  const sexes = 'Age,Male,Female\n59,0.02,\n60,0.021,0.011\n61,0.022,0.0125\n62,0.023,0.014\n';
  const perThousand = '60,11\n61,12.5\n62,14\n';
  const evenDecimals = Array.from({ length: 12 }, (_, i) => `${60 + i},0.0${21 + i}5`).join('\n');

  it.each([
    ['a title and a note', `Age, sex and mortality\n\n${PLAIN}\nSource: our study of 2020\n`],
    ['semicolons and decimal commas', `Rates, 2020\n${PLAIN.replaceAll(',', ';').replaceAll('.', ',')}`],
    ['tabs, capitals and CRLF', PLAIN.toUpperCase().replaceAll(',', '\t').replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(PLAIN, 'utf16le')],
    ['every cell quoted', PLAIN.replace(/[^,\n]+/g, '"$&"')],
    ['no header', PLAIN.slice(7)],
    ['other functions, ages falling', 'lx,q(x),x,ex\n977,0.014,62,18\n989,0.0125,61,19\n1000,0.011,60,20\n'],
    ['spans of age', 'Age (years),Probability of dying\n60–61,0.011\n61–62,0.0125\n62–63,0.014\n'],
    ['percent signs', 'age,qx\n60,1.1%\n61,1.25 %\n62,1.4%\n'],
    ['a unit in the heading', `age,"Deaths per 1,000"\n${perThousand}`],
    ['a unit in the options', `age,qx\n${perThousand}`, { per: 1000 }],
    ['a column picked', sexes, { column: 'FEMALE' }],
  ])('is read with %s', (_, content, options = {}) =>
    expect(readMortalityTable(content, options)).toStrictEqual(TABLE),
  );

  it.each([
    ['several columns of rates', sexes, /options.column.*"Male", "Female"/],
    ['a gap', PLAIN.replace('61,0.0125\n', ''), /line 3.*gap/],
    ['a repeat', PLAIN.replace('61', '60'), /line 3.*repeats line 2/],
    ['a fractional age', PLAIN.replace('61', '60.5'), /line 3.*whole age/],
    ['an unreadable first rate', PLAIN.replace('0.011', 'n/a'), /line 2/],
    ['unlabelled rates per thousand', `age,qx\n${perThousand}`, /line 2.*per thousand/],
    ['rates per thousand that are all below 1', 'age,qx\n20,0.5\n21,0.6\n', /per thousand/],
    ['a unit in the title', `Rates per 1000\n${PLAIN}`, /options.per.*Line 1/],
    ['survivors', PLAIN.replace('qx', 'lx'), /survivors/],
    ['unlabelled chances of survival', 'age,value\n60,0.989\n61,0.9875\n', /survival/],
    ['central rates', PLAIN.replace('qx', 'mx'), /central/],
    ['lapses', PLAIN.replace('qx', 'Lapse rate'), /lapse/],
    ['a title that names a scale', `Improvement scale\n${PLAIN.replace('qx', 'male')}`, /improvement scale/],
    ['rates that fall in old age', 'age,rate\n84,0.011\n85,0.010\n', /improvement scale/],
    ['decimal commas between commas', PLAIN.replaceAll('.', ','), /semicolons/],
    ['a cut after an age', PLAIN.replace('0.014\n', ''), /line 4/],
    ['a cut inside a rate', `age,qx\n${evenDecimals.slice(0, -1)}`, /line 13.*cut off/],
    ["a file's name", 'rates.csv', /not its name/],
    ['no content', undefined, /content of a file/],
    ['more than 5 MB', new Uint8Array(5_000_001), /at most 5000000 bytes/],
    ['a year where there is none', PLAIN, /options.year/, { year: 2020 }],
    ['a mistyped option', PLAIN, /Did you mean "column"/, { colum: 'qx' }],
  ])('is refused with %s', (_, content, cause, options = {}) => expect(refusal(content, options)).toMatch(cause));
});
