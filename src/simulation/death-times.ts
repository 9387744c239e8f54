import { UnsupportedError } from '../checks/errors.js';
import type { Insured } from '../mortality/life.js';
import { type Stretch, densityAt, massOf } from '../mortality/lifetime.js';
import { countUpTo, sum } from '../numerics/elementary.js';
import type { Random } from './random.js';

/** A span of time within which a death is drawn evenly. */
interface Cell {
  readonly from: number;
  readonly to: number;
  readonly stretches: readonly Stretch[];
  /** The cell is drawn in proportion to this. */
  readonly size: number;
}

/** Each cell ends this many times later than it starts. */
const WIDENING = 1.04;

/** Deaths are left out once all the later ones count for less than this share of the earlier ones. */
const NEGLIGIBLE = 1e-12;

/** A limit on the work, in years, as in `price`. */
const LONGEST_HORIZON = 1e5;

/**
 * Times of death within a term, each with a weight, such that the mean of weight × f(time) is ∫ f × density × share in
 * force. Weights serve where inverting the survival function cannot: a mixture's density may dip below zero, and a
 * growing benefit has its value in deaths that are rare. `importance`, at least 1, is the rough size of f.
 */
export class DeathTimes {
  private readonly cells: Cell[] = [];
  /** For each cell, its size and those of all before it. */
  private readonly totals: number[] = [];
  private readonly lapseForce: number;
  private readonly total: number;
  /** No death is drawn after this. */
  readonly horizon: number;

  constructor({ lifetime, lapseForce }: Insured, years: number, importance: (time: number) => number) {
    const end = Math.min(years, lifetime.end);
    const mass = (from: number, to: number): number =>
      Math.abs(sum(lifetime.stretches(from, to).map((stretch) => massOf(stretch, lapseForce))));
    const inForce = (time: number): number => Math.abs(lifetime.survival(time)) * Math.exp(-lapseForce * time);

    let [from, to, total] = [0, Math.min(end, 1), 0];
    while (inForce(to) < 0.98) to /= 2;
    while (from < end) {
      const scale = importance(to);
      if (to > LONGEST_HORIZON || !(scale < Infinity)) throw tooFar(from);
      // In halves, so that a density that changes sign cannot cancel itself.
      const size = scale * (mass(from, (from + to) / 2) + mass((from + to) / 2, to));
      if (size > 0) {
        this.cells.push({ from, to, stretches: lifetime.stretches(from, to), size });
        this.totals.push((total += size));
      }
      [from, to] = [to, Math.min(to * WIDENING, end)];
      if (size + scale * inForce(from) <= NEGLIGIBLE * total) break;
    }
    this.lapseForce = lapseForce;
    this.total = total;
    this.horizon = from;
  }

  draw(random: Random): { readonly time: number; readonly weight: number } {
    if (this.total === 0) return { time: 0, weight: 0 };
    const target = random.uniform() * this.total;
    const { from, to, stretches, size } = this.cells[Math.min(countUpTo(this.totals, target), this.cells.length - 1)];
    const time = from + (to - from) * random.uniform();
    let density = 0;
    for (const stretch of stretches) {
      if (time >= stretch.start && time < stretch.start + stretch.length) density += densityAt(stretch, time);
    }
    return { time, weight: (density / size) * Math.exp(-this.lapseForce * time) * (to - from) * this.total };
  }

  /** About the mean of `f` over the times drawn, without their weights. */
  meanOf(f: (time: number) => number): number {
    return sum(this.cells.map(({ to, size }) => (size / this.total) * f(to)));
  }
}

function tooFar(years: number): UnsupportedError {
  const reason = `deaths more than ${Math.floor(years)} years from now still count, which is too far to follow`;
  return new UnsupportedError('contract.years', `${reason}. Set a term, or use a life table.`);
}
