import { InputError } from '../checks/errors.js';
import { number, optional } from '../checks/field.js';
import { list, pair } from '../checks/list.js';
import type { Crediting } from '../claims/claim.js';
import { line, piecewiseLinear } from '../payoffs/credits.js';
import type { Payoff } from '../payoffs/payoff.js';
import { type YearlyBasics, anyYears } from './annuity.js';
import { aReturn, linearCrediting } from './credit.js';
import type { SolvableFields } from './definition.js';
import { guaranteeField } from './guarantee.js';
import type { Renewal } from './renewal.js';
import { type ResettingTerms, resetYearsField, resettingContract } from './resetting.js';
import type { YearlyState } from './state.js';

/**
 * Any credit that is piecewise linear in the index's return R, given by its corners.
 *
 * @example
 * ```ts
 * import type { CustomCredit } from 'annuity-cos';
 *
 * // A buffer of 10%, a step to 3% if the index has not fallen, and a cap of 12%
 * const contract: CustomCredit = {
 *   kind: 'customCredit',
 *   points: [[-1, -0.9], [-0.1, 0], [0, 0], [0, 0.03], [0.03, 0.03], [0.12, 0.12]],
 * };
 * ```
 */
export interface CustomCredit extends YearlyBasics {
  /** Selects this contract. */
  readonly kind: 'customCredit';
  /**
   * At most 200 of `[R, credit]`, from R = -1 upwards, joined by straight lines. An R that is given twice is a jump, and
   * the later credit holds at it. No credit is below -1.
   */
  readonly points: readonly (readonly [number, number])[];
  /** The slope beyond the last point, 0 or more. Default 0. */
  readonly slopeAbove?: number;
  /** The years between credits, which compound. It divides `years`. Default: the whole term. */
  readonly resetYears?: number;
  /** The terms after the running period. Default: the same. */
  readonly renewal?: Renewal<Pick<CustomCredit, 'points' | 'slopeAbove'>>;
  /** For a contract in force. */
  readonly state?: YearlyState;
}

type Credit = Required<Pick<CustomCredit, 'points' | 'slopeAbove'>>;

function check({ points }: Credit, path: string): void {
  points.forEach(([R], i) => {
    const refuse = (allowed: string): never => {
      throw new InputError(`${path}.points[${i}][0]`, R, allowed);
    };
    if (i === 0 && R !== -1) refuse('-1, as the first point is the credit on a total loss');
    if (i > 0 && R < points[i - 1][0]) refuse(`a return no lower than the one before, ${points[i - 1][0]}`);
    if (i > 1 && R === points[i - 2][0]) refuse('another return, as a jump has only two points');
  });
}

function creditOf({ points, slopeAbove }: Credit): Payoff {
  return piecewiseLinear(
    points.map(([R, credit], i) => {
      const slope = i + 1 < points.length ? (points[i + 1][1] - credit) / (points[i + 1][0] - R) : slopeAbove;
      return line(R, credit - slope * R, slope);
    }),
  );
}

export const customCredit = resettingContract<Credit, Credit & ResettingTerms>({
  kind: 'customCredit',
  credit: {
    points: list(pair(aReturn), 1, 200),
    slopeAbove: optional(number({ min: 0 }, 'or the credit would fall below -1'), 0),
  },
  others: { years: anyYears, guarantee: optional(guaranteeField), resetYears: resetYearsField },
  spansTerm: true,
  check,
  crediting: (credit: Credit): Crediting => linearCrediting(creditOf(credit)),
  solvable: (): SolvableFields => ({ slopeAbove: { least: 0, direction: 1 } }),
});
