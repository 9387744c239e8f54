import type { Chain } from '../../cos/chain.js';
import { type Grid, type Range, type Valuation, add, affine } from '../../cos/estimate.js';
import { expectPayoff } from '../../cos/expectation.js';
import { FourierGrid } from '../../cos/fourier-grid.js';
import { type Law, bulkOf } from '../../cos/law.js';
import { resolutionOf } from '../../cos/resolution.js';
import { FREE_GRID } from '../../cos/tolerance.js';
import { blurOfHighest, ringing, unresolvedShare } from '../../engines/induction/blur.js';
import { PositivePart } from '../../engines/induction/fold.js';
import type { Process } from '../../models/process.js';
import { edgesOf } from '../../payoffs/edges.js';
import { type Payoff, growthAt, movedPayoff } from '../../payoffs/payoff.js';
import { aliasedMass, leap, planLeap } from './leap.js';
import { deepestEdge, highestEdge, lowestEdge, padded } from './reach.js';
import { recurse, requireRecursion } from './recurse.js';
import { leastTilt, narrowest, tiltedSize } from './tilt.js';
import { Walk } from './walk.js';

/** Observations `period` apart, the first of them `opening` from today. */
interface Observations {
  readonly opening: number;
  readonly period: number;
}

/** `weight` × `payoff` of the highest log return at the first `count` observations. */
export interface Lookback {
  readonly count: number;
  readonly weight: number;
  readonly payoff: Payoff;
}

/** Up to this many observations, a walk is quicker than a `leap`. */
const FEWEST_LEAPT = 50;

/**
 * Σ weight × E[payoff(Y)] over lookbacks in ascending order of `count`.
 *
 * The highest of the sums X_1 + … + X_j is Y_1 in Y_j = X_j + max(Y_(j+1), 0), so its law comes from the last period
 * backwards: a sum multiplies the waves, and `PositivePart` takes the maximum.
 */
export function expectHighest(
  process: Process,
  observations: Observations,
  lookbacks: readonly Lookback[],
  budget: number,
  grid: Grid,
): Valuation {
  const { opening, period } = observations;
  const most = lookbacks[lookbacks.length - 1].count;
  const horizon = opening + (most - 1) * period;
  // The value if no later observation beats the first. A short or singular opening would resolve that atom only slowly.
  const first = process.logReturn(0, opening);
  const share = (most === 1 ? budget : budget / 16) / lookbacks.length;
  const alone = lookbacks.map(({ weight, payoff }) =>
    affine(0, weight, expectPayoff(first, payoff, share / Math.abs(weight), most === 1 ? grid : FREE_GRID)),
  );
  if (most === 1) return alone[0];
  requireRecursion(process, 'a high-water mark');

  const payoffs = lookbacks.map(({ payoff }) => movedPayoff(payoff, process.carry(0, opening)));
  // While the carry is steady, each lookback's path is the start of the next one's.
  const steady = process.nextChange(opening) >= horizon;
  const law = process.logReturn(horizon - period, period);
  const whole = process.dynamics.logReturn(0, horizon, 0);
  const sizeAt = (tilt: number): number =>
    lookbacks.reduce((all, { weight }, i) => all + Math.abs(weight) * tiltedSize(payoffs[i], tilt), 0);
  const windowFor = (leaps: boolean): { range: Range; tilt: number } =>
    narrowest(Math.max(...payoffs.map(leastTilt)), whole, (tilt) => {
      const size = sizeAt(tilt);
      const mass = Math.min(budget / (16 * most * size), 1e-6);
      const bottom = leaps
        ? deepestEdge(process, horizon, tilt, mass)
        : lowestEdge(process, period, [0, horizon - period], tilt, mass);
      return { size, range: grid.range ?? padded([bottom, highestEdge(process, horizon, [0, 0], tilt, mass)]) };
    });
  const { range, tilt, inversion } = process.decide('range', () => {
    if (steady && process.dynamics.independentReturns && lookbacks.length === 1 && most > FEWEST_LEAPT) {
      const { range, tilt } = windowFor(true);
      const size = sizeAt(tilt) * aliasedMass(process.logReturn(0, horizon), tilt);
      const hasJumps = edgesOf(payoffs[0]).some(({ jump }) => jump !== 0);
      const inversion = planLeap(law, most - 1, tilt, Math.min(budget / (32 * size), 1e-5), hasJumps);
      if (inversion !== undefined) return { range, tilt, inversion };
    }
    return { ...windowFor(false), inversion: undefined };
  });

  const on = (chain: Chain, modes: number): ((states: number) => number) => {
    const walk = new Walk(chain, new FourierGrid(range, modes, tilt));
    const fold = new PositivePart(walk.window);
    return (states: number): number => {
      const ones = Array<number>(states).fill(1);
      let [path, done] = [walk.end(ones), 1];
      return lookbacks.reduce((total, { count, weight }, i) => {
        if (inversion !== undefined) [path, done] = [leap(walk.window, fold, law, count - 1, inversion), count];
        if (!steady) [path, done] = [walk.end(ones), 1];
        for (; done < count; done++)
          path = walk.stepBack(path, period, process.carry(opening + (count - done - 1) * period, period), fold);
        return total + path.atom * alone[i].value + weight * walk.close(path, opening, payoffs[i], path.atom)[0];
      }, 0);
    };
  };
  const periods = steady ? most : lookbacks.reduce((all, { count }) => all + count, 0);
  const width = range[1] - range[0];
  const resolution = {
    ...resolutionOf(law, width, periods),
    periods: inversion ? 2 * inversion.weights.length : periods,
    blur: process.dynamics.independentReturns
      ? (modes: number): number =>
          lookbacks.reduce((all, each) => all + blurOf(process, observations, each, (2 * Math.PI * modes) / width), 0)
      : undefined,
  };
  const { value, error, method } = recurse(process, { horizon, period, resolution, on }, 0.8 * budget, grid);
  return { value, error: error + budget / 8 + alone.reduce(add).error, method };
}

/** What spikes in the law of independent returns can cost a lookback, on a window whose waves end at `frequency`. */
function blurOf(
  process: Process,
  { opening, period }: Observations,
  { count, weight, payoff }: Lookback,
  frequency: number,
): number {
  if (count === 1) return 0;
  const term = opening + (count - 1) * period;
  const whole = process.logReturn(0, term);
  // The highest level is about a deviation above the forward, and the payoff's slope is taken there.
  const usual = Math.max(process.carry(0, term), 0) + Math.sqrt(bulkOf(whole).variance);
  const slope = Math.max(
    ...payoff.pieces.map((piece) => Math.abs(payoff.power * growthAt(piece, payoff.power, usual))),
  );
  const ofFolds = process
    .runs(opening, period, count - 1)
    .map((run) => blurOfHighest(process.logReturn(run.start, period), count - 1, frequency));
  const besideKinks = (law: Law): number =>
    unresolvedShare(law, frequency) *
    edgesOf(payoff).reduce(
      (all, { at, growth }) => all + Math.abs(payoff.power * growth) * ringing(frequency, at - law.shift),
      0,
    );
  // A kink may lie beside the path that follows the drift to the end, or beside the edge of the paths that just pass
  // the first observation. Only the share of those within a wavelength of it counts.
  const nearEdge = Math.min(1 / (frequency * Math.sqrt(bulkOf(process.logReturn(opening, period)).variance)), 1);
  const ofKinks = besideKinks(whole) + nearEdge * besideKinks(process.logReturn(0, opening));
  return Math.abs(weight) * (slope * Math.max(...ofFolds) + ofKinks);
}
