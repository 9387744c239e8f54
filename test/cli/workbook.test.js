import AdmZip from 'adm-zip';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Input } from '../../src/cli/input.js';
import { loadMortality } from '../../src/cli/mortality.js';
import { Book } from '../../src/cli/portfolio/book.js';
import { readSheet } from '../../src/cli/workbook/workbook.js';
import { faultIn } from '../../src/files/policies/faults.js';
import { policyIn } from '../../src/files/policies/policy.js';
import { bodyRows } from '../../src/files/records/layout.js';
import { folderWith, market, model } from './command.js';
import { errorCell, formula, percent, styled, xlsx } from './xlsx.js';

const open = (bytes, flags) => Book.open(folderWith({ book: bytes }).path('book'), flags);

/** Each row's contract, or its problem. */
async function contractsIn(bytes, flags) {
  const book = await open(bytes, flags);
  const rows = [...book.batches()].flatMap((batch) => [...bodyRows(batch, book.layout)]);
  return rows.map((row) => {
    try {
      return policyIn(row, book.layout).contract;
    } catch (error) {
      return faultIn(row, book.layout, error).message;
    }
  });
}

const HEADER = ['id', 'kind', 'premium', 'cap'];
const policies = (...terms) => [HEADER, ...terms.map((cells) => ['A', 'rila', ...cells])];

describe('a cell', () => {
  const textOf = (cell, options) => readSheet(xlsx({ S: [[cell]] }, options), 1e6).grid[0][0].text;

  it.each([
    [percent(0.07), '7%'],
    [percent(-1.1), '-110%'],
    [styled(8, '0.0"%"'), '8%'],
    [styled(7, '000000'), '000007'],
    [styled(2.25, '"days" 0.0;[Red]-0.0'), '2.25'],
    [styled(1234.5678, '[$€-407] #,##0.00'), '1234.5678'],
    [styled(45351, 14), '2024-02-29'],
    [styled(1, 14), '1900-01-01'],
    [styled(36526.75, 'd/m/yy\\ h:mm'), '2000-01-01T18:00:00'],
    [formula('2*3', 6), '6'],
    [{ attributes: '', xml: '<v>12345678901234567891</v>' }, '12345678901234567891'],
    [{ attributes: 't="b"', xml: '<v>1</v>' }, 'TRUE'],
    [{ attributes: 't="inlineStr"', xml: '<is><r><t>a </t></r><r><t>&amp;</t></r><rPh><t>x</t></rPh></is>' }, 'a &'],
  ])('%j is %s', (cell, text) => expect(textOf(cell)).toBe(text));

  it('has the same date in any time zone and either epoch', () => {
    onTestFinished(() => vi.unstubAllEnvs());
    for (const zone of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
      vi.stubEnv('TZ', zone);
      expect(textOf(styled(45351 - 1462, 14), { date1904: true })).toBe('2024-02-29');
    }
  });
});

