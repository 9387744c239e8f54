import { InputError } from './errors.js';
import { type Field, LARGEST_INPUT, number, pathOf } from './field.js';

export function list<Item>(item: Field<Item>, fewest: number, most: number): Field<readonly Item[]> {
  const allowed = `a list of ${fewest === most ? most : `${fewest} to ${most}`} items, each ${item.allowed}`;
  return {
    allowed,
    read(value: unknown, parent: string, key: string | number): readonly Item[] {
      const path = pathOf(parent, key);
      if (!Array.isArray(value) || value.length < fewest || value.length > most) {
        throw new InputError(path, value, allowed);
      }
      const items: Item[] = [];
      for (let i = 0; i < value.length; i++) items.push(item.read(value[i], path, i));
      return items;
    },
  };
}

/** A long list of numbers, checked in one pass and not copied. A surface has thousands, and a price takes microseconds. */
export function numbers(
  bounds: { min?: number; above?: number; max?: number },
  most: number,
  hint: string,
): Field<readonly number[]> {
  const itemByItem = list(number(bounds, hint), 1, most);
  const { above, min = above! + Number.MIN_VALUE, max = LARGEST_INPUT } = bounds;
  const ends = Float64Array.of(min, max);
  return {
    allowed: itemByItem.allowed,
    read(value: unknown, parent: string, key: string | number): readonly number[] {
      const isGood = Array.isArray(value) && value.length > 0 && value.length <= most && areWithin(value, ends);
      return isGood ? (value as number[]) : itemByItem.read(value, parent, key);
    },
  };
}

/** The bounds come as doubles, so that the loop need not unbox them again for each value. */
function areWithin(values: readonly unknown[], bounds: Float64Array): boolean {
  const min = bounds[0];
  const max = bounds[1];
  for (let i = 0, count = values.length; i < count; i++) {
    const value = values[i];
    if (!(typeof value === 'number' && value >= min && value <= max)) return false;
  }
  return true;
}

/** `noun` is what an item is, such as "a time". */
export function requireAscending(values: readonly number[], path: string, noun: string): void {
  for (let i = 1; i < values.length; i++)
    if (values[i] <= values[i - 1]) throw new InputError(`${path}[${i}]`, values[i], `${noun} after ${values[i - 1]}`);
}

export function pair<Item>(item: Field<Item>): Field<readonly [Item, Item]> {
  return { ...(list(item, 2, 2) as Field<readonly [Item, Item]>), items: [item, item] };
}

/** `[low, high]` with `low < high`. */
export function interval(end: Field<number>): Field<readonly [number, number]> {
  const ends = pair(end);
  const allowed = '[low, high] with low < high';
  return {
    allowed,
    read(value: unknown, parent: string, key: string | number): readonly [number, number] {
      const checked = ends.read(value, parent, key);
      if (checked[0] < checked[1]) return checked;
      throw new InputError(pathOf(parent, key), value, allowed);
    },
  };
}
