import { describe, expect, it } from 'vitest';
import { dayIn } from '../../../src/files/chain/days.js';
import { isoDate } from '../../../src/files/text/calendar.js';
import { readOptionChain } from '../../../src/files/index.js';
import { SPOT, cboe, range, rateAt, rowsOf, yfinance } from './downloads.js';

const plain = readOptionChain(cboe());
const causes = ({ skipped }) => Object.fromEntries(Object.entries(skipped).filter(([, count]) => count > 0));
const withPut = (strike, change) =>
  rowsOf().map((row) => (row.day === 365 && row.strike === strike ? { ...row, put: change(row.put) } : row));

describe('an untidy chain', () => {
  it.each([
    ['noBid', () => ({ bid: 0, ask: 0.05 })],
    ['noBid', () => ({ bid: '', ask: '' })],
    ['crossed', ({ bid, ask }) => ({ bid: ask, ask: bid })],
    ['outsideBounds', () => ({ bid: 4600, ask: 4700 })],
    ['stale', ({ bid, ask }) => ({ bid: bid * 1.15, ask: ask * 1.15 })],
    ['stale', ({ bid, ask }) => ({ bid: bid * 0.85, ask: ask * 0.85 })],
    ['unreadable', ({ ask }) => ({ bid: '01. Jan', ask })],
  ])('loses one put as %s', (cause, change) => {
    const chain = readOptionChain(cboe(withPut(4500, change)));
    const keys = ({ quotes }) => quotes.map(({ years, strike }) => `${years} ${strike}`);
    expect(causes(chain)).toEqual({ inTheMoney: 105, [cause]: 1 });
    expect(keys(chain)).toEqual(keys(plain).filter((key) => key !== '1 4500'));
  });

  it('skips expired series, a second root, an adjusted series, repeats and junk', () => {
    const three = rowsOf({ days: [30], strikes: [4900, 5000, 5100], level: 0.21 });
    const extra = [{ day: 0 }, { day: -5 }, { root: 'SPXW' }, { root: 'SPX1' }].flatMap((change) =>
      three.map((row) => ({ ...row, ...change })),
    );
    const chain = readOptionChain([`${cboe([...extra, ...rowsOf()])}Total,"7\n`, cboe(rowsOf({ days: [91] }))]);
    expect(chain.quotes).toEqual(plain.quotes);
    expect(causes(chain)).toEqual({ expired: 12, duplicate: 48, otherUnderlying: 6, unreadable: 2, inTheMoney: 105 });
    expect(chain.notes[0]).toContain('files[0], line 122');
  });

  it('never reads a price from a shifted or cut-off row', () => {
    const text = cboe();
    const shifted = text.replace('SPX261001P04500000,0,', 'SPX261001P04500000,');
    expect(readOptionChain(shifted).skipped.unreadable).toBe(2);
    expect(readOptionChain(text.replace('SPX261001P04500000,0,', 'SPX261001P04500000,1,000,')).skipped.unreadable).toBe(
      2,
    );
    expect(readOptionChain(text.slice(0, -17)).skipped.unreadable).toBe(2);
  });

  it('gives each quote its spread, and less weight to a wide one', () => {
    const { quotes, spreads } = readOptionChain(
      cboe(withPut(4500, ({ bid, ask }) => ({ bid: bid - 30, ask: ask + 30 }))),
    );
    expect(spreads.map(({ bid, ask }) => (bid + ask) / 2)).toEqual(quotes.map(({ price }) => price));
    const weights = quotes.map(({ weight }) => weight).sort((a, b) => a - b);
    expect(quotes.find(({ weight }) => weight === weights[0])).toMatchObject({ years: 1, strike: 4500 });
    expect(weights[0]).toBeLessThan(0.01);
    expect(weights.at(-1)).toBeLessThanOrEqual(2 * weights[52]);
  });

  it('keeps no more quotes than calibrate takes', () => {
    const chain = readOptionChain(cboe(rowsOf({ days: range(30, 750, 30), strikes: range(4000, 6000, 5) })));
    expect(chain.quotes).toHaveLength(10_000);
    expect(causes(chain)).toEqual({ inTheMoney: 10_025, surplus: 25 });
  });

  it('says why nothing is left', () => {
    expect(() => readOptionChain(cboe(), { valuationDate: '2030-01-01' })).toThrow('All were skipped: expired 210');
  });
});

