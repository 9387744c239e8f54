import type { RecordField } from '../../checks/record.js';
import type { Chain } from '../../cos/chain.js';
import type { Grid, Range, Valuation } from '../../cos/estimate.js';
import type { Resolution } from '../../cos/resolution.js';
import type { SmoothedLaw } from '../../cos/sums/smoothed.js';
import type { Process } from '../../models/process.js';
import type { Levers } from '../levers.js';
import type { YearlyTerms } from './terms.js';

/** What is left of one crediting year: `count` periods, of which the first may be under way. */
export interface Year {
  /** In years from today. */
  readonly start: number;
  readonly count: number;
  /** The length of the first period, and of each other. */
  readonly opening: number;
  readonly period: number;
  /** The log return so far, as `state.indexRatio` gives it. */
  readonly moved: number;
  /** What the periods that are over have added up to. */
  readonly carried: number;
}

/** A year's credit, or, with `above`, 1 if the credit exceeds that and 0 if not. */
export interface Outcome<Terms> {
  readonly terms: Terms;
  readonly process: Process;
  readonly year: Year;
  readonly above?: number;
}

/** From a function of the hidden state at the end of the year that begins at `start`, E[(1 + outcome) × it] from each node. */
export type YearStep = (start: number, later: readonly number[]) => readonly number[];

/** How a recursion steps back over a year. */
export interface YearPlan {
  readonly resolution: Resolution;
  on(chain: Chain, modes: number): YearStep;
}

/** What sets one yearly design apart: how a year's credit comes about. */
export interface YearlyDesign<Terms extends YearlyTerms> {
  readonly terms: RecordField<Terms>;
  /** Credits earn later credits. */
  readonly compounds: boolean;
  /** Even independent returns need a recursion. */
  readonly isRecursive: boolean;
  periodsPerYear(terms: Terms): number;
  /** What the running year's past periods have added up to. */
  carried(terms: Terms): number;
  /** The least and the most that a year credits. */
  limits(terms: Terms): Range;
  levers(terms: Terms): Levers;
  /** The plain formula, where the year's levels begin at `levels[first]` and its first return is measured from `base`. */
  credit(terms: Terms, year: Year, levels: ArrayLike<number>, first: number, base: number): number;
  /** The outcome's expectation, if it needs no recursion. */
  expect(outcome: Outcome<Terms>, budget: number, grid: Grid): Valuation | undefined;
  /** Serves every year like this one that begins up to `lastStart`, and loses at most `budget` / 8 in the tails of each. */
  plan(outcome: Outcome<Terms>, lastStart: number, budget: number, grid: Grid): YearPlan;
  /** The law of the credit between its limits, for a year of several periods whose returns are independent. */
  smooth(outcome: Outcome<Terms>, budget: number): SmoothedLaw;
}

export function endOf({ start, opening, period, count }: Year): number {
  return start + opening + (count - 1) * period;
}
