import { InputError } from '../../checks/errors.js';
import { oneOf } from '../../checks/field.js';
import type { Behaviour } from '../../contracts/policy/behaviour.js';
import { type Contract, isPolicyKind } from '../../contracts/registry.js';
import type { JointLife, Life } from '../../mortality/life.js';
import type { InterimOptions } from '../../pricing/interim-value.js';
import { choiceIn } from '../records/choice.js';
import type { Column, Layout } from '../records/layout.js';
import { columnAt, located, recordOf } from '../records/row.js';
import { readNumber } from '../text/numbers.js';
import type { WrittenRow } from '../text/rows.js';
import { withUnroundedTimes } from './month-end.js';
import { KINDS, POLICY_SCHEMA } from './schema.js';
import { type Switched, applySwitches } from './switches.js';

/**
 * The terms in one row of a policy file.
 *
 * @example
 * ```ts
 * import type { Policy } from 'annuity-cos/files';
 *
 * const policy: Policy = { contract: { kind: 'pointToPoint', years: 5 }, life: { age: 60 }, sex: 'female' };
 * ```
 */
export interface Policy {
  /** Ready for `price`. */
  readonly contract: Contract;
  /** A `life` but for its mortality, if the row has an age or another field of a life. */
  readonly life?: Omit<Life, 'mortality'>;
  /** `'male'`, `'female'` or `'unisex'`, also for their first letters. Any other text is kept as written. */
  readonly sex?: string;
  /** The second life, for `life.joint`. It has a `sex` in place of its mortality. */
  readonly joint?: Omit<JointLife, 'mortality'> & Pick<Policy, 'sex'>;
  /** The row's own, for the request. `'none'` says that nobody surrenders, whatever is assumed for the book. */
  readonly behaviour?: Behaviour | 'none';
  /** With a valuation date: the row's plan and index, and how many policies it stands for. */
  readonly plan?: string;
  readonly index?: string;
  readonly count?: number;
  /** The index where the running return starts. */
  readonly startLevel?: number;
  /** As `YYYY-MM-DD`: the dates of issue and of birth, and the day on which the running period ends. */
  readonly issueDate?: string;
  readonly birthDate?: string;
  readonly expiry?: string;
  /** The term ends on the valuation date. `state.elapsed` is then a rounding error short of it. */
  readonly endsToday?: boolean;
  /** The options of `interimValue` that the row's plan holds. */
  readonly interim?: Partial<InterimOptions>;
}

const kindField = oneOf(...KINDS);
const SEXES = new Map(['male', 'female', 'unisex'].flatMap((sex) => [sex, sex[0]].map((word) => [word, sex])));

/** `male`, `female` or `unisex`, from that word or its first letter in any case. */
export function sexNamed(text: string): string | undefined {
  return SEXES.get(text.trim().toLowerCase());
}

/** The policy that a row spells. Its terms, but for its kind, are yet to be checked. */
export function policyIn(row: WrittenRow, layout: Layout): Policy {
  const record = recordOf(row, forLife(row, forObservations(row, layout)));
  kindField.read((record as Partial<Policy>).contract?.kind, 'contract', 'kind');
  applySwitches(record as unknown as Switched);
  const { contract, life, sex, joint, behaviour } = record as unknown as Policy;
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

/** A sum of daily levels is as large as a sum of monthly ones in percent, so its doubtful size grows with their number. */
function forObservations(row: WrittenRow, layout: Layout): Layout {
  const column = layout.columns.find(({ name, at }) => name.endsWith('observationsPerYear') && row.cells[at]);
  const text = (column && row.cells[column.at]) ?? '';
  const scale = text === '' ? 1 : (readNumber(text) ?? readNumber(text, ',') ?? 0) / 12;
  if (scale <= 1) return layout;
  const columns = layout.columns.map((each) =>
    each.name === 'state.levelSum' && !each.isInPercent
      ? { ...each, unit: { ...each.unit, doubtfulFrom: scale * each.unit.doubtfulFrom } }
      : each,
  );
  return { ...layout, columns };
}

export function cellUnder(name: string, { cells }: WrittenRow, { columns }: Layout): string {
  return cells[columns.find((column) => column.name === name)!.at] ?? '';
}

/** What a row has under a field or a carried heading, whatever else is wrong with it. Nothing if the file has no such column. */
export function textUnder(name: string, row: WrittenRow, layout: Layout): string | undefined {
  const column = [...layout.columns, ...layout.carried].find((each) => each.name === name);
  return column && (row.cells[column.at] ?? '').trim();
}

/** How many policies a row stands for, whatever else is wrong with it. */
export function countIn(row: WrittenRow, layout: Layout): number {
  return layout.columns.some(({ name }) => name === 'count') ? (readNumber(cellUnder('count', row, layout)) ?? 1) : 1;
}

/** The kind of contract that a row names, whatever else is wrong with it. */
export function kindIn(row: WrittenRow, layout: Layout): string | undefined {
  const kind = choiceIn(cellUnder('kind', row, layout).trim(), KINDS);
  return KINDS.includes(kind) ? String(kind) : undefined;
}

/** The column that a path in a request comes from. Nothing if it lies in the assumptions. */
export function columnOf(path: string, row: WrittenRow, layout: Layout): string | undefined {
  if (path === 'life' || path === 'life.mortality') return 'age';
  if (path === 'life.joint.mortality') return 'joint.age';
  if (/^(model|market|request)\b|^life\.(joint\.)?mortality/.test(path)) return undefined;
  const hasBehaviour = ({ name, at }: Column): boolean => name.startsWith('behaviour.') && Boolean(row.cells[at]);
  if (path.startsWith('behaviour') && !layout.columns.some(hasBehaviour)) return undefined;
  const name = path.replace(/^(contract|life)\./, '');
  const absent = POLICY_SCHEMA.slots.find((slot) => slot.name === `${name}.kind`)?.name ?? name;
  return columnAt(path, row, layout) ?? placeInList(absent);
}

/** A cell's items are counted from 1, as its lines are. */
function placeInList(name: string): string {
  return name
    .replace(
      /renewal\.terms\[(\d+)\](\.?)/,
      (_, i: string, dot: string) => `renewal.terms, entry ${Number(i) + 1}${dot && ', '}`,
    )
    .replace(/points\[(\d+)\](\[\d\])?$/, (_, i: string) => `points, point ${Number(i) + 1}`)
    .replace(
      /^(surrenderCharges|behaviour\.rates)\[(\d+)\]/,
      (_, list: string, i: string) => `${list}, year ${Number(i) + 1}`,
    )
    .replace(/^(livingBenefit\.rate)\[(\d+)\].*/, (_, list: string, i: string) => `${list}, band ${Number(i) + 1}`);
}

/** A fault in a row or in the request made of it, with its line and column for a path. */
export function faultIn(row: WrittenRow, layout: Layout, error: InputError): InputError {
  const column = columnOf(error.path, row, layout);
  if (column !== undefined) return located(error, row.line, column);
  return new InputError(`file, line ${row.line}, ${error.path}`, error.given, error.allowed, error.advice);
}
