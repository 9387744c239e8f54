import { appendFileSync, linkSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Input } from '../../src/cli/input.js';
import { Book } from '../../src/cli/portfolio/book.js';
import { destinationOf } from '../../src/cli/portfolio/output.js';
import { faultInTable } from '../../src/cli/calibrate/places.js';
import { readQuotes } from '../../src/files/chain/quote-table.js';
import { bodyRows } from '../../src/files/records/layout.js';
import { sourceOf } from '../../src/files/text/decode.js';
import { targetsOf } from '../../src/fit/quotes.js';
import { inputErrorOf } from '../support/expect-close.js';
import { folderWith, inProject } from './command.js';

describe('a book on disk', () => {
  const notes = Array.from({ length: 4000 }, (_, i) => `€ ${i},\n"Müller"`);
  const text = `id,kind,note\r\n${notes.map((note, i) => `${i},rila,"${note.replaceAll('"', '""')}"\r\n`).join('')}`;

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-16', Buffer.from(text, 'utf16le')],
    ['Windows-1252', Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
  ])('is cut between rows only, in %s', async (_, bytes) => {
    const book = await Book.open(folderWith({ book: bytes }).path('book'));
    const rows = [...book.batches()].flatMap((batch) => [...bodyRows(batch, book.layout)]);
    expect(rows.map(({ line, cells }) => `${line} ${cells[2]}`).join()).toBe(
      notes.map((note, i) => `${2 + 2 * i} ${note}`).join(),
    );
  });

  it('is refused unread if it is too large', async () => {
    const path = folderWith({ book: 'id,kind\n' }).path('book');
    truncateSync(path, 1e9 + 1);
    await expect(Book.open(path)).rejects.toThrow('book: expected a size of at most 1000000000 bytes');
  });

  it('is refused for one long row, wherever that is', async () => {
    const path = folderWith({ book: `${text}1,rila,${'x'.repeat(100_000)}\n` }).path('book');
    const counted = Book.open(path, { decimalMark: '.' }).then((book) => book.countBatches());
    await expect(counted).rejects.toThrow('book, line 8002: expected a row of at most 100000');
  });

  it('may not change while it is read', () => {
    const input = new Input(folderWith({ book: 'id,kind\n' }).path('book'));
    input.refuseIfChanged();
    appendFileSync(input.name, '1,rila\n');
    expect(() => input.refuseIfChanged()).toThrow('changed');
  });
});

it.each([
  ['book', 'would overwrite an input'],
  ['other name', 'would overwrite an input'],
  ['folder', 'an ordinary file'],
  ['none/out.csv', 'no such file or directory'],
])('results cannot go to %j', (name, message) => {
  const folder = folderWith({ book: 'id,kind\n', 'folder/file': '' });
  linkSync(folder.path('book'), folder.path('other name'));
  expect(() => destinationOf(folder.path(name), [new Input(folder.path('book'))])).toThrow(message);
});

describe('a table of quotes', () => {
  it('may mix prices and volatilities', () => {
    const table =
      'DAX\nYears;Strike;Right;Price;Implied volatility (%)\n0,5;4.400;PUT;€ 211,25;\n\n1;4500;call;;24,5\n';
    expect(readQuotes(sourceOf(table))).toEqual({
      quotes: [
        { years: 0.5, strike: 4400, right: 'put', price: 211.25 },
        { years: 1, strike: 4500, impliedVolatility: 0.245 },
      ],
      lines: [3, 5],
      ignored: [],
    });
  });

  it('is blamed by line for prices that allow arbitrage', () => {
    const table = readQuotes(sourceOf('years,strike,right,price\n\n1,90,call,5\n1,90,call,15\n1,90,call,105\n'));
    const error = inputErrorOf(() => targetsOf(table.quotes, 100, { rate: 0, dividendYield: 0, creditSpread: 0 }));
    const places = table.lines.map((line) => ({ file: 'q.csv', line }));
    expect(faultInTable(error, places).message).toMatch(/^q.csv, line 3, column price: .*Also, line 5 is 105/);
  });

  it.each([
    ['impliedVolatility\n1,100,24', /line 2, column impliedVolatility: .*24% or 2400%/],
    ['IV\n1,100,0.2', /Did you mean "impliedVolatility"/],
    ['impliedVolatility,price\n1,100,0.2,8', /line 2, column price: expected an empty cell/],
    ['price\n1,100,8', /line 2, column right: /],
    ['price\n', /quotes below the header/],
    [`price${'\n1,1,1'.repeat(10_001)}`, /at most 10000 rows/],
  ])('is refused with the cause (%#)', (rest, message) =>
    expect(() => readQuotes(sourceOf(`years,strike,${rest}`))).toThrow(message),
  );
});

describe('the packages that are loaded at once', () => {
  function packagesOf(entry) {
    const [files, packages] = [new Set([inProject(`dist/${entry}.js`)]), new Set()];
    for (const file of files) {
      for (const [, name] of readFileSync(file, 'utf8').matchAll(/^(?:import|export) (?:[^;']*from )?'(.*)';/gm)) {
        if (name.startsWith('.')) files.add(join(dirname(file), name));
        else if (!name.startsWith('node:')) packages.add(name.split('/')[0]);
      }
    }
    return [...packages].filter((name) => !['complex.js', 'fft.js', 'pure-rand'].includes(name)).sort();
  }

  it.each([
    ['index', []],
    ['bundle/index', []],
    ['bundle/worker', ['papaparse', 'tinypool']],
    ['cli/main', ['commander']],
    ['cli/valuations', ['jsonc-parser']],
    ['cli/calibrate/calibrate', ['jsonc-parser']],
    ['cli/portfolio/portfolio', ['jsonc-parser', 'papaparse', 'tinypool']],
    ['cli/portfolio/worker', ['papaparse', 'tinypool']],
    ['files/index', ['fast-xml-parser']],
  ])('by %s, beyond the numerical ones, are %j', (entry, packages) => expect(packagesOf(entry)).toEqual(packages));
});
