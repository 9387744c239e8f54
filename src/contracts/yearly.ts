import { type Field, nonNegative, optional } from '../checks/field.js';
import type { Fields } from '../checks/record.js';
import type { CliquetClaim, Crediting } from '../claims/claim.js';
import { datesPassed } from '../claims/dates.js';
import type { Insured } from '../mortality/life.js';
import { type AnnuityBasics, premium, wholeYears } from './annuity.js';
import { type Guarantee, guaranteeField, guaranteedAt } from './guarantee.js';
import { type State, checkElapsed, requirePast, stateField } from './state.js';

/**
 * Where a design that credits yearly stands today.
 *
 * @example
 * ```ts
 * import type { YearlyState } from 'annuity-cos';
 *
 * const state: YearlyState = { elapsed: 2.4, indexRatio: 1.06, accountValue: 1093 };
 * ```
 */
export interface YearlyState extends State {
  /** The account at the last anniversary, in money. Required from the first anniversary on. Default: the premium. */
  readonly accountValue?: number;
}

/** The fields that all yearly designs have. */
export interface YearlyBasics extends AnnuityBasics {
  /** The least that the contract pays, whatever the account has earned. Default: none. */
  readonly guarantee?: Guarantee;
}

export interface YearlyTerms<Own = unknown> extends Required<AnnuityBasics> {
  readonly guarantee: Required<Guarantee> | undefined;
  readonly state: Required<State> & { readonly accountValue: number | undefined } & Own;
}

export const basicFields = { premium, years: wholeYears };
export const optionalGuarantee = optional(guaranteeField);

export function yearlyState<Own>(own: Fields<Own>): Field<YearlyTerms<Own>['state']> {
  return stateField({ accountValue: optional(nonNegative), ...own } as Fields<
    { accountValue: number | undefined } & Own
  >);
}

/** Returns how many of the running year's periods are over. */
export function checkYearlyState(terms: YearlyTerms, perYear: number, path: string): number {
  checkElapsed(terms, path);
  const passed = datesPassed(terms.state.elapsed, perYear);
  if (passed >= perYear) {
    requirePast(terms.state.accountValue, true, `${path}.state.accountValue`, 'the account at the last anniversary');
  }
  return passed % perYear;
}

/** The claim of a design that reads the index `observations` times a year, and whose credits compound. */
export function yearlyClaim(
  { premium, years, guarantee, state }: YearlyTerms,
  insured: Insured | undefined,
  crediting: Crediting,
  observations: number = 1,
  carried: number = 0,
): CliquetClaim {
  const { elapsed, indexRatio, accountValue = premium } = state;
  return {
    kind: 'cliquet',
    notional: premium,
    years,
    elapsed,
    indexRatio,
    insured,
    balance: accountValue / premium,
    compounds: true,
    observations,
    carried,
    crediting,
    guaranteeAfter: guarantee && ((years: number): number => guaranteedAt(guarantee, years)),
  };
}
