import type { TableFlags } from '../table.js';

/** Moneyness is the strike over the index. Each bound is included. */
export interface Limits {
  readonly minYears?: number;
  readonly maxYears?: number;
  readonly minMoneyness?: number;
  readonly maxMoneyness?: number;
}

export interface CalibrateFlags extends TableFlags, Limits {
  readonly kind?: string;
  readonly spot?: number;
  readonly valuationDate?: string;
  readonly rate?: number;
  readonly dividendYield?: number;
  readonly treasury?: string;
  readonly treasuryDate?: string;
  readonly plot?: string;
  readonly json?: boolean;
}
