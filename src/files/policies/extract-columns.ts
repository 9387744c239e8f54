import { InputError } from '../../checks/errors.js';
import { bareName } from '../../checks/suggest.js';
import type { Layout } from '../records/layout.js';
import { type Schema, type Slot, textSlot } from '../records/slots.js';
import type { TextSource } from '../text/decode.js';
import { isoDayIn } from '../text/dates.js';
import { type Calendar, calendarOf } from './date-columns.js';
import type { ExtractOptions } from './extract-options.js';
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

/** Carried through, these would leave a row on no life, without its plan, on another index, or counted once. */
const OTHER_NAMES = {
  birthDate: ['dob', 'dateofbirth', 'birthday'],
  plan: ['plancode', 'planname', 'planid', 'product', 'productcode'],
  index: ['idx', 'indexname', 'indexcode'],
  count: ['lives', 'policies', 'policycount', 'numberofpolicies'],
};
const EVERYDAY = 'country|county|account|discount|amount';

/** A heading is taken for a misspelling only of a column that the book has a use for. */
export function withExtractSlots(schema: Schema, { plans, indices }: ExtractOptions, hasRiders: boolean): Schema {
  const choices = Object.keys(plans ?? {});
  const slots = EXTRACT_SLOTS.map((slot) => (slot.name === 'plan' ? { ...slot, choices } : slot));
  const isUsed = { birthDate: hasRiders, plan: choices.length > 0, index: indices !== undefined, count: true };
  const otherNames = Object.entries(OTHER_NAMES)
    .filter(([field]) => isUsed[field as keyof typeof OTHER_NAMES])
    .flatMap(([field, words]) => words.map((word) => [word, field] as const));
  return {
    ...schema,
    slots: [...schema.slots, ...slots],
    otherNames: new Map([...schema.otherNames, ...otherNames]),
    everydayNames: new RegExp(`${schema.everydayNames!.source}|^(${EVERYDAY}${hasRiders ? '' : '|birth.*'})$`),
    renamed: schema.renamed ?? {},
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
