import type { Range } from '../../cos/estimate.js';
import type { Gaussian } from '../../models/dynamics.js';
import type { Process } from '../../models/process.js';
import { clamp } from '../../numerics/elementary.js';
import { logNormalCdf, normalCdf } from '../../numerics/normal.js';
import { FractionalTails } from './fractional-tails.js';
import { NEGLIGIBLE_DEVIATION, expectHighestEver, legsOf } from './highest-ever.js';
import { type RampEnding, riseBetween } from './ramp.js';

/** A rule of thumb: more levels tighten the bounds a little and cost time. Any count gives true bounds. */
const MOST_LEVELS = 384;

/** Deviations past which the levels stop, with a chance of 3e-7. What lies beyond is counted in the upper bound. */
const DEVIATIONS = 5;

/** The relative allowance for rounding: about ten roundings for each of the most levels. */
const SLACK = 1e-12;

/**
 * Bounds on E[payoff(M)], not discounted, for a collar of the highest log return M at any moment of the next `time`
 * years. `chance` is the weight that the result will have, and decides how finely the levels are cut.
 */
export function boundHighestEver(process: Process, gaussian: Gaussian, ending: RampEnding): Range {
  const { time, chance, payoff, ramp } = ending;
  const { least, from, to, scale, power } = ramp;
  const deviation = gaussian.volatility * time ** gaussian.hurst;
  const brownian = gaussian.hurst === 0.5 && legsOf(process, gaussian.volatility, time).length === 1;
  if (brownian || deviation <= NEGLIGIBLE_DEVIATION || from === to) {
    const { value, error } = expectHighestEver(process, time, payoff, 1);
    return [value - error, value + error];
  }

  // Borell's inequality: above its median, M has a tail no heavier than a normal one of the largest deviation.
  // M is a convex function of the path, so its median is at most its mean (Kwapień), and that is at most `centre`.
  const tails = new FractionalTails(process, gaussian, time);
  const centre = tails.peak + deviation * meanMaximumAtMost(gaussian.hurst);
  const atMost = (y: number): number => Math.min(tails.atMost(y), y < centre ? 1 : normalCdf((centre - y) / deviation));
  const bottom = clamp(tails.peak - DEVIATIONS * deviation, from, to);
  const top = clamp(centre + deviation * (power * deviation + DEVIATIONS), from, to);

  // P(M > y) falls as y rises, so each step's two ends bound it over the step, and the sums have no quadrature error.
  const levels = Math.ceil(MOST_LEVELS * Math.sqrt(chance)) + 8;
  let [lower, upper] = [least, least];
  for (let i = 0, low = from; i <= levels; i++) {
    const x = i / levels;
    const high = bottom + (top - bottom) * x * (0.3 + 0.7 * x * x);
    const rise = riseBetween(ramp, low, high);
    lower += rise * tails.atLeast(high);
    upper += rise * atMost(low);
    low = high;
  }
  if (top < to) {
    const logMoment = power * centre + 0.5 * (power * deviation) ** 2;
    upper += scale * Math.exp(logMoment + logNormalCdf((centre - top) / deviation + power * deviation));
  }
  return [lower * (1 - SLACK), upper * (1 + SLACK)];
}

/**
 * An upper bound on E[max of B_H over [0, 1]]. For H ≥ 1/2 its increments are smaller than those of W, so by the
 * Sudakov-Fernique inequality W's √(2/π) will do.
 *
 * Below 1/2, chain. The most of N centred normals has a mean under √(2 ln N) times their largest deviation. On a grid
 * of n = 2^j steps that bounds the maximum, and so does n^(1/2 - H) √(2/π), by Sudakov-Fernique again. Refine the grid
 * 2^b times over, with b ≥ 1/H, again and again: the k-th refinement has under 2^(j + 1 + kb) links to the nearest
 * older point, of deviation under 2^(-H (j + 1)) 2^(1 - k). Jensen's inequality sums these as twice the first, at k = 2.
 */
function meanMaximumAtMost(hurst: number): number {
  const brownian = Math.sqrt(2 / Math.PI);
  if (hurst >= 0.5) return brownian;
  const mostOf = (bits: number): number => Math.sqrt(2 * Math.LN2 * bits);
  const b = Math.ceil(1 / hurst);
  let best = Infinity;
  for (let i = 1; i <= 40; i++) {
    const j = Math.ceil(i / (2 * hurst));
    const onGrid = Math.min(mostOf(j + 1), brownian * 2 ** (j * (0.5 - hurst)));
    best = Math.min(best, onGrid + 2 * 2 ** (-hurst * (j + 1)) * mostOf(j + 1 + 2 * b));
  }
  return best;
}
