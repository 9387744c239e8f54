import { oneOf, optional } from '../checks/field.js';
import { type Given, record } from '../checks/record.js';
import type { Claim, LevelCrediting } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { line, piecewiseLinear } from '../payoffs/credits.js';
import {
  type CreditRule,
  aReturn,
  checkLimits,
  checkTrigger,
  creditFields,
  creditingOf,
  solvableCredit,
} from './credit.js';
import type { ContractDefinition, SolvableFields } from './definition.js';
import { type YearlyState, checkYearlyState } from './state.js';
import { type YearlyBasics, type YearlyTerms, yearlyClaim, yearlyFields } from './yearly.js';

/**
 * Pays premium × Π (1 + credit(R)) over each year's return R. One year is Deng (1); several are the compound
 * ratchet, Gu (2.10).
 *
 * @example
 * ```ts
 * import type { AnnualPointToPoint } from 'annuity-cos';
 *
 * const contract: AnnualPointToPoint = { kind: 'annualPointToPoint', premium: 1000, floor: 0.03, cap: 0.08 };
 * ```
 */
export interface AnnualPointToPoint extends YearlyBasics, CreditRule {
  /** Selects this contract. */
  readonly kind: 'annualPointToPoint';
  /** A year credits this if the index has not fallen, and else `floor`. It excludes `cap`, `participation` and `spread`. */
  readonly trigger?: number;
  /** For a contract in force. */
  readonly state?: YearlyState;
}

interface Terms extends YearlyTerms, Required<CreditRule> {
  readonly kind: 'annualPointToPoint';
  readonly trigger: number | undefined;
}

function triggered({ floor }: Terms, trigger: number): LevelCrediting {
  const credit = piecewiseLinear([line(-1, floor, 0), line(0, trigger, 0)]);
  return { reads: 'levels', credit, limits: [floor, trigger] };
}

const ownFields = { ...creditFields, trigger: optional(aReturn) };

function check(terms: Terms, path: string, given: Given): void {
  checkLimits(terms, path);
  checkTrigger(terms.trigger, terms.floor, path, given);
  checkYearlyState(terms, 1, path);
}

export const annualPointToPoint: ContractDefinition<Terms> = {
  terms: record<Terms>({ kind: oneOf('annualPointToPoint'), ...yearlyFields(ownFields, {}) }, check),
  claim: (terms: Terms, insured: Insured | undefined): Claim =>
    yearlyClaim(terms, insured, terms.trigger === undefined ? creditingOf(terms) : triggered(terms, terms.trigger)),
  solvable: (terms: Terms): SolvableFields =>
    terms.trigger === undefined ? solvableCredit(terms) : { trigger: { least: terms.floor, direction: 1 } },
};
