import { spawnSync } from 'node:child_process';
import { closeSync, lstatSync, openSync, readSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Input } from '../../src/cli/input.js';
import { destinationOf, writeWhole } from '../../src/cli/portfolio/output.js';
import { createProgram } from '../../src/cli/program.js';
import { COMMAND, folderWith, market, model, recordsIn } from './command.js';

it('takes no option for the value of another', () => {
  for (const command of createProgram().commands) {
    command.exitOverride().configureOutput({ writeErr: () => undefined });
    for (const { long } of command.options.filter(({ required }) => required)) {
      expect(() => command.parseOptions([long, '--greeks'])).toThrow('Its value is missing');
    }
  }
});

// Windows lets only some users make links.
describe.skipIf(process.platform === 'win32')('links', () => {
  it('stay links as --out, even if they lead to no file yet', async () => {
    const folder = folderWith({ 'runs/keep': '' });
    symlinkSync('next', folder.path('latest'));
    symlinkSync('runs/new.csv', folder.path('next'));
    await writeWhole(destinationOf(folder.path('latest'), []), async (write) => write('results'));
    expect([lstatSync(folder.path('latest')).isSymbolicLink(), folder.read('runs/new.csv')]).toEqual([true, 'results']);
  });

  it('are followed before ../', () => {
    const folder = folderWith({ 'real/basis/a.json': {}, 'real/q.csv': 'meant', 'q.csv': 'other' });
    symlinkSync('real/basis', folder.path('link'));
    expect(new Input(folder.path('link/a.json')).neighbour('../q.csv', 'file').text()).toBe('meant');
  });
});

it('reads redirected standard input from where it stands, and carries cells as they are', () => {
  const skipped = 'id,kind\nold,pointToPoint\n';
  const folder = folderWith({ basis: { model, market }, book: `${skipped}id,kind,a,b\nnew,pointToPoint,  x,a;=1+1\n` });
  const descriptor = openSync(folder.path('book'));
  readSync(descriptor, Buffer.alloc(skipped.length));
  const args = ['portfolio', '-', '--assumptions', folder.path('basis'), '--out', folder.path('out')];
  spawnSync(process.execPath, [COMMAND, ...args], { stdio: [descriptor] });
  closeSync(descriptor);
  expect(recordsIn(folder.read('out'))).toMatchObject([{ id: 'new', problem: '', a: '  x' }]);
  expect(folder.read('out')).toContain(',"a;=1+1"\n');
});
