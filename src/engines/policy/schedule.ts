import type { PolicyClaim } from '../../claims/claim.js';
import { datesPassed, datesUntil, untilNextDate } from '../../claims/dates.js';
import type { LivingTerms, RiderTerms } from '../../claims/policy-terms.js';
import { type Rate, accrual } from '../../market/curve.js';
import { clamp } from '../../numerics/elementary.js';
import type { DateRule } from './events.js';

/** One date of a policy. */
export interface PolicyDate {
  /** In years from today. */
  readonly time: number;
  /** The time since the date before, or since today. */
  readonly length: number;
  /** The chance of being alive on it, and of having died since the date before for those who were then alive. */
  readonly survival: number;
  readonly deaths: number;
  readonly rule: DateRule;
}

/**
 * The dates from today until maturity, or until nobody is alive. An endless life is cut off where its survival times the
 * bases' growth is below `negligible`. With `like`, the schedule of a claim near this one,
 * there are as many dates, and rules that have not changed are the very same.
 */
export function scheduleOf(
  claim: PolicyClaim,
  rate: Rate,
  negligible: number,
  like?: readonly PolicyDate[],
): PolicyDate[] {
  const { datesPerYear, elapsed, insured } = claim;
  const passed = datesPassed(elapsed, datesPerYear);
  const count = like?.length ?? datesUntil(claim.years, elapsed, datesPerYear);
  const opening = untilNextDate(elapsed, datesPerYear);
  const growth = Math.max(1 + (claim.death?.rollUp ?? 0), 1 + (claim.living?.rollUp ?? 0), claim.guaranteeGrowth);
  const [times, alive]: number[][] = [[], []];
  for (let n = 0; n < count && (like !== undefined || alive[n - 1] !== 0); n++) {
    times.push(opening + n / datesPerYear);
    const survival = insured?.lifetime.survival(times[n]) ?? 1;
    const isCut = like === undefined && isEndless(claim) && survival * growth ** times[n] < negligible;
    alive.push(isCut || (claim.isForLife && n === count - 1) ? 0 : survival);
  }
  const worths =
    claim.behaviour?.kind === 'lapses' && claim.behaviour.dynamic?.measure === 'presentValue'
      ? worthsOfWithdrawals(claim, rate, times, alive)
      : undefined;

  const dates: PolicyDate[] = [];
  times.forEach((time, n) => {
    const length = n === 0 ? opening : 1 / datesPerYear;
    const own = ruleOf(claim, passed + n + 1, claim.strategy ? 1 : length, worths?.[n] ?? AT_FACE_VALUE);
    const same = [like?.[n], dates[n - 1], dates[n - datesPerYear]].find((date) => date && areAlike(date.rule, own));
    const deaths = 1 - (alive[n] && alive[n] / (n === 0 ? 1 : alive[n - 1]));
    dates.push({ time, length, survival: alive[n], deaths, rule: same?.rule ?? own });
  });
  return dates;
}

/** The policy runs for life under a law of mortality, which has no last age. */
export function isEndless({ isForLife, insured }: PolicyClaim): boolean {
  return isForLife && insured!.lifetime.end === Infinity;
}

function areAlike(a: DateRule, b: DateRule): boolean {
  for (const name in a) if (a[name as keyof DateRule] !== b[name as keyof DateRule]) return false;
  return true;
}

/** g(n) / g(n - 1), on the nth anniversary. */
function rollUpOn(n: number, { rollUp, compounding, rollUpCap, rollUpYears, lastGrowth }: RiderTerms): number {
  if (rollUp === 0 || n > rollUpYears || n > lastGrowth) return 1;
  const before = compounding === 'simple' ? 1 + rollUp * (n - 1) : (1 + rollUp) ** (n - 1);
  return Math.max(Math.min(compounding === 'simple' ? 1 + rollUp / before : 1 + rollUp, rollUpCap / before), 1);
}

/** The rate that a first withdrawal fixes, `years` after issue. */
export function incomeRateAt({ rates }: LivingTerms, years: number): number {
  return rates.findLast(({ from }) => from <= years)!.rate;
}

/** The number of the first date on which the contract pays a withdrawal. */
export function firstWithdrawal({ living, datesPerYear }: PolicyClaim): number {
  return living === undefined || living.kind === 'accumulation'
    ? Infinity
    : datesPassed(living.waitYears, datesPerYear) + 1;
}

