import type { Lifetime, SingleLifetime, Stretch } from './lifetime.js';
import { cancellationOf, summedMixture } from './summed-mixture.js';

/** A part of the chance of being alive over a span, in the form of a `Stretch`. */
type Term = Pick<Stretch, 'decay' | 'polynomial'>;

/** A fitted mixture's survival may dip a little below 0, so 1 - survival is only at most this. */
const MOST_DEAD = 1.1;

/** The product of two mixtures magnifies rounding by both their factors. Up to this it stays below about 1e-12. */
const MOST_CANCELLATION = 1e4;

export function jointLifetime(first: SingleLifetime, second: SingleLifetime, endsAtFirstDeath: boolean): Lifetime {
  const losesDigits =
    first.isExponential && second.isExponential && cancellationOf(first) * cancellationOf(second) > MOST_CANCELLATION;
  return losesDigits
    ? new JointLifetime(summedMixture(first), summedMixture(second), endsAtFirstDeath)
    : new JointLifetime(first, second, endsAtFirstDeath);
}

/**
 * Two independent lives as one. The chance that both are alive is S₁S₂, and that either is, S₁ + S₂ - S₁S₂. Between the
 * corners of both lives each S is a sum of polynomials times exponentials, so these are too, and the density is exact.
 */
class JointLifetime implements Lifetime {
  readonly end: number;
  readonly knownFor: number;
  readonly shortTable: string;
  readonly isExponential: boolean;

  constructor(
    private readonly first: SingleLifetime,
    private readonly second: SingleLifetime,
    private readonly endsAtFirstDeath: boolean,
  ) {
    this.end = endsAtFirstDeath ? Math.min(first.end, second.end) : Math.max(first.end, second.end);
    const known = Math.min(first.knownFor, second.knownFor);
    // A table that stops early does no harm if the other life's death has surely come by then.
    this.knownFor = this.end <= known ? Infinity : known;
    this.shortTable = known === first.knownFor ? 'life.mortality' : 'life.joint.mortality';
    this.isExponential = first.isExponential && second.isExponential;
  }

  survival(t: number): number {
    const [a, b] = [this.first.survival(t), this.second.survival(t)];
    return this.endsAtFirstDeath ? a * b : a + b * (1 - a);
  }

  logDensityBound(t: number): number {
    const { first, second } = this;
    const [a, b] = [first.logDensityBound(t), second.logDensityBound(t)];
    return this.endsAtFirstDeath
      ? Math.LN2 + Math.max(a + second.logSurvivalBound(t), b + first.logSurvivalBound(t))
      : Math.log(2 * MOST_DEAD) + Math.max(a, b);
  }

  stretches(from: number, to: number): Stretch[] {
    const end = Math.min(to, this.end);
    if (!(from < end)) return [];
    const [first, second] = [new SurvivalTerms(this.first, from, end), new SurvivalTerms(this.second, from, end)];
    const corners = [...new Set([from, ...first.corners, ...second.corners, end])].sort((a, b) => a - b);
    return corners.slice(0, -1).flatMap((start, i) => {
      const length = corners[i + 1] - start;
      const [a, b] = [first.over(start, length), second.over(start, length)];
      const terms = this.endsAtFirstDeath ? product(a, b, 1) : [...a, ...b, ...product(a, b, -1)];
      return byDecay(terms).map((term) => densityOf(term, start, length));
    });
  }
}

/** One life's survival on [from, to], read span by span in ascending order. */
class SurvivalTerms {
  /** No span may cross one of these. */
  readonly corners: readonly number[];
  private readonly stretches: readonly Stretch[];
  private current = 0;

  constructor(
    private readonly lifetime: Lifetime,
    from: number,
    to: number,
  ) {
    this.stretches = lifetime.isExponential ? [] : lifetime.stretches(from, to);
    const last = this.stretches.at(-1);
    const starts = this.stretches.map(({ start }) => start);
    // The stretches stop short only where the life has ended.
    this.corners = last ? [...starts, lifetime.survival(to) !== 0 ? to : Math.min(last.start + last.length, to)] : [];
  }

  over(start: number, length: number): Term[] {
    const { lifetime, stretches, corners } = this;
    if (lifetime.isExponential)
      return lifetime
        .stretches(start, start + length)
        .map(({ decay, polynomial }) => ({ decay, polynomial: [polynomial[0] / decay] }));
    while (this.current < stretches.length && corners[this.current + 1] <= start) this.current++;
    if (this.current === stretches.length) return [];
    const whole = stretches[this.current];
    const density = substituted(whole.polynomial, (start - whole.start) / whole.length, length / whole.length);
    return [{ decay: 0, polynomial: [lifetime.survival(start), ...density.map((c, j) => (-length * c) / (j + 1))] }];
  }
}

/** p(offset + scale × x), by Horner's shift. */
function substituted(polynomial: readonly number[], offset: number, scale: number): number[] {
  const shifted = [...polynomial];
  for (let i = 0; i < shifted.length - 1; i++)
    for (let j = shifted.length - 2; j >= i; j--) shifted[j] += offset * shifted[j + 1];
  return shifted.map((coefficient, j) => coefficient * scale ** j);
}

function product(first: readonly Term[], second: readonly Term[], sign: number): Term[] {
  return first.flatMap((a) =>
    second.map((b) => {
      const polynomial = new Array<number>(a.polynomial.length + b.polynomial.length - 1).fill(0);
      a.polynomial.forEach((x, i) => b.polynomial.forEach((y, j) => (polynomial[i + j] += sign * x * y)));
      return { decay: a.decay + b.decay, polynomial };
    }),
  );
}

/** One term for each decay. The engines take stretches without decay to follow each other, so those may not overlap. */
function byDecay(terms: readonly Term[]): Term[] {
  const sums = new Map<number, number[]>();
  for (const { decay, polynomial } of terms) {
    const total = sums.get(decay) ?? [];
    polynomial.forEach((coefficient, j) => (total[j] = (total[j] ?? 0) + coefficient));
    sums.set(decay, total);
  }
  return Array.from(sums, ([decay, polynomial]) => ({ decay, polynomial }));
}

/** Minus the term's slope, without the last coefficients if they are lost in rounding. */
function densityOf({ decay, polynomial: survival }: Term, start: number, length: number): Stretch {
  const density = survival.map((c, j) => decay * c - ((j + 1) * (survival.at(j + 1) ?? 0)) / length);
  const negligible = (Number.EPSILON / 4) * Math.max(...density.map(Math.abs));
  const count = density.findLastIndex((c) => Math.abs(c) > negligible) + 1;
  return { start, length, decay, polynomial: density.slice(0, Math.max(count, 1)) };
}
