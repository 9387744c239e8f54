import { InputError } from '../checks/errors.js';
import { either, number, oneOf, optional } from '../checks/field.js';
import { type Given, record } from '../checks/record.js';
import type { Claim } from '../claims/claim.js';
import { datesPassed } from '../claims/dates.js';
import type { Insured } from '../mortality/life.js';
import type { Payoff } from '../payoffs/payoff.js';
import { type AnnuityBasics, anyYears, premium } from './annuity.js';
import type { ContractDefinition, SolvableFields } from './definition.js';
import { type State, requirePast, stateField } from './state.js';
import {
  type CheckedGrowth,
  type TermGrowth,
  checkGrowth,
  growthFields,
  growthPayoff,
  solvableGrowth,
} from './term-growth.js';

/**
 * Pays as `pointToPoint` does, with the return taken to the highest level observed, the starting level included.
 * Xu (29) and (30).
 *
 * @example
 * ```ts
 * import type { HighWaterMark } from 'annuity-cos';
 *
 * const contract: HighWaterMark = { kind: 'highWaterMark', years: 7, participation: 0.5, observationsPerYear: 12 };
 * ```
 */
export interface HighWaterMark extends AnnuityBasics, TermGrowth {
  /** Selects this contract. */
  readonly kind: 'highWaterMark';
  /** From 1 to 366, evenly spaced from issue, or `'continuous'`. The term must end on an observation. Default 1. */
  readonly observationsPerYear?: number | 'continuous';
  /** For a contract in force. */
  readonly state?: State & {
    /** The highest level observed so far, over the level at issue: at least 1. Required once there is an observation. */
    readonly highestRatio?: number;
  };
}

type Terms = Required<Omit<HighWaterMark, keyof TermGrowth | 'state'>> &
  CheckedGrowth & { readonly state: Required<State> & { readonly highestRatio: number | undefined } };

const perYear = number({ min: 1, max: 366, whole: true });
const continuous = oneOf('continuous');
const observationsField = either<Terms['observationsPerYear']>(`${perYear.allowed}, or "continuous"`, (value) =>
  typeof value === 'number' ? perYear : typeof value === 'string' ? continuous : undefined,
);

function check(terms: Terms, path: string, given: Given): void {
  const { years, observationsPerYear, state } = terms;
  checkGrowth(terms, path, given);
  const hasPast =
    observationsPerYear === 'continuous' ? state.elapsed > 0 : datesPassed(state.elapsed, observationsPerYear) > 0;
  const what = 'the highest level observed so far, over the level at issue';
  requirePast(state.highestRatio, hasPast, `${path}.state.highestRatio`, what);
  if (observationsPerYear === 'continuous') return;
  const count = years * observationsPerYear;
  const isWhole = Math.abs(count - Math.round(count)) < 1e-9 * count;
  if (isWhole && datesPassed(state.elapsed, observationsPerYear) < Math.round(count)) return;
  const allowed = `a term that ends on an observation to come, with ${observationsPerYear} a year`;
  throw new InputError(`${path}.years`, years, allowed);
}

export const highWaterMark: ContractDefinition<Terms> = {
  terms: record<Terms>(
    {
      kind: oneOf('highWaterMark'),
      premium,
      years: anyYears,
      ...growthFields,
      observationsPerYear: optional(observationsField, 1),
      state: stateField({ highestRatio: optional(number({ min: 1 }, 'the level at issue counts')) }),
    },
    check,
  ),
  claim(terms: Terms, insured: Insured | undefined): Claim {
    const { premium: notional, years, observationsPerYear } = terms;
    const { elapsed, indexRatio, highestRatio = 1 } = terms.state;
    const payoffAfter = (years: number): Payoff => growthPayoff(terms, years, highestRatio);
    return { kind: 'extremum', notional, years, elapsed, indexRatio, insured, observationsPerYear, payoffAfter };
  },
  solvable: (): SolvableFields => solvableGrowth(true),
};
