import { optional } from '../checks/field.js';
import type { Given } from '../checks/record.js';
import type { Crediting, LevelCrediting } from '../claims/claim.js';
import { line, piecewiseLinear } from '../payoffs/credits.js';
import type { YearlyBasics } from './annuity.js';
import {
  type CreditRule,
  type Tier,
  aReturn,
  checkLimits,
  checkTrigger,
  creditFields,
  creditingOf,
  solvableCredit,
  solvableTier,
  tierField,
} from './credit.js';
import type { SolvableFields } from './definition.js';
import type { Renewal } from './renewal.js';
import { type ResettingTerms, resetYearsField, resettingContract, yearlyTermFields } from './resetting.js';
import type { YearlyState } from './state.js';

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
  /** A year credits this if the index has not fallen, and else `floor`. It excludes `cap`, `participation`, `spread` and `tier`. */
  readonly trigger?: number;
  /** A second participation for the higher returns. Default: none. */
  readonly tier?: Tier;
  /** The years between credits, such as 2 for a two-year point-to-point. It divides `years`, and the terms are per period. Default 1. */
  readonly resetYears?: number;
  /** The terms after the running period. Default: the same. */
  readonly renewal?: Renewal<Pick<AnnualPointToPoint, keyof CreditRule | 'trigger' | 'tier'>>;
  /** For a contract in force. */
  readonly state?: YearlyState;
}

interface Credit extends Required<CreditRule> {
  readonly trigger: number | undefined;
  readonly tier: Tier | undefined;
}

function triggered({ floor }: Credit, trigger: number): LevelCrediting {
  const credit = piecewiseLinear([line(-1, floor, 0), line(0, trigger, 0)]);
  return { reads: 'levels', credit, limits: [floor, trigger] };
}

export const annualPointToPoint = resettingContract<Credit, Credit & ResettingTerms>({
  kind: 'annualPointToPoint',
  credit: { ...creditFields, trigger: optional(aReturn), tier: tierField },
  others: { ...yearlyTermFields, resetYears: resetYearsField },
  check(credit: Credit, path: string, given: Given): void {
    checkLimits(credit, path);
    checkTrigger(credit.trigger, credit.floor, path, given);
  },
  crediting: (credit: Credit): Crediting =>
    credit.trigger === undefined ? creditingOf(credit) : triggered(credit, credit.trigger),
  solvable: (credit: Credit): SolvableFields =>
    credit.trigger === undefined
      ? Object.assign(solvableCredit(credit), solvableTier(credit))
      : { trigger: { least: credit.floor, direction: 1 }, floor: { least: -1, most: credit.trigger, direction: 1 } },
});
