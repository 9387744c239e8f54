import { InputError } from '../../checks/errors.js';
import { nonNegative, number, optional } from '../../checks/field.js';
import type { Bases } from '../../claims/policy-terms.js';
import { LONGEST_TERM } from '../annuity.js';
import type { Guarantee } from '../guarantee.js';
import { checkElapsed, requirePast } from '../state.js';
import type { CheckedDeathRider, CheckedLivingRider } from './riders.js';

/**
 * Where a policy stands today, in money. The account, and each base that the policy has, are required once `elapsed` is
 * above 0. At issue they default to the premium, and `guaranteedValue` to its `fraction` of that.
 *
 * @example
 * ```ts
 * import type { PolicyState } from 'annuity-cos';
 *
 * const state: PolicyState = { elapsed: 2.3, accountValue: 96_000, livingBase: 115_000 };
 * ```
 */
export interface PolicyState {
  /** Years since issue. A date that falls on today has passed. Default 0. */
  readonly elapsed?: number;
  /** A variable annuity's account today, or an indexed annuity's at the last anniversary. */
  readonly accountValue?: number;
  /** Of a death benefit that rolls up, or that does not ratchet. */
  readonly rollUpBase?: number;
  /** Of a death benefit that ratchets. */
  readonly ratchetBase?: number;
  /** Of a living benefit. Under `withdrawal` it is what is left to withdraw. */
  readonly livingBase?: number;
  /** Of a living benefit that rolls up with `stacking: false`. */
  readonly livingRollUpBase?: number;
}

export type CheckedPolicyState = { readonly elapsed: number } & Partial<Bases> & { readonly accountValue?: number };

/** The terms that decide which bases a policy has, and its state. */
export interface RiderHolder {
  readonly premium: number;
  readonly years: number;
  readonly deathBenefit: CheckedDeathRider | undefined;
  readonly livingBenefit: CheckedLivingRider | undefined;
  readonly guarantee?: Required<Guarantee> | undefined;
  readonly state: CheckedPolicyState;
}

const amount = optional(nonNegative);

export const policyStateFields = {
  elapsed: optional(number({ min: 0, max: LONGEST_TERM }), 0),
  accountValue: amount,
  rollUpBase: amount,
  ratchetBase: amount,
  livingBase: amount,
  livingRollUpBase: amount,
};

/** Each base: which policies have it, in words and as a test. */
const BASES: Readonly<Record<keyof Bases, readonly [string, (terms: RiderHolder) => boolean]>> = {
  rollUpBase: [
    'a deathBenefit that rolls up or does not ratchet',
    ({ deathBenefit }: RiderHolder): boolean =>
      deathBenefit !== undefined && (deathBenefit.rollUp > 0 || !deathBenefit.ratchet),
  ],
  ratchetBase: [
    'a deathBenefit that ratchets',
    ({ deathBenefit }: RiderHolder): boolean => deathBenefit?.ratchet === true,
  ],
  livingBase: ['a livingBenefit', ({ livingBenefit }: RiderHolder): boolean => livingBenefit !== undefined],
  livingRollUpBase: [
    'a livingBenefit that rolls up with stacking: false',
    ({ livingBenefit: rider }: RiderHolder): boolean =>
      rider !== undefined && 'stacking' in rider && !rider.stacking && rider.rollUp > 0,
  ],
  guaranteedValue: ['a guarantee', ({ guarantee }: RiderHolder): boolean => guarantee !== undefined],
};

export function checkPolicyState(terms: RiderHolder, path: string): void {
  const { state, years } = terms;
  const isInForce = state.elapsed > 0;
  checkElapsed({ years, state }, path);
  requirePast(
    state.accountValue,
    isInForce,
    `${path}.state.accountValue`,
    'the account, in money, once elapsed is above 0',
  );
  for (const name of Object.keys(BASES) as (keyof Bases)[]) {
    const [owner, has] = BASES[name];
    if (has(terms))
      requirePast(
        state[name],
        isInForce,
        `${path}.state.${name}`,
        `today's ${name}, in money, since the policy is in force and has ${owner}`,
      );
    else if (state[name] !== undefined)
      throw new InputError(
        `${path}.state.${name}`,
        state[name],
        `no ${name}`,
        `Only a policy with ${owner} has one. Leave it out, or correct the terms.`,
      );
  }
}

/** Today's bases over `notional`. */
export function basesOf(terms: RiderHolder, notional: number): Bases {
  const of = (name: keyof Bases, share: number = 1): number =>
    BASES[name][1](terms) ? (terms.state[name] ?? share * terms.premium) / notional : 0;
  return {
    rollUpBase: of('rollUpBase'),
    ratchetBase: of('ratchetBase'),
    livingBase: of('livingBase'),
    livingRollUpBase: of('livingRollUpBase'),
    guaranteedValue: of('guaranteedValue', terms.guarantee?.fraction),
  };
}
