import { type Chain, type Kernel, prepend } from '../../cos/chain.js';
import type { Range } from '../../cos/estimate.js';
import { FourierGrid, atZero, parseval } from '../../cos/fourier-grid.js';
import { resolutionOf } from '../../cos/resolution.js';
import { RUIN_CUT } from '../../cos/sums/clamped-return.js';
import { clampedKernel } from '../../engines/induction/clamped-kernel.js';
import { clamp } from '../../numerics/elementary.js';
import { Memo } from '../../numerics/memo.js';
import { type Coefficients, newCoefficients } from '../../numerics/real-fourier.js';
import { fastestCarry } from '../paths/forward-moves.js';
import { padded, periodEdge } from '../paths/reach.js';
import { narrowest } from '../paths/tilt.js';
import { Walk } from '../paths/walk.js';
import { type Outcome, type YearPlan, type YearStep, endOf } from './design.js';
import { rampWeights, stepWeights } from './sum-weights.js';

/** The window of the sum is this many times as long as the sums that pay more than the floor. */
const WINDOW_OVER_SPAN = 2.5;

const FEW_PERIODS = 6;

/** A sum without atoms has about this share of its terms' modes, and a period costs that much less. */
const SMOOTH_SHARE = 1 / 8;

/** Carries that differ by less than this are one, and share a kernel. */
const SAME_CARRY = 2 ** -48;

/**
 * A year's sum of clamped returns where they depend on one another. Deng's φ_C^n (28) becomes a product of matrices,
 * one for each frequency, that act on functions of the hidden state.
 */
export function planOfSum(
  { process, year, above }: Outcome<unknown>,
  local: Range,
  [floor, cap]: Range,
  lastStart: number,
  budget: number,
): YearPlan {
  const { count, opening, period, moved, carried } = year;
  const end = lastStart + endOf(year) - year.start;
  const [first, other] = process.decide('ranges', () =>
    [opening, period].map((length, j) => {
      const starts: Range = [year.start, length === period ? end - period : year.start];
      const shift = j === 0 && opening !== period ? moved : Math.max(moved, 0);
      // A log return below this leaves the sum under the floor, whatever the others do.
      const lowest =
        Math.log1p(Math.max(local[0], local[1] - RUIN_CUT * (carried + count * local[1] - (above ?? floor)), -1)) -
        shift;
      return narrowest(0.5, process.dynamics.logReturn(starts[1], length, 0), (tilt) => {
        const size = Math.exp(-tilt * clamp(lowest, -2 / Math.min(tilt, 1) - 4, 0));
        const [a, b] = ([-1, 1] as const).map((side) =>
          periodEdge(process, length, starts, tilt, side, Math.min(budget / (50 * count * size), 1e-6)),
        );
        return { size, range: padded([a, b]) };
      });
    }),
  );
  // Each return is measured from the most that it can be, so the sum D is at most zero.
  const highest = (reach: number): number =>
    clamp(Math.expm1(reach + period * fastestCarry(process, year.start, end, 1)), ...local);
  const [firstHigh, otherHigh] = [highest(first.range[1] + moved), highest(other.range[1])];
  const top = carried + firstHigh + (count - 1) * otherHigh;
  const start = (above ?? floor) - top;
  const span = Math.max(-start, 1e-9);
  const width = WINDOW_OVER_SPAN * span;
  // Sums one window further up count too, damped by the tilt.
  const tilt = Math.log((50 * (1 + 2 * width)) / Math.min(budget, 1e-4)) / width;

  const resolution = resolutionOf(process.logReturn(end - period, period), other.range[1] - other.range[0], count);
  // Where every return is likely to be at a limit, the sum has atoms, which settle slowly and unevenly.
  const hasAtoms = local[0] > -1 || count < FEW_PERIODS;

  return {
    resolution: hasAtoms
      ? { ...resolution, first: Math.max(resolution.first, 128), resolved: Infinity, isSmooth: false }
      : { ...resolution, periods: count * SMOOTH_SHARE },
    on(chain: Chain, modes: number): YearStep {
      // Without atoms a sum is smoother than its terms.
      const sums = new FourierGrid([-width, 0], hasAtoms ? modes : Math.ceil(0.7 * modes ** 0.75), tilt);
      const weights =
        start >= 0
          ? newCoefficients(sums.modes)
          : above === undefined
            ? rampWeights(sums, start, cap - top)
            : stepWeights(sums, start);
      const otherWalk = new Walk(chain, new FourierGrid(other.range, modes, other.tilt));
      const firstWalk =
        opening === period ? otherWalk : new Walk(chain, new FourierGrid(first.range, modes, first.tilt));
      const kernels = new Memo<string, Kernel>(3);
      const kernelOf = (walk: Walk, length: number, shift: number, high: number): Kernel =>
        kernels.get(`${length} ${Math.round(shift / SAME_CARRY)} ${high}`, () => {
          const returns = { window: walk.window, kernel: walk.kernel(length), masses: walk.massKernel(length), shift };
          // A return this far below its cap leaves the sum under the floor, whatever the others do.
          return clampedKernel(returns, [Math.max(local[0], high - RUIN_CUT * span), high], sums, 1e-2 * budget);
        });

      return (yearStart: number, later: readonly number[]): readonly number[] => {
        let rows: readonly Coefficients[] = later.map((value) => atZero(sums.modes, value));
        let masses = later;
        for (let j = count - 2; j >= 0; j--) {
          rows = prepend(
            chain,
            kernelOf(otherWalk, period, process.carry(yearStart + opening + j * period, period), otherHigh),
            rows,
          );
          masses = otherWalk.expect(period, masses);
        }
        rows = prepend(chain, kernelOf(firstWalk, opening, moved + process.carry(yearStart, opening), firstHigh), rows);
        masses = firstWalk.expect(opening, masses);
        return rows.map((row, i) => (above === undefined ? 1 + floor : 1) * masses[i] + parseval(row, weights));
      };
    },
  };
}
