import type { Range } from '../../cos/estimate.js';
import { type FourierGrid, atZero, convolve, parseval } from '../../cos/fourier-grid.js';
import { bulkOf } from '../../cos/law.js';
import { chernoffTail } from '../../cos/tails.js';
import { blurOfHighest, ringing, unresolvedShare } from '../../engines/induction/blur.js';
import { PositivePart } from '../../engines/induction/fold.js';
import type { Process } from '../../models/process.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import { sum } from '../../numerics/elementary.js';
import { type Coefficients, newCoefficients } from '../../numerics/real-fourier.js';
import { optionPayoff } from '../european.js';
import { largestMove } from '../paths/forward-moves.js';
import { padded } from '../paths/reach.js';
import type { Cover, CoverYear } from './cover.js';

/** Where the drawdown D = ln(guarantee / fund) starts, and the range that it is followed on. */
interface DrawdownReach {
  readonly range: Range;
  /** A base below e^lowestStart is all but surely passed at the first anniversary, and may be raised to that. */
  readonly lowestStart: number;
}

const parts = new ComplexParts();

/**
 * Today's value of the years after the first, on a window with a tilt of 1.
 *
 * Weighted by the fund, the drawdown at anniversaries follows D_n = max(D_(n-1) - X_n, 0) from D_0 = `start`: the
 * recursion of the high-water mark, run forwards. A death in the next year pays e^X max(e^(D - X) - 1, 0) for each unit
 * of the fund. No series converges on the atom at D = 0, so `atTheMoney` gives each year's value there.
 */
export function overDrawdowns(
  process: Process,
  years: readonly CoverYear[],
  atTheMoney: readonly number[],
  start: number,
  window: FourierGrid,
): number {
  const fold = new PositivePart(window);
  const call = window.weightsOf(optionPayoff('call', 1));
  const law = process.dynamics.logReturn(0, 1, 0);
  const yearsFall = reflected(window, (u, out) => {
    law.exponent(0, u, out);
    const [modulus, phase] = [Math.exp(out.re), out.im + u * law.shift];
    out.set(modulus * Math.cos(phase), modulus * Math.sin(phase));
  });

  const drawdown = atZero(window.modes, 1);
  window.move(drawdown, start);
  let total = 0;
  for (let n = 1; n < years.length; n++) {
    const { weight, forward, density } = years[n];
    const carry = process.carry(n - 1, 1);
    convolve(drawdown, yearsFall);
    window.move(drawdown, -carry, Math.exp(carry));
    const atom = fold.apply(drawdown, forward);

    const atPayment = reflected(window, (u, out) => density.transform(0, u, out));
    convolve(atPayment, { re: drawdown.re.map((part) => part - atom), im: drawdown.im });
    total += weight * (atom * atTheMoney[n] + parseval(atPayment, call));
  }
  return total;
}

/**
 * What a window whose waves end at `frequency` can lose on the paths without jumps. They leave spikes where the drift
 * takes the drawdown from zero and from `start`, which ring on the fold and on the payoff's kink, both at zero.
 */
export function blurOfDrawdowns(
  process: Process,
  years: readonly CoverYear[],
  start: number,
  frequency: number,
): number {
  const share = unresolvedShare(process.logReturn(0, 1), frequency);
  if (share < Number.EPSILON) return 0;
  const fromZero = process
    .runs(0, 1, years.length)
    .map((run) => blurOfHighest(process.logReturn(run.start, 1), years.length, frequency));
  let blur = Math.max(...fromZero);
  let total = 0;
  years.forEach(({ weight, forward, density }, n) => {
    blur += share ** (n + 1) * ringing(frequency, start - process.logReturn(0, n + 1).shift);
    if (n === 0) return;
    density.transform(0, 0, parts);
    total += weight * forward * Math.abs(parts.re) * blur;
  });
  return total;
}

/** The filtered waves of -X weighted by e^X, under a tilt of 1, from E[e^(iuX)]: the weight and the tilt cancel. */
function reflected(
  { modes, step, filter }: FourierGrid,
  transform: (u: number, out: ComplexParts) => void,
): Coefficients {
  const waves = newCoefficients(modes);
  for (let k = 0; k < modes; k++) {
    transform(k * step, parts);
    waves.re[k] = filter[k] * parts.re;
    waves.im[k] = -filter[k] * parts.im;
  }
  return waves;
}

/**
 * Loses at most `budget` in the tails. The drawdown is deep only if the fund has fallen far since one of the
 * anniversaries, and before it is folded it is far below zero only if the fund has risen far in one year.
 */
export function drawdownReach(
  { process, lifetime }: Cover,
  years: readonly CoverYear[],
  base: number,
  budget: number,
): DrawdownReach {
  const law = process.dynamics.logReturn(0, 1, 0);
  const bulk = bulkOf(law);

  // What each year could pay: the highest of several levels is at most their sum.
  let levels = base;
  const stakes = years.map(({ weight, forward }, n) => {
    const alive = Math.abs(lifetime.survival(n)) + Math.abs(lifetime.survival(n + 1));
    return weight * Math.exp(Math.max(process.logDiscount(n, 1), 0)) * alive * (levels += forward);
  });

  // Σ stake × E[e^(s × fall)], over falls that last until each year's end.
  const logMoment = (s: number): number => {
    const yearly = Math.max(law.logMoment(-s) - s * law.shift, 0);
    return Math.max(...stakes.map((stake, n) => Math.log(years.length * stake) + (n + 1) * yearly));
  };
  const fallsBulk = { mean: 0, variance: (bulk.variance * years.length) / 2 };
  const deepest = Math.max(chernoffTail({ shift: 0, logMoment }, fallsBulk, 1, budget / 3).edge, 0);

  const mass = Math.min(budget / (3 * sum(stakes)), 1e-6);
  const lowestStart = Math.min(chernoffTail(law, bulk, -1, mass).edge + process.carry(0, 1), 0);
  const start = Math.max(Math.log(base), lowestStart);
  const rise =
    chernoffTail(law, bulk, 1, mass).edge + Math.max(...years.map((_, n) => largestMove(process, n, n + 1, 1)));
  const fall = deepest + largestMove(process, 0, years.length, -1);
  return { range: padded([Math.min(start, 0) - rise, Math.max(start, 0) + fall]), lowestStart };
}
