import { type Parts, partsFrom } from '../payoffs/parts.js';

/**
 * A number, and how far from the truth it may be.
 *
 * @example
 * ```ts
 * import type { Estimate } from 'annuity-cos';
 *
 * const { value, error }: Estimate = { value: 997.4387, error: 1e-5 };
 * const [least, most] = [value - error, value + error];
 * ```
 */
export interface Estimate {
  /** The computed number. */
  readonly value: number;
  /** The most that it differs from the true one, in the same unit. */
  readonly error: number;
}

/** From the plainest to the most elaborate. A result of several parts goes by the last method among them. */
const METHODS = [
  'closedForm',
  'cos',
  'dampedSeries',
  'contour',
  'twoLevelCos',
  'twoDimensionalCos',
  'recursion',
  'lattice',
] as const;

/**
 * How a value was computed. The manual's page on methods says what `error` means for each.
 *
 * @useDeclaredType
 *
 * @example
 * ```ts
 * import type { Method } from 'annuity-cos';
 *
 * const method: Method = 'cos';
 * ```
 */
export type Method = (typeof METHODS)[number];

/**
 * An estimate, and how it was reached.
 *
 * @example
 * ```ts
 * import { type Valuation, price } from 'annuity-cos';
 *
 * const { value, error }: Valuation = price({
 *   contract: { kind: 'european', right: 'call', spot: 100, strike: 100, years: 1 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.05 },
 * });
 * value; // 10.450584
 * error <= 1e-6; // true
 * ```
 */
export interface Valuation extends Estimate {
  /** The method used. It decides whether `error` is a proven bound or a cautious estimate. */
  readonly method: Method;
  /** For a `variableAnnuity` or an `indexedAnnuity`. Each is within `error` too. */
  readonly parts?: Parts;
  /**
   * Present only under optimal behaviour, if the parts are less exact than `error`: the most that each may be off. Two
   * choices that are worth nearly the same can have very different parts.
   */
  readonly partsError?: number;
}

/**
 * An interval `[a, b]`.
 *
 * @example
 * ```ts
 * import type { Range } from 'annuity-cos';
 *
 * const logReturns: Range = [-1.5, 1.5];
 * ```
 */
export type Range = readonly [number, number];

/**
 * Fixes the grid of an expansion, for convergence studies. What is left out is chosen from the tolerance.
 *
 * @example
 * ```ts
 * import type { Grid } from 'annuity-cos';
 *
 * const grid: Grid = { terms: 64, range: [-1.5, 1.5] };
 * ```
 */
export interface Grid {
  /** The number of cosine terms. */
  readonly terms?: number;
  /** The truncation range: of the log return, or for a monthly design of the sum of the capped returns. */
  readonly range?: Range;
  /** The number of terms in the second level of a monthly design. */
  readonly innerTerms?: number;
  /** The truncation range of one period's log return in a monthly design. */
  readonly innerRange?: Range;
}

export function isPinned({ terms, range, innerTerms, innerRange }: Grid): boolean {
  return (terms ?? range ?? innerTerms ?? innerRange) !== undefined;
}

/** The relative error allowed for rounding in one short computation: by rule of thumb, 16 operations at their worst. */
export const ROUNDING = 8 * Number.EPSILON;

/** A value from a closed form, with only its rounding for an error. */
export function exactly(value: number): Valuation {
  return { value, error: ROUNDING * Math.abs(value), method: 'closedForm' };
}

/** constant + factor × valuation. */
export function affine(
  constant: number,
  factor: number,
  { value, error, method, parts, partsError }: Valuation,
): Valuation {
  const total = constant + factor * value;
  const scaled = { value: total, error: Math.abs(factor) * error + Number.EPSILON * Math.abs(total), method };
  if (parts === undefined) return scaled;
  return {
    ...scaled,
    parts: partsFrom((name) => factor * parts[name]),
    ...(partsError && { partsError: Math.abs(factor) * partsError }),
  };
}

/** No error may carry a value past what it can be, such as an option's below zero. */
export function confine(valuation: Valuation, least: number, most: number): Valuation {
  const { value, error, method } = valuation;
  return value < least || value > most ? { value: value < least ? least : most, error, method } : valuation;
}

export function add(a: Valuation, b: Valuation): Valuation {
  return { value: a.value + b.value, error: a.error + b.error, method: laterMethod(a.method, b.method) };
}

export function multiply(a: Valuation, b: Valuation): Valuation {
  const error = a.error * Math.abs(b.value) + b.error * Math.abs(a.value) + a.error * b.error;
  return { value: a.value * b.value, error, method: laterMethod(a.method, b.method) };
}

function laterMethod(a: Method, b: Method): Method {
  return a === b || METHODS.indexOf(a) > METHODS.indexOf(b) ? a : b;
}

/** The same value, with `extra` added to its error. */
export function withError({ value, error, method }: Valuation, extra: number): Valuation {
  return { value, error: error + extra, method };
}
