import { type Field, pathOf } from '../../checks/field.js';
import type { Renamed } from './renamed.js';

/** A field that one column of a file can fill. */
export interface Slot {
  /** The column's name, such as `payoff.strike`. */
  readonly name: string;
  /** Where its cells go in a row's record, such as `['contract', 'payoff', 'strike']`. */
  readonly keys: readonly (string | number)[];
  readonly holds: 'text' | 'number' | 'choice' | 'numberOrWord' | 'points' | 'entries' | 'numbers' | 'rateOrBands';
  readonly choices: readonly (string | boolean)[];
  /** For a list of entries, the fields that one may name. Their keys count from the entry. */
  readonly parts?: readonly Slot[];
}

/** What a kind of file holds. */
export interface Schema {
  readonly slots: readonly Slot[];
  /** The columns that every such file has. The first row that names them is the header. */
  readonly required: readonly string[];
  /** Other words for a column, in lower case. They are refused like misspellings, since carrying them would mislead. */
  readonly otherNames: ReadonlyMap<string, string>;
  /** Bare headings that are near a field's name, and are carried through all the same: books have them for other things. */
  readonly everydayNames?: RegExp;
  readonly renamed?: Renamed;
}

export function textSlot(name: string): Slot {
  return { name, keys: [name], holds: 'text', choices: [] };
}

/** A slot for each number and word that any of the fields holds, at any depth. `home` is where they go in a record. */
export function slotsOf(fields: readonly Field<unknown>[], ...home: string[]): Slot[] {
  const slots = new Map<string, Slot>();
  function visit(field: Field<unknown>, name: string, keys: Slot['keys']): void {
    const descend = (part: Field<unknown>, key: string | number): void =>
      visit(part, pathOf(name, key), [...keys, key]);
    if (field.kinds) return field.kinds.forEach((kind) => visit(kind, name, keys));
    if (field.items) return field.items.forEach(descend);
    if (field.fields)
      return Object.entries(field.fields).forEach(([key, part]) => descend(part as Field<unknown>, key));
    const known = slots.get(name);
    const holds = field.domain ? 'number' : field.choices ? 'choice' : 'numberOrWord';
    const choices = [...new Set([...(known?.choices ?? []), ...(field.choices ?? [])])];
    slots.set(name, { name, keys, holds: known && known.holds !== holds ? 'numberOrWord' : holds, choices });
  }
  for (const field of fields) visit(field, '', home);
  return [...slots.values()];
}

/** The field's own name: `strike` for `payoff.strike`. */
export function lastNameOf({ keys }: Slot): string {
  return keys.findLast((key) => typeof key === 'string')!;
}
