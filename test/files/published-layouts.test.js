import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generationalTable, readImprovementScale, readMortalityTable } from '../../src/files/index.js';
import { survival } from '../../src/index.js';
import { inputErrorOf } from '../support/expect-close.js';
import { selectOf, soaCsv, TABLE, ULTIMATE, xtbml } from './samples.js';

const sample = (name) => readFileSync(new URL(`mortality/${name}`, import.meta.url), 'utf8');
const refusal = (read, content, options) => inputErrorOf(() => read(content, options)).message;
const saying = (xml, element, text) => xml.replace(new RegExp(`<${element}>[^<]*`, 'g'), `<${element}>${text}`);

describe('invented files in published layouts', () => {
  const readers = { readMortalityTable, readImprovementScale };
  const entries = JSON.parse(sample('expected.json'));
  const isRefused = (entry) => entry.refusal || entry.file === 'scale-other-formula.xml';

  it.each(entries.filter(isRefused))('refuses $file', ({ file, reader, options, mentions }) => {
    expect(refusal(readers[reader], sample(file), options)).toMatch(new RegExp(mentions, 'is'));
  });

  it.each(entries.filter((entry) => !isRefused(entry)))('reads $file', ({ file, reader, options, checks }) => {
    const read = readers[reader](sample(file), options);
    for (const { age, yearsSinceSelection, baseYear, year, q, factor, dead } of checks) {
      const base = { kind: 'table', startAge: age, q: [0.01] };
      const rates = read.ultimate ?? read;
      if (dead) expect(rates.startAge + rates.q.length).toBeLessThanOrEqual(age);
      else if (q) expect(1 - survival({ mortality: read, age, yearsSinceSelection }, 1)).toBeCloseTo(q, 9);
      else expect(generationalTable(base, read, { baseYear, birthYear: year - age }).q[0]).toBeCloseTo(factor / 100, 9);
    }
  });
});

describe.each([
  ['XTbML', xtbml],
  ['a Society of Actuaries CSV', soaCsv],
])('the ages of a select table in %s', (_, write) => {
  const q = (age) => Number((0.001 * 1.1 ** (age - 40)).toFixed(6));
  const byAge = (from, to, of) =>
    Object.fromEntries(Array.from({ length: to - from + 1 }, (_, i) => [from + i, of(from + i)]));
  const ultimate = (min, max, shift = 0) => ({
    axes: [{ name: 'Age', min, max }],
    rows: byAge(min, max, (x) => q(x + shift)),
  });
  const select = (shares) => selectOf(byAge(40, 70, (x) => shares.map((share, j) => share * q(x + j))));
  const rising = (period, last) => Array.from({ length: period }, (_, j) => 0.5 + ((last - 0.5) * j) / (period - 1));

  it.each([2, 3, 5, 15, 25])('stay as they are with a period of %i years', (period) => {
    for (const last of [0.8, 0.9, 1])
      for (const end of [70, 100])
        expect(readMortalityTable(write([select(rising(period, last)), ultimate(40, end)])).ultimate.startAge).toBe(40);
  });

  it.each([5, 15, 25])('are moved where the ultimate rates follow %i select years', (period) => {
    const file = write([select(rising(period, 1)), ultimate(40, 70, period)]);
    expect(readMortalityTable(file).ultimate.startAge).toBe(40 + period);
    expect(readMortalityTable(file, { table: 2 }).startAge).toBe(40 + period);
  });

  it('are refused where the rates only suggest that', () => {
    const file = write([select(rising(15, 0.93)), ultimate(40, 70, 15)]);
    expect(refusal(readMortalityTable, file)).toMatch(/by issue age/);
  });

  it('are attained ages where only then does the rate rise with duration', () => {
    const rows = byAge(40, 70, (x) => [0.7 * q(x), (x < 66 ? 0.95 : 0.72) * q(x)]);
    const read = readMortalityTable(write([selectOf(rows), ultimate(42, 100)]));
    expect(read.select[10]).toEqual([0.7 * q(50), 0.95 * q(51)]);
    expect(read.select).toHaveLength(30);
  });
});

