import { clamp } from '../../numerics/elementary.js';
import type { Range } from '../estimate.js';
import { psi, varphi } from '../integrals.js';

/** A payoff v of a sum: zero below `rise`, rising within it, and flat above it. For a digital, `rise` is a point. */
export interface SumPayoff {
  readonly rise: Range;
  at(sum: number): number;
  /** Whether v is other than straight on [from, to]. */
  isCurved(from: number, to: number): boolean;
  /** ∫ v(y) cos(u (y - a)) dy over [a, b], at u = kπ / (b - a). */
  cosineIntegral(k: number, range: Range): number;
  /** An upper bound on the terms beyond frequency `u`, for a law whose transform is at most 1 there. */
  remainder(u: number): number;
}

/** clamp(sum, floor, cap) - floor. */
export class Excess implements SumPayoff {
  constructor(readonly rise: Range) {}

  at(sum: number): number {
    return clamp(sum, this.rise[0], this.rise[1]) - this.rise[0];
  }

  isCurved(from: number, to: number): boolean {
    return this.rise.some((kink) => from < kink && kink <= to);
  }

  /** V_k of Deng (22), with a cap: the χ and ψ terms cancel down to one cosine at each kink. */
  cosineIntegral(k: number, range: Range): number {
    const a = range[0];
    const b = range[1];
    const start = clamp(this.rise[0], a, b);
    const end = clamp(this.rise[1], a, b);
    if (k === 0) return ((end - start) * (this.at(start) + this.at(end))) / 2 + (b - end) * this.at(b);
    const u = (k * Math.PI) / (b - a);
    const atEnd = end === b ? 1 - 2 * (k & 1) : Math.cos(u * (end - a));
    return (atEnd - Math.cos(u * (start - a))) / (u * u);
  }

  remainder(u: number): number {
    return 4 / (Math.PI * u);
  }
}

/** 1 if the sum is at least `threshold`. */
export class Digital implements SumPayoff {
  readonly rise: Range;

  constructor(private readonly threshold: number) {
    this.rise = [threshold, threshold];
  }

  at(sum: number): number {
    return sum >= this.threshold ? 1 : 0;
  }

  isCurved(from: number, to: number): boolean {
    return from < this.threshold && this.threshold <= to;
  }

  cosineIntegral(k: number, range: Range): number {
    return psi(k, clamp(this.threshold, ...range), range[1], range);
  }

  // The terms fall as 1 / k, so only the transform's own decay, at least as 1 / u without atoms, bounds their sum.
  remainder(): number {
    return 2;
  }
}

/** max(1 - e^(start - sum), 0): a put on a product, whose logarithm the sum measures downwards. */
export class Shortfall implements SumPayoff {
  readonly rise: Range;

  constructor(private readonly start: number) {
    this.rise = [start, Infinity];
  }

  at(sum: number): number {
    return Math.max(-Math.expm1(this.start - sum), 0);
  }

  isCurved(from: number, to: number): boolean {
    return from < to && to > this.start;
  }

  cosineIntegral(k: number, range: Range): number {
    const shifted: Range = [range[0] - this.start, range[1] - this.start];
    const from = clamp(0, ...shifted);
    return psi(k, from, shifted[1], shifted) - varphi(k, from, shifted[1], shifted, -1);
  }

  remainder(u: number): number {
    return 4 / (Math.PI * u);
  }
}
