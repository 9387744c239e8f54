import type { Range } from '../../cos/estimate.js';
import { zeros } from '../../numerics/allocate.js';
import { clamp } from '../../numerics/elementary.js';
import { type Point, findPeak, findRoot } from '../../numerics/roots.js';
import { AS_CONTRACTED, type Choice, choicesOf } from './events.js';
import type { Holding } from './holding.js';
import type { Panel } from './panel.js';
import type { DateQuadrature } from './quadrature.js';

/** On one date, for one row and node: `choices[j]` is made on the accounts from `ends[j]` to `ends[j + 1]`. */
export interface Regions {
  readonly ends: readonly number[];
  readonly choices: readonly Choice[];
  /** The choice in each slot with no account. */
  readonly inSlots: readonly Choice[];
  /** The quadrature of those choices, if it was kept. */
  readonly panels: readonly Panel[] | undefined;
}

/** The parts jump at a boundary, so it is found nearly to the last digit. */
const BOUNDARY_TOLERANCE = 1e-13;

/** The best choice at one account. */
interface Sample {
  readonly account: number;
  readonly choice: Choice;
}

/** A search for an island stops when it has narrowed to this share of the account. */
const PEAK_TOLERANCE = 1e-5;

/** Compares the choices on one date, at one node of the hidden state. */
export class Decider {
  /** `later` is the value after the date. Worths within the share `tie` of each other are level. */
  constructor(
    private readonly quadrature: DateQuadrature,
    private readonly later: Float64Array,
    private readonly tie: number,
  ) {}

  bestAt(holding: Holding, account: number): Choice {
    const choices = choicesOf(this.quadrature.rule, holding);
    return choices[this.bestOf(choices.map((choice) => this.worthAt(holding, account, choice)))];
  }

  regionsOf(row: number): Regions {
    const { quadrature } = this;
    const holding = quadrature.from.layout.rows[row];
    const all = choicesOf(quadrature.rule, holding);
    const inSlots = quadrature
      .slotsOf(row)
      .map((slot) => all[this.bestOf(all.map((choice) => this.worthOf(quadrature.slot(row, slot, choice))))]);
    const samples = all.length > 1 ? this.samplesOf(row, all) : [{ account: 0, choice: AS_CONTRACTED }];
    const found = { ends: [0], choices: [samples[0].choice] };
    const accountAt = (j: number): number => samples[clamp(j, 0, samples.length - 1)].account;
    samples.forEach(({ choice }, j) => {
      if (j > 0 && choice !== samples[j - 1].choice)
        this.addBoundary(
          holding,
          found,
          choice,
          [accountAt(j - 1), accountAt(j)],
          [accountAt(j - 2), accountAt(j + 1)],
          all.length,
        );
    });
    return { ends: [...found.ends, Infinity], choices: found.choices, inSlots, panels: undefined };
  }

  /** The best choices along the row, ascending: the first and the last, and two on each side of every change. */
  private samplesOf(row: number, all: readonly Choice[]): Sample[] {
    const { quadrature } = this;
    const accounts = quadrature.scanned(row);
    const { length } = accounts;
    const [most, bests] = [zeros(length), zeros(length)];
    const worths = all.map((choice) => {
      const worth = zeros(length);
      quadrature.scan(row, choice).worths(this.later, quadrature.to.grid.stride, worth);
      for (let q = 0; q < length; q++) if (worth[q] > most[q]) most[q] = worth[q];
      return worth;
    });

    const islands: Sample[] = [];
    const isWanted = zeros(length);
    for (let c = all.length - 1; c >= 0; c--) {
      const worth = worths[c];
      for (let q = 0, before = NaN, gap = worth[0] - most[0]; q < length; q++) {
        const after = q + 1 < length ? worth[q + 1] - most[q + 1] : NaN;
        if (gap >= -this.tie * most[q]) bests[q] = c;
        // A choice that comes closest here, and closes in fast enough, may be best on an island between two accounts.
        else if (gap > before && gap >= after && 2 * gap > Math.min(before, after)) {
          const peak = this.peakOf(quadrature.from.layout.rows[row], all[c], accounts.slice(q - 1, q + 2));
          if (peak !== undefined) islands.push(peak);
          isWanted.fill(1, q - 1, q + 2);
        }
        before = gap;
        gap = after;
      }
    }
    for (let q = 1; q < length; q++) if (bests[q] !== bests[q - 1]) isWanted.fill(1, Math.max(q - 2, 0), q + 2);
    const samples: Sample[] = [];
    for (let q = 0; q < length; q++)
      if (q === 0 || isWanted[q] === 1) samples.push({ account: accounts[q], choice: all[bests[q]] });
    return islands.length === 0 ? samples : [...samples, ...islands].sort((a, b) => a.account - b.account);
  }

  /** An account near the middle of three at which `choice` beats the one that is best there, if there is one. */
  private peakOf(holding: Holding, choice: Choice, [left, middle, right]: readonly number[]): Sample | undefined {
    const best = this.bestAt(holding, middle);
    const gain = (x: number): Point => ({
      x,
      y: this.worthAt(holding, x * middle, choice) / this.worthAt(holding, x * middle, best) - 1,
    });
    const { x, y } = findPeak(gain, [left / middle, right / middle], gain(1), PEAK_TOLERANCE, 2 * this.tie);
    return y > this.tie ? { account: x * middle, choice: this.bestAt(holding, x * middle) } : undefined;
  }

  /**
   * Adds where `next` takes over from the last choice. They change places, to within a tie, in `inner`, so they are level
   * there or within `outer`. A third choice may be best in between.
   */
  private addBoundary(
    holding: Holding,
    found: { ends: number[]; choices: Choice[] },
    next: Choice,
    inner: Range,
    outer: Range,
    depth: number,
  ): void {
    const { ends, choices } = found;
    const last = choices[choices.length - 1];
    // Where the two do the very same, as on an empty account, the contractual one counts as better.
    const gain = (x: number): Point => ({
      x,
      y: this.worthAt(holding, x, next) - this.worthAt(holding, x, last) || Math.sign(last - next) * 1e-300,
    });
    let [low, high] = [gain(inner[0]), gain(inner[1])];
    if (low.y > 0) [low, high] = [gain(outer[0]), low];
    else if (high.y < 0) [low, high] = [high, gain(outer[1])];
    const root = low.y < 0 && high.y > 0 ? findRoot(gain, low, high, BOUNDARY_TOLERANCE * low.x).x : inner[1];
    const between = depth > 2 ? this.bestAt(holding, root) : last;
    if (
      between !== last &&
      between !== next &&
      this.worthAt(holding, root, between) > (1 + this.tie) * this.worthAt(holding, root, last)
    ) {
      this.addBoundary(holding, found, between, [Math.min(inner[0], root), root], [outer[0], root], depth - 1);
      return this.addBoundary(holding, found, next, [root, Math.max(inner[1], root)], [root, outer[1]], depth - 1);
    }
    ends.push(Math.max(root, ends[ends.length - 1]));
    choices.push(next);
  }

  /** The first that is within a tie of the best. */
  private bestOf(worths: readonly number[]): number {
    let most = worths[0];
    for (let c = 1; c < worths.length; c++) most = Math.max(most, worths[c]);
    let first = 0;
    while (worths[first] < most - this.tie * Math.abs(most)) first++;
    return first;
  }

  private worthAt(holding: Holding, account: number, choice: Choice): number {
    return this.worthOf(this.quadrature.point(holding, account, choice));
  }

  private worthOf(point: Panel): number {
    return point.worth(0, this.later, this.quadrature.to.grid.stride);
  }
}
