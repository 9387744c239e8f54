import { execFile } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { COMMAND, folderWith, inProject, recordsIn } from '../cli/command.js';

const example = (name) => readFileSync(inProject(`docs/examples/month-end/${name}`), 'utf8');
const [header, ...rows] = example('extract.csv').trimEnd().split('\n');
const quoted = (...words) => words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(' ');

const BOOK = 'extract.csv --assumptions basis/assumptions.json --shocks shocks.json --group-by Branch';
const PINNED = '--decimal-mark . --date-order monthFirst';
const outputs = (name) => `--out ${name}-results.csv --totals ${name}-totals.csv --hedges ${name}-hedges.csv`;

/** The example's files, with a mortality table in another folder than the assumptions that name it. */
function bookWith(extract, assumptions = {}) {
  const rates = Array.from({ length: 71 }, (_, i) => `${50 + i},${Math.min(1, 0.004 * 1.085 ** i).toFixed(5)}\n`);
  return folderWith({
    'extract.csv': extract,
    'shocks.json': example('shocks.json'),
    'basis/assumptions.json': {
      ...JSON.parse(example('assumptions.json')),
      mortality: '../tables/rates.csv',
      ...assumptions,
    },
    'tables/rates.csv': `age,qx\n${rates.join('')}`,
    'spark/events/.keep': '',
  });
}

/** Runs the job on two executors of one core each, which listen on loopback only. */
function runJob(folder, options, command = quoted(process.execPath, COMMAND)) {
  const settings = {
    'spark.ui.enabled': false,
    'spark.log.level': 'ERROR',
    'spark.driver.host': '127.0.0.1',
    'spark.scheduler.minRegisteredResourcesRatio': 1,
    'spark.cores.max': 2,
    'spark.task.maxFailures': 3,
    'spark.eventLog.enabled': true,
    'spark.eventLog.compress': false,
    'spark.eventLog.rolling.enabled': false,
    'spark.eventLog.dir': folder.path('spark/events'),
  };
  const args = [
    ...['--master', 'local-cluster[2,1,1024]'],
    ...Object.entries(settings).flatMap(([name, value]) => ['--conf', `${name}=${value}`]),
    ...[inProject('spark/month_end.py'), ...`${BOOK} ${outputs('job')} ${options}`.split(' '), '--command', command],
  ];
  const env = { ...process.env, SPARK_LOCAL_IP: '127.0.0.1', SPARK_LOCAL_DIRS: folder.path('spark') };
  return new Promise((resolve) => {
    execFile('spark-submit', args, { cwd: folder.path('.'), env, timeout: 240_000 }, (error, stdout, stderr) =>
      // Python's messages come on either stream.
      resolve({ code: error ? error.code : 0, said: stdout + stderr }),
    );
  });
}

/** Spark's own record of each attempt at valuing a partition. */
function attemptsIn(folder) {
  const log = readdirSync(folder.path('spark/events')).find((name) => name.startsWith('app-'));
  const events = folder.read(`spark/events/${log}`).trimEnd().split('\n');
  return events
    .map((line) => JSON.parse(line))
    .filter((event) => event.Event === 'SparkListenerTaskEnd' && event['Stage ID'] === 0)
    .map(({ 'Task Info': task, 'Task End Reason': end }) => ({
      partition: task.Index,
      executor: task['Executor ID'],
      end: end.Reason,
      description: end.Description,
    }));
}

async function expectAsOneProcess(folder, job, code, options = '') {
  const one = await folder.run(`portfolio ${BOOK} ${outputs('one')} --legs --workers 1 ${options}`.trim());
  expect(one.code, one.stderr).toBe(code);
  expect(job.code, job.said).toBe(code);
  for (const name of ['results', 'totals', 'hedges']) {
    expect(recordsIn(folder.read(`one-${name}.csv`)).length).toBeGreaterThan(5);
    expect(folder.read(`job-${name}.csv`)).toBe(folder.read(`one-${name}.csv`));
  }
}

