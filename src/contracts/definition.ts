import type { RecordField } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';

/** What a contract's file provides. `Terms` is the contract once checked, with its defaults filled in. */
export interface ContractDefinition<Terms> {
  readonly terms: RecordField<Terms>;
  /** What it pays, and when. */
  claim(terms: Terms, insured: Insured | undefined): Claim;
  readonly solvable?: (terms: Terms) => SolvableFields;
}

/** A field that `solve` can find. */
export interface SolvableField {
  /** The least value that the field may take, given the other terms. */
  readonly least: number;
  /** The contract's value rises (1) or falls (-1) with the field, or may do both (0). */
  readonly direction: -1 | 0 | 1;
}

export type SolvableName = 'participation' | 'cap' | 'localCap' | 'annualCap' | 'spread' | 'trigger' | 'fee';

export type SolvableFields = Partial<Record<SolvableName, SolvableField>>;
