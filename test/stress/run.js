// npm run stress [family ...] [-- --part 0.1 --from 5000 --show refusedExtreme]
import { parseArgs } from 'node:util';
import { families as priceFamilies } from './families.js';
import { greekFamilies, greekRequestOf, runGreekTrial } from './greeks.js';
import { policyFamilies, policyRequestOf, runPolicyTrial } from './policies.js';
import { FAULTS, requestOf, runTrial } from './trial.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    part: { type: 'string', default: '1' },
    from: { type: 'string', default: '0' },
    show: { type: 'string', multiple: true, default: [] },
  },
});
const sweeps = [
  [priceFamilies, runTrial, requestOf],
  [greekFamilies, runGreekTrial, greekRequestOf],
  [policyFamilies, runPolicyTrial, policyRequestOf],
];
const families = Object.assign({}, ...sweeps.map(([own]) => own));
const unknown = positionals.find((name) => !(name in families));
if (unknown) throw new Error(`No family is called ${unknown}. Choose from ${Object.keys(families).join(', ')}.`);

const COLUMNS = ['requests', ...FAULTS, 'slowOrdinary', 'slowExtreme', 'refusedExtreme', 'unchecked', 'checkedSharply'];
const shown = [...FAULTS, 'slowOrdinary', ...flags.show];
const withoutTables = (key, value) => (key === 'q' ? '…' : value);

function sweep(name) {
  const counts = Object.fromEntries(COLUMNS.map((column) => [column, 0]));
  const first = Number(flags.from);
  const [, run, requestAt] = sweeps.find(([own]) => name in own);
  for (let index = first; index < first + families[name].share * Number(flags.part); index++) {
    const trial = run(name, index);
    if (trial.seconds > 1) trial.findings.push(trial.isExtreme ? 'slowExtreme' : 'slowOrdinary');
    for (const finding of ['requests', ...trial.findings]) counts[finding]++;
    if (trial.findings.some((finding) => shown.includes(finding))) {
      console.log(`${JSON.stringify(trial)}\n  ${JSON.stringify(requestAt(name, index).request, withoutTables)}`);
    }
  }
  return counts;
}

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
const results = (positionals.length > 0 ? positionals : Object.keys(families)).map((name) => [name, sweep(name)]);
const total = (column) => results.reduce((sum, [, counts]) => sum + counts[column], 0);
row(['family', ...COLUMNS]);
for (const [name, counts] of results) row([name, ...Object.values(counts)]);
row(['all', ...COLUMNS.map(total)]);
process.exitCode = FAULTS.some((fault) => total(fault) > 0) ? 1 : 0;
