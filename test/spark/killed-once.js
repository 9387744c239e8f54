// Runs the command, but dies halfway through its output in the first attempt at two of the partitions.
// Usage: killed-once.js FOLDER TASK_LINE EXECUTOR_LINE CLI ARGUMENTS…
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';

const [folder, taskLine, executorLine, ...command] = process.argv.slice(2);
const { status, stdout } = spawnSync(process.execPath, command, { stdio: ['inherit', 'pipe', 'inherit'] });

function isFirstAttemptAt(line) {
  const mark = join(folder, `killed-${line}`);
  if (!command.includes(`--first-line=${line}`) || existsSync(mark)) return false;
  writeFileSync(mark, '');
  return true;
}

/** Only among this process's own ancestors, so that no other Spark is touched. */
function executorAbove(pid) {
  const line = execFileSync('ps', ['-ww', '-o', 'ppid=', '-o', 'args=', '-p', `${pid}`], { encoding: 'utf8' });
  return line.includes('CoarseGrainedExecutorBackend') ? pid : executorAbove(parseInt(line));
}

const losesExecutor = isFirstAttemptAt(executorLine);
if (losesExecutor || isFirstAttemptAt(taskLine)) {
  writeSync(1, stdout.subarray(0, stdout.length >> 1));
  if (losesExecutor) process.kill(executorAbove(process.ppid), 'SIGKILL');
  process.kill(process.pid, 'SIGKILL');
}
process.stdout.write(stdout);
process.exitCode = status ?? 1;
