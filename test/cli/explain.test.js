import { expect, test } from 'vitest';
import { folderWith, market, model, recordsIn } from './command.js';

const ARGS = 'explain a.csv b.csv --before-assumptions a.json --after-assumptions b.json --out';
// A cap of 0 leaves a bond.
const plans = { P: { kind: 'annualPointToPoint', cap: 0, index: 'SPX' } };
const on = (valuationDate) => ({ valuationDate, model, market, plans, indices: { SPX: { level: 100 } } });
const extract = (...rows) =>
  ['id,plan,premium,issueDate,startLevel', ...rows.map((row) => `${row},2025-03-31,100`)].join('\n');
const folderOf = (before, after) =>
  folderWith({ 'a.csv': before, 'b.csv': after, 'a.json': on('2025-09-30'), 'b.json': on('2025-10-31'), out: 'old' });

test('writes each row, prints the totals, and ends with 2 if a row is not explained', async () => {
  const folder = folderOf(extract('=A,P,1000', 'B,P,1000'), extract('B,Q,1000', '=A,P,1000'));
  const { code, stdout, stderr } = await folder.run(`${ARGS} out`);
  const [then, now] = [182, 151].map((days) => 1000 * Math.exp((-0.04 * days) / 365));
  const [first, second] = recordsIn(folder.read('out'));
  expect(first).toMatchObject({ id: "'=A", other: '0', problem: '' });
  expect(Number(first.time)).toBeCloseTo(now - then, 6);
  expect(second).toMatchObject({ id: 'B', time: '', after: '', problem: expect.stringMatching(/^after, line 2/) });
  expect(Number(second.before)).toBeCloseTo(then, 6);
  expect(stdout).toMatch(new RegExp(`time +${(now - then).toFixed(6)}`));
  expect(stderr).toContain('1 of 2');
  expect(code).toBe(2);
});

test.each([
  ['out', extract('A,P,1', 'A,P,2'), /b\.csv, line 3.*line 2/],
  ['a.json', extract('A,P,1'), /would overwrite an input/],
])('writes nothing to %s when it refuses', async (out, after, message) => {
  const folder = folderOf(extract('A,P,1'), after);
  const kept = folder.read(out);
  expect(await folder.run(`${ARGS} ${out}`)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(folder.read(out)).toBe(kept);
});
