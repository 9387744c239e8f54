// Runs the built `portfolio` command in a folder, and measures it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { report } from './measure.js';

const COMMAND = fileURLToPath(new URL('../dist/bundle/cli.js', import.meta.url));

/** Loaded before the command. It samples the memory, as the system's own peak would count that of this process too. */
const METER = `if (require('node:worker_threads').isMainThread) {
  let peak = 0;
  setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 10).unref();
  process.on('exit', () => require('node:fs').writeFileSync('usage.json', JSON.stringify({ peak, ...process.cpuUsage() })));
}`;

/** Calls `measure` with a folder that holds these assumptions, and then removes it. */
export function inFolder(assumptions, measure) {
  const folder = mkdtempSync(join(tmpdir(), 'annuity-cos-'));
  try {
    writeFileSync(join(folder, 'assumptions.json'), JSON.stringify(assumptions));
    writeFileSync(join(folder, 'meter.cjs'), METER);
    measure(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function reportSpeed(name, count, { seconds, cpuSeconds }, target = '') {
  const cpu = `${((1e6 * cpuSeconds) / count).toFixed(1)} µs of processor time each`;
  report(name, `${Math.round(count / seconds)}/s`, cpu + target);
}

/** It throws unless every policy is valued. */
export function valueBook(folder, workers, ...flags) {
  const files = ['policies.csv', '--assumptions', 'assumptions.json', '--out', 'results.csv'];
  const call = ['--require', './meter.cjs', COMMAND, 'portfolio', ...files, '--workers', String(workers), ...flags];
  const start = performance.now();
  execFileSync(process.execPath, call, { cwd: folder });
  const seconds = (performance.now() - start) / 1000;
  const { peak, user, system } = JSON.parse(readFileSync(join(folder, 'usage.json')));
  return { seconds, cpuSeconds: (user + system) / 1e6, megabytes: peak / 1e6 };
}
