import { type RecordField, isRecord, replaced } from '../checks/record.js';
import type { Claim, SolvableField } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';

/** What a contract's file provides. `Terms` is the contract once checked, with its defaults filled in. */
export interface ContractDefinition<Terms> {
  readonly terms: RecordField<Terms>;
  /** What it pays, and when. */
  claim(terms: Terms, insured: Insured | undefined): Claim;
  readonly solvable?: (terms: Terms) => SolvableFields;
}

/** Every field that `solve` can find in some contract. */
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

export type SolvableName = (typeof SOLVABLE_NAMES)[number];

/** The terms with one such field replaced. */
export function withField<Terms extends object>(terms: Terms, field: SolvableName, value: number): Terms {
  if (field !== 'tier.participation' && field !== 'tier.above') return replaced(terms, field, value);
  const { tier } = terms as { tier?: unknown };
  return replaced(terms, 'tier', isRecord(tier) ? replaced(tier, field.slice('tier.'.length), value) : tier);
}

export type SolvableFields = Partial<Record<SolvableName, SolvableField>>;