describe('the job gives the rows, totals and hedges of one process', () => {
  test('with problems, quoted line breaks, and partitions that show no date order or have no rider', async () => {
    const awkward = [
      '000201,BUF-1,SPX,03/04/2025,05/06/1960,F,1000,,,5800,14%,1,"North\n""upper"", Zürich"',
      '000202,BUF-1,SPX,04/03/2025,06/05/1960,F,1000,,,,14%,2,South',
      '',
      '# A comment',
      '000203,BUF-9,SPX,04/03/2025,06/05/1960,F,1000,,,5800,14%,1,South',
    ];
    const folder = bookWith([header, ...rows, ...awkward, header, ''].join('\n'));
    const job = await runJob(
      folder,
      `${PINNED} --rows 3 --report report.html --measures optionValue,parts --group-by expiry,sex`,
    );
    await expectAsOneProcess(folder, job, 2, '--measures optionValue,parts --group-by expiry,sex');

    const problems = recordsIn(folder.read('job-results.csv')).filter(({ problem }) => problem !== '');
    expect(problems.map(({ problem }) => /line \d+/.exec(problem)[0])).toEqual(['line 16', 'line 19']);
    expect(folder.read('report.html')).toContain('000203');
    const attempts = attemptsIn(folder);
    expect(attempts.map(({ end }) => end)).toEqual(Array(5).fill('Success'));
    expect(new Set(attempts.map(({ executor }) => executor)).size).toBe(2);
  });

  test('when a task is killed, and an executor too', async () => {
    const folder = bookWith(example('extract.csv'));
    const killer = [process.execPath, inProject('test/spark/killed-once.js'), folder.path('spark'), '5', '11', COMMAND];
    const job = await runJob(folder, `${PINNED} --rows 3 --greeks --group-by expiry`, quoted(...killer));
    await expectAsOneProcess(folder, job, 0, '--greeks --group-by expiry');

    const [second, fourth] = [1, 3].map((at) => attemptsIn(folder).filter(({ partition }) => partition === at));
    expect(second[0].description).toContain('The rows from line 5 ended with exit code -9');
    expect(fourth.map(({ end }) => end)).toContain('ExecutorLostFailure');
    expect([second.at(-1).end, fourth.at(-1).end]).toEqual(['Success', 'Success']);
  });

  test('under a title, in Windows-1252, with decimal commas and the day first', async () => {
    const german = (row) =>
      row
        .replaceAll(',', ';')
        .replaceAll('.', ',')
        .replace(/(\d\d)\/(\d\d)\//g, '$2/$1/');
    // Alone in its partition, this row would not show that its premium is 1250 and its month April.
    const doubtful = '000201;BUF-1;SPX;03/04/2025;05/06/1960;F;1.250;;;5800;14%;1;Süd';
    const lines = ['Bestand, September', '', ...[header, ...rows].map(german), doubtful, ''];
    const folder = bookWith(Buffer.from(lines.join('\r\n'), 'latin1'));
    const job = await runJob(
      folder,
      '--decimal-mark , --date-order dayFirst --encoding cp1252 --header-line 3 --rows 6 --group-by plan',
    );
    await expectAsOneProcess(folder, job, 0, '--group-by plan');
  });

  test('without dates, where only the last partition has a kind that reads the columns of riders', async () => {
    const segments = [5, 6, 7, 8, 9, 10].map((cap) => `${cap},rila,1000,1,${cap}%,10%,,,North ${cap}\n`);
    const extract = `id,kind,premium,years,cap,buffer,deathBenefit,age,Branch\n${segments.join('')}V,variableAnnuity,1000,10,,,yes,60,South`;
    const undated = { valuationDate: undefined, indices: undefined, plans: undefined, columns: undefined };
    const folder = bookWith(extract, undated);
    const job = await runJob(folder, '--decimal-mark . --rows 3');
    await expectAsOneProcess(folder, job, 0);
  });
});

describe('the job writes nothing', () => {
  const extract = example('extract.csv');

  async function expectRefusal(folder, options, message) {
    const before = folder.list();
    const { code, said } = await runJob(folder, options);
    expect(said).toContain(message);
    expect(code).toBe(1);
    expect(folder.list()).toEqual(before);
  }

  test('if the command fails in a task, as under a title that passes for a header', async () => {
    const folder = bookWith(`In force,September\n${extract}`);
    await expectRefusal(folder, `${PINNED} --rows 7`, 'The rows from line ');
    expect(attemptsIn(folder).filter(({ end }) => end === 'ExceptionFailure').length).toBeGreaterThanOrEqual(3);
  });

  test('if only the whole file shows that a spreadsheet has swapped days and months', async () => {
    const issued = ['2025-01-02', '2025-01-03', '2025-01-04', '2025-01-05', '2025-01-06', '01/30/2025'];
    const lines = issued.map((date, i) => `${i},BUF-1,SPX,${date},,,1000,,,5800,14%,1,South\n`);
    await expectRefusal(bookWith(`${header}\n${lines.join('')}`), `${PINNED} --rows 2`, 'swapped day and month');
  });

  test.for([
    ['without the date order', extract, '--decimal-mark .', 'required: --date-order'],
    ['without the decimal mark', extract, '--date-order monthFirst', 'required: --decimal-mark'],
    ['in an unnamed encoding', Buffer.from(extract.replace('South', 'Süd'), 'latin1'), PINNED, 'name its --encoding'],
    ['under an unnamed title', `In force,,,\n${extract}`, PINNED, 'line 1: expected the header'],
    ['with an open quote', extract.replace('North', '"North'), PINNED, 'line 3: unexpected end of data'],
    ['with a short row', extract.replace(',North', ''), PINNED, 'line 3: expected 13 cells'],
    ['over an input', extract, `${PINNED} --out tables/rates.csv`, 'may not be an input'],
  ])('%s', ([, content, options, message]) => expectRefusal(bookWith(content), options, message));
});
