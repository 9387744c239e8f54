import { describe, expect, it } from 'vitest';
import { readTreasuryCurve } from '../../src/files/index.js';
import { price } from '../../src/index.js';

// From the US Treasury's Daily Treasury Par Yield Curve Rates (home.treasury.gov), with one cell emptied.
const HEADER =
  'Date,"1 Mo","1.5 Month","2 Mo","3 Mo","4 Mo","6 Mo","1 Yr","2 Yr","3 Yr","5 Yr","7 Yr","10 Yr","20 Yr","30 Yr"';
const ROWS = [
  '09/30/2026,4.02,4.13,4.16,4.20,4.29,4.33,4.54,4.88,5.00,5.09,5.19,5.29,5.68,5.64',
  '08/31/2026,3.85,3.86,3.88,3.91,3.96,3.99,4.16,4.34,4.40,4.49,4.62,4.75,5.24,5.25',
  '06/30/2026,3.70,,3.77,3.87,3.92,4.01,3.98,4.14,4.15,4.19,4.30,4.44,4.93,4.91',
];
const MONTHS = [1, 1.5, 2, 3, 4, 6, 12, 24, 36, 60, 84, 120, 240, 360];
const fileOf = (...rows) => `${[HEADER, ...rows].join('\n')}\n`;
const FILE = fileOf(...ROWS);
const short = (...rows) => ['Date,6 Mo,1 Yr', ...rows].join('\n');

/** A put less a call at the same strike is that much cash less the index, whatever the model. */
function discount(rate, years) {
  const [put, call] = ['put', 'call'].map((right) => {
    const contract = { kind: 'european', right, spot: 1, strike: 1, years };
    return price(
      { contract, model: { kind: 'blackScholes', volatility: 0.1 }, market: { rate } },
      { tolerance: 1e-12 },
    );
  });
  return put.value - call.value + 1;
}

function parYield(curve, years) {
  if (years <= 0.5) return (1 / discount(curve, years) - 1) / years;
  const annuity = Array.from({ length: 2 * years }, (_, i) => discount(curve, (i + 1) / 2) / 2).reduce((a, b) => a + b);
  return (1 - discount(curve, years)) / annuity;
}

describe('readTreasuryCurve', () => {
  it.each([
    ...ROWS,
    '05/26/2021,0.00,N/A,0.00,0.02,N/A,0.04,0.04,0.14,0.31,0.80,1.23,1.58,2.17,2.27',
    '02/19/02,N/A,,,,,,2.24,3.02,3.58,4.30,4.70,4.88,5.61,N/A',
    '02/19/21,0,,0,-0.01,,0,0,0,0,0,0,0,0,0',
  ])('reprices every yield of %s', (row) => {
    const curve = readTreasuryCurve(fileOf(row));
    const given = MONTHS.map((months, i) => [months / 12, parseFloat(row.split(',')[i + 1]) / 100]);
    const yields = given.filter(([, rate]) => !Number.isNaN(rate));
    expect(curve.times).toEqual(yields.map(([years]) => years));
    for (const [years, rate] of yields) expect(Math.abs(parYield(curve, years) - rate)).toBeLessThan(1e-10);
  });

  const latest = readTreasuryCurve(fileOf(ROWS[0]));
  const dated = (spelling) => FILE.replace(/(\d\d)\/(\d\d)\/20(\d\d)/g, spelling);

  it.each([
    ['oldest first', fileOf(...ROWS.toReversed())],
    ['a repeated day and a holiday', fileOf(ROWS[0], ...ROWS, `10/12/2026${',N/A'.repeat(14)}`)],
    ['semicolons and decimal commas', FILE.replaceAll(',', ';').replaceAll('.', ',')],
    ['UTF-16 with tabs and a title', Buffer.from(`\uFEFFYields\r\n${FILE.replaceAll(',', '\t')}`, 'utf16le')],
    ['percent signs', FILE.replace(/\d\.\d\d/g, '$&%')],
    ...['$1/$2/$3', '$2.$1.20$3', '20$3-$1-$2 00:00:00'].map((spelling) => [spelling, dated(spelling)]),
    ...['30-Sep-26', '"September 30, 2026"', '46295'].map((day) => [day, FILE.replace('09/30/2026', day)]),
  ])('reads the same with %s', (_, file) => {
    expect(readTreasuryCurve(file)).toEqual(latest);
    expect(readTreasuryCurve(file, { date: '2026-09-30' })).toEqual(latest);
  });

  it('puts 99 before 00', () => {
    expect(readTreasuryCurve(short('12/31/99,5,5', '01/03/00,6,6')).rates[0]).toBeCloseTo(2 * Math.log(1.03), 14);
  });

  it('needs the order of day and month only where it matters', () => {
    expect(readTreasuryCurve(short('10/01/2025,5,5', '10/02/2025,6,6')).rates[0]).toBeCloseTo(2 * Math.log(1.03), 14);
    expect(() => readTreasuryCurve(short('01/02/2024,5,5', '02/01/2024,6,6'))).toThrow(/2024-02-01 or 2024-01-02/);
    const download = fileOf(ROWS[0].replace('09/30', '02/01'), ROWS[1].replace('08/31', '01/02'));
    expect(readTreasuryCurve(download)).toEqual(latest);
  });

  it.each([
    [FILE, { date: '2026-09-01' }, /options.date.*nearest are 2026-08-31 and 2026-09-30/],
    [FILE, { date: '2027-01-01' }, /nearest is 2026-09-30/],
    [FILE, { date: '2026-02-30' }, /YYYY-MM-DD/],
    [short('09/30/2025,4,04. Feb'), {}, /line 2, column 1 Yr: expected a yield in percent/],
    [short('09/30/2025,402,454'), {}, /yield in percent/],
    [short('09/30/2025,0.0402,0.0454'), {}, /look like decimals/],
    [short('09/30/2025,4,02,4,54'), {}, /decimal comma/],
    [short('09/30/2025,4.02'), {}, /cut off/],
    [short('09/30/2025,4,4', '09/30/2025,4,5'), {}, /line 3.*same yields as on line 2/],
    [short('09/30/2025,4,4', '29/09/2025,4,5'), {}, /line 3.*same order/],
    [short('09/30/2025,4,4', '2025-01-10,4,5'), {}, /swapped day and month/],
    [short('09/30/2025,4,4', 'Date,3 Mo,1 Yr', '09/30/2024,4,5'), {}, /line 3.*same columns/],
    [short(), {}, /yields below the header/],
    ['Date,6 Mo,9 Mo\n09/30/2025,4,4', {}, /column 9 Mo/],
    ['Date,10 Yr,1 Yr,30 Yr\n09/30/2025,1,1,30', {}, /30-year yield at which a bond can be at par/],
    ['Date,"5 YR","7 YR"\n09/30/2025,1.3,1.5', {}, /real yields/],
    ['age,qx\n60,0.01', {}, /Treasury's daily par yields/],
  ])('refuses case %#, and names the cause', (file, options, message) => {
    expect(() => readTreasuryCurve(file, options)).toThrow(message);
  });
});
