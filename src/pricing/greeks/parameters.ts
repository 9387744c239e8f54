import { isRecord, replaced } from '../../checks/record.js';
import { pathOf } from '../../checks/field.js';
import type { Model } from '../../models/model.js';

/** A number in a model that can be differentiated by. */
export interface Parameter {
  /** Its path below `model`, such as `volatility` or `own[0].jumpRate`. */
  readonly name: string;
  readonly value: number;
  /** A model of this kind with the number replaced, unchecked. */
  readonly set: (model: Model, value: number) => Model;
}

/** Numbers in a model that have no derivative. */
const NOT_PARAMETERS = ['stepsPerYear', 'momentStrip'];

export function parametersOf(model: Model): Parameter[] {
  const parameters: Parameter[] = [];
  const visit = (item: unknown, name: string, keys: readonly (string | number)[]): void => {
    if (typeof item === 'number')
      parameters.push({
        name,
        value: item,
        set: (other: Model, value: number): Model => withAt(other, keys, 0, value) as Model,
      });
    else if (Array.isArray(item)) item.forEach((part, i) => visit(part, pathOf(name, i), [...keys, i]));
    else if (isRecord(item)) {
      for (const key in item)
        if (key !== 'kind' && !NOT_PARAMETERS.includes(key)) visit(item[key], pathOf(name, key), [...keys, key]);
    }
  };
  visit(model, '', []);
  return parameters;
}

function withAt(item: unknown, keys: readonly (string | number)[], depth: number, value: number): unknown {
  if (depth === keys.length) return value;
  const key = keys[depth];
  const part = withAt((item as Record<string | number, unknown>)[key], keys, depth + 1, value);
  return typeof key === 'number' ? (item as unknown[]).with(key, part) : replaced(item as object, key, part);
}