describe('layouts', () => {
  const recast = (change, delimiter) =>
    cboe()
      .split('\n')
      .map((line) => (line.match(/"[^"]*"|[^,]+/g) ?? []).map(change).join(delimiter));

  it.each([
    [
      'semicolons and decimal commas',
      () => recast((cell) => cell.replace(/^(\d+)\.(\d+)$/, '$1,$2'), ';').join('\r\n'),
    ],
    [
      'tabs in UTF-16',
      () => Buffer.from(`\uFEFF${recast((cell) => cell.replaceAll('"', ''), '\t').join('\r\n')}`, 'utf16le'),
    ],
    ['grouped thousands', () => recast((cell) => cell.replace(/^(\d)(\d{3}\.\d+)$/, '"$1,$2"'), ',').join('\n')],
    ['padded rows', () => cboe().replace(/^(|MADE.*|"Date.*)$/gm, '$1,,,,,,,,,,,,,,,,,')],
    ['expiries in figures', () => cboe().replace(/^\w{3} \w{3} \d\d \d{4}/gm, '01/02/26')],
    ['rows in reverse', () => cboe(rowsOf().reverse())],
    ['downloads joined', () => cboe(rowsOf().slice(0, 30)) + cboe(rowsOf().slice(30))],
    [
      'the older header',
      () => cboe(rowsOf(), { above: '^SPX (Made-up),5000.00,-1.5,\nOct 01 2025 @ 16:15 ET,Bid,0,Ask,0,' }),
    ],
  ])('reads Cboe with %s', (_, content) => {
    expect(readOptionChain(content())).toEqual(plain);
  });

  it('reads the layout that Cboe had until 2019', () => {
    const side = ({ strike }, letter, { bid, ask }) =>
      `26 Oct ${strike}.00 (SPX2601${letter}${strike}-E),0,0,${bid},${ask},0,5,`;
    const rows = rowsOf({ days: [365] });
    const text = [
      'SPX (MADE-UP INDEX),5000.00,+2.17,',
      'Oct 01 2025 @ 11:12 ET,',
      'Calls,Last Sale,Net,Bid,Ask,Vol,Open Int,Puts,Last Sale,Net,Bid,Ask,Vol,Open Int,',
      ...rows.map((row) => side(row, 'J', row.call) + side(row, 'V', row.put)),
    ];
    expect(readOptionChain(text.join('\n'))).toEqual(readOptionChain(cboe(rows)));
  });

  it("reads yfinance's calls and puts, and says what it assumed", () => {
    const files = [yfinance(rowsOf(), 'call'), yfinance(rowsOf(), 'put')];
    expect(readOptionChain(files, { valuationDate: '2025-10-01', spot: SPOT })).toEqual(plain);
    const reversed = files.map((file) => file.replace(/.+/g, (line) => line.split(',').reverse().join()));
    expect(readOptionChain(reversed)).toEqual(readOptionChain(files));
    const chain = readOptionChain(files);
    expect(chain.valuationDate).toBe('2025-10-01');
    expect(Math.abs(chain.spot - SPOT)).toBeLessThan(2);
    expect(chain.notes).toEqual([expect.stringContaining('latest trade'), expect.stringContaining('no spot')]);
  });

  it('returns a quote table as it is, and refuses it for one bad row', () => {
    const table = 'years;strike;impliedVolatility\n1;90;0,23\n';
    expect(readOptionChain(table, { spot: 100, rate: 0.03 })).toMatchObject({
      market: { rate: 0.03, dividendYield: 0 },
      quotes: [{ years: 1, strike: 90, impliedVolatility: 0.23 }],
    });
    expect(() => readOptionChain([table, `${table}1;x;0,2\n`], { spot: 100, rate: 0 })).toThrow(
      /^files\[1\], line 3, column strike/,
    );
    expect(() => readOptionChain(table, { spot: 100 })).toThrow(/^options\.rate/);
    expect(() => readOptionChain([cboe(), table])).toThrow(/^files\[1\]: expected a download/);
  });

  it('implies the rate of a table that prices calls and puts', () => {
    const lines = rowsOf({ days: [365] }).flatMap((row) =>
      ['call', 'put'].map((right) => `1,${row.strike},${right},${(row[right].bid + row[right].ask) / 2}`),
    );
    const { market } = readOptionChain(['years,strike,right,price', ...lines].join('\n'), { spot: SPOT });
    expect(market.rate.rates[0]).toBeCloseTo(rateAt(1), 6);
  });

  it('names the file that is no chain', () => {
    expect(() => readOptionChain([cboe(), { name: 'ages.csv', content: 'age,qx\n1,0.1' }])).toThrow(
      /^ages\.csv: expected a header/,
    );
    expect(() => readOptionChain([cboe(), 7])).toThrow(/^files\[1\]: expected the content/);
    expect(() => readOptionChain([])).toThrow(/^files: /);
  });
});

describe('days and underlyings', () => {
  const dated = (date) => cboe(rowsOf(), { date });

  it.each([
    'Date: October 1, 2025 at 4:15 PM EDT',
    'Date: October 1, 2025, 11:59\u202fPM EDT',
    'Oct 01 2025 @ 16:15 ET',
    'Date: 1 October 2025 at 16:15 GMT-4',
    'Date: 2 October 2025 at 06:15 GMT+10',
    'Date: 1. Oktober 2025 um 16:15 GMT-4',
    'Date: 2. Oktober 2025 um 00:15 MESZ',
    'Date: 1 octobre 2025 à 16:15 UTC−4',
    'Date: 1 de octubre de 2025, 4:15 p. m. GMT-4',
    'Date: 1 de outubro de 2025 às 16:15 GMT-4',
    'Date: 1 ottobre 2025 alle ore 16:15 GMT-4',
    'Date: 1. lokakuuta 2025 klo 16.15 UTC-4',
    'Date: 1 октября 2025 г. в 16:15 GMT-4',
    'Date: 2025年10月1日 GMT-4 16:15',
    'Date: 2025年10月2日 GMT+8 04:15',
    '01.10.2025 16:15',
    '2025-10-02T01:00:00Z',
  ])('reads %s', (text) => {
    expect(isoDate(dayIn(text))).toBe('2025-10-01');
  });

  it('asks for a date that reads both ways or does not exist', () => {
    for (const date of ['Date: 01/10/2025', 'Date: September 31, 2025']) {
      expect(() => readOptionChain(dated(date))).toThrow(/only one way.*valuationDate/);
      expect(readOptionChain(dated(date), { valuationDate: '2025-10-01' })).toEqual(plain);
    }
    expect(() => readOptionChain(cboe(), { valuationDate: '2025-02-30' })).toThrow(/^options\.valuationDate/);
  });

  it('takes a Friday and its weekend for one day', () => {
    const chain = readOptionChain([dated('Oct 03 2025 @ 20:00 ET'), dated('Date: October 5, 2025 at 9:00 AM EDT')]);
    expect(chain.valuationDate).toBe('2025-10-05');
    expect(chain.quotes[0].years).toBe(26 / 365);
    expect(chain.notes[0]).toMatch(/weekend.*2025-10-03/);
  });

  it('does not mix days or underlyings silently', () => {
    const files = [cboe(), dated('Oct 02 2025 @ 16:15 ET')];
    expect(() => readOptionChain(files)).toThrow(/^files\[1\]: expected quotes of 2025-10-01/);
    expect(() => readOptionChain(files.join(''))).toThrow(/expected quotes of 2025-10-01/);
    expect(readOptionChain(files, { valuationDate: '2025-10-01' }).notes[0]).toContain('files[1] is dated 2025-10-02');
    expect(() => readOptionChain([cboe(), cboe(rowsOf({ root: 'XSP' }))])).toThrow(
      /^files\[1\]: expected options on SPX/,
    );
    const sides = [yfinance(rowsOf(), 'call'), yfinance(rowsOf(), 'put', '2025-09-30 19:00:00+00:00')];
    expect(readOptionChain(sides).notes[1]).toContain('files[1] has its latest trade on 2025-09-30');
  });
});
