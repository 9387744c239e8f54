import { InputError } from '../../checks/errors.js';
import type { Node } from '../records/lists.js';
import type { Slot } from '../records/slots.js';

// A death benefit and dynamic lapses have no required term, so a row needs a cell that says that it has them.

const RETURN_OF_PREMIUM = ['returnOfPremium', 'ROP'];

export const RIDER_SWITCHES: readonly Slot[] = [
  {
    name: 'deathBenefit',
    keys: ['switches', 'deathBenefit'],
    holds: 'choice',
    choices: [true, false, 'none', ...RETURN_OF_PREMIUM],
  },
  { name: 'behaviour.dynamic', keys: ['switches', 'dynamic'], holds: 'choice', choices: [true, false, 'none'] },
];

/** A row's record, as its cells fill it. */
export interface Switched {
  readonly contract: Node;
  behaviour?: Node | 'none';
  readonly switches?: { readonly deathBenefit?: unknown; readonly dynamic?: unknown };
}

/** Extracts fill the terms of a rider that a policy lacks with 0 or "no". */
const isFiller = (term: unknown): boolean => term === 0 || term === false;

/** Adds and removes the parts that a row says it has or lacks. */
export function applySwitches(record: Switched): void {
  const { contract, switches: { deathBenefit, dynamic } = {} } = record;
  if (deathBenefit !== undefined || contract.deathBenefit !== undefined)
    set(contract, 'deathBenefit', deathRiderOf(deathBenefit, contract.deathBenefit as Node | undefined));

  if (contract.livingBenefit !== undefined) {
    const { kind, ...terms } = contract.livingBenefit as Node;
    if (kind === 'none') set(contract, 'livingBenefit', switched('livingBenefit', kind, terms));
  }

  const { kind, ...terms } = (record.behaviour ?? {}) as Node;
  set(terms, 'dynamic', switched('behaviour.dynamic', dynamic, terms.dynamic as Node | undefined));
  if (kind === 'none') record.behaviour = switched('behaviour', kind, terms) ?? kind;
  // A "no" alone is refused for want of a kind, since the assumptions' dynamic lapses would stand in spite of it.
  else if (record.behaviour !== undefined || dynamic !== undefined) record.behaviour = { kind, ...terms };
}

function set(owner: Node, name: string, part: Node | undefined): void {
  if (part === undefined) Reflect.deleteProperty(owner, name);
  else owner[name] = part;
}

function deathRiderOf(said: unknown, terms: Node | undefined): Node | undefined {
  if (said === undefined && Object.values(terms!).every(isFiller)) {
    const advice = 'Its terms are all 0 or "no", which could mean return of premium, or no death benefit.';
    throw new InputError('deathBenefit', undefined, '"yes" or "no"', advice);
  }
  if (!RETURN_OF_PREMIUM.includes(said as string)) return switched('deathBenefit', said, terms);
  const growth = ['rollUp', 'ratchet'].find((name) => terms?.[name]);
  if (growth === undefined) return terms ?? {};
  const advice = 'For a base that grows, write "yes" under deathBenefit.';
  throw new InputError(`deathBenefit.${growth}`, terms![growth], 'an empty cell under return of premium', advice);
}

function switched(name: string, said: unknown, terms: Node | undefined): Node | undefined {
  if (said === undefined) return terms;
  if (said === true) return terms ?? {};
  if (said !== false && said !== 'none') {
    const advice =
      name === 'deathBenefit' ? "Today's base goes under state.rollUpBase or state.ratchetBase." : undefined;
    throw new InputError(name, said, '"yes" or "no"', advice);
  }
  const [term, value] = Object.entries(terms ?? {}).find(([, each]) => !isFiller(each)) ?? [];
  if (term === undefined) return undefined;
  throw new InputError(`${name}.${term}`, value, `an empty cell, as the row says that it has no ${name}`);
}
