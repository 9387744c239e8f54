import { InputError } from '../../checks/errors.js';
import { type Field, nonNegative, oneOf, optional } from '../../checks/field.js';
import { type Fields, type Given, byKind, record } from '../../checks/record.js';
import type { Claim, CliquetClaim } from '../../claims/claim.js';
import { datesPassed } from '../../claims/dates.js';
import type { BehaviourTerms } from '../../claims/policy-terms.js';
import type { Insured } from '../../mortality/life.js';
import { type AnnualPointToPoint, annualPointToPoint } from '../annual-point-to-point.js';
import { type CustomCredit, customCredit } from '../custom-credit.js';
import type { ContractDefinition, SolvableFields } from '../definition.js';
import { type Guarantee, guaranteeField } from '../guarantee.js';
import { type MonthlyAverage, monthlyAverage } from '../monthly-average.js';
import { type MonthlyPointToPoint, monthlyPointToPoint } from '../monthly-point-to-point.js';
import { type Rila, rila } from '../rila.js';
import { stateField } from '../state.js';
import { type CheckedPolicyState, type PolicyState, policyStateFields } from './policy-state.js';
import {
  type PolicyBasics,
  type PolicyTerms,
  checkPolicy,
  policyClaim,
  policyFields,
  solvableOfPolicy,
} from './policy.js';

/**
 * How an indexed annuity credits one year: a `kind` and its terms, with perhaps a `renewal`.
 *
 * @useDeclaredType
 *
 * @example
 * ```ts
 * import type { Strategy } from 'annuity-cos';
 *
 * const strategy: Strategy = { kind: 'annualPointToPoint', cap: 0.09, renewal: { terms: [{ cap: 0.07 }] } };
 * ```
 */
export type Strategy =
  | Omit<AnnualPointToPoint, 'premium' | 'years' | 'resetYears' | 'guarantee' | 'state'>
  | Omit<Rila, 'premium' | 'years' | 'resetYears' | 'state'>
  | Omit<CustomCredit, 'premium' | 'years' | 'resetYears' | 'guarantee' | 'state'>
  | Omit<MonthlyPointToPoint, 'premium' | 'years' | 'guarantee' | 'state'>
  | Omit<MonthlyAverage, 'premium' | 'years' | 'guarantee' | 'state'>;

/**
 * Where an indexed annuity stands today: a policy's state, and its strategy's own.
 *
 * @example
 * ```ts
 * import type { IndexedState } from 'annuity-cos';
 *
 * const state: IndexedState = { elapsed: 2.3, accountValue: 104_000, guaranteedValue: 92_800, indexRatio: 1.04 };
 * ```
 */
export interface IndexedState extends PolicyState {
  /** Of a `guarantee`, at the last anniversary. */
  readonly guaranteedValue?: number;
  /** The index today over that at the last anniversary, or under `monthlyPointToPoint` at the last observation. Default 1. */
  readonly indexRatio?: number;
  /** Under `monthlyPointToPoint`: the sum of this year's capped returns so far. */
  readonly periodSum?: number;
  /** Under `monthlyAverage`: the sum of this year's levels so far, each over the year's first. */
  readonly levelSum?: number;
}

/**
 * A policy whose account earns a credit on each anniversary.
 *
 * @example
 * ```ts
 * import type { IndexedAnnuity } from 'annuity-cos';
 *
 * const contract: IndexedAnnuity = {
 *   kind: 'indexedAnnuity',
 *   premium: 100_000,
 *   years: 10,
 *   strategy: { kind: 'annualPointToPoint', cap: 0.09 },
 *   guarantee: { fraction: 0.875, rate: 0.03 },
 * };
 * ```
 */
export interface IndexedAnnuity extends PolicyBasics {
  /** Selects this contract. */
  readonly kind: 'indexedAnnuity';
  /** How each year is credited. */
  readonly strategy: Strategy;
  /** A guaranteed value, below which no death, surrender or maturity pays. Default: none. */
  readonly guarantee?: Guarantee;
  /** For a policy in force. */
  readonly state?: IndexedState;
}

interface Terms extends PolicyTerms {
  readonly strategy: { readonly kind: Strategy['kind'] };
  readonly state: CheckedPolicyState & { readonly indexRatio: number };
}

const DESIGNS = { annualPointToPoint, rila, customCredit, monthlyPointToPoint, monthlyAverage };
const strategies = Object.entries(DESIGNS).map(([kind, { strategy }]) => ({ kind, ...strategy }));
const ownStates = Object.assign({}, ...strategies.map(({ state }) => state)) as Record<string, Field<unknown>>;

const fields = {
  kind: oneOf('indexedAnnuity'),
  ...policyFields,
  strategy: byKind(Object.fromEntries(strategies.map(({ kind, terms }) => [kind, terms]))),
  guarantee: optional(guaranteeField),
  state: stateField({ ...policyStateFields, guaranteedValue: optional(nonNegative), ...ownStates }),
};

function check(terms: Terms, path: string): void {
  checkPolicy(terms, path);
  const design = DESIGNS[terms.strategy.kind].strategy;
  const state: Given = { ...terms.state };
  const foreign = Object.keys(ownStates).find((name) => state[name] !== undefined && !(name in design.state));
  if (foreign !== undefined)
    throw new InputError(
      `${path}.state.${foreign}`,
      state[foreign],
      `no ${foreign} under the strategy ${terms.strategy.kind}`,
    );
  design.checkState(terms.strategy, terms.state, path);
}

export const indexedAnnuity: ContractDefinition<Terms> = {
  terms: record(fields as unknown as Fields<Terms>, check),
  claim(terms: Terms, insured: Insured | undefined, behaviour: BehaviourTerms | undefined): Claim {
    const policy = policyClaim(terms, insured, behaviour);
    const strategy = DESIGNS[terms.strategy.kind].strategy.claim(terms.strategy, terms.state, policy.years);
    return { ...policy, indexRatio: terms.state.indexRatio, strategy };
  },
  solvable(terms: Terms): SolvableFields {
    const own = Object.entries(DESIGNS[terms.strategy.kind].strategy.solvable(terms.strategy));
    return {
      ...solvableOfPolicy(terms),
      ...Object.fromEntries(own.map(([name, field]) => [`strategy.${name}`, field])),
    };
  },
};

/** The running year of an indexed annuity's strategy, as a contract of its own on the policy's account. */
export function runningYearOf(contract: object): CliquetClaim {
  const { strategy, state, premium } = contract as Terms;
  const year = DESIGNS[strategy.kind].strategy.claim(strategy, state, datesPassed(state.elapsed, 1) + 1);
  return { ...year, notional: premium, balance: (state.accountValue ?? premium) / premium };
}
