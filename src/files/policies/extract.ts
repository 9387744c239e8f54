import { shorten } from '../../checks/describe.js';
import { InputError } from '../../checks/errors.js';
import { type Field, anyThat, oneOf, optional, pathOf, positive } from '../../checks/field.js';
import { type Fields, isRecord } from '../../checks/record.js';
import { suggestion } from '../../checks/suggest.js';
import { isoDayIn } from '../text/dates.js';
import { EXTRACT_SLOTS } from './extract-columns.js';
import { INTERIM_NAMES, checkPlan } from './plans.js';
import { POLICY_SCHEMA } from './schema.js';

/**
 * The contract fields that the rows of one plan share. A filled cell overrides them.
 *
 * @example
 * ```ts
 * import type { Plan } from 'annuity-cos/files';
 *
 * const plan: Plan = { kind: 'rila', years: 6, buffer: 0.2, index: 'SPX' };
 * ```
 */
export type Plan = Readonly<Record<string, unknown>>;

/**
 * How to read an administration extract.
 *
 * @example
 * ```ts
 * import type { ExtractOptions } from 'annuity-cos/files';
 *
 * const options: ExtractOptions = { valuationDate: '2025-09-30', columns: { 'Issue Dt': 'issueDate', Branch: null } };
 * ```
 */
export interface ExtractOptions {
  /** `YYYY-MM-DD`. It switches on the columns `plan`, `index`, `issueDate`, `birthDate`, `startLevel` and `count`. */
  readonly valuationDate?: string;
  /** For a file in which no date shows it. */
  readonly dateOrder?: 'dayFirst' | 'monthFirst';
  /** The extract's headings, each with the field that it holds, or `null` to carry it through. */
  readonly columns?: Readonly<Record<string, string | null>>;
  /** By plan code. */
  readonly plans?: Readonly<Record<string, Plan>>;
  /** By name, today's level of each index. */
  readonly indices?: Readonly<Record<string, { readonly level?: number }>>;
}

const COLUMN_NAMES = [...[...POLICY_SCHEMA.slots, ...EXTRACT_SLOTS].map(({ name }) => name), ...INTERIM_NAMES];

/** An object whose keys are the user's own. */
function keyed<Checked>(
  allowed: string,
  check: (value: unknown, path: string, key: string, all: Readonly<Record<string, unknown>>) => void,
): Field<Checked | undefined> {
  return optional({
    allowed,
    read(value: unknown, parent: string, key: string | number): Checked {
      const path = pathOf(parent, key);
      if (!isRecord(value)) throw new InputError(path, value, allowed);
      for (const [name, each] of Object.entries(value)) check(each, path, name, value);
      return value as Checked;
    },
  });
}

function checkColumn(field: unknown, parent: string, heading: string, all: Readonly<Record<string, unknown>>): void {
  if (field === null) return;
  const path = pathOf(parent, shorten(heading));
  if (typeof field !== 'string' || !COLUMN_NAMES.includes(field)) {
    const nested = COLUMN_NAMES.find((name) => typeof field === 'string' && name.endsWith(`.${field}`));
    const advice = suggestion(nested ?? field, COLUMN_NAMES);
    throw new InputError(path, field, "a field's name, or null to carry the column through", advice);
  }
  const first = Object.keys(all).find((other) => all[other] === field)!;
  if (first !== heading) throw new InputError(path, field, 'each field once', `"${shorten(first)}" has it too.`);
}

function checkIndex(index: unknown, parent: string, name: string): void {
  if (!isRecord(index)) throw new InputError(pathOf(parent, name), index, 'an object with a level');
  optional(positive).read(index.level, pathOf(parent, name), 'level');
}

/** All but `indices`, which hold more in a book's assumptions. */
export const extractFields: Fields<Omit<ExtractOptions, 'indices'>> = {
  valuationDate: optional(anyThat<string>('a real date as YYYY-MM-DD', (value) => isoDayIn(value) !== undefined)),
  dateOrder: optional(oneOf('dayFirst', 'monthFirst')),
  columns: keyed('an object of headings', checkColumn),
  plans: keyed('an object of plans', checkPlan),
};

/** Only the levels are read, so that a book's assumptions can be passed as they are. */
export const indexLevelsField: Field<ExtractOptions['indices']> = keyed('an object of indices', checkIndex);
