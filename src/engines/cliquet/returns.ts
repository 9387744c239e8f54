import type { SumCrediting } from '../../claims/claim.js';
import { type CreditPeriod, endOf } from '../../claims/credit-periods.js';
import type { Chain } from '../../cos/chain.js';
import type { Range } from '../../cos/estimate.js';
import { FourierGrid, addMultiple, convolve, parseval } from '../../cos/fourier-grid.js';
import { resolutionOf } from '../../cos/resolution.js';
import { LOWER_CUT } from '../../cos/sums/clamped-return.js';
import { zeros } from '../../numerics/allocate.js';
import { clamp } from '../../numerics/elementary.js';
import { newCoefficients } from '../../numerics/real-fourier.js';
import { collar, movedPayoff } from '../../payoffs/payoff.js';
import type { Support } from '../induction/engine.js';
import { fastestCarry } from '../induction/forward-moves.js';
import { type MapPiece, type MappedLaw, mapOf, mappedKernel } from '../induction/mapped-kernel.js';
import { gridOfSum, rampSeries, stepSeries } from '../induction/negative-sums.js';
import { padded, periodEdge } from '../induction/ranges.js';
import { type Row, type Step, type Transition, certainlyZero, rollBack } from '../induction/roll-back.js';
import { narrowest } from '../induction/tilt.js';
import { IndexTransitions, byKernel } from '../induction/transitions.js';
import { type PeriodGroup, type PeriodInduction, type PeriodOperator, kernelByColumns } from './period.js';

// A credit that is a sum of clamped returns which depend on one another. Deng's φ_C^n (28) becomes a product of
// matrices, one for each frequency, that act on functions of the hidden state.

type SumPeriod = CreditPeriod & { readonly crediting: SumCrediting };

/** With fewer returns than this, all are often at the cap, and the sum has an atom that counts. */
const FEW_RETURNS = 6;

/** A sum without atoms has about this share of its returns' modes, and a step costs that much less. */
const SMOOTH_SHARE = 1 / 8;

/** Carries that differ by less than this differ by rounding, and share a kernel. */
const SAME_CARRY = 2 ** -48;

export function isOfSums(group: PeriodGroup): group is PeriodGroup<SumPeriod> {
  return group.like.crediting.reads === 'returns' && group.like.observations > 1;
}

/** Of the first return and of the others, in each period of the group. */
export function supportsOfReturns({ process, like, lastStart, budget }: PeriodGroup<SumPeriod>): Support[] {
  const { start, count, opening, step, moved, carried } = like;
  const { local, limits, threshold = limits[0] } = like.crediting;
  const end = lastStart + endOf(like) - start;
  return [opening, step].map((length, j) => {
    const starts: Range = [start, length === step ? end - step : start];
    const shift = j === 0 && opening !== step ? moved : Math.max(moved, 0);
    // A log return below this leaves the sum under the floor, whatever the others do.
    const lowest =
      Math.log1p(Math.max(local[0], local[1] - LOWER_CUT * (carried + count * local[1] - threshold), -1)) - shift;
    return narrowest(0.5, process.dynamics.logReturn(starts[1], length, 0), (tilt) => {
      const size = Math.exp(-tilt * clamp(lowest, -2 / Math.min(tilt, 1) - 4, 0));
      const mass = Math.min(budget / (50 * count * size), 1e-6);
      const [a, b] = ([-1, 1] as const).map((side) => periodEdge(process, length, starts, side, { tilt, mass }));
      return { size, range: padded([a, b]) };
    });
  });
}

