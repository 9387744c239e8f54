import type { DynamicLapseTerms } from '../../claims/policy-terms.js';
import { clamp } from '../../numerics/elementary.js';
import { Holding, NOT_STARTED } from './holding.js';

// What happens on one date of a policy. The steps have their numbers from the manual's page on policies.

/** A policy's terms for one date. Dates with the same terms share one rule. */
export interface DateRule {
  /** The share of the account that the fee leaves. */
  readonly kept: number;
  /** The rider fees for this date, per unit of their bases. */
  readonly deathFee: number;
  readonly livingFee: number;
  readonly guaranteeGrowth: number;
  /** The share of a year's withdrawals that is due, and the rate that a first withdrawal fixes. */
  readonly withdrawals: number;
  readonly firstRate: number;
  readonly isProRata: boolean;
  readonly penalty: number;
  readonly deathRollUp: number;
  readonly deathRatchet: boolean;
  /** The living benefit's roll-up, and that if the income is deferred. */
  readonly livingRollUp: number;
  readonly deferredRollUp: number;
  readonly isStacking: boolean;
  /** `livingBase` rises to `livingRollUpBase`. */
  readonly followsRollUp: boolean;
  readonly livingRatchet: boolean;
  /** At maturity, the share of `livingBase` that is guaranteed. On other dates -1. */
  readonly maturity: number;
  readonly charge: number;
  /** The yearly lapse rate, and the share of a year to which it applies. */
  readonly lapseRate: number;
  readonly period: number;
  readonly dynamic: DynamicLapseTerms | undefined;
  /** To a dynamic lapse, the living benefit is worth the greatest of these multiples of its amounts. */
  readonly worthOfBase: number;
  readonly worthOfRollUpBase: number;
  readonly worthOfPremium: number;
  readonly maySurrender: boolean;
  readonly mayChooseWithdrawal: boolean;
}

/**
 * What the policyholder does: twice the option for the withdrawal, plus 1 to surrender. Option 0 is the contractual
 * amount, 1 is nothing, and any other is that multiple of the contractual amount.
 */
export type Choice = number;

export const AS_CONTRACTED: Choice = 0;

export function isSurrender(choice: Choice): boolean {
  return (choice & 1) === 1;
}

/** What a date does to a policy that is in force just before it. */
export class Outcome {
  fees = 0.5;
  riderFees = 0.5;
  /** What a death pays, and how much of that is a claim. */
  deathPaid = 0.5;
  deathClaim = 0.5;
  /** The same for the living, on average over those who stay and those who leave. */
  paid = 0.5;
  claim = 0.5;
  charges = 0.5;
  /** The share of the living who stay, and what they then hold. */
  staying = 0.5;
  readonly after = new Holding();
}

export function riderFeeOf(rule: DateRule, holding: Holding): number {
  return rule.deathFee * holding.deathBase + rule.livingFee * holding.livingBase;
}

function contractualAmount({ withdrawals, firstRate }: DateRule, { rate, premium, livingBase }: Holding): number {
  return withdrawals * (rate === NOT_STARTED ? firstRate : rate) * (premium > 0 ? premium : livingBase);
}

export function withdrawalOf(rule: DateRule, holding: Holding, choice: Choice): number {
  const option = choice >> 1;
  const amount = contractualAmount(rule, holding) * (option < 2 ? 1 - option : option);
  // A remainder of a few roundings is no remainder.
  return holding.premium > 0 && amount > holding.livingBase - 1e-12 * holding.premium ? holding.livingBase : amount;
}

/** The contractual choice comes first, and wins a tie. */
export function choicesOf(rule: DateRule, holding: Holding): Choice[] {
  const amount = rule.mayChooseWithdrawal ? contractualAmount(rule, holding) : 0;
  const multiples = amount === 0 ? 0 : holding.premium > 0 ? Math.ceil(holding.livingBase / amount - 1e-9) : 1;
  const choices: Choice[] = [];
  for (let option = 0; option <= multiples; option++) {
    choices.push(2 * option);
    // One who leaves loses nothing by first taking the contractual amount, which bears no charge.
    if (rule.maySurrender && option !== 1) choices.push(2 * option + 1);
  }
  return choices;
}

