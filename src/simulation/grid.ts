import type { Drift } from './quadratic-exponential.js';

/** What decides the time grid under Heston and Bates. */
export type Grid =
  | { readonly stepsPerYear: number }
  /** The default grid, fine enough for this many paths. At 0 it is the coarsest. */
  | { readonly paths: number };

/** The number of equal steps in a span between two dates. The first span starts today. */
export type StepCount = (span: number, isFirst: boolean) => number;

/** Longer steps would leave the two paths of an antithetic pair less closely opposed. */
const FEWEST_STEPS_PER_YEAR = 4;

/** Steps × Feller ratio, over the fourth root of the paths. Fitted to digital payoffs, where the bias is largest. */
const RESOLUTION = 1 / 25;

/** The need for steps has no bound as the Feller ratio nears 0, so a lower ratio counts as this. */
const LOWEST_RATIO = 1 / 200;

/** Short spans come in large numbers, so after the first their lowest ratio is higher, up to this. */
const LOWEST_RATIO_OF_SHORT_SPAN = 1 / 8;

export function stepsAtPace(span: number, stepsPerYear: number): number {
  return Math.max(Math.ceil(span * stepsPerYear * (1 - 1e-9)), 1);
}

/**
 * The default grid of `PoissonGamma`. Its error lies in paths whose variance stays near 0 for a whole span, and falls
 * at least as the square of steps × Feller ratio, whatever the span's length. The standard error falls as the root of
 * the paths, so the steps rise as their fourth root.
 */
export function defaultSteps({ inflow, volOfVol }: Drift, initialVariance: number, paths: number): StepCount {
  const resolution = RESOLUTION * paths ** 0.25;
  return (span: number, isFirst: boolean): number => {
    // Today's variance keeps the first span away from 0. A later one may start there.
    const ratio = (2 * (inflow + (isFirst ? initialVariance / span : 0))) / (volOfVol * volOfVol);
    const lowest = isFirst ? LOWEST_RATIO : Math.min(LOWEST_RATIO / Math.min(span, 1), LOWEST_RATIO_OF_SHORT_SPAN);
    return Math.max(stepsAtPace(span, FEWEST_STEPS_PER_YEAR), Math.ceil(resolution / Math.max(ratio, lowest)));
  };
}
