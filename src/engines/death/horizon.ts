import { InputError, UnsupportedError } from '../../checks/errors.js';
import { exponentialBounds } from '../../cos/payoff-bounds.js';
import type { Process } from '../../models/process.js';
import type { Lifetime } from '../../mortality/lifetime.js';
import type { Payoff } from '../../payoffs/payoff.js';

/** The time after which deaths may be left out, and an upper bound on what they are worth. */
export interface Horizon {
  readonly years: number;
  readonly error: number;
}

/** A limit on the work, in years, by rule of thumb. */
const LONGEST_HORIZON = 1e5;

/** Values beyond e^650, and the chances that offset them, leave the range of a double. */
const LARGEST_LOG_VALUE = 650;

/** The tail is followed this far. Under fractional Brownian motion a moment can fall for centuries and then rise. */
const FAR_FUTURE = 1e12;

/** An integrand below e^-200 adds nothing even over `FAR_FUTURE` years, so steps there may be wide. */
const NEGLIGIBLE_LOG = -200;
const NO_MOMENT = 'The model has no moment of the order that the payoff grows at.';

/** An upper bound on ln |value(t)|. */
export type LogBound = (t: number) => number;

/** Where to cut off ∫ density(t) × value(t) dt. */
export function horizonOf(lifetime: Lifetime, years: number, logValueBound: LogBound, budget: number): Horizon {
  const last = Math.min(years, lifetime.end);
  if (last < Infinity) {
    if (logValueBound(last) < Infinity) return { years: last, error: 0 };
    throw infiniteExpectation(years, NO_MOMENT);
  }

  const logIntegrand = (t: number): number => {
    const logValue = logValueBound(t);
    return logValue === Infinity ? Infinity : logValue + lifetime.logDensityBound(t);
  };
  // From the far future back, under a step function that is fine only where the integrand counts.
  let horizon: Horizon | undefined;
  for (let to = FAR_FUTURE, height = logIntegrand(to), error = to * Math.exp(height); to > 1 && error <= budget;) {
    horizon = { years: to, error };
    let from = Math.floor(to / 2);
    let next = height < NEGLIGIBLE_LOG ? logIntegrand(from) : height;
    if (!(next < NEGLIGIBLE_LOG)) next = logIntegrand((from = Math.floor(to / 1.1)));
    error += (to - from) * Math.exp(Math.max(height, next));
    [to, height] = [from, next];
  }
  if (horizon !== undefined) {
    if (horizon.years <= LONGEST_HORIZON && logValueBound(horizon.years) < LARGEST_LOG_VALUE) return horizon;
    const reason = `deaths up to ${horizon.years} years from now still count, which is too far to follow`;
    const advice = 'Set a term, or use a life table.';
    throw new UnsupportedError('contract.years', `the value is finite, but ${reason}. ${advice}`);
  }
  const cause =
    logValueBound(FAR_FUTURE) === Infinity
      ? NO_MOMENT
      : 'The discounted benefit grows as fast as the chance of being alive falls. Set a term, or use a life table.';
  throw infiniteExpectation(years, cause);
}

function infiniteExpectation(years: number, cause: string): InputError {
  const given = years === Infinity ? 'whole life' : `${years} years`;
  return new InputError('contract.payoff', given, 'a benefit and a term with a finite expectation', cause);
}

/** An upper bound on ln |discount(t) E[payoff(X(t))]|, by Chernoff's argument. */
export function logPayoffBound(process: Process, payoff: Payoff): LogBound {
  const parts = exponentialBounds(payoff);
  return (t: number): number => {
    const law = process.widestLaw(t);
    let largestPart = -Infinity;
    for (const bounds of parts) {
      let least = Infinity;
      for (const { power, logScale } of bounds) {
        const bound = logScale + power * law.shift + law.logMoment(power);
        if (bound < least) least = bound;
      }
      largestPart = Math.max(largestPart, least);
    }
    return largestPart + Math.log(parts.length) + process.logDiscount(0, t);
  };
}
