import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { usLifeTable1979 } from 'annuity-cos';
import { inFolder, reportSpeed, valueBook } from '../command.js';
import { market, models, surfaceOf } from '../inputs.js';
import { report, verdict } from '../measure.js';

const TODAY = Date.UTC(2025, 8, 30);
const INDICES = ['SPX', 'RTY', 'NDX', 'EAFE'];
const livingBenefit = { kind: 'lifetimeWithdrawal', rate: 0.05, waitYears: 4, rollUp: 0.06, ratchet: true, fee: 0.01 };

const assumptions = {
  valuationDate: '2025-09-30',
  model: models.kou,
  market,
  mortality: usLifeTable1979,
  behaviour: { kind: 'lapses', rates: [0.01, 0.02, 0.03, 0.04, 0.05, 0.2, 0.1], dynamic: {} },
  indices: Object.fromEntries(
    INDICES.map((name, i) => [name, { level: 2000 * (i + 1), model: surfaceOf(20, 60 + 10 * i) }]),
  ),
  plans: {
    BUFFER: { kind: 'rila', years: 6, buffer: 0.2 },
    INCOME: { kind: 'variableAnnuity', fee: 0.012, surrenderCharges: [0.07, 0.06, 0.05, 0.04, 0.02], livingBenefit },
  },
};

/** Multiples of the golden ratio are spread evenly, and never repeat. */
const spread = (i, stream) => ((i + 1) * 0.6180339887498949 * stream) % 1;
const daysAgo = (days) => new Date(TODAY - Math.ceil(days) * 86_400_000).toISOString().slice(0, 10);

const segments = {
  header: 'id,plan,index,issueDate,premium,startLevel,cap',
  row: (i) => [
    i,
    'BUFFER',
    INDICES[i % 4],
    daysAgo(2100 * spread(i, 1)),
    50_000 + i,
    (2000 * ((i % 4) + 1) * (0.7 + 0.4 * spread(i, 2))).toFixed(4),
    `${60 + (i % 40)}%`,
  ],
};
const policies = {
  header: 'id,plan,issueDate,birthDate,premium,state.accountValue,state.livingBase',
  row: (i) => [
    i,
    'INCOME',
    daysAgo(4000 * spread(i, 1)),
    daysAgo(365 * (60 + 20 * spread(i, 2))),
    100_000,
    (70_000 + 60_000 * spread(i, 3)).toFixed(2),
    (100_000 + 40_000 * spread(i, 5)).toFixed(2),
  ],
};

function write(folder, { header, row }, count) {
  writeFileSync(
    join(folder, 'policies.csv'),
    `${header}\n${Array.from({ length: count }, (_, i) => row(i)).join('\n')}\n`,
  );
}

export const title = 'A month-end on two workers, start-up included, with no two rows alike';

export function run() {
  inFolder(assumptions, (folder) => {
    const speed = (name, count, target, ...flags) => {
      const usage = valueBook(folder, 2, ...flags);
      reportSpeed(name, count, usage, `; target ${target}/s: ${verdict(count / usage.seconds >= target)}`);
      report('its peak memory', `${usage.megabytes.toFixed(0)} MB`, `target 400 MB: ${verdict(usage.megabytes < 400)}`);
      return usage;
    };
    write(folder, policies, 10_000);
    const base = speed('10,000 lifetime incomes, dynamic lapses, kou', 10_000, 1000);
    const shocks = [-0.2, -0.1, 0.1, 0.2].map((index) => ({ name: String(index), index }));
    writeFileSync(join(folder, 'shocks.json'), JSON.stringify(shocks));
    const share = (valueBook(folder, 2, '--shocks', 'shocks.json').cpuSeconds / base.cpuSeconds - 1) / shocks.length;
    report('one shock of the index, beside that', `${share.toFixed(2)}x`, `target 0.5x: ${verdict(share <= 0.5)}`);

    for (const count of [100_000, 1_000_000]) {
      write(folder, segments, count);
      speed(
        `${count.toLocaleString('en-US')} segments, four surfaces, Greeks`,
        count,
        20_000,
        '--greeks',
        '--group-by',
        'index,expiry',
        '--totals',
        'totals.csv',
      );
    }
  });
}
