import type { SolveOptions } from 'annuity-cos';
import { TOLERANCE, lifeFields, marketFields } from './assumptions.js';
import { CONTRACT } from './contracts.js';
import type { ChoiceField, Field, NumberField, Option } from './field.js';
import { ONE_FUND_MODEL, TWO_FUND_MODEL } from './models.js';

/** What has been typed or chosen, by path. A field that is not here has its initial value. */
export type Inputs = Readonly<Record<string, string>>;

export interface Section {
  readonly title: string;
  /** The fields that show, in order. */
  readonly fields: readonly Field[];
}

export function chosen(field: ChoiceField, inputs: Inputs): Option {
  return field.options.find(({ name }) => name === inputs[field.path]) ?? field.options[0];
}

export function textOf(field: Field, inputs: Inputs): string {
  return field.type === 'number' ? (inputs[field.path] ?? String(field.initial ?? '')) : chosen(field, inputs).name;
}

function unfold(fields: readonly Field[], inputs: Inputs): Field[] {
  return fields.flatMap((field) =>
    field.type === 'number' ? [field] : [field, ...unfold(chosen(field, inputs).fields, inputs)],
  );
}

export function sectionsOf(inputs: Inputs): Section[] {
  const kind = textOf(CONTRACT[0], inputs);
  const isRider = kind === 'deathBenefit' || kind === 'twoFundDeathBenefit';
  const model = kind === 'twoFundDeathBenefit' ? TWO_FUND_MODEL : ONE_FUND_MODEL;
  const sections = [
    { title: 'Contract', fields: CONTRACT },
    { title: 'Model', fields: model },
    { title: 'Market', fields: marketFields(isRider, textOf(model[0], inputs) === 'binomial') },
    ...(kind === 'european' ? [] : [{ title: 'Life', fields: lifeFields(isRider) }]),
    { title: 'Tolerance', fields: TOLERANCE },
  ];
  return sections.map(({ title, fields }) => ({ title, fields: unfold(fields, inputs) }));
}

export function fieldsOf(inputs: Inputs): Field[] {
  return sectionsOf(inputs).flatMap(({ fields }) => fields);
}

export function numberFieldsOf(inputs: Inputs): NumberField[] {
  return fieldsOf(inputs).filter((field) => field.type === 'number');
}

/** A new choice starts from its own initial values, since one design's cap says nothing of another's. */
export function withInput(inputs: Inputs, field: Field, text: string): Inputs {
  const dropped = new Set(unfold([field], inputs).map(({ path }) => path));
  return { ...Object.fromEntries(Object.entries(inputs).filter(([path]) => !dropped.has(path))), [field.path]: text };
}

/** The field that an error's path names: itself, or else the first within it. */
export function fieldAt(path: string, fields: readonly Field[]): Field | undefined {
  const isWithin = (field: Field): boolean => field.path.startsWith(`${path}.`) || field.path.startsWith(`${path}[`);
  return fields.find((field) => field.path === path) ?? fields.find(isWithin);
}

export type SolvableName = SolveOptions['for'];

const SOLVABLE: readonly SolvableName[] = [
  'participation',
  'cap',
  'localCap',
  'annualCap',
  'spread',
  'trigger',
  'fee',
  'buffer',
  'floor',
  'localFloor',
  'tier.participation',
  'tier.above',
  'dualRate',
  'downsideParticipation',
  'slopeAbove',
];

/** The fields that can be solved for, in the order of the form. */
export function solvableOf(inputs: Inputs): { solvable: SolvableName; field: NumberField }[] {
  return numberFieldsOf(inputs).flatMap((field) =>
    SOLVABLE.filter((solvable) => field.path === `contract.${solvable}`).map((solvable) => ({ solvable, field })),
  );
}
