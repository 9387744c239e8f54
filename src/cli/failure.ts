import { getSystemErrorMap } from 'node:util';
import { InputError } from '../checks/errors.js';
import { isRefusal } from '../checks/refusals.js';

/** Every other flag is named after its option in the library. */
const BOND_FLAGS = new Map([
  ['bondYields.atStart', '--bond-yield-at-start'],
  ['bondYields.now', '--bond-yield-now'],
  ['bondYields.years', '--bond-years'],
]);

/** Stops a command. Its message is all that the user needs. */
export class Failure extends Error {}

/** Anything unforeseen is a defect, and keeps its stack for the report. */
export function messageOf(error: unknown): string {
  if (error instanceof Failure || isRefusal(error)) return error.message;
  return systemReasonOf(error) ?? String((error instanceof Error && error.stack) || error);
}

/** Does the work, and has what goes wrong in it name the file. */
export function concerning<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw blamed(file, error);
  }
}

/** A foreseen error as a failure that names the file, or the option at fault. A defect stays as it is. */
export function blamed(file: string, error: unknown): unknown {
  const reason = isRefusal(error) ? error.message : systemReasonOf(error);
  if (reason === undefined) return error;
  if (reason.startsWith('options.'))
    return new Failure(reason.replace(/^options\.([\w.]+)/, (_, field: string) => flagOf(field)));
  const isAboutContent = error instanceof InputError && /^file(,|$)/.test(error.path);
  return new Failure(isAboutContent ? file + reason.slice('file'.length) : `${file}: ${reason}`);
}

export function flagOf(field: string): string {
  return BOND_FLAGS.get(field) ?? `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function systemReasonOf(error: unknown): string | undefined {
  const errno = (error as NodeJS.ErrnoException | undefined)?.errno;
  return errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
}
