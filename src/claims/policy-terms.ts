// The terms of a policy with riders. The engine and the simulator each apply them on their own.

/** The amounts that a policy's guarantees are measured by. One that the policy lacks is 0. */
export interface Bases {
  /** The death benefit's two. */
  readonly rollUpBase: number;
  readonly ratchetBase: number;
  readonly livingBase: number;
  /** What the living benefit rolls up apart from its ratchet, without `stacking`. */
  readonly livingRollUpBase: number;
  readonly guaranteedValue: number;
}

/** How a rider's base grows on anniversaries, and what the rider costs. */
export interface RiderTerms {
  readonly rollUp: number;
  readonly compounding: 'annual' | 'simple';
  readonly rollUpCap: number;
  readonly rollUpYears: number;
  readonly ratchet: boolean;
  /** The last anniversary before the life reaches `untilAge`. After it the base neither rolls up nor ratchets. */
  readonly lastGrowth: number;
  readonly fee: number;
}

export interface DeathTerms extends RiderTerms {
  readonly reduction: 'proRata' | 'dollarForDollar';
}

/** The yearly rate of an income whose first withdrawal falls `from` years after issue, or later. */
export interface IncomeRate {
  readonly from: number;
  readonly rate: number;
}

export interface LivingTerms extends RiderTerms {
  readonly kind: 'accumulation' | 'withdrawal' | 'lifetimeWithdrawal';
  readonly stacking: boolean;
  /** Ascending. The first starts at `-Infinity`. Accumulation has a rate of 0. */
  readonly rates: readonly IncomeRate[];
  readonly waitYears: number;
  readonly penalty: number;
}

export interface DynamicLapseTerms {
  readonly slope: number;
  readonly threshold: number;
  readonly least: number;
  readonly most: number;
  readonly measure: 'base' | 'presentValue';
}

export type BehaviourTerms =
  | { readonly kind: 'lapses'; readonly rates: readonly number[]; readonly dynamic: DynamicLapseTerms | undefined }
  | { readonly kind: 'optimal'; readonly surrender: boolean; readonly withdrawals: boolean };
