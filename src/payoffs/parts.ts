/**
 * Who pays for a policy, as present values in money. For a variable annuity without `creditSpread`, the value is the
 * account + `claims` - `fees` - `riderFees` - `charges`.
 *
 * @example
 * ```ts
 * import type { Parts } from 'annuity-cos';
 *
 * const liability = ({ claims, riderFees }: Parts): number => claims - riderFees;
 * ```
 */
export interface Parts<Figure = number> {
  /** What the insurer pays beyond the account, or on a surrender beyond the account less its charge. */
  readonly claims: Figure;
  /** The fee on the account. */
  readonly fees: Figure;
  /** The fees on the riders' bases. */
  readonly riderFees: Figure;
  /** Surrender charges and penalties. */
  readonly charges: Figure;
}

/** Each part, from its name. */
export function partsFrom<Figure>(figureOf: (name: keyof Parts) => Figure): Parts<Figure> {
  return {
    claims: figureOf('claims'),
    fees: figureOf('fees'),
    riderFees: figureOf('riderFees'),
    charges: figureOf('charges'),
  };
}

export const PART_NAMES = ['claims', 'fees', 'riderFees', 'charges'] as const;
