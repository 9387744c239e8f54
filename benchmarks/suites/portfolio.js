import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { usLifeTable1979 } from 'annuity-cos';
import { multipliedTable } from 'annuity-cos/files';
import { bookLines } from '../book.js';
import { inFolder, reportSpeed, valueBook } from '../command.js';
import { market, models } from '../inputs.js';
import { report, verdict } from '../measure.js';

export const title = 'The portfolio command under Kou, start-up included';

export function run() {
  const mortality = { male: multipliedTable(usLifeTable1979, 1.2), female: multipliedTable(usLifeTable1979, 0.8) };
  inFolder({ model: models.kou, market, mortality }, measure);
}

function measure(folder) {
  const count = 1_000_000;
  writeBook(folder, count);
  const [one, two] = [valueBook(folder, 1), valueBook(folder, 2)];
  const gain = one.seconds / two.seconds;
  reportSpeed('a million policies, one worker', count, one);
  reportSpeed('two workers', count, two, `; target 20000/s: ${verdict(count / two.seconds >= 20_000)}`);
  report('two workers against one', `${gain.toFixed(2)}x`, `target 1.6x: ${verdict(gain >= 1.6)}`);
  report(
    'peak memory, two workers',
    `${two.megabytes.toFixed(0)} MB`,
    `target 500 MB: ${verdict(two.megabytes < 500)}`,
  );

  // Each worker compiles the library for itself, which weighs on a smaller book.
  writeBook(folder, count / 10);
  reportSpeed('100,000 policies, one worker', count / 10, valueBook(folder, 1));
  reportSpeed('two workers', count / 10, valueBook(folder, 2));
  writeBook(folder, count / 10, { ownLives: true });
  reportSpeed('two workers, no two ages or fees alike', count / 10, valueBook(folder, 2));
}

function writeBook(folder, count, options) {
  writeFileSync(join(folder, 'policies.csv'), `${[...bookLines(count, options)].join('\n')}\n`);
}