/** The rule of date number `date` from issue, whose fee on the account is for `feeYears`. */
function ruleOf(claim: PolicyClaim, date: number, feeYears: number, worth: Worth): DateRule {
  const { datesPerYear, death, living, behaviour } = claim;
  const [period, years] = [1 / datesPerYear, date / datesPerYear];
  const [policyYear, isAnniversary] = [Math.ceil(years), date % datesPerYear === 0];
  const isMaturity = years === claim.years;
  const isWithdrawing = date >= firstWithdrawal(claim);
  const lapses = behaviour?.kind === 'lapses' ? behaviour : undefined;
  const optimal = behaviour?.kind === 'optimal' ? behaviour : undefined;
  const mayChooseWithdrawal = isWithdrawing && optimal?.withdrawals === true;
  const livingRollUp = isAnniversary && living ? rollUpOn(years, living) : 1;
  const guaranteed = living?.kind === 'accumulation' ? 1 : living?.kind === 'withdrawal' ? 1 - living.penalty : 0;
  return {
    kept: Math.exp(-claim.fee * feeYears),
    deathFee: period * (death?.fee ?? 0),
    livingFee: period * (living?.fee ?? 0),
    guaranteeGrowth: claim.guaranteeGrowth,
    withdrawals: isWithdrawing ? period : 0,
    firstRate: isWithdrawing ? incomeRateAt(living!, years) : 0,
    isProRata: death?.reduction === 'proRata',
    penalty: living?.penalty ?? 0,
    deathRollUp: isAnniversary && death ? rollUpOn(years, death) : 1,
    deathRatchet: isAnniversary && death !== undefined && death.ratchet && years <= death.lastGrowth,
    livingRollUp: isWithdrawing ? 1 : livingRollUp,
    deferredRollUp: mayChooseWithdrawal ? livingRollUp : 1,
    isStacking: living?.stacking ?? true,
    followsRollUp: living?.stacking === false && (isWithdrawing ? mayChooseWithdrawal : true) && livingRollUp !== 1,
    livingRatchet: isAnniversary && living !== undefined && living.ratchet && years <= living.lastGrowth,
    maturity: isMaturity ? guaranteed : -1,
    charge: behaviour === undefined ? 0 : (claim.surrenderCharges[policyYear - 1] ?? 0),
    lapseRate: lapses?.rates[Math.min(policyYear, lapses.rates.length) - 1] ?? 0,
    period,
    dynamic: lapses?.dynamic,
    worthOfBase: worth.ofBase,
    worthOfRollUpBase: worth.ofRollUpBase,
    worthOfPremium: worth.ofPremium,
    maySurrender: !isMaturity && optimal?.surrender === true,
    mayChooseWithdrawal,
  };
}

interface Worth {
  readonly ofBase: number;
  readonly ofRollUpBase: number;
  readonly ofPremium: number;
}

const AT_FACE_VALUE: Worth = { ofBase: 1, ofRollUpBase: 0, ofPremium: 0 };

/** On each date, the value of the later withdrawals, with the roll-ups to come, on survival and today's curve. */
function worthsOfWithdrawals(claim: PolicyClaim, rate: Rate, times: number[], alive: number[]): Worth[] | undefined {
  const { living, datesPerYear, bases, premium } = claim;
  const [passed, first] = [datesPassed(claim.elapsed, datesPerYear), firstWithdrawal(claim)];
  if (living === undefined || first === Infinity) return undefined;
  const share = incomeRateAt(living, first / datesPerYear) / datesPerYear;
  const worths: Worth[] = [];
  for (let n = times.length - 1, annuity = 0, growth = 1; n >= 0; n--) {
    if (living.kind === 'withdrawal') worths[n] = { ofBase: 0, ofRollUpBase: 0, ofPremium: annuity };
    else
      worths[n] = {
        ofBase: living.stacking ? annuity * growth : annuity,
        ofRollUpBase: annuity * growth,
        ofPremium: 0,
      };
    const date = passed + n + 1;
    if (date < first && date % datesPerYear === 0) growth *= rollUpOn(date / datesPerYear, living);
    const due =
      living.kind === 'withdrawal' ? clamp(bases.livingBase / premium - n * share, 0, share) : date < first ? 0 : share;
    if (n > 0)
      annuity =
        (annuity + due) *
        (alive[n] && alive[n] / alive[n - 1]) *
        Math.exp(-accrual(rate, times[n - 1], 1 / datesPerYear));
  }
  return worths;
}
