import { InputError } from '../../checks/errors.js';
import { oneOf, positive } from '../../checks/field.js';
import { isRecord } from '../../checks/record.js';
import { isPolicyKind } from '../../contracts/registry.js';
import { choiceIn } from '../records/choice.js';
import type { Column, Layout } from '../records/layout.js';
import { recordOf, valueIn } from '../records/row.js';
import { isoDate } from '../text/calendar.js';
import { readNumber } from '../text/numbers.js';
import type { WrittenRow } from '../text/rows.js';
import { dayUnder } from './date-columns.js';
import type { PolicyLayout } from './extract-columns.js';
import { type ExtractCells, inForce, keyUnder } from './in-force.js';
import { withUnroundedTimes } from './month-end.js';
import { keyNamed, withPlan } from './plans.js';
import type { Policy } from './policy-terms.js';
import { KINDS, POLICY_SCHEMA } from './schema.js';
import { type Switched, applySwitches } from './switches.js';

const kindField = oneOf(...KINDS);
const SEXES = new Map(['male', 'female', 'unisex'].flatMap((sex) => [sex, sex[0]].map((word) => [word, sex])));

/** `male`, `female` or `unisex`, from that word or its first letter in any case. */
export function sexNamed(text: string): string | undefined {
  return SEXES.get(text.trim().toLowerCase());
}

/** The policy that a row spells. Its terms, but for its kind, are yet to be checked. */
export function policyIn(row: WrittenRow, layout: PolicyLayout): Policy {
  const record = recordOf(row, forStrategy(row, forLife(row, forObservations(row, layout))));
  const { extract } = layout;
  if (extract === undefined) return policyOf(record);
  const cells = record as ExtractCells;
  if (cells.plan === undefined) {
    if (!hasColumn('kind', layout)) keyUnder('plan', '', extract.plans);
    return inForce(policyOf(record), cells, undefined, extract);
  }
  record.plan = keyUnder('plan', cells.plan, extract.plans);
  const plan = extract.plans[cells.plan];
  return inForce(policyOf(withPlan(record, plan)), cells, plan, extract);
}

function policyOf(record: object): Policy {
  kindField.read((record as Partial<Policy>).contract?.kind, 'contract', 'kind');
  applySwitches(record as Switched);
  const { contract, life, sex, joint, behaviour } = record as Policy;
  const policy = { contract: withUnroundedTimes(contract), life, sex: sex && (sexNamed(sex) ?? sex) };
  if (joint === undefined && behaviour === undefined) return policy;
  return { ...policy, joint: joint?.sex ? { ...joint, sex: sexNamed(joint.sex) ?? joint.sex } : joint, behaviour };
}

/** Whether the row says in so many words that it has no term. */
export function saysForLife({ cells }: WrittenRow, { columns }: Layout): boolean {
  const column = columns.find(({ name }) => name === 'years');
  return column !== undefined && /^\s*((for |whole )?life|lifetime)\s*$/i.test(cells[column.at] ?? '');
}

/** Other kinds would take a term that is left out for one year, so there the word stays a fault. */
function forLife(row: WrittenRow, layout: Layout): Layout {
  if (!saysForLife(row, layout) || !isPolicyKind(kindIn(row, layout))) return layout;
  const columns = layout.columns.map((column): Column =>
    column.name === 'years' ? { ...column, holds: 'text', keys: ['forLife'] } : column,
  );
  return { ...layout, columns };
}

/** The terms that a design has as a contract of its own, and as an indexed annuity's strategy. */
const STRATEGY_TERMS = new Set(
  POLICY_SCHEMA.slots.flatMap(({ name }) => /^strategy\.(?!kind$)(.*)/.exec(name)?.[1] ?? []),
);

/** An extract has one column for all its caps, so an indexed annuity takes `cap` for an empty `strategy.cap`. */
export function forStrategy(row: WrittenRow, layout: PolicyLayout): PolicyLayout {
  if (layout.extract === undefined || kindIn(row, layout) !== 'indexedAnnuity') return layout;
  const columns = layout.columns.map((column) =>
    STRATEGY_TERMS.has(column.name) && !cellUnder(`strategy.${column.name}`, row, layout).trim()
      ? { ...column, keys: ['contract', 'strategy', ...column.keys.slice(1)] }
      : column,
  );
  return { ...layout, columns };
}

