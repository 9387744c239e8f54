import { shorten } from './describe.js';
import { InputError } from './errors.js';
import { type Field, oneOf, pathOf } from './field.js';
import { suggestion } from './suggest.js';

export type Fields<Checked> = { readonly [Key in keyof Checked]-?: Field<Checked[Key]> };

export interface RecordField<Checked> extends Field<Checked> {
  readonly fields: Fields<Checked>;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * An object with these fields and no others, copied with its defaults filled in.
 * `checkTogether` holds the rules that span several fields.
 */
export function record<Checked>(
  fields: Fields<Checked>,
  checkTogether?: (checked: Checked, path: string, given: Given) => void,
): RecordField<Checked> {
  const names = Object.keys(fields);
  const readers = Object.values<Field<unknown>>(fields);
  const known = new Set(names);
  let defaults: Defaults | undefined;
  const allowed = `an object with the fields ${names.join(', ')}`;
  return {
    allowed,
    fields,
    read(value: unknown, parent: string, key: string | number): Checked {
      const path = pathOf(parent, key);
      if (!isRecord(value)) throw new InputError(path || 'request', value, allowed);
      for (const name in value) {
        if (known.has(name) || value[name] === undefined) continue;
        const only = `a known field (${names.join(', ')})`;
        throw new InputError(pathOf(path, shorten(name)), name, only, suggestion(name, names));
      }
      const { values, isRequired } = (defaults ??= defaultsOf(names, readers));
      const checked = { ...values };
      for (let i = 0; i < names.length; i++) {
        const given = value[names[i]];
        if (given !== undefined || isRequired[i]) checked[names[i]] = readers[i].read(given, path, names[i]);
      }
      checkTogether?.(checked as Checked, path, value);
      return checked as Checked;
    },
  };
}

interface Defaults {
  readonly values: Given;
  readonly isRequired: readonly boolean[];
}

/** Most fields of a request are left out, so what they then are is found once. */
function defaultsOf(names: readonly string[], readers: readonly Field<unknown>[]): Defaults {
  const isRequired = names.map(() => false);
  const entries = names.map((name, i) => {
    try {
      return [name, readers[i].read(undefined, '', name)];
    } catch {
      isRequired[i] = true;
      return [name, undefined];
    }
  });
  return { values: Object.fromEntries(entries) as Given, isRequired };
}

/** An object whose `kind` chooses the record that checks it. */
export function byKind<Checked>(kinds: Readonly<Record<string, Field<Checked>>>): Field<Checked> {
  const readers = new Map<unknown, Field<Checked>>(Object.entries(kinds));
  const kind = oneOf(...Object.keys(kinds));
  const allowed = `an object whose kind is ${kind.allowed}`;
  return {
    allowed,
    kinds: Object.values(kinds),
    read(value: unknown, parent: string, key: string | number): Checked {
      if (!isRecord(value)) throw new InputError(pathOf(parent, key), value, allowed);
      const reader = readers.get(value.kind) ?? kinds[kind.read(value.kind, pathOf(parent, key), 'kind')];
      return reader.read(value, parent, key);
    },
  };
}

/** Assigning to a copy is many times faster than a spread with a computed key. */
export function replaced<Item extends object>(item: Item, key: string, value: unknown): Item {
  const copy = { ...item };
  (copy as Record<string, unknown>)[key] = value;
  return copy;
}

/** A record's fields as the caller wrote them, before defaults. */
export type Given = Readonly<Record<string, unknown>>;
