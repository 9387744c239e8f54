import type { RateEstimate } from './parity.js';
import { weightedMedian } from './robust.js';

/** How far zero rates a year apart are expected to differ, squared. */
const DRIFT_VARIANCE = 0.01 ** 2;
/** Before any quote, a rate is 0 give or take 20%. It decides only where the quotes say nothing. */
const UNKNOWN: RateEstimate = { rate: 0, variance: 0.2 ** 2 };
const ROUNDS = 6;
/** A miss of this size, on top of the estimate's own error, halves an expiry's weight. */
const TOLERATED_MISS = 0.003;

/**
 * A zero rate at each time, taking the curve for a random walk that the estimates observe with noise. An expiry that
 * tells its rate well keeps it, and one that does not takes its neighbours'.
 */
export function smoothRates(
  times: readonly number[],
  estimates: readonly (RateEstimate | undefined)[],
): RateEstimate[] {
  const known = estimates.filter((estimate) => estimate !== undefined);
  if (known.length === 0) return times.map(() => UNKNOWN);
  const typical = weightedMedian(
    known.map(({ rate }) => rate),
    known.map(({ variance }) => 1 / (variance + TOLERATED_MISS ** 2)),
  );
  let curve = times.map(() => ({ rate: typical, variance: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    // An estimate that is far from the curve is taken to be as uncertain as it is far.
    const observed = estimates.map((estimate, i) => {
      if (estimate === undefined) return undefined;
      const miss = (estimate.rate - curve[i].rate) ** 2;
      return {
        rate: estimate.rate,
        variance: estimate.variance + miss ** 2 / (miss + estimate.variance + TOLERATED_MISS ** 2),
      };
    });
    curve = smoothed(times, observed);
  }
  return curve;
}

/** Kalman's filter, and then the smoother of Rauch, Tung and Striebel. */
function smoothed(times: readonly number[], observed: readonly (RateEstimate | undefined)[]): RateEstimate[] {
  const drift = (i: number): number => (i === 0 ? 0 : DRIFT_VARIANCE * (times[i] - times[i - 1]));
  const states: RateEstimate[] = [];
  for (const [i, seen] of observed.entries()) {
    const { rate, variance: before } = states.at(-1) ?? UNKNOWN;
    const variance = before + drift(i);
    const gain = seen ? variance / (variance + seen.variance) : 0;
    states.push({ rate: rate + gain * ((seen?.rate ?? 0) - rate), variance: (1 - gain) * variance });
  }
  for (let i = times.length - 2; i >= 0; i--) {
    const [{ rate, variance }, next] = [states[i], states[i + 1]];
    const predicted = variance + drift(i + 1);
    const gain = variance / predicted;
    states[i] = {
      rate: rate + gain * (next.rate - rate),
      variance: variance + gain ** 2 * (next.variance - predicted),
    };
  }
  return states;
}