/** A sum of daily levels is as large as a sum of monthly ones in percent, so its doubtful size grows with their number. */
function forObservations(row: WrittenRow, layout: Layout): Layout {
  const column = layout.columns.find(({ name, at }) => name.endsWith('observationsPerYear') && row.cells[at]);
  const text = (column && row.cells[column.at]) ?? '';
  const scale =
    (text === '' ? plannedObservations(row, layout) : (readNumber(text) ?? readNumber(text, ',') ?? 0)) / 12;
  if (scale <= 1) return layout;
  const columns = layout.columns.map((each) =>
    each.name === 'state.levelSum' && !each.isInPercent
      ? { ...each, unit: { ...each.unit, doubtfulFrom: scale * each.unit.doubtfulFrom } }
      : each,
  );
  return { ...layout, columns };
}

function plannedObservations(row: WrittenRow, layout: Layout): number {
  if (!hasColumn('state.levelSum', layout)) return 0;
  const count = planned('observationsPerYear', row, layout) ?? planned('strategy.observationsPerYear', row, layout);
  return typeof count === 'number' ? count : 0;
}

function hasColumn(name: string, { columns }: Layout): boolean {
  return columns.some((column) => column.name === name);
}

/** Empty if the file has no such column. */
export function cellUnder(name: string, { cells }: WrittenRow, { columns }: Layout): string {
  return cells[columns.find((column) => column.name === name)?.at ?? -1] ?? '';
}

/** What the row's plan has under a column's name. */
export function planned(name: string, row: WrittenRow, layout: PolicyLayout): unknown {
  const plans = layout.extract?.plans;
  const code = plans && keyNamed(cellUnder('plan', row, layout), plans);
  if (code === undefined) return undefined;
  const plan = plans![code];
  const keys = name.split('.');
  const home = keys[0] === 'index' || keys[0] === 'behaviour' ? plan : plan.contract;
  return keys.reduce<unknown>((at, key) => (isRecord(at) && Object.hasOwn(at, key) ? at[key] : undefined), home);
}

function unlessFaulty<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * What a row or its plan has under a field or a carried heading, whatever else is wrong with it. Kinds, plans, indices
 * and dates have one spelling each. Nothing if the file has no such column, and the plan no such field.
 */
export function textUnder(name: string, row: WrittenRow, layout: PolicyLayout): string | undefined {
  const isNamed = (each: { readonly name: string }): boolean => each.name === name;
  const field = layout.columns.find(isNamed);
  const carried = field ? undefined : layout.carried.find(isNamed);
  if (carried) return (row.cells[carried.at] ?? '').trim();
  let text = field && (row.cells[field.at] ?? '').trim();
  if (!text) {
    const value = planned(name, row, layout);
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return text;
    text = String(value);
  }
  return spelt(name, text, layout) ?? text;
}

function spelt(name: string, text: string, { extract }: PolicyLayout): string | undefined {
  if (name === 'kind') return String(choiceIn(text, KINDS));
  if (extract === undefined) return undefined;
  if (name === 'plan' || name === 'index') return keyNamed(text, name === 'plan' ? extract.plans : extract.levels);
  if (name !== 'issueDate' && name !== 'birthDate') return undefined;
  return unlessFaulty(() => isoDate(dayUnder(name, text, extract)));
}

/** How many policies a row stands for, whatever else is wrong with it. A count that cannot be read is 1. */
export function countIn(row: WrittenRow, layout: Layout): number {
  const column = layout.columns.find(({ name }) => name === 'count');
  if (column === undefined || !row.cells[column.at]?.trim()) return 1;
  const count = unlessFaulty(() => positive.read(valueIn(row, column, layout), '', 'count'));
  return count ?? 1;
}

/** The kind of contract that a row or its plan names, whatever else is wrong with it. */
export function kindIn(row: WrittenRow, layout: Layout): string | undefined {
  const text = cellUnder('kind', row, layout).trim();
  const kind = text === '' ? planned('kind', row, layout) : choiceIn(text, KINDS);
  return typeof kind === 'string' && KINDS.includes(kind) ? kind : undefined;
}
