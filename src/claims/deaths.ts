import { payoffAt } from '../payoffs/payoff.js';
import type { BenefitClaim, ClaimOnDeath, TwoFundClaim } from './claim.js';

/** What a benefit pays on one death. The simulator values this. */
export interface DeathPayment extends Pick<ClaimOnDeath, 'insured' | 'years' | 'paidAt' | 'fee'> {
  /** Whether `pay` looks at `anniversaries`, which is empty otherwise. For one fund only. */
  readonly readsAnniversaries: boolean;
  /**
   * The payment per unit of notional, if it falls due at `time`. `funds` holds each fund at that time, and
   * `anniversaries` the fund at 1, 2, … years, short of that time: all after fees, and over the fund's value today.
   */
  pay(time: number, funds: ArrayLike<number>, anniversaries: readonly number[]): number;
}

export function onDeaths(claim: BenefitClaim): DeathPayment {
  const pay: DeathPayment['pay'] = (time, funds, anniversaries) => {
    if (claim.kind === 'twoFund') return onTwoFunds(claim, claim.shares[0] * funds[0], claim.shares[1] * funds[1]);
    if (claim.kind === 'ratchet')
      return Math.max(anniversaries.reduce((a, b) => Math.max(a, b), claim.base) - funds[0], 0);
    return Math.exp(claim.rollUp * time) * payoffAt(claim.payoff, Math.log(funds[0]) - claim.rollUp * time);
  };
  return { ...claim, readsAnniversaries: claim.kind === 'ratchet', pay };
}

function onTwoFunds({ pays, strike }: TwoFundClaim, first: number, second: number): number {
  switch (pays) {
    case 'exchange':
      return Math.max(first - second, 0);
    case 'maximum':
      return Math.max(first, second);
    case 'minimum':
      return Math.min(first, second);
    case 'geometricCall':
      return Math.max(Math.sqrt(first) * Math.sqrt(second) - strike, 0);
    case 'basketPut':
      return Math.max(strike - first - second, 0);
  }
}
