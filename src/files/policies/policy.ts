import { InputError } from '../../checks/errors.js';
import { oneOf } from '../../checks/field.js';
import { type Contract, contractField } from '../../contracts/registry.js';
import { type Life, lifeField } from '../../mortality/life.js';
import { choiceIn } from '../records/choice.js';
import type { Layout } from '../records/layout.js';
import { columnAt, located, recordOf } from '../records/row.js';
import { type Schema, slotsOf, textSlot } from '../records/slots.js';
import type { WrittenRow } from '../text/rows.js';
import { unrounded } from './month-end.js';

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

export const POLICY_SCHEMA: Schema = {
  slots: [
    textSlot('id'),
    textSlot('sex'),
    ...slotsOf([contractField], 'contract'),
    ...slotsOf([lifeField], 'life').filter(({ keys }) => keys[1] !== 'mortality'),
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
  const { contract, life, sex } = recordOf(row, layout) as Partial<Policy>;
  kindField.read(contract?.kind, 'contract', 'kind');
  return { contract: onMonthEnd(contract!), life, sex: sex && (sexNamed(sex) ?? sex) };
}

/** The other designs are worth the same just before an observation as just after it, with the same `state`. */
function onMonthEnd(contract: Policy['contract']): Policy['contract'] {
  if (contract.kind !== 'monthlyAverage' || contract.state?.elapsed === undefined) return contract;
  return { ...contract, state: { ...contract.state, elapsed: unrounded(contract.state.elapsed) } };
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
  return columnAt(path, row, layout) ?? absent;
}

/** A fault in a row or in the request made of it, with its line and column for a path. */
export function faultIn(row: WrittenRow, layout: Layout, error: InputError): InputError {
  const column = columnOf(error.path, row, layout);
  if (column !== undefined) return located(error, row.line, column);
  return new InputError(`file, line ${row.line}, ${error.path}`, error.given, error.allowed, error.advice);
}
