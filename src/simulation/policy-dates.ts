import type { PolicyClaim } from '../claims/claim.js';
import { datesPassed, datesUntil } from '../claims/dates.js';
import type { LivingTerms, RiderTerms } from '../claims/policy-terms.js';
import { accrual } from '../market/curve.js';
import { type Discounting, discountTo } from './rates.js';

/** What a date does to a rider's bases. */
export interface Growth {
  /** The factor on a base that rolls up. */
  readonly rollUp: number;
  readonly ratchets: boolean;
}

/** All that happens on one of a policy's dates and is the same on every path. Amounts are per unit of notional. */
export interface PolicyDate {
  /** In years from today. */
  readonly time: number;
  readonly discount: number;
  /** The chance of being alive after the date, and that of dying since the one before. */
  readonly alive: number;
  readonly dying: number;
  /** The share of the account that its fee takes. */
  readonly feeShare: number;
  /** The withdrawal is `fixedWithdrawal` + `withdrawalShare` × `livingBase`. */
  readonly fixedWithdrawal: number;
  readonly withdrawalShare: number;
  readonly deathGrowth: Growth;
  readonly livingGrowth: Growth;
  readonly surrenderCharge: number;
  /** The table's yearly rate. */
  readonly lapseRate: number;
}

/** The dates still to come, in order. */
export function policyDates(claim: PolicyClaim, market: Discounting): PolicyDate[] {
  const { datesPerYear, elapsed, insured, death, living, behaviour } = claim;
  const [passed, count] = [datesPassed(elapsed, datesPerYear), datesUntil(claim.years, elapsed, datesPerYear)];
  const lapseRates = behaviour?.kind === 'lapses' ? behaviour.rates : [0];
  const firstIncome = datesPassed(living?.waitYears ?? 0, datesPerYear) + 1;
  const share = living === undefined ? 0 : rateOn(living, firstIncome / datesPerYear) / datesPerYear;
  const isIncome = living?.kind === 'lifetimeWithdrawal';
  let toWithdraw = living?.kind === 'withdrawal' ? claim.bases.livingBase : 0;

  const dates: PolicyDate[] = [];
  for (let n = passed + 1; n <= passed + count; n++) {
    const [years, year] = [n / datesPerYear, Math.ceil(n / datesPerYear) - 1];
    const time = years - elapsed;
    const alive = claim.isForLife && n === passed + count ? 0 : (insured?.lifetime.survival(time) ?? 1);
    const feeTime = dates.length === 0 && claim.strategy === undefined ? time : 1 / datesPerYear;
    const fixedWithdrawal = Math.min(share * claim.premium, toWithdraw);
    toWithdraw -= fixedWithdrawal;
    dates.push({
      time,
      discount: discountTo(market, time),
      alive,
      dying: (dates.at(-1)?.alive ?? 1) - alive,
      feeShare: -Math.expm1(-claim.fee * feeTime),
      fixedWithdrawal,
      withdrawalShare: isIncome && n >= firstIncome ? share : 0,
      deathGrowth: growthOn(years, death, true),
      livingGrowth: growthOn(years, living, !isIncome || n < firstIncome),
      surrenderCharge: claim.surrenderCharges.at(year) ?? 0,
      lapseRate: lapseRates[Math.min(year, lapseRates.length - 1)],
    });
  }
  return dates;
}

function rateOn({ rates }: LivingTerms, firstWithdrawal: number): number {
  return rates.findLast(({ from }) => from <= firstWithdrawal)!.rate;
}

function growthOn(years: number, rider: RiderTerms | undefined, mayRollUp: boolean): Growth {
  if (rider === undefined || !Number.isInteger(years) || years > rider.lastGrowth)
    return { rollUp: 1, ratchets: false };
  const grown = (n: number): number =>
    Math.min(rider.compounding === 'simple' ? 1 + rider.rollUp * n : (1 + rider.rollUp) ** n, rider.rollUpCap);
  const rollUp = mayRollUp && years <= rider.rollUpYears ? grown(years) / grown(years - 1) : 1;
  return { rollUp, ratchets: rider.ratchet };
}

/** The withdrawals after a date are then worth `fixed` + `perBase` × the base that they will be a share of. */
export interface LaterWithdrawals {
  readonly fixed: number;
  readonly perBase: number;
  /** The roll-up still to come. All of it comes before the first withdrawal. */
  readonly rollUp: number;
}

/** For each date, on survival from it and the forwards of `rate`. */
export function laterWithdrawals(dates: readonly PolicyDate[], { rate }: Discounting): LaterWithdrawals[] {
  const values: LaterWithdrawals[] = [{ fixed: 0, perBase: 0, rollUp: 1 }];
  for (let i = dates.length - 2; i >= 0; i--) {
    const [date, next, later] = [dates[i], dates[i + 1], values[values.length - 1]];
    const discount = Math.exp(accrual(rate, 0, date.time) - accrual(rate, 0, next.time));
    const factor = date.alive === 0 ? 0 : (discount * next.alive) / date.alive;
    values.push({
      fixed: factor * (next.fixedWithdrawal + later.fixed),
      perBase: factor * (next.withdrawalShare + later.perBase),
      rollUp: next.livingGrowth.rollUp * later.rollUp,
    });
  }
  return values.reverse();
}
