import { InputError } from '../../checks/errors.js';
import { located } from '../../files/records/row.js';
import { blamed } from '../failure.js';

/** Where a quote of a table stands. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** The library counts quotes from 0, and a table's reader goes by lines. Nothing if no one quote is at fault. */
export function faultInTable(error: unknown, places: readonly Place[]): unknown {
  if (!(error instanceof InputError)) return undefined;
  const [, index, column] = /^quotes\[(\d+)\]\.(\w+)$/.exec(error.path) ?? [];
  if (index === undefined) return undefined;
  const { file, line } = places[Number(index)];
  const advice = error.advice?.replace(/quotes\[(\d+)\]\.price/g, (_, i: string) => {
    const other = places[Number(i)];
    return `line ${other.line}${other.file === file ? '' : ` of ${other.file}`}`;
  });
  return blamed(file, located({ ...error, advice }, line, column));
}

/** Counts the quotes as the request does, before any were left out. */
export function renumbered(error: unknown, indices: readonly number[]): unknown {
  if (!(error instanceof InputError)) return error;
  const mended = (text: string): string => text.replace(/quotes\[(\d+)\]/g, (_, i: string) => `quotes[${indices[+i]}]`);
  return new InputError(mended(error.path), error.given, error.allowed, error.advice && mended(error.advice));
}
