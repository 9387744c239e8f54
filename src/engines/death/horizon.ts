import { InputError, UnsupportedError } from '../../checks/errors.js';
import type { Lifetime } from '../../mortality/lifetime.js';

/** The time after which deaths may be left out, and a ceiling on what they are worth. */
export interface Horizon {
  readonly years: number;
  readonly error: number;
}

const LONGEST_HORIZON = 1e5;

/** Values beyond e^650, and the chances that offset them, leave the range of a double. */
const LARGEST_LOG_VALUE = 650;

/** The tail is followed this far. Under fractional Brownian motion a moment can fall for centuries and then rise. */
const FAR_FUTURE = 1e12;

/** Where the integrand's logarithm is below this, steps may be wide. */
const FAINT = -200;
const NO_MOMENT = 'The model has no moment of the order that the payoff grows at.';

/** Where to cut off ∫ density(t) × value(t) dt, given a ceiling on ln |value(t)|. */
export function horizonOf(
  lifetime: Lifetime,
  years: number,
  logValueCeiling: (t: number) => number,
  budget: number,
): Horizon {
  const last = Math.min(years, lifetime.end);
  if (last < Infinity) {
    if (logValueCeiling(last) < Infinity) return { years: last, error: 0 };
    throw infiniteExpectation(years, NO_MOMENT);
  }

  const logIntegrand = (t: number): number => {
    const logValue = logValueCeiling(t);
    return logValue === Infinity ? Infinity : logValue + lifetime.logDensityCeiling(t);
  };
  // From the far future back, under a staircase whose steps are narrow where they count.
  let horizon: Horizon | undefined;
  for (let to = FAR_FUTURE, height = logIntegrand(to), error = to * Math.exp(height); to > 1 && error <= budget;) {
    horizon = { years: to, error };
    let from = Math.floor(to / 2);
    let next = height < FAINT ? logIntegrand(from) : height;
    if (!(next < FAINT)) next = logIntegrand((from = Math.floor(to / 1.1)));
    error += (to - from) * Math.exp(Math.max(height, next));
    [to, height] = [from, next];
  }
  if (horizon !== undefined) {
    if (horizon.years <= LONGEST_HORIZON && logValueCeiling(horizon.years) < LARGEST_LOG_VALUE) return horizon;
    const reach = `deaths up to ${horizon.years} years from now still count, which is too far to follow`;
    throw new UnsupportedError('contract.years', `the value is finite, but ${reach}. Set a term, or use a life table.`);
  }
  const cause =
    logValueCeiling(FAR_FUTURE) === Infinity
      ? NO_MOMENT
      : 'The discounted benefit grows as fast as the chance of being alive falls. Set a term, or use a life table.';
  throw infiniteExpectation(years, cause);
}

function infiniteExpectation(years: number, cause: string): InputError {
  const given = years === Infinity ? 'whole life' : `${years} years`;
  return new InputError('contract.payoff', given, 'a benefit and a term with a finite expectation', cause);
}
