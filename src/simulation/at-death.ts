import type { DeathPayment } from '../claims/deaths.js';
import type { Rate } from '../market/curve.js';
import { DeathTimes } from './death-times.js';
import type { Experiment } from './experiment.js';
import { farSlope } from './far-slope.js';
import type { Funds } from './funds.js';
import { forwardGain } from './sampler.js';
import type { Random } from './random.js';
import { type Discounting, discountTo, logForward } from './rates.js';

/** A claim that falls due on a death. The two paths of a pair share its time. */
export function atDeath(claim: DeathPayment, funds: Funds, market: Discounting, yields: readonly Rate[]): Experiment {
  const dueAt = (death: number): number => (claim.paidAt === 'yearEnd' ? Math.ceil(death) : death);
  const countBefore = (time: number): number => (claim.readsAnniversaries ? Math.max(Math.ceil(time) - 1, 0) : 0);
  const logGrowth = (fund: number, time: number): number =>
    logForward(market.rate, yields[fund], time) - claim.fee * time;

  const levels = new Float64Array(yields.length);
  const deaths = new DeathTimes(claim.insured, claim.years, (death) => {
    const time = dueAt(death);
    yields.forEach((_, fund) => (levels[fund] = Math.exp(logGrowth(fund, time))));
    return Math.max(1, discountTo(market, time) * (1 + Math.abs(claim.pay(time, levels, []))));
  });

  const anniversaries = Array.from({ length: countBefore(deaths.horizon) }, (_, i) => i + 1);
  const growths = anniversaries.map((time) => logGrowth(0, time));
  const paths = funds(anniversaries);
  const path = new Float64Array(anniversaries.length + yields.length);
  const { deflator } = paths;
  const past: number[] = [];
  const forwards = new Float64Array(yields.length);
  const slopes = new Float64Array(yields.length);
  let [time, weight, count] = [0, 0, 0];
  const pay = (): number => claim.pay(time, levels, past);
  return {
    startPair(random: Random): void {
      const death = deaths.draw(random);
      time = dueAt(death.time);
      weight = death.weight * discountTo(market, time);
      count = countBefore(time);
      if (past.length > count) past.length = count;
      for (let i = 0; i < levels.length; i++) levels[i] = forwards[i] = Math.exp(logGrowth(i, time));
      if (!claim.readsAnniversaries) for (let i = 0; i < levels.length; i++) slopes[i] = farSlope(pay, levels, i);
    },
    draw(random: Random): number {
      if (weight === 0) return 0;
      let likelihood = 1;
      if (count > 0 && paths.drawWeighted !== undefined) likelihood = paths.drawWeighted(random, count, time, path);
      else paths.draw(random, count, time, path);
      for (let i = 0; i < count; i++) past[i] = Math.exp(path[i] + growths[i]);
      for (let i = 0; i < levels.length; i++) levels[i] = Math.exp(path[count + i] + logGrowth(i, time));
      return weight * likelihood * (deflator?.factors[count] ?? 1) * pay();
    },
    hedgeGain(): number {
      let gain = 0;
      for (let i = 0; i < levels.length; i++)
        if (slopes[i] !== 0) gain += slopes[i] * forwardGain(deflator, count, levels[i], forwards[i]);
      return weight * gain;
    },
    steps: 3 + deaths.meanOf((death) => paths.steps(countBefore(death), dueAt(death))),
  };
}
