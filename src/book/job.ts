import { InputError } from '../checks/errors.js';
import { suggestion } from '../checks/suggest.js';
import type { Column, Layout } from '../files/records/layout.js';
import { PART_NAMES } from '../payoffs/parts.js';
import { parametersOf } from '../pricing/greeks/parameters.js';
import { type Shock, shockedModel } from '../pricing/shock.js';
import { type Assumptions, modelsOf } from './assumptions.js';
import { csvOf } from './csv.js';
import { GREEKS, WITH_IMPLIED_VEGA } from './greek-names.js';
import { interimColumns } from './interim-columns.js';

/** All that a thread needs to turn rows of a policy file into rows of results. */
export interface Job {
  readonly layout: Layout;
  readonly assumptions: Assumptions;
  readonly withGreeks: boolean;
  readonly withImpliedVega?: boolean;
  readonly withBuckets?: boolean;
  readonly withOptionValue?: boolean;
  /** Where the options of `interimValue` are, if that is asked for. */
  readonly interimColumns?: readonly Column[] | undefined;
  readonly withParts?: boolean;
  /** The hedge is netted, and with `showsLegs` each row's own part of it is a column. */
  readonly withHedges?: boolean;
  readonly showsLegs?: boolean;
  readonly shocks?: readonly Shock[];
  readonly groupBy?: readonly string[];
  /** What to add to a row's line, if the file is a part of another. */
  readonly lineOffset?: number;
  readonly tolerance?: number | undefined;
}

export const MEASURES = ['optionValue', 'interimValue', 'parts'] as const;

/** What is asked of a book, by the command or by a program. */
export interface JobOptions {
  readonly greeks?: boolean;
  readonly impliedVega?: boolean;
  readonly buckets?: boolean;
  readonly measures?: readonly (typeof MEASURES)[number][];
  readonly shocks?: readonly Shock[];
  readonly groupBy?: readonly string[];
  readonly hedges?: boolean;
  readonly legs?: boolean;
  readonly tolerance?: number;
}

export function jobOf(layout: Layout, assumptions: Assumptions, options: JobOptions): Job {
  const { greeks, impliedVega, buckets, measures = [], shocks, groupBy = [], hedges, legs, tolerance } = options;
  if (buckets && !greeks && !impliedVega)
    throw new InputError('options.buckets', true, 'the Greeks too, as buckets are among them');
  const known = [
    ...KEYS.filter((name) => isDated(assumptions) || name === 'kind'),
    ...[...layout.columns, ...layout.carried].map(({ name }) => name),
  ];
  const unknown = groupBy.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const advice = unknown === 'expiry' ? 'An expiry needs a valuation date.' : suggestion(unknown, known);
    throw new InputError(
      'options.groupBy',
      unknown,
      `a column of the file (${[...new Set(known)].join(', ')})`,
      advice,
    );
  }
  // Each model is shocked once before any row, so that one which cannot be is refused at once.
  shocks?.forEach((shock, i) => modelsOf(assumptions).forEach((model) => shockedModel(model, shock, `shocks[${i}]`)));
  const isInPlans = Object.values(assumptions.plans ?? {}).some((plan) => 'startOptionValue' in plan);
  return {
    layout,
    assumptions,
    withGreeks: greeks === true || impliedVega === true,
    withImpliedVega: impliedVega === true || buckets === true,
    withBuckets: buckets,
    withOptionValue: measures.includes('optionValue'),
    interimColumns: measures.includes('interimValue') ? interimColumns(layout, isInPlans) : undefined,
    withParts: measures.includes('parts'),
    withHedges: hedges === true || legs === true,
    showsLegs: legs,
    shocks,
    groupBy: [...new Set(groupBy)],
    tolerance,
  };
}

function isDated({ valuationDate }: Assumptions): boolean {
  return valuationDate !== undefined;
}

/** The columns between `id` and `problem`. */
export function figureNames(job: Job): string[] {
  const { withGreeks, withParts, shocks = [] } = job;
  const parts = withParts
    ? PART_NAMES.flatMap((part) => [
        `parts.${part}`,
        ...(withGreeks ? greekNames(job).map((name) => `parts.${part}.${name}`) : []),
      ])
    : [];
  const greeks = withGreeks ? [...greekNames(job), ...bucketNames(job), ...parameterNames(job), 'caveat'] : [];
  return ['value', 'error', ...greeks, ...creditNames(job), ...parts, ...shocks.map(({ name }) => `value.${name}`)];
}

export function greekNames({ withImpliedVega }: Job): typeof GREEKS | typeof WITH_IMPLIED_VEGA {
  return withImpliedVega ? WITH_IMPLIED_VEGA : GREEKS;
}

function parameterNames({ assumptions }: Job): string[] {
  const [own, ...others] = modelsOf(assumptions);
  // A surface's nodes have always been columns of a book that has no other model, though they stay empty.
  const models = [own, ...others].filter((model) => model.kind !== 'volatilitySurface' || !isDated(assumptions));
  return [...new Set(models.flatMap((model) => parametersOf(model).map(({ name }) => `parameters.${name}`)))];
}

/** Each is named by its maturity in years. */
function bucketNames({ withBuckets, assumptions }: Job): string[] {
  if (!withBuckets) return [];
  const { rate } = assumptions.market;
  const maturities = new Set(
    modelsOf(assumptions).flatMap((model) => (model.kind === 'volatilitySurface' ? model.years : [])),
  );
  return [
    ...(typeof rate === 'number' ? [] : rate.times.map((time) => `rhos.${time}`)),
    ...[...maturities].sort((a, b) => a - b).map((years) => `vegas.${years}`),
  ];
}

/** Those of a credit that the job asks for. */
function creditNames({ withOptionValue, interimColumns }: Job): string[] {
  if (interimColumns !== undefined) return ['optionValue', 'optionError', 'interimValue'];
  return withOptionValue ? ['optionValue', 'optionError'] : [];
}

/** With a valuation date, these follow `problem`, so that totals can be rebuilt from the results. */
export const KEYS = ['kind', 'plan', 'index', 'expiry', 'count'];

/** The columns between `problem` and those that are carried. */
export function keyNames({ assumptions, layout, groupBy = [], showsLegs }: Job): string[] {
  const always = isDated(assumptions) ? KEYS : groupBy.length > 0 || showsLegs ? ['kind'] : [];
  const others = groupBy.filter(
    (name) => name !== 'id' && !always.includes(name) && !layout.carried.some((column) => column.name === name),
  );
  return [...always, ...others, ...(showsLegs ? ['legs'] : [])];
}

/** Whoever looks a result up by its name must not get a carried column of the same name. */
export function headerOf(job: Job): string {
  const own = ['id', ...figureNames(job), 'problem', ...keyNames(job)];
  const isTaken = (name: string): boolean => own.some((taken) => taken.toLowerCase() === name.toLowerCase());
  return csvOf([[...own, ...job.layout.carried.map(({ name }) => (isTaken(name) ? `${name} (input)` : name))]]);
}
