import type { ExtremumClaim } from '../../claims/claim.js';
import { datesUntil, endingsOf, readingsPerYear, untilNextDate } from '../../claims/dates.js';
import type { Chain } from '../../cos/chain.js';
import { type Valuation, add, affine, withError } from '../../cos/estimate.js';
import { expectPayoff } from '../../cos/expectation.js';
import { FourierGrid, parseval } from '../../cos/fourier-grid.js';
import { type Law, bulkOf } from '../../cos/law.js';
import { resolutionOf } from '../../cos/resolution.js';
import type { Process } from '../../models/process.js';
import { sum } from '../../numerics/elementary.js';
import { edgesOf } from '../../payoffs/edges.js';
import { type Payoff, growthAt, movedPayoff } from '../../payoffs/payoff.js';
import type { Task } from '../engine.js';
import { type Induction, type Support, type ValueOnNodes, inductionEngine } from '../induction/engine.js';
import { gibbsError, gibbsOfMaximum, unresolvedShare } from '../induction/gibbs.js';
import { positivePart } from '../induction/law-events.js';
import { deepestEdge, highestEdge, lowestEdge, padded } from '../induction/ranges.js';
import { type Row, type Step, certainlyZero, rollBack, rowOf } from '../induction/roll-back.js';
import { leastTilt, narrowest, tiltedSize } from '../induction/tilt.js';
import { IndexTransitions } from '../induction/transitions.js';
import { requireFiniteGrowth } from '../terminal.js';
import { type Inversion, aliasedMass, maximumBySpitzer, planInversion } from './spitzer.js';

/** `weight` × `payoff` of the highest log return from today at the next `count` observations. */
interface Lookback {
  readonly count: number;
  readonly weight: number;
  readonly payoff: Payoff;
}

/** One lookback for each ending, in ascending order. The observations are `step` apart, the first `opening` from today. */
interface Lookbacks {
  readonly opening: number;
  readonly step: number;
  readonly horizon: number;
  readonly lookbacks: readonly Lookback[];
}

interface ExtremumSupport extends Support {
  /** Present if Spitzer's identity is quicker than stepping through the observations. */
  readonly inversion?: Inversion;
}

/** Up to this many observations, stepping through them is the quicker at any tolerance. */
const FEWEST_INVERTED = 50;

/**
 * A payoff of the highest level on dates. The highest of the sums X_1 + … + X_j is Y_1 in Y_j = X_j + max(Y_(j+1), 0), so
 * its law comes from the last period backwards, with `positivePart` as the event on each date.
 */
export const highestInduction = inductionEngine<ExtremumClaim, ExtremumSupport>({ supports, induction });

function lookbacksOf(claim: ExtremumClaim, process: Process): Lookbacks {
  const { elapsed, indexRatio } = claim;
  const perYear = readingsPerYear(claim)!;
  const lookbacks = endingsOf(claim).map(({ years, chance }) => {
    const payoff = movedPayoff(claim.payoffAfter(years), Math.log(indexRatio));
    requireFiniteGrowth(payoff, process, years - elapsed);
    return { count: datesUntil(years, elapsed, perYear), weight: chance * process.discount(years - elapsed), payoff };
  });
  const [opening, step] = [untilNextDate(elapsed, perYear), 1 / perYear];
  return { opening, step, horizon: opening + (lookbacks[lookbacks.length - 1].count - 1) * step, lookbacks };
}

function supports({ claim, process, budget, settings }: Task<ExtremumClaim>): ExtremumSupport {
  const { opening, step, horizon, lookbacks } = lookbacksOf(claim, process);
  const most = lookbacks[lookbacks.length - 1].count;
  const payoffs = lookbacks.map(({ payoff }) => movedPayoff(payoff, process.carry(0, opening)));
  const sizeAt = (tilt: number): number =>
    sum(lookbacks.map(({ weight }, i) => Math.abs(weight) * tiltedSize(payoffs[i], tilt)));
  const supportFrom = (bottomAt: (tilt: number, mass: number) => number): Support =>
    narrowest(Math.max(...payoffs.map(leastTilt)), process.dynamics.logReturn(0, horizon, 0), (tilt) => {
      const size = sizeAt(tilt);
      const mass = Math.min(budget / (16 * most * size), 1e-6);
      const range = settings.range ?? padded([bottomAt(tilt, mass), highestEdge(process, horizon, [0, 0], tilt, mass)]);
      return { size, range };
    });

  const isSteady = process.steadyUntil(opening) >= horizon;
  if (isSteady && process.dynamics.independentReturns && lookbacks.length === 1 && most > FEWEST_INVERTED) {
    const { range, tilt } = supportFrom((tilt, mass) => deepestEdge(process, horizon, tilt, mass));
    const size = sizeAt(tilt) * aliasedMass(process.logReturn(0, horizon), tilt);
    const hasJumps = edgesOf(payoffs[0]).some(({ jump }) => jump !== 0);
    const law = process.logReturn(horizon - step, step);
    const inversion = planInversion(law, most - 1, tilt, Math.min(budget / (32 * size), 1e-5), hasJumps);
    if (inversion !== undefined) return { range, tilt, inversion };
  }
  return supportFrom((tilt, mass) => lowestEdge(process, step, [0, horizon - step], tilt, mass));
}