describe('what a file says of its values', () => {
  const [table, scale] = [sample('control-ultimate.xml'), sample('scale-negative-is-improvement.xml')];

  it.each(['Rates derived from central death rates', 'Central Bank Staff', 'MX 2000', 'q(x), from m(x)'])(
    'lets a table be called "%s"',
    (name) => expect(readMortalityTable(saying(table, 'TableName', name)).q[0]).toBe(0.00309),
  );

  it.each([
    ['TableName', 'Force of mortality, males'],
    ['TableDescription', 'Central rates of mortality, not probabilities'],
    ['Comments', 'The values shown are central death rates.'],
  ])('refuses a %s of "%s"', (element, text) => {
    expect(refusal(readMortalityTable, saying(table, element, text))).toMatch(/central/);
  });

  it.each([
    ['A negative value is a decrease in mortality, and a positive one an increase.', 0.026],
    ['Use q(x, t) = q(x) * (1 + I(x))^t.', 0.026],
    ['Negative improvement rates mean that mortality rises.', -0.026],
    ['Negative rates are falls in mortality', 0.026],
  ])('takes the sign of a scale from "%s"', (comments, rate) => {
    expect(readImprovementScale(saying(scale, 'Comments', comments)).rates[0]).toBe(rate);
  });

  it.each([
    ['None.', /sign/],
    ['q(x, t) = q(x) exp(-F(x) t), not q(x) (1 - F(x))^t.', /formula/],
    ['The factor is a + (1 - a) * (1 - f)^(t/20).', /formula/],
    ['q(x, t) = q(x) * (1 - s(x) * t).', /formula/],
  ])('refuses a negative scale with the comment "%s"', (comments, cause) => {
    expect(refusal(readImprovementScale, saying(scale, 'Comments', comments))).toMatch(cause);
  });

  it('lets the comments of a scale tell of a fitted exponential', () => {
    const usual = saying(sample('control-scale.xml'), 'Comments', 'We fitted q(x) = exp(a + bx) to each year.');
    expect(readImprovementScale(usual).rates[0]).toBe(-0.0018);
  });

  it('refuses a content type whose code and text disagree', () => {
    expect(refusal(readMortalityTable, xtbml([ULTIMATE]).replace('tc="0"', 'tc="5"'))).toMatch(/code 5/);
  });
});

describe('a plain table', () => {
  const rows = (write) => TABLE.q.map((rate, i) => write(60 + i, rate)).join('\n');

  it.each([
    [
      'blocks with their own ages',
      `Males,,,,Females\nage,mx,qx,,age,mx,qx\n${rows((x, q) => `${x - 5},0.1,0.09,,${x},0.2,${q}`)}`,
      { column: 'Females' },
    ],
    [
      'the ages named a row higher',
      `Exact age,Male,,Female\n,qx,lx,qx,lx\n${rows((x, q) => `${x},0.1,900,${q},950`)}`,
      { column: 'female' },
    ],
    ['a column for each year', `Age,2019,2020\n${rows((x, q) => `${x},0.1,${q}`)}`, { year: 2020 }],
    ['years in aligned rows', `Year 60 61 62\n2019 0.1 0.2 0.3\n2020 ${TABLE.q.join(' ')}`, { year: 2020 }],
    [
      'aligned headings of several words',
      `Age   Death probability\n---   ---\n${rows((x, q) => `${x}    ${q}`)}\nMade in 2020`,
    ],
    ['page titles', 'Our table\nage,qx\n60,0.011\nPage 2\nOur table\nage,qx\n61,0.0125\n62,0.014\n'],
  ])('is read with %s', (_, content, options = {}) => expect(readMortalityTable(content, options)).toEqual(TABLE));

  it.each([
    ['an empty cell between spaces', 'age male female\n60 0.1 0.2\n61     0.2\n62 0.1 0.2', /line 3/],
    ['another title half way', 'Males\nage,qx\n60,0.01\nFemales\nage,qx\n61,0.02\n', /line 4/],
    ['ages in steps', 'age,qx\n0,0.01\n1,0.002\n5,0.001\n10,0.001\n15,0.002\n', /abridged/],
    ['an error for its first age', 'age,qx\n#REF!,0.01\n61,0.02\n', /line 2.*#REF!/],
    ['unlike blocks', ',Males,,Females\nage,qx,mx,lx,qx\n60,0.1,0.1,900,0.2\n', /different headings/],
    ['a year cut short', 'Year,60,61,62\n2020,0.01,0.02', /cut off/],
  ])('is refused with %s', (_, content, cause) => expect(refusal(readMortalityTable, content)).toMatch(cause));
});
