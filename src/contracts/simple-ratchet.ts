import type { YearlyBasics } from './annuity.js';
import { type CreditRule, checkLimits, creditFields, creditingOf, solvableCredit } from './credit.js';
import type { Renewal } from './renewal.js';
import { type ResettingTerms, resettingContract, yearlyTermFields } from './resetting.js';
import type { YearlyState } from './state.js';

/**
 * Pays premium × (1 + Σ credit(R)) over each year's return R: credits add up and earn nothing themselves. Gu (2.9).
 *
 * @example
 * ```ts
 * import type { SimpleRatchet } from 'annuity-cos';
 *
 * const contract: SimpleRatchet = { kind: 'simpleRatchet', premium: 100, years: 7, participation: 0.6, cap: 0.1 };
 * ```
 */
export interface SimpleRatchet extends YearlyBasics, CreditRule {
  /** Selects this contract. */
  readonly kind: 'simpleRatchet';
  /** The terms after the running year. Default: the same. An `optionBudget` is a share of the premium, as the credits are. */
  readonly renewal?: Renewal<Pick<SimpleRatchet, 'participation' | 'spread' | 'floor' | 'cap'>>;
  /** For a contract in force. */
  readonly state?: YearlyState;
}

export const simpleRatchet = resettingContract<Required<CreditRule>, Required<CreditRule> & ResettingTerms>({
  kind: 'simpleRatchet',
  credit: creditFields,
  others: yearlyTermFields,
  isSimple: true,
  check: checkLimits,
  crediting: creditingOf,
  solvable: solvableCredit,
});
