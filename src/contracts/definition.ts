import { type Given, type RecordField, isRecord, replaced } from '../checks/record.js';
import type { Claim, SolvableField } from '../claims/claim.js';
import type { BehaviourTerms } from '../claims/policy-terms.js';
import type { Insured } from '../mortality/life.js';

/** What a contract's file provides. `Terms` is the contract once checked, with its defaults filled in. */
export interface ContractDefinition<Terms> {
  readonly terms: RecordField<Terms>;
  /** What it pays, and when. */
  claim(terms: Terms, insured: Insured | undefined, behaviour: BehaviourTerms | undefined): Claim;
  readonly solvable?: (terms: Terms) => SolvableFields;
}

/** Every field that `solve` can find in some contract other than a policy. */
export const SOLVABLE_NAMES = [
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
] as const;

export type TermName = (typeof SOLVABLE_NAMES)[number];

export const RIDER_NAMES = ['deathBenefit.fee', 'livingBenefit.fee', 'livingBenefit.rate'] as const;

/** The terms of one period's credit, which a renewal can reset and a policy has in its strategy. */
export const CREDIT_NAMES = SOLVABLE_NAMES.filter((name) => name !== 'fee' && name !== 'annualCap');

export const ALL_SOLVABLE_NAMES = [
  ...SOLVABLE_NAMES,
  ...RIDER_NAMES,
  ...CREDIT_NAMES.map((name) => `strategy.${name}` as const),
];

export type SolvableName = (typeof ALL_SOLVABLE_NAMES)[number];

/** The terms with one such field replaced. They stay as they are if they lack the record that holds it. */
export function withField<Terms extends object>(terms: Terms, field: string, value: number): Terms {
  const dot = field.indexOf('.');
  if (dot < 0) return replaced(terms, field, value);
  const name = field.slice(0, dot);
  const holder = (terms as Given)[name];
  return isRecord(holder) ? replaced(terms, name, withField(holder, field.slice(dot + 1), value)) : terms;
}

export type SolvableFields = Partial<Record<SolvableName, SolvableField>>;
