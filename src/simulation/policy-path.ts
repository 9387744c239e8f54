import type { PolicyClaim } from '../claims/claim.js';
import { clamp } from '../numerics/elementary.js';
import type { Parts } from '../payoffs/parts.js';
import type { LaterWithdrawals, PolicyDate } from './policy-dates.js';

/** A policy along one path, date by date. Deaths and lapses are not drawn: each is paid with its chance. */
export class PolicyPath implements Parts {
  /** Today's value of what has been paid so far, and its parts. */
  value = 0;
  claims = 0;
  fees = 0;
  riderFees = 0;
  charges = 0;

  account = 0;
  /** The share that has not surrendered, were nobody to die. */
  staying = 1;
  private rollUpBase = 0;
  private ratchetBase = 0;
  private livingBase = 0;
  private livingRollUpBase = 0;
  private guaranteedValue = 0;

  constructor(
    private readonly claim: PolicyClaim,
    private readonly dates: readonly PolicyDate[],
    private readonly later: readonly LaterWithdrawals[],
  ) {}

  start(account: number): void {
    const { bases } = this.claim;
    this.value = this.claims = this.fees = this.riderFees = this.charges = 0;
    this.account = account;
    this.staying = 1;
    this.rollUpBase = bases.rollUpBase;
    this.ratchetBase = bases.ratchetBase;
    this.livingBase = bases.livingBase;
    this.livingRollUpBase = bases.livingRollUpBase;
    this.guaranteedValue = bases.guaranteedValue;
  }

  /**
   * The events of date `i`, in order, once the account has been multiplied by `growth`.
   * `deflation` is what random rates multiply the date's discount factor by.
   */
  pass(i: number, growth: number, deflation: number): void {
    const date = this.dates[i];
    const weight = this.staying * date.discount * deflation;
    this.account *= growth;
    this.takeFees(date, weight * (date.alive + date.dying));
    this.guaranteedValue *= this.claim.guaranteeGrowth;
    this.payOut(weight * date.dying, this.account, this.deathBase());
    this.withdraw(date, weight * date.alive);
    this.growBases(date);
    if (i === this.dates.length - 1) this.payOut(weight * date.alive, this.account, this.maturityBenefit());
    else if (date.lapseRate > 0 && this.account > 0) this.surrender(i, weight * date.alive);
  }

  private deathBase(): number {
    return Math.max(this.rollUpBase, this.ratchetBase);
  }

  private maturityBenefit(): number {
    const { living } = this.claim;
    return living === undefined || living.kind === 'lifetimeWithdrawal' ? 0 : (1 - living.penalty) * this.livingBase;
  }

  private takeFees({ feeShare }: PolicyDate, weight: number): void {
    const { death, living, datesPerYear } = this.claim;
    const fee = this.account * feeShare;
    this.account -= fee;
    const due = ((death?.fee ?? 0) * this.deathBase() + (living?.fee ?? 0) * this.livingBase) / datesPerYear;
    const riderFee = Math.min(due, this.account);
    this.account -= riderFee;
    this.fees += weight * fee;
    this.riderFees += weight * riderFee;
  }

  /** A payment that ends the policy: the greatest of the holder's `own` money, `benefit` and the guaranteed value. */
  private payOut(weight: number, own: number, benefit: number): void {
    const paid = Math.max(own, benefit, this.guaranteedValue);
    this.value += weight * paid;
    this.claims += weight * (paid - own);
  }

  private withdraw({ fixedWithdrawal, withdrawalShare }: PolicyDate, weight: number): void {
    const amount = fixedWithdrawal + withdrawalShare * this.livingBase;
    if (amount === 0) return;
    const before = this.account;
    this.account = Math.max(before - amount, 0);
    this.value += weight * amount;
    this.claims += weight * Math.max(amount - before, 0);
    this.livingBase = Math.max(this.livingBase - fixedWithdrawal, 0);
    this.guaranteedValue = Math.max(this.guaranteedValue - amount, 0);
    this.rollUpBase = this.reduced(this.rollUpBase, amount, before);
    this.ratchetBase = this.reduced(this.ratchetBase, amount, before);
  }

  /** A death base after `amount` is withdrawn from an account of `before`. */
  private reduced(base: number, amount: number, before: number): number {
    if (amount >= before) return 0;
    return this.claim.death?.reduction === 'proRata' ? base * (1 - amount / before) : Math.max(base - amount, 0);
  }

  private growBases({ deathGrowth, livingGrowth }: PolicyDate): void {
    this.rollUpBase *= deathGrowth.rollUp;
    if (deathGrowth.ratchets) this.ratchetBase = Math.max(this.ratchetBase, this.account);
    if (livingGrowth.rollUp !== 1) {
      this.livingBase = this.livingBaseAfter(livingGrowth.rollUp);
      this.livingRollUpBase *= livingGrowth.rollUp;
    }
    if (livingGrowth.ratchets) this.livingBase = Math.max(this.livingBase, this.account);
  }

  private livingBaseAfter(rollUp: number): number {
    if (this.claim.living?.stacking === true || rollUp === 1) return this.livingBase * rollUp;
    return Math.max(this.livingBase, this.livingRollUpBase * rollUp);
  }

  private surrender(i: number, weight: number): void {
    const { lapseRate, surrenderCharge } = this.dates[i];
    const yearly = Math.min(lapseRate * this.lapseMultiplier(i), 1);
    const share = 1 - (1 - yearly) ** (1 / this.claim.datesPerYear);
    this.payOut(weight * share, this.account * (1 - surrenderCharge), 0);
    this.charges += weight * share * this.account * surrenderCharge;
    this.staying *= 1 - share;
  }

  private lapseMultiplier(i: number): number {
    const { behaviour, living } = this.claim;
    if (behaviour?.kind !== 'lapses' || behaviour.dynamic === undefined) return 1;
    const { slope, threshold, least, most, measure } = behaviour.dynamic;
    const { fixed, perBase, rollUp } = this.later[i];
    const isValued = measure === 'presentValue' && living?.kind !== 'accumulation';
    const benefit = isValued ? fixed + perBase * this.livingBaseAfter(rollUp) : this.livingBase;
    const moneyness = Math.max(this.deathBase(), benefit) / this.account;
    return clamp(1 - (slope && slope * (moneyness - threshold)), least, most);
  }
}
