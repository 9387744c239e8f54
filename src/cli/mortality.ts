import { InputError } from '../checks/errors.js';
import { isRecord } from '../checks/record.js';
import { blamed } from './failure.js';
import type { Input } from './input.js';
import { openTable } from './table.js';

interface Loaded {
  /** Yet to be checked, unless it came from a file. */
  readonly mortality: unknown;
  readonly file?: Input;
}

/**
 * Where JSON holds a mortality, it may name a table file instead: by its path, or as `{ file, ...options }` with the
 * options of `readMortalityTable` and a workbook's `sheet`. `path` is where in `json` it stands.
 */
export async function loadMortality(given: unknown, json: Input, path: string): Promise<Loaded> {
  const reference = typeof given === 'string' ? { file: given } : given;
  if (!isRecord(reference) || !('file' in reference)) return { mortality: given };
  const { file: name, sheet, ...options } = reference;
  const file = json.neighbour(name, given === name ? path : `${path}.file`);

  // This brings the XML parser, so it is loaded only for a file.
  const { readMortalityTable } = await import('../files/read-mortality-table.js');
  let place = file.name;
  try {
    const table = await openTable(file, sheet);
    place = table.name;
    return { mortality: readMortalityTable(table.content(), options), file };
  } catch (error) {
    if (!(error instanceof InputError && error.path.startsWith('options.'))) throw blamed(place, error);
    const option = error.path.slice('options.'.length);
    const advice = given === name ? `Write { "file": ${JSON.stringify(name)}, "${option}": … }.` : error.advice;
    throw blamed(place, new InputError(`${path}.${option}`, error.given, error.allowed, advice));
  }
}
