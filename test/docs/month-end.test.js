import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, inProject, recordsIn } from '../cli/command.js';

const read = (path) => readFileSync(inProject(`docs/${path}`), 'utf8');
const page = read('month-end.md');
const block = (label) => new RegExp(`\`\`\`${label}\\n([^\`]+)`).exec(page)[1];
const squeezed = (text) => text.replace(/\S+e-\d+/g, '').replace(/ +/g, ' ');
const rounded = (cell, digits) =>
  Number(cell).toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });

it("the month-end's command gives what its guide shows", async () => {
  const names = ['extract.csv', 'assumptions.json', 'shocks.json'];
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, read(`examples/month-end/${name}`)])));
  for (const line of block('csv').trim().split('\n')) expect(folder.read('extract.csv')).toContain(line);
  expect(page).toContain(folder.read('shocks.json'));

  const { code, stdout } = await folder.run(
    block('sh')
      .trim()
      .split(/[\s\\]+/)
      .slice(1),
  );
  expect(code).toBe(0);
  expect(squeezed(stdout)).toBe(squeezed(block('text')));

  const totals = recordsIn(folder.read('totals.csv')).map(({ expiry, ...sums }) => [
    expiry,
    ...Object.keys(sums).flatMap((name) => (name === 'error' ? [] : rounded(sums[name], 0))),
  ]);
  const hedges = recordsIn(folder.read('hedges.csv'))
    .filter(({ expiry }) => expiry === '2025-12-19')
    .map((hedge) => Object.values(hedge).map((cell, at) => (at < 3 ? cell : rounded(cell, 2))));
  expect([totals.length, hedges.length]).toEqual([6, 3]);
  for (const row of [...totals, ...hedges]) expect(squeezed(page)).toContain(squeezed(`| ${row.join(' | ')} |`));
  expect(folder.read('report.html')).toContain('2025-09-30');
});
