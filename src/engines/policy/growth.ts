import type { PolicyClaim } from '../../claims/claim.js';
import type { Chain } from '../../cos/chain.js';
import type { Range } from '../../cos/estimate.js';
import type { FourierGrid } from '../../cos/fourier-grid.js';
import type { Process } from '../../models/process.js';
import type { Convergence } from './convergence.js';
import type { PolicyDate } from './schedule.js';
import type { GrowthLaw } from './transition.js';

/** How far ln(the account's growth) can go in a period, and how it drifts and spreads over a year. */
export interface Spread {
  readonly first: Range;
  readonly later: Range;
  readonly drift: number;
  readonly deviation: number;
}

/** A period's law, and the certain part of its logarithm that the law leaves out. Periods that are alike share a law. */
export interface PeriodGrowth {
  readonly law: GrowthLaw;
  readonly carry: number;
}

/** The request, or one near it, and how finely it is to be seen. */
export interface GrowthTask {
  readonly claim: PolicyClaim;
  readonly process: Process;
  readonly dates: readonly PolicyDate[];
  readonly chain: Chain;
  readonly states: number;
  /** How often the modes of a credit's own law have been doubled. */
  readonly creditLevel: number;
  /** The first period has a grid of its own, as it may be much shorter than the others. */
  readonly firstGrid: FourierGrid;
  readonly grid: FourierGrid;
}

/** How an account grows between dates: with a fund, or by a strategy's credits. */
export interface AccountGrowth {
  readonly spread: Spread;
  /** The spacing of the first grid to try, and the share of it that the first period needs. */
  readonly spacing: number;
  readonly firstShare: number;
  readonly convergence: Convergence;
  /** What the first period's grid needs. */
  readonly firstGrid: Convergence;
  /** The step of the returns whose hidden state is followed. */
  readonly step: number;
  readonly hasCreditModes: boolean;
  periods(task: GrowthTask): PeriodGrowth[];
}

/** The tails of a period hold this share of the budget. */
export const TAIL_SHARE = 1 / 32;

/** However short the first period is, its spacing is at least this share of the others'. */
export const LEAST_FIRST_SHARE = 1 / 256;