describe('a sheet of policies', () => {
  it.each([undefined, '.', ','])('keeps its numbers under the decimal mark %s', async (decimalMark) => {
    const [first] = await contractsIn(xlsx({ S: policies([1.234, percent(1.5)], ['0,5']) }), { decimalMark });
    expect(first).toEqual({ kind: 'rila', premium: 1.234, cap: 1.5 });
  });

  it('does not let its numbers settle how a text is read', async () => {
    const [, second] = await contractsIn(xlsx({ S: policies([0.5], ['1.250']) }));
    expect(second).toMatch(/1\.25 or 1250/);
  });

  it('names the row of each cell without a value, whatever line breaks come before', async () => {
    const rows = policies([1, errorCell('#DIV/0!')], [1, formula('B1')], [styled(45351, 14)], [1, 8]);
    expect(await contractsIn(xlsx({ S: [['In\n"force'], [], ...rows] }))).toEqual([
      expect.stringMatching(/line 4, column cap: .*#DIV\/0!.*holds an error/),
      expect.stringMatching(/line 5, column cap: .*no stored value/),
      expect.stringMatching(/line 6, column premium: .*2024-02-29/),
      expect.stringMatching(/line 7, column cap: .*8% or 800%/),
    ]);
  });

  it('takes a stored 0 for a value only if the workbook was calculated', async () => {
    const sheets = { S: policies([1, formula('A9', 0)]) };
    expect(await contractsIn(xlsx(sheets))).toMatchObject([{ cap: 0 }]);
    expect(await contractsIn(xlsx(sheets, { uncalculated: true }))).toEqual([expect.stringMatching('no stored value')]);
  });

  it('gives a merged cell to each of its rows', async () => {
    const contracts = await contractsIn(xlsx({ S: policies([1, 0.08], [2], [3]) }, { merged: ['D2:D3'] }));
    expect(contracts.map(({ cap }) => cap)).toEqual([0.08, 0.08, undefined]);
  });

  it('is chosen by name if several have figures', async () => {
    const bytes = xlsx({ Old: policies([1]), New: policies([2]), Empty: [] });
    await expect(open(bytes)).rejects.toThrow(/^--sheet: .*\("Old", "New"\), got nothing/);
    await expect(open(bytes, { sheet: 'Nwe' })).rejects.toThrow('"Old", "New", "Empty"');
    expect(await contractsIn(bytes, { sheet: 'new' })).toMatchObject([{ premium: 2 }]);
    const withHidden = xlsx({ Old: policies([1]), New: policies([2]) }, { hidden: ['Old'] });
    expect(await contractsIn(withHidden)).toMatchObject([{ premium: 2 }]);
  });
});

describe('a file is refused', () => {
  const whole = xlsx({ S: policies([1]) });
  const compound = Buffer.from('d0cf11e0a1b11ae1', 'hex');
  const zip = new AdmZip();
  zip.addFile('content.xml', Buffer.from('<a/>'));
  function declaring(size) {
    const bytes = Buffer.from(whole);
    bytes.writeUInt32LE(size, bytes.lastIndexOf('xl/s0.xml') - 22);
    return bytes;
  }

  it.each([
    ['old .xls format', compound],
    ['without a password', Buffer.concat([compound, Buffer.from('EncryptedPackage', 'utf16le')])],
    ['another kind of zip', zip.toBuffer()],
    ['cut off or damaged', whole.subarray(0, 500)],
    ['unpacked size of at most 200000000', declaring(3e8)],
    ['cannot be unpacked', declaring(10)],
    ['not empty', xlsx({ S: [] })],
    ['sheet "S", line 1, column 3: expected a heading', xlsx({ S: [['id', 'kind', formula('A9')]] })],
  ])('with "%s"', (message, bytes) => expect(open(bytes)).rejects.toThrow(message));

  it('if it has no sheet to choose', () => expect(open('id,kind\n', { sheet: 'S' })).rejects.toThrow('no workbook'));
});

describe('a sheet of mortality', () => {
  async function load(sheets, options) {
    const json = new Input(folderWith({ json: {}, 'q.xlsx': xlsx(sheets) }).path('json'));
    return (await loadMortality({ file: 'q.xlsx', ...options }, json, 'mortality')).mortality;
  }
  const rates = (...last) => [['age', 'qx'], [60, percent(0.011)], [61, 1.2e-2], last];

  it('is chosen beside the file', async () => {
    const sheets = { Men: rates(), Women: rates(62, 0.5) };
    expect(await load(sheets, { sheet: 'Women' })).toEqual({ kind: 'table', startAge: 60, q: [0.011, 0.012, 0.5] });
    await expect(load(sheets)).rejects.toThrow(/mortality\.sheet: .*"Men", "Women"/);
  });

  it.each([
    [errorCell('#REF!'), 0.5],
    [formula('A3+1'), formula('B3*2')],
    [62, formula('B3*2')],
    [62, errorCell('#DIV/0!')],
  ])('does not lose a last row without values (%#)', (...last) =>
    expect(load({ S: rates(...last) })).rejects.toThrow('sheet "S", line 4'),
  );
});

it('gives the results of the same table as CSV, also on standard input', async () => {
  const folder = folderWith({
    basis: { model, market },
    book: 'id,kind,premium,cap,note\n007,simpleRatchet,1250.5,8%," a\n""b"""\n',
    quotes: 'years,strike,impliedVolatility\n1.125,90,24%\n2,100,22%\n',
    'quotes.xlsx': xlsx({
      Other: [[1, 2]],
      Quotes: [
        ['years', 'strike', 'impliedVolatility'],
        [1.125, 90, percent(0.24)],
        [2, 100, 0.22],
      ],
    }),
  });
  const input = xlsx({
    Notes: [['Made up']],
    Book: [
      [...HEADER, 'note'],
      ['007', 'simpleRatchet', 1250.5, percent(0.08), ' a\n"b"'],
    ],
  });
  const fit = '--kind blackScholes --spot 100 --rate 4% --json';
  const [fromSheet, , sheetFit, textFit] = await Promise.all([
    folder.run('portfolio - --assumptions basis --out a', { input }),
    folder.run('portfolio book --assumptions basis --out b'),
    folder.run(`calibrate quotes.xlsx --sheet Quotes ${fit}`),
    folder.run(`calibrate quotes ${fit}`),
  ]);
  expect(fromSheet).toMatchObject({ code: 0, stderr: expect.stringMatching(/sheet "Book".*"Notes"/) });
  expect(folder.read('a')).toBe(folder.read('b'));
  expect(sheetFit).toEqual({ ...textFit, code: 0 });
});
