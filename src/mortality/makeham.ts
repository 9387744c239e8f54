import { InputError } from '../checks/errors.js';
import { nonNegative, number, oneOf } from '../checks/field.js';
import { record } from '../checks/record.js';
import { ExponentialLifetime } from './exponential-mixture.js';
import type { SingleLifetime, Stretch } from './lifetime.js';

/**
 * Makeham's law: the force of mortality at an age is A + B c^age. With `A = 0` it is Gompertz's.
 *
 * @example
 * ```ts
 * import type { Makeham } from 'annuity-cos';
 *
 * const mortality: Makeham = { kind: 'makeham', A: 0.00022, B: 2.7e-6, c: 1.124 };
 * ```
 */
export interface Makeham {
  /** Selects this form of mortality. */
  readonly kind: 'makeham';
  /** The part of the force that does not depend on age, per year. */
  readonly A: number;
  /** The rest of it at age 0, per year. */
  readonly B: number;
  /** The yearly growth factor of that rest. At least 1. */
  readonly c: number;
}

export const makehamField = record<Makeham>(
  { kind: oneOf('makeham'), A: nonNegative, B: nonNegative, c: number({ min: 1 }) },
  ({ A, B }, path) => {
    if (A + B === 0) throw new InputError(path, { A, B }, 'A or B above 0, or nobody ever dies');
  },
);

/** A force above this ends a life within a second, and points to a mistyped parameter. */
const HIGHEST_FORCE = 1e8;

export function makehamLifetime({ A, B, c }: Makeham, age: number, path: string): SingleLifetime {
  const ageing = B && B * c ** age;
  if (!(A + ageing < HIGHEST_FORCE)) {
    throw new InputError(`${path}.mortality`, A + ageing, `a force of mortality below ${HIGHEST_FORCE} at age ${age}`);
  }
  return ageing === 0 || c === 1
    ? new ExponentialLifetime([1], [A + ageing])
    : new MakehamLifetime(A, ageing, Math.log(c));
}

/** Survival below e^-745 is zero in a double. */
const LAST_LOG_SURVIVAL = -745;

/** The force after t years is constant + ageing × e^(growth × t). */
class MakehamLifetime implements SingleLifetime {
  readonly end = Infinity;
  readonly knownFor = Infinity;
  readonly isExponential = false;

  constructor(
    private readonly constant: number,
    private readonly ageing: number,
    private readonly growth: number,
  ) {}

  survival(t: number): number {
    return Math.exp(this.logSurvival(t));
  }

  logSurvivalBound(t: number): number {
    return this.logSurvival(t);
  }

  logDensityBound(t: number): number {
    return this.logSurvival(t) + Math.log(this.constant + this.ageing) + this.growth * t;
  }

  stretches(from: number, to: number): Stretch[] {
    const stretches: Stretch[] = [];
    for (let start = from; start < to && this.logSurvival(start) > LAST_LOG_SURVIVAL;) {
      // Lengths are powers of two, so that neighbours are mostly alike, and short enough for a short series.
      const ageing = this.ageing * Math.exp(this.growth * start);
      const length = Math.min(2 ** Math.floor(-Math.log2(this.constant + ageing + 3 * this.growth)), to - start);
      stretches.push({ start, length, decay: 0, polynomial: this.densitySeries(start, length, ageing) });
      start += length;
    }
    return stretches;
  }

  private logSurvival(t: number): number {
    return -this.constant * t - (this.ageing * Math.expm1(this.growth * t)) / this.growth;
  }

  /** The density's Taylor series on a stretch, to the precision of a double, from S' = -force × S. */
  private densitySeries(start: number, length: number, ageing: number): number[] {
    const force = [this.constant + ageing];
    const survival = [this.survival(start)];
    const density: number[] = [];
    for (let j = 0, term = ageing, small = 0; small < 2; j++) {
      density.push(force.reduce((total, coefficient, i) => total + coefficient * survival[j - i], 0));
      survival.push((-length * density[j]) / (j + 1));
      force.push((term *= (this.growth * length) / (j + 1)));
      small = Math.abs(density[j]) > Number.EPSILON * density[0] ? 0 : small + 1;
    }
    return density.slice(0, Math.max(density.length - 2, 1));
  }
}
