/** The error to get below. A function is read again after each attempt. */
export type Budget = number | (() => number);

/**
 * Makes attempts of growing size until one's error is below `budget`, and returns the one with the least error.
 *
 * `grow` gives the size after the latest attempt, or nothing once the work allowed is spent.
 * An error of NaN ends the search and is returned.
 */
export function refine<Size, Result extends { readonly error: number }>(
  first: Size,
  attempt: (size: Size) => Result,
  grow: (size: Size, latest: Result) => Size | undefined,
  budget: Budget,
): Result {
  let size: Size | undefined = first;
  let latest = attempt(size);
  let best = latest;
  while (best.error >= (typeof budget === 'number' ? budget : budget())) {
    if ((size = grow(size, latest)) === undefined) break;
    latest = attempt(size);
    if (!(latest.error > best.error)) best = latest;
  }
  return best;
}
