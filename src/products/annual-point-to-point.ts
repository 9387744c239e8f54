import { oneOf, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import type { Range } from '../cos/estimate.js';
import { flat } from '../payoffs/payoff.js';
import {
  type CreditRule,
  aReturn,
  checkLimits,
  checkTrigger,
  creditFields,
  creditLevers,
  creditOn,
  creditPayoff,
} from './credit.js';
import type { Levers } from './levers.js';
import type { Year } from './yearly/design.js';
import { onLevelSum } from './yearly/level-sum.js';
import { yearlyProduct } from './yearly/product.js';
import {
  type YearlyBasics,
  type YearlyState,
  type YearlyTerms,
  basicFields,
  checkYearlyState,
  optionalGuarantee,
  yearlyState,
} from './yearly/terms.js';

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

export const annualPointToPoint = yearlyProduct<Terms>({
  terms: record<Terms>(
    {
      kind: oneOf('annualPointToPoint'),
      ...basicFields,
      ...creditFields,
      trigger: optional(aReturn),
      guarantee: optionalGuarantee,
      state: yearlyState({}),
    },
    (terms, path, given) => {
      checkLimits(terms, path);
      checkTrigger(terms.trigger, terms.floor, path, given);
      checkYearlyState(terms, 1, path);
    },
  ),
  compounds: true,
  isRecursive: false,
  periodsPerYear: (): number => 1,
  carried: (): number => 0,
  limits: ({ floor, cap, trigger }: Terms): Range => [floor, trigger ?? cap],
  levers: (terms: Terms): Levers =>
    terms.trigger === undefined ? creditLevers(terms) : { trigger: { least: terms.floor, direction: 1 } },
  credit(terms: Terms, _: Year, levels: ArrayLike<number>, first: number, base: number): number {
    const R = levels[first] / base - 1;
    return terms.trigger === undefined ? creditOn(terms, R) : R >= 0 ? terms.trigger : terms.floor;
  },
  // Deng (29): one level is enough, in the log return.
  ...onLevelSum<Terms>((terms) =>
    terms.trigger === undefined
      ? creditPayoff(terms)
      : { power: 1, pieces: [flat(-Infinity, terms.floor), flat(0, terms.trigger)] },
  ),
});
