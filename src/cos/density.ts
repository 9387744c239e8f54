import { ConvergenceError, InputError } from '../checks/errors.js';
import { finite } from '../checks/field.js';
import { sum } from '../numerics/elementary.js';
import { refine } from '../numerics/refine.js';
import { densityCoefficients } from './coefficients.js';
import { addCumulative, integratedCoefficients } from './distribution-function.js';
import { ROUNDING, type Range } from './estimate.js';
import { type Law, bulkOf } from './law.js';
import { DEFAULT_TOLERANCE, type ExpansionOptions, expansionOptions } from './options.js';
import { lawField, truncationRange } from './primitives.js';

/**
 * A density as a cosine series: f(y) = Σ A_k cos(kπ (y - a) / (b - a)) on the range, and 0 outside. Gu (3.8).
 *
 * @example
 * ```ts
 * import { logReturnLaw } from 'annuity-cos';
 * import { type RecoveredDensity, recoverDensity } from 'annuity-cos/cos';
 *
 * const law = logReturnLaw({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.05 }, 1);
 * const density: RecoveredDensity = recoverDensity(law);
 * density.cumulative(0.03); // 0.500000
 * ```
 */
export interface RecoveredDensity {
  /** `[a, b]`. */
  readonly range: Range;
  /** A_0, A_1, …, with A_0 already halved. */
  readonly coefficients: Float64Array;
  /** A cautious estimate of the largest error of `at`. On a pinned grid it may be far above the tolerance. */
  readonly error: number;
  /** The density at y. */
  at(y: number): number;
  /** P(X ≤ y). */
  cumulative(y: number): number;
}

/** A limit on the work, by rule of thumb: a megabyte of coefficients. */
const MOST_TERMS = 2 ** 17;

/**
 * The density of a law, from its characteristic function.
 *
 * @throws ConvergenceError if the density is too rough for the tolerance, as when it is unbounded or has an atom.
 *
 * @example
 * ```ts
 * import { logReturnLaw } from 'annuity-cos';
 * import { recoverDensity } from 'annuity-cos/cos';
 *
 * const law = logReturnLaw({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.05 }, 1);
 * recoverDensity(law).at(0.03); // 1.994711
 * ```
 */
export function recoverDensity(law: Law, options?: ExpansionOptions): RecoveredDensity {
  const { mean, variance } = bulkOf(lawField.read(law, '', 'law'));
  if (variance === 0) throw new InputError('law', law.shift + mean, 'a law with a density, not a certain value');
  const { tolerance = DEFAULT_TOLERANCE, ...pinned } = expansionOptions.read(options, '', 'options');

  // The tails fold back into the range. Their height is about their mass over the law's width.
  const needed = truncationRange(law, 1e-3 * tolerance * Math.min(Math.sqrt(variance), 1));
  const range = pinned.range ?? needed;
  const step = Math.PI / (range[1] - range[0]);
  const { terms, error: remainder } = refine(
    pinned.terms ?? 16,
    (terms) => ({ terms, error: areaBeyond(law, (terms - 1) * step) }),
    (terms) => (pinned.terms === undefined && terms < MOST_TERMS ? Math.ceil(1.1 * terms) : undefined),
    tolerance / 2,
  );

  const coefficients = densityCoefficients(law, range, terms).slice();
  const folded = range[0] <= needed[0] && range[1] >= needed[1] ? tolerance / 4 : 2 * areaBeyond(law, 0);
  const error = remainder + folded + ROUNDING * sum(coefficients.map(Math.abs));
  const density = seriesDensity(coefficients, range, Math.min(error, Number.MAX_VALUE));
  if (error <= tolerance || (pinned.terms ?? pinned.range) !== undefined) return density;
  throw new ConvergenceError(density.at(law.shift + mean), density.error, tolerance);
}

/** 2/π ∫ |φ(u)| du from `from` onwards, under a staircase: a bound on the later terms of the series. */
function areaBeyond(law: Law, from: number): number {
  let area = 0;
  for (let u = from, stride = 0.05 * (from + 1); u < 1e100; u += stride, stride *= 1.2) {
    const strip = stride * Math.exp(law.logEnvelope(0, u));
    area += strip;
    if (strip <= 1e-6 * area) return (2 / Math.PI) * area;
  }
  return Infinity;
}

function seriesDensity(coefficients: Float64Array, range: Range, error: number): RecoveredDensity {
  const [a, b] = range;
  const sines = integratedCoefficients(coefficients, range);
  return {
    range,
    coefficients,
    error,
    at(y: number): number {
      if (finite.read(y, '', 'y') < a || y > b) return 0;
      return coefficients.reduce((total, A, k) => total + A * Math.cos((k * Math.PI * (y - a)) / (b - a)), 0);
    },
    cumulative(y: number): number {
      const chance = new Float64Array(1);
      addCumulative(sines, range, Float64Array.of(finite.read(y, '', 'y')), 1, chance);
      return chance[0];
    },
  };
}
