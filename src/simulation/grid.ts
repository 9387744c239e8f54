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

/** Steps × Feller ratio, over the sixth root of the paths. Fitted to nearly digital payoffs, which are the most biased. */
const RESOLUTION = 1 / 7;

/** The need for steps has no bound as the Feller ratio nears 0, so a lower ratio counts as this. */
const LOWEST_RATIO = 1 / 200;

/** Short spans come in large numbers and each adds little bias, so after the first their lowest ratio rises to this. */
const LOWEST_RATIO_OF_SHORT_SPAN = 1 / 2;

export function stepsAtPace(span: number, stepsPerYear: number): number {
  return Math.max(Math.ceil(span * stepsPerYear * (1 - 1e-9)), 1);
}

/**
 * The default grid of `PoissonGamma`. Its error lies in paths whose variance stays near 0, and depends on steps × Feller
 * ratio. It is in the third cumulant of ∫ v dt, and so of fourth order in a short step. Third order is assumed, as a
 * margin. The standard error falls as the root of the paths, so the steps rise as their sixth root.
 */
export function defaultSteps(drift: Drift, initialVariance: number, paths: number): StepCount {
  const { inflow, meanReversion, volOfVol } = drift;
  const resolution = RESOLUTION * paths ** (1 / 6);
  return (span: number, isFirst: boolean): number => {
    // Today's variance keeps the first span away from 0. A later one may start there.
    const feller = (2 * (inflow + (isFirst ? initialVariance / span : 0))) / (volOfVol * volOfVol);
    // The error only starts to fall once a step is shorter than the variance's memory.
    const ratio = feller / Math.sqrt(1 + meanReversion * span);
    const lowest =
      isFirst || span >= 1 ? LOWEST_RATIO : Math.min(LOWEST_RATIO / (span * span), LOWEST_RATIO_OF_SHORT_SPAN);
    return Math.max(stepsAtPace(span, FEWEST_STEPS_PER_YEAR), Math.ceil(resolution / Math.max(ratio, lowest)));
  };
}
