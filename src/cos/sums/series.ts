import { ComplexParts } from '../../numerics/complex-parts.js';
import { clamp } from '../../numerics/elementary.js';
import { refine } from '../../numerics/refine.js';
import type { Estimate, Range } from '../estimate.js';
import { filteredSum } from '../filter.js';
import { halfwayRange } from '../range.js';
import { chernoffTail } from '../tails.js';
import type { SumPayoff } from './payoffs.js';
import type { SumTransform } from './transform.js';

/** The range runs past the tails by this share of its width, and by half of it at the bottom. A rule of thumb. */
const MARGIN = 0.12;

// Rules of thumb for the counts of terms. A lower count saves time, and raises the risk of stopping by chance.
const FEWEST_TERMS = 24;
const FEWEST_FILTERED_TERMS = 56;
/** A series that needs more terms than this is treated as one that can stall. */
const LONG_SERIES = 250;
/** Beyond this many terms, a trough in the transform no longer holds the sum back. */
const LONGEST_TROUGH = 8192;

/** Terms times their cost in panels, the filter's included: about a fifth of a second. */
const MOST_WORK = 1.2e6;
const FILTER_COST = 3;

const parts = new ComplexParts();

/**
 * Halfway from the payoff's rise to each tail of the sum is far enough, since the payoff is flat beyond it. But a
 * density may end in a jump, and a range that stopped there would mirror the jump onto a kink of the payoff. The
 * terms would then keep one sign, and no filter would help. Hence the margin.
 */
export function sumRange(law: SumTransform, { rise }: SumPayoff, mass: number): Range {
  const low = clamp(chernoffTail(law, law.bulk, -1, mass).edge, -law.width, 0);
  const high = law.chanceOfTop > mass ? 0 : clamp(chernoffTail(law, law.bulk, 1, mass).edge, low, 0);
  const [a, b] = halfwayRange([low, high], rise);
  const margin = MARGIN * (b - a);
  return [a - margin / 2, b + margin];
}

/** The series Σ' A_k V_k of Deng (17). Its terms may fall as slowly as 1 / k². */
export class SumSeries {
  /** The A_k computed so far. */
  readonly coefficients: number[] = [];
  private readonly step: number;
  /** The size of the terms oscillates with this period in k, so a shorter run of them says nothing. */
  private readonly period: number;

  constructor(
    private readonly law: SumTransform,
    private readonly payoff: SumPayoff,
    readonly range: Range,
  ) {
    this.step = Math.PI / (range[1] - range[0]);
    this.period = Math.min((2 * (range[1] - range[0])) / law.widestSummand, 4 * law.count);
  }

  /** A_k. */
  coefficient(k: number): number {
    const { coefficients, step } = this;
    while (coefficients.length <= k) {
      const u = coefficients.length * step;
      const angle = u * this.range[0];
      this.law.transform(u, parts);
      coefficients.push(((2 * step) / Math.PI) * (parts.re * Math.cos(angle) + parts.im * Math.sin(angle)));
    }
    return coefficients[k];
  }

  /** A_k V_k. */
  term(k: number): number {
    return this.coefficient(k) * this.payoff.cosineIntegral(k, this.range);
  }

  /**
   * Sums from k = 1 until what remains is below `budget`. Where the plain remainder is slow to fall, the filtered sum is
   * tried too. If the payoff `stepsOnJump` of the density, the terms keep one sign and fall as 1 / k².
   */
  sum(budget: number, stepsOnJump: boolean): Estimate {
    const { law, payoff, range, period } = this;
    // The density jumps at the top of the sum, and the terms alternate only as fast as a kink is far from there, so
    // partial sums can seem to stand still. Spikes in the summands put such points all over the range.
    const mayStall = law.isSpiky || payoff.rise.some((kink) => Math.abs(kink) < MARGIN * (range[1] - range[0]));
    const series = [0];
    let total = 0;
    const sumTo = (terms: number): Estimate => {
      for (let k = series.length; k < terms; k++) total += series[k] = this.term(k);
      const [from, u] = [Math.floor(Math.min(0.8 * terms, terms - period)), (terms - 1) * this.step];
      const plain = { value: total, error: law.boundBeyond(from, terms - 1, u) * payoff.remainder(u) };
      if (plain.error < budget || terms < FEWEST_FILTERED_TERMS) return plain;
      const filtered = filteredSum(series, mayStall || terms > LONG_SERIES, stepsOnJump);
      return filtered.error < plain.error && this.canFilter(terms) ? filtered : plain;
    };
    const grow = (terms: number): number | undefined =>
      terms * (law.cost + FILTER_COST) > MOST_WORK ? undefined : Math.ceil(1.15 * terms);
    return refine(Math.max(FEWEST_TERMS, Math.ceil(1.25 * period)), sumTo, grow, budget);
  }

  /**
   * Whether filtered sums of this length can judge their own error. They differ mostly by the middle terms. If those
   * lie in a trough of the transform, the sums agree although later terms still count.
   */
  canFilter(terms: number): boolean {
    if (terms < 6 * this.period) return false;
    if (terms > LONGEST_TROUGH) return true;
    const { law } = this;
    const [from, to] = [Math.floor(0.4 * terms), Math.floor(0.7 * terms)];
    this.coefficient(to);
    return 8 * Math.sqrt(law.count) * law.highestSeen(from, to) >= law.boundBeyond(from, to, to * this.step);
  }
}
