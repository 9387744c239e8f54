import { InputError } from '../checks/errors.js';
import { type Field, number, oneOf, optional } from '../checks/field.js';
import { type RecordField, byKind, record } from '../checks/record.js';
import { type ExponentialMixture, ExponentialLifetime, exponentialMixtureField } from './exponential-mixture.js';
import { jointLifetime } from './joint-lifetime.js';
import type { Lifetime, SingleLifetime } from './lifetime.js';
import { type Makeham, makehamField, makehamLifetime } from './makeham.js';
import {
  type MortalityTable,
  OLDEST_AGE,
  type SelectTable,
  selectLifetime,
  selectTableField,
  tableField,
  tableLifetime,
} from './table.js';

/**
 * A table or a law of mortality.
 *
 * @example
 * ```ts
 * import type { Mortality } from 'annuity-cos';
 *
 * const gompertz: Mortality = { kind: 'makeham', A: 0, B: 2.7e-6, c: 1.124 };
 * ```
 */
export type Mortality = ExponentialMixture | Makeham | MortalityTable | SelectTable;

/**
 * The person that a contract is written on. Death is independent of the market.
 *
 * @example
 * ```ts
 * import { type Life, usLifeTable1979 } from 'annuity-cos';
 *
 * const life: Life = { mortality: usLifeTable1979, age: 65 };
 * ```
 */
export interface Life {
  /** The table or the law that the life follows. */
  readonly mortality: Mortality;
  /** Today's age in years; it may be fractional. Only an `exponentialMixture` needs none. */
  readonly age?: number;
  /** For a `selectTable`: the time since underwriting. Default 0. */
  readonly yearsSinceSelection?: number;
  /** For death benefits: (1 - lapseRate)^t of the policies are in force at time t. Default 0. */
  readonly lapseRate?: number;
  /** A second life. The two then count as one, which ends at the last death or at the first. Default: none. */
  readonly joint?: JointLife;
}

/**
 * A second person, alive today, whose death is independent of the first's. A contract's ages, such as `untilAge`, stay
 * those of the first.
 *
 * @example
 * ```ts
 * import { type JointLife, usLifeTable1979 } from 'annuity-cos';
 *
 * const joint: JointLife = { mortality: usLifeTable1979, age: 62, ends: 'lastDeath' };
 * ```
 */
export interface JointLife {
  /** The table or the law that the second life follows. */
  readonly mortality: Mortality;
  /** Today's age in years; it may be fractional. Only an `exponentialMixture` needs none. */
  readonly age?: number;
  /** For a `selectTable`: the time since underwriting. Default 0. */
  readonly yearsSinceSelection?: number;
  /** The death that counts as the death of the pair. Default `'lastDeath'`. */
  readonly ends?: 'lastDeath' | 'firstDeath';
}

interface Person {
  readonly mortality: Mortality;
  readonly age: number | undefined;
  readonly yearsSinceSelection: number;
}

type CheckedJointLife = Person & Required<Pick<JointLife, 'ends'>>;

export interface CheckedLife extends Person {
  readonly lapseRate: number;
  readonly joint?: CheckedJointLife | undefined;
}

export const mortalityField: Field<Mortality> = byKind<Mortality>({
  table: tableField,
  selectTable: selectTableField,
  makeham: makehamField,
  exponentialMixture: exponentialMixtureField,
});

const anAge = number({ min: 0, max: OLDEST_AGE });

export function lifeWith(mortality: Field<Mortality>): RecordField<CheckedLife> {
  const person = { mortality, age: optional(anAge), yearsSinceSelection: optional(anAge, 0) };
  const ends = optional(oneOf('lastDeath', 'firstDeath'), 'lastDeath' as const);
  return record<CheckedLife>(
    {
      ...person,
      lapseRate: optional(number({ min: 0, below: 1 }), 0),
      joint: optional(record<CheckedJointLife>({ ...person, ends }, checkSelection)),
    },
    checkSelection,
  );
}

function checkSelection({ age, yearsSinceSelection }: Person, path: string): void {
  if (age === undefined || yearsSinceSelection <= age) return;
  throw new InputError(`${path}.yearsSinceSelection`, yearsSinceSelection, `at most the age of ${age}`);
}

export const lifeField = lifeWith(mortalityField);

/** A life as contracts see it. */
export interface Insured {
  readonly lifetime: Lifetime;
  /** e^(-lapseForce × t) of the policies are in force at time t. */
  readonly lapseForce: number;
  /** Today's age of the first life, if it was given. */
  readonly age?: number | undefined;
}

export function insuredOf(life: CheckedLife): Insured {
  const { joint, lapseRate, age } = life;
  const own = lifetimeOf(life, 'life');
  const lifetime = joint ? jointLifetime(own, lifetimeOf(joint, 'life.joint'), joint.ends === 'firstDeath') : own;
  return { lifetime, lapseForce: -Math.log1p(-lapseRate), age };
}

/** All that `insuredOf` depends on. */
export function keyOfLife({ mortality, age, yearsSinceSelection, lapseRate, joint }: CheckedLife): unknown[] {
  const second = [joint?.mortality, joint?.age, joint?.yearsSinceSelection, joint?.ends];
  return [mortality, ...second, age, yearsSinceSelection, lapseRate];
}

function lifetimeOf({ mortality, age, yearsSinceSelection }: Person, path: string): SingleLifetime {
  if (mortality.kind === 'exponentialMixture') return new ExponentialLifetime(mortality.weights, mortality.rates);
  if (age === undefined) throw new InputError(`${path}.age`, age, anAge.allowed);
  if (mortality.kind === 'makeham') return makehamLifetime(mortality, age, path);
  return mortality.kind === 'table'
    ? tableLifetime(mortality, age, path)
    : selectLifetime(mortality, age, yearsSinceSelection, path);
}

/** Closing a table that merely stops would kill everyone off in one year, so a term that needs more is refused. */
export function requireRatesFor({ knownFor, shortTable = 'life.mortality' }: Lifetime, years: number): void {
  if (years <= knownFor + 1e-9) return;
  const term = years === Infinity ? 'the whole of life, to age 100 at least' : `the next ${years} years`;
  throw new InputError(shortTable, knownFor, `rates for ${term}`, 'The table stops after that many years.');
}

/** The life that a death benefit of this term is written on. */
export function requireInsured(insured: Insured | undefined, years: number): Insured {
  if (insured === undefined) throw new InputError('life', insured, 'a life, since this contract pays on death');
  requireRatesFor(insured.lifetime, years);
  return insured;
}
