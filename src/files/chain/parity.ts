// Put-call parity at one expiry: call - put = discount × (forward - strike), a line in the strike.

import { dot, sum } from '../../numerics/elementary.js';
import { type Expiry, midOf } from './listing.js';
import { DEVIATION_PER_MEDIAN, biweight, median, medianSlope, weightedMedian } from './robust.js';

const ROUNDS = 6;
const FEWEST_FOR_RATE = 3;
/** As a share of the strike. A quote with no spread is still rounded. */
const LEAST_NOISE = 1e-5;
/** Premiums and payoffs settle a day or so after their dates, which blurs a discount by about a day's interest. */
const SETTLEMENT_NOISE = 1e-4;

/** A strike at which both the call and the put are quoted. */
export interface Pair {
  readonly strike: number;
  /** The call's mid less the put's. */
  readonly difference: number;
  /** From the two half spreads. */
  readonly noise: number;
}

export interface RateEstimate {
  readonly rate: number;
  readonly variance: number;
}

export function pairsOf({ offers }: Expiry): Pair[] {
  const puts = new Map(offers.filter(({ right }) => right === 'put').map((put) => [put.strike, put]));
  return offers.flatMap((call) => {
    const { strike, right } = call;
    const put = puts.get(strike);
    if (right === 'put' || put === undefined) return [];
    const noise = Math.hypot((call.ask - call.bid) / 2, (put.ask - put.bid) / 2, LEAST_NOISE * strike);
    return [{ strike, difference: midOf(call) - midOf(put), noise }];
  });
}

/** Early exercise adds most to a put that is in the money, so those go if enough others remain. */
export function withoutDeepPuts(pairs: readonly Pair[]): Pair[] {
  return pairs.filter(({ difference }, i) => difference >= 0 || i < FEWEST_FOR_RATE);
}

/** The rate that the line's slope tells, or nothing where the strikes are too few or make no sense. */
export function rateFrom(pairs: readonly Pair[], years: number): RateEstimate | undefined {
  if (pairs.length < FEWEST_FOR_RATE) return undefined;
  const [strikes, differences] = [pairs.map(({ strike }) => strike), pairs.map(({ difference }) => difference)];
  let slope = medianSlope(strikes, differences);
  let level = median(pairs.map(({ strike, difference }) => difference - slope * strike));
  let variance = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const { weights, scale } = weighed(
      pairs,
      pairs.map(({ strike, difference }) => difference - level - slope * strike),
    );
    const total = sum(weights);
    const centre = dot(weights, strikes) / total;
    const levers = strikes.map((strike, i) => weights[i] * (strike - centre));
    const moment = dot(
      levers,
      strikes.map((strike) => strike - centre),
    );
    slope = dot(levers, differences) / moment;
    level = dot(weights, differences) / total - slope * centre;
    variance = scale ** 2 / moment;
  }
  const rate = -Math.log(-slope) / years;
  if (!(Math.abs(rate) < 1 && variance < Infinity)) return undefined;
  return { rate, variance: (variance / slope ** 2 + SETTLEMENT_NOISE ** 2) / years ** 2 };
}

/** Strikes near the money count most: there the discount hardly matters, and puts and calls must join in one smile. */
export function forwardFromPairs(pairs: readonly Pair[], discount: number): number {
  const forwards = pairs.map(({ strike, difference }) => strike + difference / discount);
  let forward = median(forwards);
  const distances = pairs.map(({ strike }) => Math.abs(strike - forward));
  const reach = Math.max(median(distances) / 2, LEAST_NOISE * pairs[0].strike);
  const nearness = distances.map((distance) => 1 / (1 + (distance / reach) ** 2));
  // With one or two pairs there is no majority, and the tighter quote is the better guess.
  if (pairs.length < 3)
    forward = weightedMedian(
      forwards,
      pairs.map(({ noise }) => noise ** -2),
    );
  for (let round = 0; round < ROUNDS; round++) {
    const residuals = forwards.map((own) => (own - forward) * discount);
    const weights = weighed(pairs, residuals).weights.map((weight, i) => weight * nearness[i]);
    forward = dot(weights, forwards) / sum(weights);
  }
  return forward;
}

/** Mids are usually much closer to the line than their spreads say, but a few of them cannot show that. */
function weighed(pairs: readonly Pair[], residuals: readonly number[]): { weights: number[]; scale: number } {
  const sizes = pairs.map(({ noise }, i) => Math.abs(residuals[i]) / noise);
  const scale = Math.max(DEVIATION_PER_MEDIAN * median(sizes), 2 / pairs.length);
  return { weights: pairs.map(({ noise }, i) => biweight(sizes[i] / scale) / noise ** 2), scale };
}
