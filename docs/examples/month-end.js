// Runs the month-end of docs/month-end.md, and leaves its files in the folder example-month-end.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const [from, to] = ['docs/examples/month-end', 'example-month-end'];
const args = [
  `portfolio ${from}/extract.csv --assumptions ${from}/assumptions.json --shocks ${from}/shocks.json --group-by expiry`,
  `--out ${to}/results.csv --totals ${to}/totals.csv --hedges ${to}/hedges.csv --report ${to}/report.html`,
].join(' ');

mkdirSync(`${root}/${to}`, { recursive: true });
console.log(`\nA month-end:\n\nannuity-cos ${args}\n`);
const { status } = spawnSync(process.execPath, ['dist/bundle/cli.js', ...args.split(' ')], {
  cwd: root,
  stdio: 'inherit',
});
if (status === 0) console.log(`\nOpen ${to}/report.html. The results, totals and hedges are beside it.`);
process.exitCode = status ?? 1;
