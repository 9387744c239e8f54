import { InputError } from '../checks/errors.js';
import { anyThat, finite, numberOrInfinity } from '../checks/field.js';
import { list } from '../checks/list.js';
import { isRecord, record } from '../checks/record.js';
import { type Payoff, type Piece, unboundedScale } from '../payoffs/payoff.js';
import type { Range, Valuation } from './estimate.js';
import { expectPayoff } from './expectation.js';
import type { Law } from './law.js';
import { DEFAULT_TOLERANCE, type ExpansionOptions, expansionOptions, toleranceField } from './options.js';
import { likelyRange } from './tails.js';
import { meetTolerance } from './tolerance.js';

// The public functions of this folder, which check their inputs.

export const lawField = anyThat<Law>(
  'a law, such as logReturnLaw returns',
  (law) =>
    isRecord(law) &&
    Number.isFinite(law.shift) &&
    [law.exponent, law.logMoment, law.logEnvelope].every((method) => typeof method === 'function'),
);

export const payoffField = record<Payoff>(
  { power: finite, pieces: list(record<Piece>({ from: numberOrInfinity, constant: finite, scale: finite }), 1, 1000) },
  ({ power, pieces }, path) => {
    if (power === 0) throw new InputError(`${path}.power`, power, 'a power other than 0 (a constant has scale 0)');
    const fault = pieces.findIndex(({ from }, j) =>
      j === 0 ? from !== -Infinity : !(from > pieces[j - 1].from && from < Infinity),
    );
    if (fault < 0) return;
    const allowed = fault === 0 ? '-Infinity' : `a finite number above ${pieces[fault - 1].from}`;
    throw new InputError(`${path}.pieces[${fault}].from`, pieces[fault].from, allowed);
  },
);

/**
 * An interval outside which the law has a chance of at most `tolerance` (default 1e-8), by Chernoff's bound.
 *
 * @example
 * ```ts
 * import { logReturnLaw } from 'annuity-cos';
 * import { truncationRange } from 'annuity-cos/cos';
 *
 * const law = logReturnLaw({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.05 }, 1);
 * truncationRange(law, 1e-8)[1]; // 1.2666
 * ```
 */
export function truncationRange(law: Law, tolerance?: number): Range {
  const mass = (toleranceField.read(tolerance, '', 'tolerance') ?? DEFAULT_TOLERANCE) / 2;
  const range = likelyRange(lawField.read(law, '', 'law'), mass);
  if (Number.isFinite(range[1] - range[0])) return range;
  throw new InputError('law', range, 'a law with an exponential moment on each side, or no range can be proven');
}

/**
 * E[payoff(X)], undiscounted, to an absolute tolerance.
 *
 * @example
 * ```ts
 * import { logReturnLaw } from 'annuity-cos';
 * import { expectation } from 'annuity-cos/cos';
 *
 * const law = logReturnLaw({ kind: 'blackScholes', volatility: 0.2 }, { rate: 0.05 }, 1);
 * const digital = {
 *   power: 1,
 *   pieces: [
 *     { from: -Infinity, constant: 0, scale: 0 },
 *     { from: 0, constant: 1, scale: 0 },
 *   ],
 * };
 * expectation(law, digital).value; // 0.559618
 * ```
 */
export function expectation(law: Law, payoff: Payoff, options?: ExpansionOptions): Valuation {
  lawField.read(law, '', 'law');
  const checked = payoffField.read(payoff, '', 'payoff');
  const settings = expansionOptions.read(options, '', 'options');
  if (unboundedScale(checked) !== 0 && law.logMoment(checked.power) === Infinity) {
    throw new InputError('payoff.power', checked.power, 'a power whose moment is finite under this law');
  }
  const tolerance = settings.tolerance ?? DEFAULT_TOLERANCE;
  return meetTolerance((budget, grid) => expectPayoff(law, checked, budget, grid), tolerance, 1, settings);
}
