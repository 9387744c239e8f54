import { number, optional, positive } from '../checks/field.js';
import type { TerminalClaim } from '../claims/claim.js';
import type { Insured } from '../mortality/life.js';
import type { Payoff } from '../payoffs/payoff.js';
import type { Guarantee } from './guarantee.js';
import type { InForce } from './state.js';

/** The fields that every annuity has. */
export interface AnnuityBasics {
  /** The amount paid in at issue. Default 1. */
  readonly premium?: number;
  /** The term from issue, at most 200. A whole number for the designs that credit yearly. Default 1. */
  readonly years?: number;
}

export const LONGEST_TERM = 200;

export const premium = optional(positive, 1);
export const anyYears = optional(number({ above: 0, max: LONGEST_TERM }), 1);
export const wholeYears = optional(number({ min: 1, max: LONGEST_TERM, whole: true }), 1);

/** The fields that all yearly designs have. */
export interface YearlyBasics extends AnnuityBasics {
  /** The least that the contract pays, whatever the account has earned. Default: none. */
  readonly guarantee?: Guarantee;
}

/** For an annuity that pays on the index's return over its whole term. */
export function terminalClaim(
  { premium, years, state }: InForce & { readonly premium: number },
  insured: Insured | undefined,
  payoffAfter: (years: number) => Payoff,
  account?: TerminalClaim['account'],
): TerminalClaim {
  const { elapsed, indexRatio } = state;
  return { kind: 'terminal', notional: premium, years, elapsed, indexRatio, insured, payoffAfter, account };
}
