import { execFileSync } from 'node:child_process';
import { duration, report, verdict } from '../measure.js';

const TARGET = 100_000;

/** The median of several new processes, in microseconds. */
function importTime(entry) {
  const script = `const start = performance.now(); await import('${entry}'); console.log(performance.now() - start);`;
  const once = () =>
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: import.meta.dirname });
  return 1000 * Array.from({ length: 5 }, () => Number(once())).sort((a, b) => a - b)[2];
}

export const title = 'Importing, in a new process';

export function run() {
  const root = importTime('annuity-cos');
  report('annuity-cos', duration(root), `target ${duration(TARGET)}: ${verdict(root <= TARGET)}`);
  for (const entry of ['book', 'cos', 'files', 'fit', 'reference'])
    report(`annuity-cos/${entry}`, duration(importTime(`annuity-cos/${entry}`)));
}
