import { pathOf } from '../../checks/field.js';
import { isRecord, replaced } from '../../checks/record.js';

/** A number in a model that can be differentiated by. */
export interface Parameter {
  /** Its path below `model`, such as `volatility` or `own[0].jumpRate`. */
  readonly name: string;
  readonly value: number;
  /** The same path, step by step. */
  readonly keys: readonly (string | number)[];
}

/** Numbers in a model that have no derivative. */
const NOT_PARAMETERS = ['kind', 'stepsPerYear', 'momentStrip', 'initial'];

/** A regime does not switch to itself. */
const ON_DIAGONAL = /^switchRates\[(\d)\]\[\1\]$/;

export function parametersOf(
  item: unknown,
  name: string = '',
  keys: Parameter['keys'] = [],
  found: Parameter[] = [],
): Parameter[] {
  if (typeof item === 'number') {
    if (keys.length !== 3 || !ON_DIAGONAL.test(name)) found.push({ name, value: item, keys });
  } else if (Array.isArray(item)) item.forEach((part, i) => parametersOf(part, pathOf(name, i), [...keys, i], found));
  else if (isRecord(item))
    for (const key in item)
      if (!NOT_PARAMETERS.includes(key))
        parametersOf(item[key], pathOf(name, key), keys.length ? [...keys, key] : [key], found);
  return found;
}

/** A copy with the number at `keys` replaced. */
export function withAt(item: unknown, keys: Parameter['keys'], value: number, depth: number = 0): unknown {
  if (depth === keys.length) return value;
  const key = keys[depth];
  const part = withAt((item as Record<string | number, unknown>)[key], keys, value, depth + 1);
  return typeof key === 'number' ? (item as unknown[]).with(key, part) : replaced(item as object, key, part);
}
