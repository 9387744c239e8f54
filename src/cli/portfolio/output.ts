import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { Failure, concerning } from '../failure.js';
import { type Input, beside } from '../input.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Where results may go. */
interface Destination {
  readonly name: string;
  /** With links followed, so that a link stays one. */
  readonly path: string;
  /** The permissions of the file that is there now. */
  readonly mode: number | undefined;
}

export function destinationOf(name: string, inputs: readonly Input[], flag: string = '--out'): Destination {
  return concerning(name, () => {
    const earlier = fs.statSync(name, { bigint: true, throwIfNoEntry: false });
    if (/^-?$|[\\/]$/.test(name) || earlier?.isFile() === false) {
      throw new Failure(`${flag}: expected the name of an ordinary file, got ${JSON.stringify(name)}`);
    }
    // Whatever their names, two files are the same if they have the same place on the same device.
    const input = inputs.find(({ stats }) => stats.dev === earlier?.dev && stats.ino === earlier.ino);
    if (input !== undefined) throw new Failure(`${flag}: ${name} would overwrite an input (${input.name})`);
    const path = targetOf(name);
    fs.accessSync(earlier ? path : dirname(path), fs.constants.W_OK);
    return { name, path, mode: earlier && Number(earlier.mode) & 0o777 };
  });
}

/** Where links lead, even if nothing is there yet. A circle of links has been refused by then. */
function targetOf(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(beside(path, fs.readlinkSync(path))) : path;
}

/** Writes beside the destination and renames at the end, so that the file appears whole or not at all. */
export async function writeWhole<Result>(
  { name, path, mode }: Destination,
  fill: (write: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  const draft = beside(path, `.annuity-cos-${randomUUID()}.tmp`);
  const cleanUp = (): void => {
    fs.rmSync(draft, { force: true });
    process.off('exit', cleanUp);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    // To die of the signal tells a calling script that it was interrupted too.
    process.kill(process.pid, signal);
  };
  process.on('exit', cleanUp);
  for (const signal of SIGNALS) process.on(signal, interrupt);

  try {
    const descriptor = concerning(name, () => fs.openSync(draft, 'wx', mode));
    let result: Result;
    try {
      result = await fill((text) => concerning(name, () => fs.writeFileSync(descriptor, text)));
      concerning(name, () => {
        if (mode !== undefined) fs.fchmodSync(descriptor, mode);
        fs.fsyncSync(descriptor);
      });
    } finally {
      concerning(name, () => fs.closeSync(descriptor));
    }
    concerning(name, () => fs.renameSync(draft, path));
    return result;
  } finally {
    cleanUp();
  }
}
