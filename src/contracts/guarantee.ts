import { nonNegative, oneOf, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import { growthRate } from '../market/curve.js';

/**
 * The least that an annuity pays, per unit of premium: `fraction` × (1 + `rate`)^years.
 *
 * @example
 * ```ts
 * import type { Guarantee } from 'annuity-cos';
 *
 * // Nine tenths of the premium, growing at 3% a year
 * const guarantee: Guarantee = { fraction: 0.9, rate: 0.03 };
 * ```
 */
export interface Guarantee {
  /** The share of the premium that is guaranteed. Default 1. */
  readonly fraction?: number;
  /** The yearly growth of that share, as a decimal. Default 0. */
  readonly rate?: number;
  /** With `'continuous'` the growth is e^(rate × years), as in Xu (28). Default `'annual'`. */
  readonly compounding?: 'annual' | 'continuous';
}

export const guaranteeField = record<Required<Guarantee>>({
  fraction: optional(nonNegative, 1),
  rate: optional(growthRate, 0),
  compounding: optional(oneOf('annual', 'continuous'), 'annual' as const),
});

export const RETURN_OF_PREMIUM: Required<Guarantee> = { fraction: 1, rate: 0, compounding: 'annual' };

export function guaranteedAt({ fraction, rate, compounding }: Required<Guarantee>, years: number): number {
  return fraction * Math.exp(years * (compounding === 'annual' ? Math.log1p(rate) : rate));
}
