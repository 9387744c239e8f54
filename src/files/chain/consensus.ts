import type { Pair } from './parity.js';

/** Lines are tried through every two of about this many pairs. */
const SAMPLED = 24;
/** So many pairs, and this share of all, do not meet on one line by chance. */
const [FEWEST_AGREEING, LEAST_SHARE] = [6, 0.25];
/** In units of a pair's noise. Beyond this, no prices within its two spreads reach the line. */
const REACH = 1.5;
/** Any discount factor from a rate of -5% to one of 25% is tried. */
const [LEAST_RATE, MOST_RATE] = [-0.05, 0.25];
/** How far the slope between two honest pairs may be from the discount factor. */
const SLOPE_NOISE = 0.01;

/**
 * The pairs on the parity line that most of them agree on, as in Torr and Zisserman's MSAC. Yahoo keeps the last quote
 * of an idle option for months, so stale pairs can be the majority, which no median survives. They agree on no line.
 */
export function agreeingPairs(pairs: readonly Pair[], years: number): readonly Pair[] {
  const stride = Math.ceil(pairs.length / SAMPLED);
  const sample = pairs.filter((_, i) => i % stride === 0);
  const [least, most] = [Math.exp(-MOST_RATE * years) - SLOPE_NOISE, Math.exp(-LEAST_RATE * years) + SLOPE_NOISE];
  let best: { cost: number; through: Pair; discount: number } | undefined;
  for (const [i, through] of sample.entries()) {
    for (const other of sample.slice(i + 1)) {
      const discount = (through.difference - other.difference) / (other.strike - through.strike);
      if (!(discount >= least && discount <= most)) continue;
      let cost = 0;
      for (const pair of pairs) cost += Math.min(missOf(pair, through, discount) ** 2, 1);
      if (best === undefined || cost < best.cost) best = { cost, through, discount };
    }
  }
  if (best === undefined) return pairs;
  const { through, discount } = best;
  const agreeing = pairs.filter((pair) => Math.abs(missOf(pair, through, discount)) <= REACH);
  return agreeing.length >= Math.max(FEWEST_AGREEING, LEAST_SHARE * pairs.length) ? agreeing : pairs;
}

function missOf({ strike, difference, noise }: Pair, through: Pair, discount: number): number {
  return (difference - through.difference + discount * (strike - through.strike)) / noise;
}
