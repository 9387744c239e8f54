import { nonNegative, optional } from '../checks/field.js';
import type { Fields } from '../checks/record.js';
import type { CliquetClaim, Crediting } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import { type AnnuityBasics, premium, wholeYears } from './annuity.js';
import { type Guarantee, guaranteeField, guaranteedAt } from './guarantee.js';
import { type State, stateField } from './state.js';

/** The fields that all yearly designs have. */
export interface YearlyBasics extends AnnuityBasics {
  /** The least that the contract pays, whatever the account has earned. Default: none. */
  readonly guarantee?: Guarantee;
}

export interface YearlyTerms<Own = unknown> extends Required<AnnuityBasics> {
  readonly guarantee: Required<Guarantee> | undefined;
  readonly state: Required<State> & { readonly accountValue: number | undefined } & Own;
}

/** A yearly design's fields: the common ones around its own, and its own part of the state. */
export function yearlyFields<Own, OwnState>(own: Own, state: Fields<OwnState>): Own & Fields<YearlyTerms<OwnState>> {
  const inForce = stateField({ accountValue: optional(nonNegative), ...state });
  const fields = { premium, years: wholeYears, ...own, guarantee: optional(guaranteeField), state: inForce };
  return fields as Own & Fields<YearlyTerms<OwnState>>;
}

/** A cliquet, for `engines/cliquet`: it reads the index `observations` times a year, and its credits compound. */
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