function induction(task: Task<ExtremumClaim>, { range, tilt, inversion }: ExtremumSupport): Induction {
  const { claim, process, budget } = task;
  const all = lookbacksOf(claim, process);
  const { opening, step, horizon, lookbacks } = all;
  // The value if no later observation beats the first. A short or singular opening would resolve that atom only slowly.
  const [first, mass] = [process.logReturn(0, opening), Math.exp(process.convexity(0, opening))];
  const alone = lookbacks.map(({ weight, payoff }) =>
    affine(0, weight, expectPayoff(first, payoff, budget / (64 * lookbacks.length * Math.abs(weight)))),
  );
  // While the carry is steady, each lookback's path is the start of the next one's.
  const isSteady = process.steadyUntil(opening) >= horizon;
  const law = process.logReturn(horizon - step, step);
  const periods = isSteady ? lookbacks[lookbacks.length - 1].count : sum(lookbacks.map(({ count }) => count));
  const width = range[1] - range[0];
  const gibbs = (modes: number): number =>
    sum(lookbacks.map((each) => gibbsOf(process, all, each, (2 * Math.PI * modes) / width)));

  return {
    horizon,
    step,
    resolution: {
      ...resolutionOf(law, width, periods),
      periods: inversion ? 2 * inversion.weights.length : periods,
      gibbsError: process.dynamics.independentReturns ? gibbs : undefined,
    },
    on(chain: Chain, modes: number): ValueOnNodes {
      const index = new IndexTransitions(chain, new FourierGrid(range, modes, tilt));
      const events = [positivePart(index.grid)];
      const stepsFrom = (count: number): Step[] =>
        Array.from({ length: count }, (_, j) => ({
          transition: index.over(step, process.carry(opening + j * step, step)),
          events,
        }));
      const series = lookbacks.map(({ payoff }) =>
        index.grid.coefficientsOf(movedPayoff(payoff, process.carry(0, opening))),
      );

      return (states: number): number => {
        const ended = (): readonly Row[] => certainlyZero(Array<number>(states).fill(1), modes);
        let [rows, done] = [ended(), 1];
        return lookbacks.reduce((total, { count, weight, payoff }, i) => {
          if (inversion !== undefined) rows = [maximumBySpitzer(index.grid, events[0], law, count - 1, inversion)];
          else rows = isSteady ? rollBack(rows, stepsFrom(count - done)) : rollBack(ended(), stepsFrom(count - 1));
          done = count;
          const atom = rows[0].atZero;
          const rest = rows.map(({ re, im, constant }) =>
            rowOf({ re: re.map((part) => part - atom), im: im.slice() }, constant),
          );
          const [today] = index.over(opening, 0)(rest);
          const beaten = (today.constant - atom * mass) * payoff.pieces[0].constant + parseval(today, series[i]);
          return total + atom * mass * alone[i].value + weight * beaten;
        }, 0);
      };
    },
    complete: (estimate: Valuation): Valuation => withError(withError(estimate, budget / 8), alone.reduce(add).error),
  };
}

/** What spikes in the law of independent returns can cost a lookback, on a grid whose modes end at `frequency`. */
function gibbsOf(process: Process, { opening, step }: Lookbacks, lookback: Lookback, frequency: number): number {
  const { count, weight, payoff } = lookback;
  if (count === 1) return 0;
  const term = opening + (count - 1) * step;
  const whole = process.logReturn(0, term);
  // The highest level is about a deviation above the forward, and the payoff's slope is taken there.
  const usual = Math.max(process.carry(0, term), 0) + Math.sqrt(bulkOf(whole).variance);
  const { power, pieces } = payoff;
  const slope = Math.max(...pieces.map((piece) => Math.abs(power * growthAt(piece, power, usual))));
  const besideKinks = (law: Law): number =>
    unresolvedShare(law, frequency) *
    sum(edgesOf(payoff).map(({ at, growth }) => Math.abs(power * growth) * gibbsError(frequency, at - law.shift)));
  // A kink may lie beside the path that follows the drift to the end, or beside the edge of the paths that just pass
  // the first observation. Only the share of those within a wavelength of it counts.
  const nearEdge = Math.min(1 / (frequency * Math.sqrt(bulkOf(process.logReturn(opening, step)).variance)), 1);
  const ofKinks = besideKinks(whole) + nearEdge * besideKinks(process.logReturn(0, opening));
  const ofMaximum = gibbsOfMaximum(process, { start: opening, count: count - 1 }, step, frequency);
  return Math.abs(weight) * (slope * ofMaximum + ofKinks);
}
