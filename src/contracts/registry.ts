import { UnsupportedError } from '../checks/errors.js';
import type { Field } from '../checks/field.js';
import { byKind } from '../checks/record.js';
import type { AnnuityClaim, Claim } from '../claims/claim.js';
import type { BehaviourTerms } from '../claims/policy-terms.js';
import { type RunningCredit, runningCredit } from '../claims/running-credit.js';
import type { Insured } from '../mortality/life.js';
import { type AnnualPointToPoint, annualPointToPoint } from './annual-point-to-point.js';
import { type CustomCredit, customCredit } from './custom-credit.js';
import { type DeathBenefit, deathBenefit } from './death-benefit.js';
import type { ContractDefinition, SolvableFields } from './definition.js';
import { type European, european } from './european.js';
import { type HighWaterMark, highWaterMark } from './high-water-mark.js';
import { type MonthlyAverage, monthlyAverage } from './monthly-average.js';
import { type MonthlyPointToPoint, monthlyPointToPoint } from './monthly-point-to-point.js';
import { type PointToPoint, pointToPoint } from './point-to-point.js';
import { type IndexedAnnuity, indexedAnnuity, runningYearOf } from './policy/indexed-annuity.js';
import { type VariableAnnuity, variableAnnuity } from './policy/variable-annuity.js';
import { type Rila, rila } from './rila.js';
import { type SimpleRatchet, simpleRatchet } from './simple-ratchet.js';
import { type TwoFundDeathBenefit, twoFundDeathBenefit } from './two-fund-death-benefit.js';

/**
 * Anything that can be valued. Times are in years, and rates and returns are decimals.
 *
 * @example
 * ```ts
 * import type { Contract } from 'annuity-cos';
 *
 * const contract: Contract = { kind: 'annualPointToPoint', premium: 1000, years: 7, cap: 0.08 };
 * ```
 */
export type Contract =
  | AnnualPointToPoint
  | CustomCredit
  | DeathBenefit
  | European
  | HighWaterMark
  | IndexedAnnuity
  | MonthlyAverage
  | MonthlyPointToPoint
  | PointToPoint
  | Rila
  | SimpleRatchet
  | TwoFundDeathBenefit
  | VariableAnnuity;

/** A contract that has been checked. Only its own definition knows the rest of its shape. */
export interface CheckedContract {
  readonly kind: Contract['kind'];
  /** Infinite for a whole life. */
  readonly years: number;
}

const definitions = {
  annualPointToPoint,
  customCredit,
  deathBenefit,
  european,
  highWaterMark,
  indexedAnnuity,
  monthlyAverage,
  monthlyPointToPoint,
  pointToPoint,
  rila,
  simpleRatchet,
  twoFundDeathBenefit,
  variableAnnuity,
} as unknown as Readonly<Record<Contract['kind'], ContractDefinition<CheckedContract>>>;

export const contractField: Field<CheckedContract> = byKind(
  Object.fromEntries(Object.entries(definitions).map(([kind, { terms }]) => [kind, terms])),
);

/** Whether contracts of this kind have riders, and take a `behaviour`. */
export function isPolicyKind(kind: unknown): boolean {
  return kind === 'variableAnnuity' || kind === 'indexedAnnuity';
}

export function claimOf(contract: CheckedContract, insured: Insured | undefined, behaviour?: BehaviourTerms): Claim {
  return definitions[contract.kind].claim(contract, insured, behaviour);
}

/** `verb` is the function that asks, for its refusal of a contract that credits nothing. */
export function runningCreditOf(contract: CheckedContract, verb: string): RunningCredit {
  if (contract.kind === 'indexedAnnuity') return runningCredit(runningYearOf(contract));
  if ('premium' in contract && contract.kind !== 'variableAnnuity')
    return runningCredit(claimOf(contract, undefined) as AnnuityClaim);
  throw new UnsupportedError(
    'contract.kind',
    `a ${contract.kind} has no credit. ${verb} covers the annuities that earn one`,
  );
}

export function solvableFieldsOf(contract: CheckedContract): SolvableFields {
  return definitions[contract.kind].solvable?.(contract) ?? {};
}
