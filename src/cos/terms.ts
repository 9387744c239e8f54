import { clamp } from '../numerics/elementary.js';
import type { Grid, Range } from './estimate.js';
import type { Law } from './law.js';

/** How slowly a payoff's cosine integrals fall: |∫ v(y) cos(u (y - a)) dy| ≤ jumps / u + kinks / u². */
export interface Roughness {
  /** The sizes of the payoff's jumps, added up. */
  readonly jumps: number;
  /** The sizes of the jumps in its slope, added up. */
  readonly kinks: number;
}

type Envelope = Pick<Law, 'logEnvelope'>;

/** The remainder that a payoff of this roughness may leave, and the most terms that are worth summing. */
type TermDemand = { readonly roughness: Roughness; readonly budget: number; readonly most: number };

export interface TermCount {
  readonly terms: number;
  /** A bound on the sum of all later terms. */
  readonly error: number;
}

/** A rule of thumb: beyond this many terms the contour integral is faster. */
export const MOST_TERMS = 1500;

/** ∫ du / u over all the frequencies that doubles can tell apart: ln 2^53 is 37. */
const HARMONIC_SUM = 40;

/** What a pinned range gets when no count of terms would meet the tolerance. A limit on the work, by rule of thumb. */
const MOST_TERMS_ON_PINNED_RANGE = 2 ** 16;

/** `chooseTerms` on a range, unless the user has pinned the count. A pinned grid has no bound, and gets an error of 0. */
export function termsOnGrid(law: Envelope, [a, b]: Range, demand: TermDemand, grid: Grid): TermCount | undefined {
  if (!(b - a > 0 && b - a < Infinity)) return undefined;
  if (grid.terms !== undefined) return { terms: grid.terms, error: 0 };
  if (grid.range === undefined) return chooseTerms(law, b - a, demand);
  const most = MOST_TERMS_ON_PINNED_RANGE;
  return chooseTerms(law, b - a, { ...demand, most }) ?? { terms: most, error: 0 };
}

/**
 * Close to the fewest terms that leave a remainder below `budget`, on a range of this width; nothing if that is more
 * than `most`. It costs a handful of evaluations, so a hopeless series is found out before it is summed.
 */
export function chooseTerms(law: Envelope, width: number, demand: TermDemand): TermCount | undefined {
  const { roughness, budget, most } = demand;
  const step = Math.PI / width;
  let order = 2;
  let previousU = 0;
  let previousDecay = 0;
  for (let last = 12; last < most;) {
    const u = last * step;
    const decay = Math.max(-law.logEnvelope(0, u), 1e-9);
    // Where |φ| falls fast, the remainder is about a tenth of its crudest bound.
    const wanted = Math.log((0.1 * (roughness.jumps + roughness.kinks / u)) / budget);
    if (decay >= wanted) {
      const error = remainder(law, u, Math.exp(-decay), roughness, budget);
      if (error <= budget) return { terms: last + 1, error };
      last = Math.ceil(last * (1 + clamp(Math.log(error / budget) / decay, 0.03, 1)));
    } else {
      // Extrapolate the decay as a power of u. No infinitely divisible law exceeds the second.
      if (previousU > 0) order = clamp(Math.log(decay / previousDecay) / Math.log(u / previousU), 1, 2);
      last = Math.ceil(last * Math.min(Math.exp(Math.log(wanted / decay) / order), 5));
    }
    previousU = u;
    previousDecay = decay;
  }
  return undefined;
}

/**
 * A bound on the terms beyond frequency `from`: 2/π ∫ |φ(u)| (jumps / u + kinks / u²) du, with |φ| replaced by a
 * staircase above it. Steps are added only until it is clear on which side of the budget the bound falls.
 */
function remainder(law: Envelope, from: number, envelope: number, { jumps, kinks }: Roughness, budget: number): number {
  let steps = 0;
  for (let u = from, height = envelope, stride = 0.08; ; stride *= 2) {
    const rest = height * (HARMONIC_SUM * jumps + kinks / u);
    const bound = (2 / Math.PI) * (steps + rest);
    if (bound <= budget || !(rest > 0.2 * steps) || stride > 100) return bound;
    const next = u * (1 + stride);
    steps += height * (jumps * stride + kinks * (1 / u - 1 / next));
    height = Math.exp(law.logEnvelope(0, next));
    u = next;
  }
}
