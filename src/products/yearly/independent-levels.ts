import { independentChain } from '../../cos/chain.js';
import type { Range } from '../../cos/estimate.js';
import { FourierGrid, convolve, parseval } from '../../cos/fourier-grid.js';
import { type Law, logModulus } from '../../cos/law.js';
import { LogOfSum } from '../../engines/induction/log-of-sum.js';
import type { Process } from '../../models/process.js';
import type { ComplexParts } from '../../numerics/complex-parts.js';
import type { Coefficients } from '../../numerics/real-fourier.js';
import { type Payoff, movedPayoff, payoffAt } from '../../payoffs/payoff.js';
import { type Path, Walk } from '../paths/walk.js';
import type { Year } from './design.js';

/** The law of ln(Σ the year's levels to come, over the first of them). `later` weights the paths by their end. */
export function afterOpening(process: Process, year: Year, walk: Walk, fold: LogOfSum, later: readonly number[]): Path {
  const { start, count, opening, period } = year;
  let path = walk.end(later);
  for (let j = count - 2; j >= 0; j--)
    path = walk.stepBack(path, period, process.carry(start + opening + j * period, period), fold);
  return path;
}

/** At this frequency, all that is left of a transform is the law's atom. */
const FAR_FREQUENCY = 1e30;

/** The path on which the index never jumps: its chance, which is zero with a diffusion, and its ln(Σ levels). */
export function quietPath(
  process: Process,
  { start, count, opening, period, moved }: Year,
): { chance: number; y: number } {
  let [logChance, logLevel, sum] = [0, moved, 0];
  for (let j = 0; j < count; j++) {
    const law =
      j === 0 ? process.logReturn(start, opening) : process.logReturn(start + opening + (j - 1) * period, period);
    if (!((logChance += logModulus(law, 0, FAR_FREQUENCY)) > Math.log(Number.EPSILON))) return { chance: 0, y: 0 };
    sum += Math.exp((logLevel += law.shift));
  }
  return { chance: Math.exp(logChance), y: Math.log(sum) };
}

/** Gives the expectation of any payoff of ln(Σ the year's levels to come), if returns are independent. */
export function expectationOfLevels(
  process: Process,
  year: Year,
  range: Range,
  modes: number,
  accuracy: number,
): (payoff: Payoff) => number {
  const { start, count, opening, period, moved } = year;
  const quiet = quietPath(process, year);
  // A search for a cap asks for this one law at each trial.
  const { window, waves } = process.keep(Walk, [start, count, opening, period, ...range, modes, accuracy], () => {
    const window = new FourierGrid(range, modes, 1);
    const fold = new LogOfSum(window, accuracy);
    const wavesUnder = (change: (law: Law) => Law): Coefficients => {
      const walk = new Walk(
        independentChain((length) => change(process.dynamics.logReturn(0, length, 0))),
        window,
      );
      const [waves] = afterOpening(process, year, walk, fold, [1]).rows;
      convolve(waves, walk.kernel(opening)(0, 0));
      return waves;
    };
    const waves = wavesUnder((law) => law);
    // No series converges on an atom. What the recursion makes of this one is taken out, and it is valued exactly.
    if (quiet.chance > 0) {
      const { re, im } = wavesUnder(driftOf);
      for (let k = 0; k < modes; k++) {
        waves.re[k] -= quiet.chance * re[k];
        waves.im[k] -= quiet.chance * im[k];
      }
    }
    return { window, waves };
  });
  const shift = moved + process.carry(start, opening);
  return (payoff: Payoff): number =>
    quiet.chance * payoffAt(payoff, quiet.y) +
    (1 - quiet.chance) * payoff.pieces[0].constant +
    parseval(waves, window.weightsOf(movedPayoff(payoff, shift)));
}

function driftOf({ shift }: Law): Law {
  const exponent = (_p: number, _u: number, out: ComplexParts): void => out.set(0, 0);
  return { shift, exponent, logMoment: (): number => 0, logEnvelope: (): number => 0 };
}
