import { InputError } from '../checks/errors.js';
import { type Field, optional, positive } from '../checks/field.js';
import { type Given, byKind, isRecord, record } from '../checks/record.js';
import { type Behaviour, behaviourField } from '../contracts/policy/behaviour.js';
import { type ImprovementScale, calendarYear, scaleField } from '../files/improvement-scale.js';
import type { ExtractOptions } from '../files/policies/extract-options.js';
import { extractFields } from '../files/policies/extract.js';
import { sexNamed } from '../files/policies/policy.js';
import { type Rate, rateField } from '../market/curve.js';
import { type Market, marketField } from '../market/market.js';
import { type Model, modelField } from '../models/model.js';
import { type Mortality, mortalityField } from '../mortality/life.js';
import { type MortalityTable, type SelectTable, selectTableField, tableField } from '../mortality/table.js';

/**
 * One index or fund. What it lacks comes from the book's assumptions.
 *
 * @example
 * ```ts
 * import type { IndexAssumptions } from 'annuity-cos/book';
 *
 * const fund: IndexAssumptions = { model: { kind: 'blackScholes', volatility: 0.13 }, dividendYield: 0 };
 * ```
 */
export interface IndexAssumptions {
  /** Today's, for the rows that give a `startLevel`. */
  readonly level?: number;
  /** How it moves. */
  readonly model?: Model;
  /** 0 for a fund. */
  readonly dividendYield?: Rate;
}

/**
 * A table that improves with time. Each row gets the table of its year of birth, as from `generationalTable`.
 *
 * @example
 * ```ts
 * import { usLifeTable1979 } from 'annuity-cos';
 * import type { ImprovingMortality } from 'annuity-cos/book';
 *
 * const scale = { kind: 'scaleByAge', startAge: 0, rates: [0.01] } as const;
 * const mortality: ImprovingMortality = { table: usLifeTable1979, scale, baseYear: 1980 };
 * ```
 */
export interface ImprovingMortality {
  /** The rates of `baseYear`. */
  readonly table: MortalityTable | SelectTable;
  /** The yearly improvement. */
  readonly scale: ImprovementScale;
  /** The calendar year whose mortality the table gives. */
  readonly baseYear: number;
}

/**
 * What a book is valued under, and how its extract is read.
 *
 * @example
 * ```ts
 * import type { BookAssumptions } from 'annuity-cos/book';
 *
 * const assumptions: BookAssumptions = {
 *   valuationDate: '2025-09-30',
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.04 },
 *   indices: { SPX: { level: 6711.2, dividendYield: 0.013 } },
 * };
 * ```
 */
export interface BookAssumptions extends Omit<ExtractOptions, 'indices'> {
  /** For the rows whose index has none of its own. */
  readonly model: Model;
  /** The rates of the whole book. */
  readonly market: Market;
  /** One for all lives, or one for each of `male`, `female` and `unisex`. */
  readonly mortality?: Mortality | ImprovingMortality | Readonly<Record<string, Mortality | ImprovingMortality>>;
  /** For the policies that take one, unless their row or their plan has its own. */
  readonly behaviour?: Behaviour;
  /** By the names in the column `index`. */
  readonly indices?: Readonly<Record<string, IndexAssumptions>>;
}

export type BookMortality = Mortality | ImprovingMortality;

/** Checked. It is plain data, so it can go to another thread. */
export interface Assumptions extends Omit<BookAssumptions, 'mortality'> {
  readonly mortality?: BookMortality | Map<string, BookMortality> | undefined;
}

const improvingField = record<ImprovingMortality>({
  table: byKind<ImprovingMortality['table']>({ table: tableField, selectTable: selectTableField }),
  scale: scaleField,
  baseYear: calendarYear,
});

function oneMortality(given: unknown, path: string): BookMortality {
  return (isRecord(given) && 'scale' in given ? improvingField : mortalityField).read(given, '', path);
}

export function isBySex(mortality: unknown): mortality is Given {
  return isRecord(mortality) && Object.keys(mortality).some(sexNamed);
}

const mortalitiesField: Field<Assumptions['mortality']> = {
  allowed: 'a mortality, a table file, or one of these for each sex',
  read(given: unknown): Assumptions['mortality'] {
    if (!isBySex(given)) return given === undefined ? undefined : oneMortality(given, 'mortality');
    requireSexes(given);
    return new Map(
      Object.entries(given).map(([key, each]) => [sexNamed(key)!, oneMortality(each, `mortality.${key}`)]),
    );
  },
};

export function requireSexes(bySex: Given): void {
  const keys = Object.keys(bySex);
  const wrong = keys.find(
    (key, i) => sexNamed(key) === undefined || keys.findIndex((other) => sexNamed(other) === sexNamed(key)) < i,
  );
  if (wrong !== undefined)
    throw new InputError('mortality', wrong, 'the fields male, female and unisex, each at most once');
}

const indexField = record<IndexAssumptions>({
  level: optional(positive),
  model: optional(modelField),
  dividendYield: optional(rateField),
});

const indicesField: Field<Record<string, IndexAssumptions>> = {
  allowed: 'an object of indices by name',
  read(given: unknown): Record<string, IndexAssumptions> {
    if (!isRecord(given)) throw new InputError('indices', given, this.allowed);
    return Object.fromEntries(
      Object.entries(given).map(([name, index]) => [name, indexField.read(index, 'indices', name)]),
    );
  },
};

const assumptionsField = record<Assumptions>({
  model: modelField,
  market: marketField,
  mortality: mortalitiesField,
  behaviour: optional(behaviourField as Field<Behaviour>),
  indices: optional({
    ...indicesField,
    read: (given: unknown): Record<string, IndexAssumptions> => indicesField.read(given, '', ''),
  }),
  ...extractFields,
});

export function checkAssumptions(given: unknown): Assumptions {
  const assumptions = assumptionsField.read(given, '', '');
  const unused = (['dateOrder', 'plans', 'indices'] as const).find((name) => assumptions[name] !== undefined);
  if (assumptions.valuationDate !== undefined || unused === undefined) return assumptions;
  const advice = `Without one, the columns that ${unused} serves are only carried through.`;
  throw new InputError('valuationDate', undefined, 'a date as YYYY-MM-DD', advice);
}

/** The book's own model, and then those of its indices. */
export function modelsOf({ model, indices = {} }: Assumptions): Model[] {
  return [model, ...Object.values(indices).flatMap((index) => index.model ?? [])];
}
