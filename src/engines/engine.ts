import type { Claim } from '../claims/claim.js';
import type { Ending } from '../claims/dates.js';
import { type Valuation, add, affine } from '../cos/estimate.js';
import { Plans } from '../cos/plans.js';
import { FREE_GRID, type Settings } from '../cos/tolerance.js';
import type { Process } from '../models/process.js';

/** A method that values claims of one shape. Values are today's, per unit of notional. */
export interface Engine<Served = Claim, Under = Process> {
  /** Its name in the manual. */
  readonly name: string;
  /** Aims for an error of at most `budget`. */
  value(claim: Served, process: Under, budget: number, settings: Settings): Valuation;
  /** The plan that meets `tolerance`. An engine without one gets `toTolerance`. */
  plan?(claim: Served, process: Under, tolerance: number): Plan<Served, Under> | undefined;
  /** Claims whose values add up to this one's, if their Greeks are better found apart. */
  parts?(claim: Served): Claim[] | undefined;
}

/** The arguments of `Engine.value`, for an engine that hands them on together. */
export interface Task<Served = Claim> {
  readonly claim: Served;
  readonly process: Process;
  readonly budget: number;
  readonly settings: Settings;
}

/**
 * The grid on which a claim met its tolerance. Every Greek is a difference of values on one plan, so no change of grid
 * can swamp it.
 */
export interface Plan<Served = Claim, Under = Process> {
  /** Of the claim that the plan was made for, if that came with it. */
  readonly valuation?: Valuation;
  /** The value of a claim and a process near the plan's own. */
  revalue(claim: Served, process: Under): number;
  /**
   * The same at far less cost, after a tiny change: to first order in everything, and to second in the log index. NaN
   * where that derivative cannot be told, and infinite where it does not exist. Deng, section 4.3.
   */
  readonly expand?: (claim: Served, process: Under) => number;
  /** The plan with `factor` times the terms. Nothing if that is too many. */
  readonly rescaled?: (factor: number) => Plan<Served, Under> | undefined;
  /** `revalue` chooses its grids anew for a budget, so its values jitter within their errors. */
  readonly jitters: boolean;
}

/** Where a grid is chosen anew for each value, this share of the tolerance leaves the differences three digits to spare. */
export const JITTER_SHARE = 1e-3;

/** Twice the terms stand for a budget this many times smaller: enough to add a panel to any contour. */
const BUDGET_PER_DOUBLING = 32;

/**
 * The plan of an engine whose grids are not worth freezing: it values every claim far better than `tolerance`.
 *
 * A series that is cut off is smooth where the true value is not, so its differences settle whether or not they are
 * right. Only another budget shows that. `scale` says which of three this plan has.
 */
export function toTolerance<Served, Under>(
  engine: Engine<Served, Under>,
  own: Under,
  tolerance: number,
  expansion?: Pick<Plan<Served, Under>, 'expand' | 'valuation'>,
  scale: number = 1,
): Plan<Served, Under> {
  let shared: Settings | undefined;
  return {
    jitters: true,
    rescaled: (factor: number): Plan<Served, Under> | undefined =>
      factor * scale > 2 ? undefined : toTolerance(engine, own, tolerance, undefined, factor * scale),
    valuation: expansion?.valuation,
    expand: expansion?.expand,
    // A move of the index or of the date leaves the process, and so its densities, as they are.
    revalue(claim: Served, process: Under): number {
      const settings = process === own ? (shared ??= { plans: new Plans() }) : FREE_GRID;
      return engine.value(
        claim,
        process,
        (JITTER_SHARE * tolerance) / BUDGET_PER_DOUBLING ** Math.log2(scale),
        settings,
      ).value;
    },
  };
}

/** Σ chance × value over the endings. */
export function overEndings(endings: readonly Ending[], valueAfter: (years: number) => Valuation): Valuation {
  let total = affine(0, endings[0].chance, valueAfter(endings[0].years));
  for (let i = 1; i < endings.length; i++)
    total = add(total, affine(0, endings[i].chance, valueAfter(endings[i].years)));
  return total;
}
