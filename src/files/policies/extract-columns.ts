import { InputError } from '../../checks/errors.js';
import { bareName } from '../../checks/suggest.js';
import type { Layout } from '../records/layout.js';
import { type Schema, type Slot, textSlot } from '../records/slots.js';
import type { TextSource } from '../text/decode.js';
import { isoDayIn } from '../text/dates.js';
import { type Calendar, calendarOf } from './date-columns.js';
import type { ExtractOptions } from './extract.js';
import { type PlanParts, partsOf } from './plans.js';

/** What the rows of a file with a valuation date need beside their cells. */
export interface Extract extends Calendar {
  readonly plans: Readonly<Record<string, PlanParts>>;
  /** By index. */
  readonly levels: Readonly<Record<string, number | null>>;
}

export interface PolicyLayout extends Layout {
  readonly extract?: Extract;
}

/** The columns that a valuation date switches on. */
export const EXTRACT_SLOTS: readonly Slot[] = [
  ...['plan', 'index', 'issueDate', 'birthDate'].map(textSlot),
  ...['startLevel', 'count'].map((name): Slot => ({ ...textSlot(name), holds: 'number' })),
];

/** Carried through, these would leave a row on no life, on another index, or counted once. */
const OTHER_NAMES = Object.entries({
  birthDate: ['dob', 'dateofbirth', 'birthday'],
  count: ['lives', 'policies', 'policycount', 'numberofpolicies'],
  index: ['idx', 'indexname', 'indexcode'],
}).flatMap(([field, words]) => words.map((word) => [word, field] as const));
const EVERYDAY = /^(country|county|account|discount|amount)$/;

export function withExtractSlots(schema: Schema, { plans = {} }: ExtractOptions): Schema {
  const slots = EXTRACT_SLOTS.map((slot) => (slot.name === 'plan' ? { ...slot, choices: Object.keys(plans) } : slot));
  return {
    ...schema,
    slots: [...schema.slots, ...slots],
    otherNames: new Map([...schema.otherNames, ...OTHER_NAMES]),
    everydayNames: new RegExp(`${schema.everydayNames!.source}|${EVERYDAY.source}`),
  };
}

/** Without a date these columns are carried through, which cannot be meant where the options speak of them. */
export function refuseUndated({ columns = {}, plans, indices }: ExtractOptions, names: readonly string[]): void {
  const needed =
    EXTRACT_SLOTS.find(({ name }) => Object.values(columns).includes(name))?.name ??
    names.map(bareName).find((name) => (name === 'plan' && plans) || (name === 'index' && indices));
  if (needed === undefined) return;
  const advice = 'Set it in the assumptions, or give --date.';
  throw new InputError('valuationDate', undefined, `a date as YYYY-MM-DD, for the column ${needed} to be read`, advice);
}

export function extractOf(source: TextSource, layout: Layout, options: ExtractOptions): Extract {
  const { valuationDate, dateOrder, plans = {}, indices = {} } = options;
  const today = isoDayIn(valuationDate);
  if (today === undefined) throw new InputError('valuationDate', valuationDate, 'a real date as YYYY-MM-DD');
  return {
    ...calendarOf(source, layout, today, dateOrder),
    plans: Object.fromEntries(Object.entries(plans).map(([code, plan]) => [code, partsOf(plan)])),
    levels: Object.fromEntries(Object.entries(indices).map(([name, { level }]) => [name, level ?? null])),
  };
}
