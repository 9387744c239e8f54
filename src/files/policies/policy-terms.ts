import type { Behaviour } from '../../contracts/policy/behaviour.js';
import type { Contract } from '../../contracts/registry.js';
import type { JointLife, Life } from '../../mortality/life.js';
import type { InterimOptions } from '../../pricing/interim-value.js';

/**
 * The terms in one row of a policy file.
 *
 * @example
 * ```ts
 * import type { Policy } from 'annuity-cos/files';
 *
 * const policy: Policy = { contract: { kind: 'pointToPoint', years: 5 }, life: { age: 60 }, sex: 'female' };
 * ```
 */
export interface Policy {
  /** Ready for `price`. */
  readonly contract: Contract;
  /** A `life` but for its mortality, if the row has an age or another field of a life. */
  readonly life?: Omit<Life, 'mortality'>;
  /** `'male'`, `'female'` or `'unisex'`, also for their first letters. Any other text is kept as written. */
  readonly sex?: string;
  /** The second life, for `life.joint`. It has a `sex` in place of its mortality. */
  readonly joint?: Omit<JointLife, 'mortality'> & Pick<Policy, 'sex'>;
  /** The row's own, for the request. `'none'` says that nobody surrenders, whatever is assumed for the book. */
  readonly behaviour?: Behaviour | 'none';
  /** The row's key of `plans`. This and the fields below need a valuation date. */
  readonly plan?: string;
  /** The row's key of `indices`, or its plan's. */
  readonly index?: string;
  /** How many policies the row stands for. The contract is one of them. */
  readonly count?: number;
  /** The index where the running return starts. */
  readonly startLevel?: number;
  /** As `YYYY-MM-DD`. */
  readonly issueDate?: string;
  /** As `YYYY-MM-DD`, for the kinds that take their age from it. */
  readonly birthDate?: string;
  /** As `YYYY-MM-DD`: the next reset, or the end of the term. A whole life has none. */
  readonly expiry?: string;
  /** The term ends on the valuation date. `state.elapsed` is then a rounding error short of it. */
  readonly endsToday?: boolean;
  /** The options of `interimValue` that the plan holds. */
  readonly interim?: Partial<InterimOptions>;
}
