import type { Range } from '../cos/estimate.js';
import type { Insured } from '../mortality/life.js';
import type { Payoff } from '../payoffs/payoff.js';
import type { Bases, BehaviourTerms, DeathTerms, LivingTerms } from './policy-terms.js';

// A claim says what is paid and when, and nothing else. Contracts write claims; the engines, the lattice and the
// simulator read them. Amounts are per unit of `notional`, and a `Payoff` is a function of ln(1 + R).

/** What every claim has. The Greeks move `indexRatio` and `elapsed`, and leave all that is struck as it is. */
interface Basics {
  /** The amount of money that tolerances are relative to. */
  readonly notional: number;
  /** The term from issue. Infinite for a whole life. */
  readonly years: number;
  /** Today, in years from issue. */
  readonly elapsed: number;
  /** The index today over the level that the running return is measured from. */
  readonly indexRatio: number;
}

/** A claim that ends at its term, or at the anniversary after an earlier death. */
export interface DatedClaim extends Basics {
  readonly insured: Insured | undefined;
}

/** Pays on the index's level when it ends. */
export interface TerminalClaim extends DatedClaim {
  readonly kind: 'terminal';
  /** The payment on ending `years` after issue. */
  payoffAfter(years: number): Payoff;
  /** Present if that is an account which earns one credit, with perhaps a guarantee beside it. */
  readonly account?: { readonly balance: number; readonly credit: Payoff };
}

/** Pays on the highest level still to be observed. The levels so far are in the payoff's floor. */
export interface ExtremumClaim extends Omit<TerminalClaim, 'kind'> {
  readonly kind: 'extremum';
  readonly observationsPerYear: number | 'continuous';
}

/** Credits a payoff of the return to the mean of the period's levels. With one observation that is the last level. */
export interface LevelCrediting {
  readonly reads: 'levels';
  readonly credit: Payoff;
  /** The least and the most that it credits. */
  readonly limits: Range;
  /** What the highest returns credit, if that is not the most. */
  readonly cap?: number;
}

/** Credits the sum of the returns between observations, each held within `local`, and the sum within `limits`. */
export interface SumCrediting {
  readonly reads: 'returns';
  readonly local: Range;
  readonly limits: Range;
  /** If present, the credit is 1 where the sum is above this, and else 0. */
  readonly threshold?: number;
}

export type Crediting = LevelCrediting | SumCrediting;

/** At each reset, one of the terms is set so that the period's credit costs `share` of the account. */
export interface OptionBudget {
  /** Where the field cannot spend the budget, it comes as near as it can. */
  readonly mayMiss?: boolean;
  readonly share: number;
  readonly field: string;
  /** The values that the field may take, and which way the credit moves with it. Absent if the design has no such field. */
  readonly solvable: SolvableField | undefined;
  creditingAt(value: number): Crediting;
}

/** A field that can be solved for. */
export interface SolvableField {
  /** The least and the most that the field may be, given the other terms. */
  readonly least: number;
  readonly most?: number;
  /** The contract's value rises (1) or falls (-1) with the field, or may do both (0). */
  readonly direction: -1 | 0 | 1;
}

/** Pays an account that earns a credit at the end of each period. */
export interface CliquetClaim extends DatedClaim {
  readonly kind: 'cliquet';
  /** The account at the last reset. */
  readonly balance: number;
  /** Credits earn later credits. */
  readonly compounds: boolean;
  /** The length of a period. */
  readonly resetYears: number;
  /** How often the index is read in a period, at even steps. */
  readonly observations: number;
  /** The sum of the running period's levels, or of its clamped returns, so far. */
  readonly carried: number;
  /** Of the running period, and of all others unless they are renewed. */
  readonly crediting: Crediting;
  /** Of the second period from issue, the third, and so on. The last carries on. */
  readonly renewals: readonly Crediting[];
  /** It takes the place of `renewals`. An engine never sees it: `pricing/renewal.ts` spends it first. */
  readonly optionBudget: OptionBudget | undefined;
  /** The least that is paid on ending `years` after issue. */
  readonly guaranteeAfter: ((years: number) => number) | undefined;
}

/** A claim on funds that falls due on a death. */
export interface ClaimOnDeath extends Basics {
  readonly insured: Insured;
  readonly paidAt: 'death' | 'yearEnd';
  /** The funds at issue. It is 1 unless the payoff is a power of the fund, whose notional is that power of it. */
  readonly fund: number;
  /** Taken continuously from the funds. */
  readonly fee: number;
}

/** Pays g × payoff(fund / g), where g = e^(`rollUp` × time) from issue: Yu (5), with a roll-up of the strike. */
export interface DeathClaim extends ClaimOnDeath {
  readonly kind: 'death';
  readonly payoff: Payoff;
  readonly rollUp: number;
}

/** Pays max(G - fund, 0), where G is the highest of `base` and the fund at the anniversaries before the death. */
export interface RatchetClaim extends ClaimOnDeath {
  readonly kind: 'ratchet';
  readonly base: number;
  /** Deaths before the first anniversary are not covered. */
  readonly isDeferred?: boolean;
}

/** Pays on two funds, which stand at `shares` × `indexRatio`. */
export interface TwoFundClaim extends ClaimOnDeath {
  readonly kind: 'twoFund';
  /** They add up to 1. */
  readonly shares: readonly [number, number];
  readonly pays: 'exchange' | 'maximum' | 'minimum' | 'geometricCall' | 'basketPut';
  readonly strike: number;
}

/** An account with riders, on a grid of dates. A fund's account today is `account` × `indexRatio`. */
export interface PolicyClaim extends DatedClaim {
  readonly kind: 'policy';
  /** `years` then only ends the dates: whoever is left at the last one dies. */
  readonly isForLife: boolean;
  readonly datesPerYear: number;
  readonly premium: number;
  readonly account: number;
  readonly bases: Bases;
  readonly fee: number;
  /** The share of the account that a surrender costs, by policy year, after the free withdrawal. */
  readonly surrenderCharges: readonly number[];
  /** What `guaranteedValue` is multiplied by each year. */
  readonly guaranteeGrowth: number;
  readonly death: DeathTerms | undefined;
  readonly living: LivingTerms | undefined;
  readonly behaviour: BehaviourTerms | undefined;
  /** The yearly credits of an indexed annuity. Read it through `strategyOf`. Absent if the account is a fund. */
  readonly strategy: CliquetClaim | undefined;
}

export type AnnuityClaim = TerminalClaim | ExtremumClaim | CliquetClaim;
export type BenefitClaim = DeathClaim | RatchetClaim | TwoFundClaim;
export type Claim = AnnuityClaim | BenefitClaim | PolicyClaim;

export function isPaidOnDeath(claim: Claim): claim is BenefitClaim {
  return 'paidAt' in claim;
}

/** The credits from today on. The Greeks move the policy's own `elapsed` and `indexRatio`. */
export function strategyOf({ strategy, elapsed, indexRatio }: PolicyClaim): CliquetClaim | undefined {
  return strategy && { ...strategy, elapsed, indexRatio };
}
