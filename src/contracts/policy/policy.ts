import { InputError } from '../../checks/errors.js';
import { number, optional } from '../../checks/field.js';
import { list } from '../../checks/list.js';
import type { PolicyClaim } from '../../claims/claim.js';
import { datesPassed } from '../../claims/dates.js';
import type { BehaviourTerms, RiderTerms } from '../../claims/policy-terms.js';
import { type Insured, requireRatesFor } from '../../mortality/life.js';
import { LONGEST_TERM, premium } from '../annuity.js';
import type { SolvableFields } from '../definition.js';
import { guaranteedAt } from '../guarantee.js';
import { checkOptimalWithdrawals } from './behaviour.js';
import { type RiderHolder, basesOf, checkPolicyState } from './policy-state.js';
import { deathTerms, livingTerms } from './rider-terms.js';
import { type DeathRider, type LivingRider, deathRiderField, feeField, livingRiderField } from './riders.js';

/**
 * The fields that both kinds of policy have. The manual's page on policies gives the order of events on a date.
 *
 * @example
 * ```ts
 * import type { PolicyBasics } from 'annuity-cos';
 *
 * const terms: PolicyBasics = { premium: 100_000, surrenderCharges: [0.07, 0.06, 0.05], deathBenefit: {} };
 * ```
 */
export interface PolicyBasics {
  /** The amount paid in at issue. Default 1. */
  readonly premium?: number;
  /** The term in whole years from issue, at most 200. Default: for life, which needs a `life`. */
  readonly years?: number;
  /** A yearly rate on the account, as a decimal. Default 0. */
  readonly fee?: number;
  /** The share of the account that a surrender costs, by policy year from issue, and 0 after the list. Default: none. */
  readonly surrenderCharges?: readonly number[];
  /** The share of the account that a surrender charge spares. Default 0. */
  readonly freeWithdrawal?: number;
  /** The least that a death pays. Default: the account. */
  readonly deathBenefit?: DeathRider;
  /** A guarantee for the living. Default: none. */
  readonly livingBenefit?: LivingRider;
}

/** A policy of either kind, once checked. */
export interface PolicyTerms extends RiderHolder, Required<Omit<PolicyBasics, keyof RiderHolder>> {
  readonly datesPerYear?: number;
}

const aShare = number({ min: 0, max: 1 }, 'a decimal: 0.07 is 7% of the account');

export const policyFields = {
  premium,
  years: optional(number({ min: 1, max: LONGEST_TERM, whole: true }), Infinity),
  fee: feeField,
  surrenderCharges: optional(list(aShare, 0, LONGEST_TERM), [] as readonly number[]),
  freeWithdrawal: optional(aShare, 0),
  deathBenefit: optional(deathRiderField),
  livingBenefit: optional(livingRiderField),
};

export function checkPolicy(terms: PolicyTerms, path: string): void {
  const kind = terms.livingBenefit?.kind;
  if (terms.years === Infinity && (kind === 'accumulation' || kind === 'withdrawal')) {
    const advice = kind === 'withdrawal' ? 'For an income until death, use the kind lifetimeWithdrawal.' : undefined;
    throw new InputError(
      `${path}.years`,
      undefined,
      `the whole years from issue at which the ${kind} benefit ends`,
      advice,
    );
  }
  checkPolicyState(terms, path);
}

/** The claim of a policy whose account is a fund. */
export function policyClaim(
  terms: PolicyTerms,
  insured: Insured | undefined,
  behaviour: BehaviourTerms | undefined,
): PolicyClaim {
  const { premium, years, datesPerYear = 1, deathBenefit, livingBenefit, guarantee } = terms;
  const { elapsed, accountValue = premium } = terms.state;
  checkLife(terms, insured);
  const [notional, today] = [Math.max(premium, accountValue), { age: insured?.age, elapsed }];
  const death = deathBenefit && deathTerms(deathBenefit, today);
  const living = livingBenefit && livingTerms(livingBenefit, today, datesPerYear);
  const claim: PolicyClaim = {
    kind: 'policy',
    notional,
    years: years === Infinity ? endOfLife(insured!, elapsed, [death, living]) : years,
    elapsed,
    indexRatio: 1,
    insured,
    isForLife: years === Infinity,
    datesPerYear,
    premium: premium / notional,
    account: accountValue / notional,
    bases: basesOf(terms, notional),
    fee: terms.fee,
    surrenderCharges: terms.surrenderCharges.map((charge) => charge * (1 - terms.freeWithdrawal)),
    guaranteeGrowth: guarantee ? guaranteedAt({ ...guarantee, fraction: 1 }, 1) : 1,
    death,
    living,
    behaviour,
    strategy: undefined,
  };
  checkOptimalWithdrawals(claim);
  return claim;
}

function checkLife({ years, deathBenefit, state }: PolicyTerms, insured: Insured | undefined): void {
  if (insured === undefined) {
    if (deathBenefit !== undefined)
      throw new InputError('life', insured, 'a life, since the policy has a deathBenefit');
    if (years === Infinity)
      throw new InputError('life', insured, 'a life, since the policy runs for life', 'Or give contract.years.');
    return;
  }
  if (insured.lapseForce !== 0) {
    const advice = "Give the request a behaviour: { kind: 'lapses', rates: [...] }.";
    throw new InputError('life.lapseRate', -Math.expm1(-insured.lapseForce), 'no lapseRate on a policy', advice);
  }
  requireRatesFor(insured.lifetime, years - state.elapsed);
}

/** Under a law of mortality, a policy for life ends when survival times the bases' roll-up is below this. */
const NEGLIGIBLE = 1e-12;
const LONGEST_LIFE = 600;

/** The anniversary by which the life has died. */
function endOfLife({ lifetime }: Insured, elapsed: number, riders: readonly (RiderTerms | undefined)[]): number {
  const first = datesPassed(elapsed, 1) + 1;
  if (lifetime.end < Infinity) return Math.max(Math.ceil(elapsed + lifetime.end - 1e-9), first);
  const growthOf = (rider: RiderTerms | undefined, n: number): number =>
    rider
      ? Math.min((1 + rider.rollUp) ** Math.max(Math.min(n, rider.rollUpYears, rider.lastGrowth), 0), rider.rollUpCap)
      : 1;
  for (let n = first; n <= LONGEST_LIFE; n++)
    if (riders.every((rider) => lifetime.survival(n - elapsed) * growthOf(rider, n) < NEGLIGIBLE)) return n;
  const advice = `Under this mortality, what the policy pays after ${LONGEST_LIFE} years still counts.`;
  throw new InputError('contract.years', undefined, 'a term in whole years', advice);
}

export function solvableOfPolicy({ deathBenefit, livingBenefit }: PolicyTerms): SolvableFields {
  // A higher rider fee also empties the account sooner, which raises the claims.
  const riderFee = { least: 0, most: 1, direction: 0 } as const;
  return {
    fee: { least: 0, most: 1, direction: -1 },
    ...(deathBenefit && { 'deathBenefit.fee': riderFee }),
    ...(livingBenefit && { 'livingBenefit.fee': riderFee }),
    ...(livingBenefit && 'rate' in livingBenefit && { 'livingBenefit.rate': riderFee }),
  };
}