/** Steps 2 to 9, for the bases of `before` and an account that has grown to `grown`. */
export function applyDate(rule: DateRule, before: Holding, grown: number, choice: Choice, out: Outcome): void {
  const { after } = out;

  // Steps 2 and 3: the fees.
  const net = grown * rule.kept;
  out.fees = grown - net;
  out.riderFees = Math.min(riderFeeOf(rule, before), net);
  const account = net - out.riderFees;

  // Steps 4 and 5: the guaranteed value, and deaths.
  const guaranteedValue = before.guaranteedValue * rule.guaranteeGrowth;
  out.deathPaid = Math.max(account, before.deathBase, guaranteedValue);
  out.deathClaim = out.deathPaid - account;

  // Step 6: the withdrawal.
  const w = withdrawalOf(rule, before, choice);
  const left = Math.max(account - w, 0);
  out.charges = choice < 4 ? 0 : rule.penalty * Math.max(w - contractualAmount(rule, before), 0);
  out.paid = w - out.charges;
  out.claim = Math.max(w - account, 0);
  after.account = left;
  after.rollUpBase = reduced(rule, before.rollUpBase, w, left);
  after.ratchetBase = reduced(rule, before.ratchetBase, w, left);
  after.livingBase = before.premium > 0 ? before.livingBase - w : before.livingBase;
  after.livingRollUpBase = before.livingRollUpBase;
  after.guaranteedValue = Math.max(guaranteedValue - w, 0);
  after.premium = before.premium;
  after.rate = w > 0 && before.rate === NOT_STARTED ? rule.firstRate : before.rate;

  growBases(rule, after, choice >> 1 === 1 ? rule.deferredRollUp : rule.livingRollUp);

  // Steps 8 and 9: maturity, or surrenders.
  const isMaturity = rule.maturity >= 0;
  const leaving = isMaturity ? 1 : left === 0 ? 0 : isSurrender(choice) ? 1 : lapsesOf(rule, after);
  const charge = isMaturity ? 0 : left * rule.charge;
  const benefit = Math.max(left - charge, after.guaranteedValue, rule.maturity * after.livingBase);
  out.paid += leaving * benefit;
  out.claim += leaving * (benefit - (left - charge));
  out.charges += leaving * charge;
  out.staying = 1 - leaving;
}

/** A death base after the withdrawal w, which has left the account at `left`. */
function reduced({ isProRata }: DateRule, base: number, w: number, left: number): number {
  if (w === 0) return base;
  if (left === 0) return 0;
  return isProRata ? (base * left) / (left + w) : Math.max(base - w, 0);
}

/** Step 7: roll-ups, and then ratchets. */
function growBases(rule: DateRule, holding: Holding, livingRollUp: number): void {
  holding.rollUpBase *= rule.deathRollUp;
  if (rule.isStacking) holding.livingBase *= livingRollUp;
  else holding.livingRollUpBase *= livingRollUp;
  if (rule.followsRollUp) holding.livingBase = Math.max(holding.livingBase, holding.livingRollUpBase);
  if (rule.deathRatchet) holding.ratchetBase = Math.max(holding.ratchetBase, holding.account);
  if (rule.livingRatchet) holding.livingBase = Math.max(holding.livingBase, holding.account);
}

/** The account at which a ratchet of this date has left it: the lowest base that ratchets. Infinite if none does. */
export function ratchetLevel(rule: DateRule, { ratchetBase, livingBase }: Holding): number {
  return Math.min(rule.deathRatchet ? ratchetBase : Infinity, rule.livingRatchet ? livingBase : Infinity);
}

export function livingWorth(rule: DateRule, { livingBase, livingRollUpBase, premium }: Holding): number {
  return Math.max(
    rule.worthOfBase * livingBase,
    rule.worthOfRollUpBase * livingRollUpBase,
    rule.worthOfPremium * premium,
  );
}

/** The share that lapses from an account that is not empty. */
function lapsesOf(rule: DateRule, holding: Holding): number {
  const { lapseRate, period, dynamic } = rule;
  let rate = lapseRate;
  if (rate > 0 && dynamic !== undefined) {
    const moneyness = Math.max(holding.deathBase, livingWorth(rule, holding)) / holding.account;
    rate = Math.min(rate * clamp(1 - dynamic.slope * (moneyness - dynamic.threshold), dynamic.least, dynamic.most), 1);
  }
  return period === 1 || rate === 0 ? rate : -Math.expm1(period * Math.log1p(-rate));
}

/** An account so large that a withdrawal lowers no base in proportion. */
const BOUNDLESS = 1e30;

/** The rule without its ratchets. */
export function withoutRatchets(rule: DateRule): DateRule {
  return rule.deathRatchet || rule.livingRatchet ? { ...rule, deathRatchet: false, livingRatchet: false } : rule;
}

const outcome = new Outcome();

/** The holding after a date on which the account moves no base. Its own account means nothing. */
export function certainPart(rule: DateRule, before: Holding, choice: Choice): Holding {
  applyDate(withoutRatchets(rule), before, BOUNDLESS, choice, outcome);
  return outcome.after.scaled(1);
}
