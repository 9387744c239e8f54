import { InputError, UnsupportedError } from '../checks/errors.js';
import { oneOf } from '../checks/field.js';
import { list, numbers, requireAscending } from '../checks/list.js';
import { record } from '../checks/record.js';
import type { Law } from '../cos/law.js';
import type { Dynamics, ModelDefinition } from './dynamics.js';

/**
 * Black volatilities as a desk quotes them. They are linear in moneyness, then linear in total variance between
 * maturities, and flat outside. A surface values what depends on the index at one date; for the rest, `calibrate` a process.
 *
 * @example
 * ```ts
 * import type { VolatilitySurface } from 'annuity-cos';
 *
 * const model: VolatilitySurface = {
 *   kind: 'volatilitySurface',
 *   years: [1, 3],
 *   moneyness: [0.9, 1, 1.1],
 *   volatilities: [
 *     [0.2, 0.17, 0.15],
 *     [0.2, 0.18, 0.17],
 *   ],
 * };
 * ```
 */
export interface VolatilitySurface {
  /** Selects this model. */
  readonly kind: 'volatilitySurface';
  /** Up to 200 times to expiry, ascending. */
  readonly years: readonly number[];
  /** Up to 1,000 strikes over today's index, ascending. */
  readonly moneyness: readonly number[];
  /** `volatilities[i][j]` is at `years[i]` and `moneyness[j]`, as a decimal. */
  readonly volatilities: readonly (readonly number[])[];
}

const [MOST_YEARS, MOST_STRIKES] = [200, 1000];

/** Strikes that all lie beyond this factor from the index are in points, in per cent, or are differences. */
const FARTHEST = 3;

const row = numbers({ min: 0, max: 5 }, MOST_STRIKES, 'a decimal: 0.2 is 20%');

function check({ years, moneyness, volatilities }: VolatilitySurface, path: string): void {
  requireAscending(years, `${path}.years`, 'a time');
  requireAscending(moneyness, `${path}.moneyness`, 'a moneyness');
  if (moneyness[0] > FARTHEST || moneyness[moneyness.length - 1] < 1 / FARTHEST)
    throw new InputError(
      `${path}.moneyness`,
      moneyness,
      "strikes over today's index",
      'Write 0.9 for a strike at 90%.',
    );
  if (volatilities.length !== years.length)
    throw new InputError(`${path}.volatilities`, volatilities, `${years.length} rows, one for each of the years`);
  const odd = volatilities.findIndex(({ length }) => length !== moneyness.length);
  if (odd < 0) return;
  const allowed = `${moneyness.length} volatilities, one for each moneyness`;
  throw new InputError(`${path}.volatilities[${odd}]`, volatilities[odd], allowed);
}

/** For all that needs more than the index at one date. */
export function needsProcess(): UnsupportedError {
  const reason = 'a volatilitySurface values only what depends on the index at one date, and has no paths or transform';
  return new UnsupportedError('model.kind', `${reason}. Use calibrate to fit a process, such as heston, to its quotes`);
}

export const volatilitySurface: ModelDefinition<VolatilitySurface> = {
  parameters: record<VolatilitySurface>(
    {
      kind: oneOf('volatilitySurface'),
      years: numbers({ above: 0, max: 200 }, MOST_YEARS, 'in years'),
      moneyness: numbers({ above: 0 }, MOST_STRIKES, "a strike over today's index"),
      volatilities: list(row, 1, MOST_YEARS),
    },
    check,
  ),
  dynamics: (surface: VolatilitySurface): Dynamics => ({
    independentReturns: false,
    quoted: surface,
    logReturn(): Law {
      throw needsProcess();
    },
  }),
};
