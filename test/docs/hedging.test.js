import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, inProject } from '../cli/command.js';

const read = (path) => readFileSync(inProject(`docs/${path}`), 'utf8');
const page = read('hedging.md');
const rowsOf = (text) => text.match(/\S.*/g).map((line) => line.trim().split(/ +/));

/** The last digits of a fit may differ between machines. */
const agrees = (shown, word) => shown === word || Math.abs(shown - word) <= 1e-4 * Math.abs(shown);

/** The rows that the page shows and the output lacks, in that order. A row of … stands for any rows. */
function missingRows(shown, output) {
  let rest = rowsOf(output);
  return rowsOf(shown).filter((row) => {
    if (row[0] === '…') return false;
    const at = rest.findIndex((words) => words.length === row.length && row.every((cell, i) => agrees(cell, words[i])));
    rest = rest.slice(at + 1);
    return at < 0;
  });
}

it("the guide's commands print what it shows", { timeout: 60_000 }, async () => {
  const names = ['chain.csv', 'yields.csv', 'one-year.json', 'three-years.json'];
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, read(`examples/${name}`)])));
  expect(page).toContain(folder.read('one-year.json'));

  const blocks = [...page.matchAll(/```sh\n([^`]+)```(?:\n\n```text\n([^`]+)```)?/g)];
  expect(blocks.filter(([, , shown]) => shown !== undefined)).toHaveLength(page.split('```text').length - 1);
  for (const [, commands, shown] of blocks) {
    let output = '';
    for (const command of commands.trim().split('\n')) {
      const [call, file] = command.replace(/^annuity-cos /, '').split(' > ');
      const { code, stdout, stderr } = await folder.run(call);
      expect({ command, code, stderr }).toEqual({ command, code: 0, stderr: '' });
      if (file === undefined) output += stdout;
      else writeFileSync(folder.path(file), stdout);
    }
    if (shown !== undefined) expect(missingRows(shown, output)).toEqual([]);
  }
  const labelsOf = (svg) => svg.match(/[^>]+(?=<\/text>)/g);
  expect(labelsOf(folder.read('smiles.svg'))).toEqual(labelsOf(read('public/smiles.svg')));
});

it('the made-up chain is what its script prints', () => {
  const printed = execFileSync(process.execPath, [inProject('docs/examples/make-chain.js')], { encoding: 'utf8' });
  expect(printed).toBe(read('examples/chain.csv'));
});
