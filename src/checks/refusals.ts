import { ConvergenceError, InputError, NoSolutionError, UnsupportedError } from './errors.js';

/** The usual cause of an overflow. */
export const USE_DECIMALS = 'Check that rates and volatilities are decimals: 0.05 for 5%.';

/** For a result that is not finite. `what` completes "inputs whose …", as in "value stays". */
export function overflowError(given: number, what: string): InputError {
  return new InputError('request', given, `inputs whose ${what} within the range of a double`, USE_DECIMALS);
}

export function requireFiniteDrift(drift: number): number {
  if (Number.isFinite(drift)) return drift;
  throw new InputError('model', drift, 'parameters whose drift is a finite number');
}

/** Nothing if the attempt's inputs are refused, as a search or a difference may step outside their domain. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError || error instanceof UnsupportedError) return undefined;
    throw error;
  }
}

/** An error that the library throws on purpose. */
export function isRefusal(error: unknown): error is Error {
  return [InputError, UnsupportedError, ConvergenceError, NoSolutionError].some((kind) => error instanceof kind);
}
