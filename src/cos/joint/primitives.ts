import { InputError } from '../../checks/errors.js';
import { anyThat, finite, nonNegative, optional } from '../../checks/field.js';
import { list, pair } from '../../checks/list.js';
import { record } from '../../checks/record.js';
import { type Payoff, extremesOf } from '../../payoffs/payoff.js';
import type { Range, Valuation } from '../estimate.js';
import { DEFAULT_TOLERANCE, twoLevelOptions } from '../options.js';
import { lawField, payoffField } from '../primitives.js';
import { type Computation, meetTolerance } from '../tolerance.js';
import { expectJointPayoff } from './expectation.js';
import type { Factor, JointLaw } from './law.js';
import type { JointPayoff } from './payoff.js';

/**
 * How accurate a two-dimensional expansion must be. With any field but `tolerance` the grid is pinned, and a miss is
 * not thrown.
 *
 * @example
 * ```ts
 * import type { JointExpansionOptions } from 'annuity-cos/cos';
 *
 * const options: JointExpansionOptions = { terms: 64, range: [-2, 2], innerRange: [-2, 2] };
 * ```
 */
export interface JointExpansionOptions {
  /** The largest absolute error accepted. Default 1e-8. */
  readonly tolerance?: number;
  /** The number of cosines in the gap y1 - y2, at most 512. Default: enough for the tolerance. */
  readonly terms?: number;
  /** The truncation range of that gap. Default: wide enough for the tolerance. */
  readonly range?: Range;
  /** The number of cosines along each slice, at most 512. Default: `terms`. */
  readonly innerTerms?: number;
  /** The truncation range of y2. Default: one that moves with the gap, wide enough for the tolerance. */
  readonly innerRange?: Range;
}

const jointLawField = record<JointLaw>({
  shifts: pair(finite),
  factors: list(record<Factor>({ law: lawField, loadings: pair(finite) }), 0, 100),
});

const jointPayoffField = record<JointPayoff>({
  bound: nonNegative,
  slice: anyThat('a function from a gap to a payoff', (value) => typeof value === 'function'),
  kinks: optional(list(finite, 0, 100)),
});

/**
 * E[payoff(X1, X2)], undiscounted, to an absolute tolerance, by the two-dimensional COS method. `error` is a cautious
 * estimate. A law comes from `jointLogReturnLaw` in the root entry.
 *
 * @throws ConvergenceError if the law is too rough for the tolerance.
 *
 * @example
 * ```ts
 * import { jointLogReturnLaw } from 'annuity-cos';
 * import { type JointPayoff, jointExpectation } from 'annuity-cos/cos';
 *
 * const law = jointLogReturnLaw(
 *   { kind: 'twoFundBlackScholes', volatilities: [0.2, 0.2], correlation: 0.5 },
 *   { rate: 0.02 },
 *   1,
 * );
 * const bothGain: JointPayoff = {
 *   bound: 1,
 *   slice: (gap) => ({
 *     power: 1,
 *     pieces: [
 *       { from: -Infinity, constant: 0, scale: 0 },
 *       { from: Math.max(0, -gap), constant: 1, scale: 0 },
 *     ],
 *   }),
 * };
 * jointExpectation(law, bothGain).value; // 0.333333
 * ```
 */
export function jointExpectation(law: JointLaw, payoff: JointPayoff, options?: JointExpansionOptions): Valuation {
  const checkedLaw = jointLawField.read(law, '', 'law');
  const { bound, slice, kinks } = jointPayoffField.read(payoff, '', 'payoff');
  const settings = twoLevelOptions.read(options, '', 'options');
  const checkedSlice = (gap: number): Payoff => {
    const checked = payoffField.read(slice(gap), 'payoff', 'slice');
    const { least, most } = extremesOf(checked);
    const size = Math.max(-least, most);
    if (size <= bound * (1 + 1e-9)) return checked;
    throw new InputError('payoff.bound', bound, `a bound on every slice`, `At a gap of ${gap} one reaches ${size}.`);
  };
  checkedSlice(0);
  const compute: Computation = (budget, grid) =>
    expectJointPayoff(checkedLaw, { bound, slice: checkedSlice, kinks }, budget, grid);
  return meetTolerance(compute, settings.tolerance ?? DEFAULT_TOLERANCE, 1, settings);
}
