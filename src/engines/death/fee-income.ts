import type { ClaimOnDeath } from '../../claims/claim.js';
import { type Valuation, add, affine, exactly } from '../../cos/estimate.js';
import type { Process } from '../../models/process.js';
import { relativeExpm1 } from '../../numerics/elementary.js';
import { horizonOf } from './horizon.js';
import { integrateOverDeaths } from './over-deaths.js';

/** Today's value of the fee, taken continuously from the fund until death, lapse or expiry. */
export function feeIncome(claim: ClaimOnDeath, process: Process, budget: number): Valuation {
  return claim.fee === 0 ? exactly(0) : affine(0, claim.fund, feesOnOne(claim, process, budget / claim.fund));
}

function feesOnOne({ fee, years, insured }: ClaimOnDeath, process: Process, budget: number): Valuation {
  const { lifetime, lapseForce } = insured;
  const net = process.adjusted(fee, lapseForce);
  const logFund = (start: number, length: number): number => net.carry(start, length) + net.logDiscount(start, length);
  const feesUntil = (t: number): Valuation => {
    const times = net.changesUntil(t);
    let total = 0;
    for (let i = 1; i < times.length; i++) {
      const length = times[i] - times[i - 1];
      total += Math.exp(logFund(0, times[i - 1])) * length * relativeExpm1(logFund(times[i - 1], length));
    }
    return exactly(fee * total);
  };

  const logBound = (t: number): number =>
    Math.log(fee * t) + Math.max(...net.changesUntil(t).map((time) => logFund(0, time)));
  const horizon = horizonOf(lifetime, years, logBound, budget / 8);
  const onDeaths = integrateOverDeaths(lifetime, net.changesUntil(horizon.years), feesUntil, budget / 2);
  const onSurvivors = exactly(lifetime.survival(horizon.years) * feesUntil(horizon.years).value);
  return add(onDeaths, { ...onSurvivors, error: onSurvivors.error + horizon.error });
}
