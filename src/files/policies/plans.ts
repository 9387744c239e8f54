import { shorten } from '../../checks/describe.js';
import { InputError } from '../../checks/errors.js';
import { type Field, anyThat, finite, oneOf, pathOf, positive } from '../../checks/field.js';
import { isRecord, record } from '../../checks/record.js';
import { suggestion } from '../../checks/suggest.js';
import { behaviourField } from '../../contracts/policy/behaviour.js';
import { contractField } from '../../contracts/registry.js';
import type { Node } from '../records/lists.js';
import type { Plan } from './extract.js';
import type { Switched } from './switches.js';

type Parts = Readonly<Record<string, Field<unknown> | undefined>>;

/** A plan, taken apart. */
export interface PlanParts {
  readonly contract: Readonly<Node>;
  readonly index: string | undefined;
  readonly behaviour: Readonly<Node> | 'none' | undefined;
  readonly interim: Readonly<Node> | undefined;
}

const INTERIM_FIELDS = {
  startOptionValue: finite,
  amortisation: oneOf('linear', 'compound'),
  bondYields: record({ atStart: finite, now: finite, years: positive }),
  tradingCost: finite,
};

/** The columns of the interim value's inputs. */
export const INTERIM_NAMES: readonly string[] = Object.entries<Field<unknown>>(INTERIM_FIELDS).flatMap(
  ([name, { fields }]) => (fields ? Object.keys(fields).map((key) => `${name}.${key}`) : [name]),
);

const BESIDE_CONTRACT: Parts = {
  index: anyThat('the name of an index', (value) => typeof value === 'string'),
  behaviour: behaviourField,
  ...INTERIM_FIELDS,
};

/** A plan need not be whole, so each of its fields is checked by itself. The rest is checked in its rows. */
export function checkPlan(plan: unknown, parent: string, code: string): void {
  if (!isRecord(plan)) throw new InputError(pathOf(parent, code), plan, 'an object of contract fields');
  const kinds = contractField.kinds!.map((kind) => ({ ...kind, fields: { ...kind.fields, ...BESIDE_CONTRACT } }));
  checkPart(plan.behaviour === 'none' ? { ...plan, behaviour: undefined } : plan, kinds, parent, code);
}

function checkPart(value: unknown, fields: readonly Field<unknown>[], parent: string, key: string): void {
  let records = fields.flatMap((field) => field.kinds ?? [field]).flatMap(({ fields }) => (fields ?? []) as Parts[]);
  if (!isRecord(value) || records.length === 0) return checkByAny(value, fields, parent, key);
  const path = pathOf(parent, key);
  const kinds = records.flatMap(({ kind }) => kind?.choices ?? []);
  if (value.kind !== undefined && kinds.length > 0) {
    const chosen = oneOf(...new Set(kinds)).read(value.kind, path, 'kind');
    records = records.filter(({ kind }) => kind?.choices?.includes(chosen));
  }
  const names = [...new Set(records.flatMap((each) => Object.keys(each)))];
  for (const [name, part] of Object.entries(value)) {
    if (part === undefined) continue;
    if (!names.includes(name)) {
      const allowed = `a known field (${names.join(', ')})`;
      throw new InputError(pathOf(path, shorten(name)), name, allowed, suggestion(name, names));
    }
    checkPart(
      part,
      records.flatMap((each) => each[name] ?? []),
      path,
      name,
    );
  }
}

function checkByAny(value: unknown, [field, ...others]: readonly Field<unknown>[], parent: string, key: string): void {
  try {
    field.read(value, parent, key);
  } catch (error) {
    if (others.length === 0) throw error;
    checkByAny(value, others, parent, key);
  }
}

export function partsOf(plan: Plan): PlanParts {
  const entries = Object.entries(plan).filter(([, value]) => value !== undefined);
  const interim = entries.filter(([name]) => name in INTERIM_FIELDS);
  return {
    contract: Object.fromEntries(entries.filter(([name]) => !(name in BESIDE_CONTRACT))),
    index: plan.index as PlanParts['index'],
    behaviour: plan.behaviour as PlanParts['behaviour'],
    interim: interim.length > 0 ? Object.fromEntries(interim) : undefined,
  };
}

/** The key that a cell spells. Case counts only where it tells two keys apart. */
export function keyNamed(text: string, known: object): string | undefined {
  const word = text.trim();
  if (Object.hasOwn(known, word)) return word;
  const keys = Object.keys(known).filter((key) => key.trim().toLowerCase() === word.toLowerCase());
  return keys.length === 1 ? keys[0] : undefined;
}

const isNo = (said: unknown): boolean => said === false || said === 'none';

/** A row's record with its plan under it. A rider that the row says it lacks goes with all its terms. */
export function withPlan(cells: Partial<Switched> & { readonly forLife?: unknown }, plan: PlanParts): Switched {
  const [terms, switches] = [{ ...plan.contract }, { ...cells.switches }];
  if (isNo(switches.deathBenefit)) delete terms.deathBenefit;
  else if (terms.deathBenefit !== undefined) switches.deathBenefit ??= true;
  if (cells.forLife !== undefined) delete terms.years;
  let behaviour: Node | undefined = plan.behaviour === 'none' ? { kind: 'none' } : plan.behaviour;
  if (behaviour !== undefined && isNo(switches.dynamic)) {
    behaviour = { ...behaviour };
    delete behaviour.dynamic;
  }
  behaviour = merged(behaviour, cells.behaviour) as Node | undefined;
  return { ...cells, contract: overlaid(terms, cells.contract ?? {}), behaviour, switches };
}

/** A part of another kind has other terms, so it replaces the plan's as a whole. */
function merged(under: unknown, over: unknown): unknown {
  if (!isRecord(under) || !isRecord(over)) return over ?? under;
  const isOtherKind = over.kind !== undefined && over.kind !== (under.kind ?? (over.kind === 'none' || over.kind));
  return isOtherKind ? over : overlaid({ ...under }, over);
}

function overlaid(copy: Node, over: Readonly<Node>): Node {
  for (const name in over) copy[name] = merged(copy[name], over[name]);
  return copy;
}
