import { type Law, bulkOf } from './law.js';

/** A limit on the modes of one state, by rule of thumb: a megabyte an array. */
export const MOST_MODES = 2 ** 17;

/** How the count of a recursion's Fourier modes is raised. */
export interface Resolution {
  readonly first: number;
  /** With this many modes one period's law is resolved, and convergence is fast and steady. */
  readonly resolved: number;
  /** How many periods one pass takes. */
  readonly periods: number;
  /** The laws are a diffusion's, so the pace of past doublings is a fair guide. */
  readonly isSmooth?: boolean;
  /** The Gibbs error that this many modes may leave even where the runs seem to agree. */
  readonly gibbsError?: (modes: number) => number;
}

/** For `periods` steps with laws like `law`, on a grid of this width. The first count is a rule of thumb. */
export function resolutionOf(law: Law, width: number, periods: number): Resolution {
  // Many short periods smooth one another, so the recursion needs less than any one of them would.
  const deviation = Math.sqrt(bulkOf(law).variance) * Math.max(periods / 64, 1) ** 0.25;
  const first = 2 ** Math.round(Math.log2(Math.min(Math.max((0.7 * width) / deviation, 16), 256)));
  let resolved = first;
  while (resolved <= MOST_MODES && law.logEnvelope(0, (2 * Math.PI * resolved) / width) > -4) resolved *= 2;
  return { first, resolved, periods };
}
