import { InputError } from '../../checks/errors.js';
import { oneOf } from '../../checks/field.js';
import { type Contract, contractField } from '../../contracts/registry.js';
import { type Life, lifeField } from '../../mortality/life.js';
import { choiceIn } from '../records/choice.js';
import type { Layout } from '../records/layout.js';
import { columnAt, located, recordOf } from '../records/row.js';
import { type Schema, type Slot, slotsOf, textSlot } from '../records/slots.js';
import { readNumber } from '../text/numbers.js';
import type { WrittenRow } from '../text/rows.js';
import { withUnroundedTimes } from './month-end.js';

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
}

/** The two lists of a contract each go in one cell. */
function contractSlots(): Slot[] {
  const slots = slotsOf([contractField], 'contract').map((slot): Slot =>
    slot.name === 'points' ? { ...slot, holds: 'points' } : slot,
  );
  // Which of these a kind may renew is for its own check to say.
  const parts = slots
    .filter(({ keys }) => keys.length === 2 || keys[1] === 'tier')
    .map((slot) => ({ ...slot, keys: slot.keys.slice(1) }));
  return slots.map((slot) => (slot.name === 'renewal.terms' ? { ...slot, holds: 'entries', parts } : slot));
}

export const POLICY_SCHEMA: Schema = {
  slots: [
    textSlot('id'),
    textSlot('sex'),
    ...contractSlots(),
    ...slotsOf([lifeField], 'life').filter(({ keys }) => !keys.includes('mortality')),
  ],
  required: ['id', 'kind'],
  otherNames: new Map([
    ['term', 'years'],
    ['termyears', 'years'],
    ['par', 'participation'],
    ['monthlycap', 'localCap'],
    ['lapse', 'lapseRate'],
    ['attainedage', 'age'],
    ['payoff', 'payoff.kind'],
    ['guarantee', 'guarantee.fraction'],
  ]),
  everydayNames: /^(for|terms|above|point|dual|optionbudget|resetyear|renewal(?!term|optionb).*)$/,
};

const KINDS = POLICY_SCHEMA.slots.find(({ name }) => name === 'kind')!.choices;
const kindField = oneOf(...KINDS);
const SEXES = new Map(['male', 'female', 'unisex'].flatMap((sex) => [sex, sex[0]].map((word) => [word, sex])));

/** `male`, `female` or `unisex`, from that word or its first letter in any case. */
export function sexNamed(text: string): string | undefined {
  return SEXES.get(text.trim().toLowerCase());
}

/** The policy that a row spells. Its terms, but for its kind, are yet to be checked. */
export function policyIn(row: WrittenRow, layout: Layout): Policy {
  const { contract, life, sex } = recordOf(row, forObservations(row, layout)) as Partial<Policy>;
  kindField.read(contract?.kind, 'contract', 'kind');
  return { contract: withUnroundedTimes(contract!), life, sex: sex && (sexNamed(sex) ?? sex) };
}

/** A sum of daily levels is as large as a sum of monthly ones in percent, so its doubtful size grows with their number. */
function forObservations(row: WrittenRow, layout: Layout): Layout {
  const column = layout.columns.find(({ name }) => name === 'observationsPerYear');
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

/** The kind of contract that a row names, whatever else is wrong with it. */
export function kindIn(row: WrittenRow, layout: Layout): string | undefined {
  const kind = choiceIn(cellUnder('kind', row, layout).trim(), KINDS);
  return KINDS.includes(kind) ? String(kind) : undefined;
}

/** The column that a path in a request comes from. Nothing if it lies in the assumptions. */
export function columnOf(path: string, row: WrittenRow, layout: Layout): string | undefined {
  if (path === 'life' || path === 'life.mortality') return 'age';
  if (/^(model|market|request)\b|^life\.mortality/.test(path)) return undefined;
  const name = path.replace(/^(contract|life)\./, '');
  const absent = POLICY_SCHEMA.slots.find((slot) => slot.name === `${name}.kind`)?.name ?? name;
  return columnAt(path, row, layout) ?? placeInList(absent);
}

/** A cell's items are counted from 1, as its lines are. */
function placeInList(name: string): string {
  return name
    .replace(
      /^renewal\.terms\[(\d+)\](\.?)/,
      (_, i: string, dot: string) => `renewal.terms, entry ${Number(i) + 1}${dot && ', '}`,
    )
    .replace(/points\[(\d+)\](\[\d\])?$/, (_, i: string) => `points, point ${Number(i) + 1}`);
}

/** A fault in a row or in the request made of it, with its line and column for a path. */
export function faultIn(row: WrittenRow, layout: Layout, error: InputError): InputError {
  const column = columnOf(error.path, row, layout);
  if (column !== undefined) return located(error, row.line, column);
  return new InputError(`file, line ${row.line}, ${error.path}`, error.given, error.allowed, error.advice);
}