export function inductionOfReturns(group: PeriodGroup<SumPeriod>, supports: readonly Support[]): PeriodInduction {
  const { process, like, lastStart, budget } = group;
  const { count, opening, step, moved, carried } = like;
  const { local, limits, threshold } = like.crediting;
  const end = lastStart + endOf(like) - like.start;

  // Each return is measured from the most that it can be, so the sum D is at most zero.
  const carry = step * fastestCarry(process, like.start, end, 1);
  const highs = supports.map(({ range }, j) => clamp(Math.expm1(range[1] + (j === 0 ? moved : 0) + carry), ...local));
  const top = carried + highs[0] + (count - 1) * highs[1];
  const rise = (threshold ?? limits[0]) - top;
  const span = Math.max(-rise, 1e-9);

  const [a, b] = supports[1].range;
  const resolution = resolutionOf(process.logReturn(end - step, step), b - a, count);
  // Where every return is likely to be at a limit, the sum has atoms, which settle slowly and unevenly.
  const hasAtoms = local[0] > -1 || count < FEW_RETURNS;
  return {
    resolution: hasAtoms
      ? { ...resolution, first: Math.max(resolution.first, 128), resolved: Infinity, isSmooth: false }
      : { ...resolution, periods: count * SMOOTH_SHARE },

    on(chain: Chain, modes: number): (period: CreditPeriod) => PeriodOperator {
      // Without atoms a sum is smoother than its returns. Its modes must still grow with theirs, to be refined at all.
      const sums = gridOfSum(span, hasAtoms ? modes : Math.ceil(0.7 * modes ** 0.75), budget);
      const series = newCoefficients(sums.modes);
      if (rise < 0) addMultiple(series, 1, (threshold === undefined ? rampSeries : stepSeries)(sums, rise));
      if (rise < 0 && threshold === undefined && limits[1] < top)
        addMultiple(series, -1, rampSeries(sums, limits[1] - top));

      const indexOn = ({ range, tilt }: Support): IndexTransitions =>
        new IndexTransitions(chain, new FourierGrid(range, modes, tilt));
      const others = indexOn(supports[1]);
      const first = opening === step ? others : indexOn(supports[0]);
      const transitions = new Map<string, Transition>();
      const clampedReturn = (index: IndexTransitions, length: number, shift: number, high: number): Step => {
        const key = `${length} ${Math.round(shift / SAME_CARRY)} ${high}`;
        if (!transitions.has(key)) {
          // A return this far below its cap leaves the sum under the floor, whatever the others do.
          const low = Math.max(local[0], high - LOWER_CUT * span);
          const map = mapOf(movedPayoff(collar(-1, 1, 1, low, high), shift), (paid) => clamp(paid, low, high) - high);
          const source = { grid: index.grid, kernel: index.kernel(length), masses: index.massKernel(length), map };
          transitions.set(key, byKernel(chain, mappedKernel(source, sums, 1e-2 * budget), index.masses(length)));
        }
        return { transition: transitions.get(key)!, events: [] };
      };

      return ({ start }: CreditPeriod): PeriodOperator => {
        const steps = Array.from({ length: count }, (_, j) =>
          j === 0
            ? clampedReturn(first, opening, moved + process.carry(start, opening), highs[0])
            : clampedReturn(others, step, process.carry(start + opening + (j - 1) * step, step), highs[1]),
        );
        const lawOf = (later: readonly number[]): readonly Row[] => rollBack(certainlyZero(later, sums.modes), steps);
        const filtered = (later: readonly number[]): readonly Row[] => {
          const rows = lawOf(later);
          for (const row of rows) convolve(row, { re: sums.filter, im: zeros(sums.modes) });
          return rows;
        };
        const least = threshold === undefined ? 1 + limits[0] : 1;
        return {
          growth: (later: readonly number[]): readonly number[] =>
            lawOf(later).map((row) => least * row.constant + parseval(row, series)),
          law(states: number, [floor, cap]: Range, image: (credit: number) => number): MappedLaw {
            // The filter spreads the atom at D = 0 to both sides, so the map goes on smoothly for some way above it.
            const most = Math.min(cap, top + span / 2);
            const map: MapPiece[] = [{ from: -Infinity, image: image(floor) }];
            if (floor < Math.min(top, most))
              map.push(
                { from: floor - top, image: (D: number): number => image(Math.max(top + D, floor)) },
                { from: most - top, image: image(most) },
              );
            return { ...kernelByColumns(chain, sums, states, filtered), map };
          },
        };
      };
    },
  };
}
