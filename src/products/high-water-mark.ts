import { InputError, UnsupportedError } from '../checks/errors.js';
import { either, number, oneOf, optional } from '../checks/field.js';
import { record } from '../checks/record.js';
import { type Grid, type Range, type Valuation, affine } from '../cos/estimate.js';
import { DEFAULT_TOLERANCE, PATH_TOLERANCE } from '../cos/options.js';
import { FREE_GRID } from '../cos/tolerance.js';
import { boundHighestEver } from '../engines/extremum/fractional-maximum.js';
import { expectHighestEver } from '../engines/extremum/highest-ever.js';
import type { Process } from '../models/process.js';
import type { Insured } from '../mortality/life.js';
import type { Payoff } from '../payoffs/payoff.js';
import { type AnnuityBasics, anyYears, premium, premiumOf } from './annuity.js';
import { type Claim, atEndings, atObservations } from './claim.js';
import { type CreditLaw, creditLawOf } from './credit-law.js';
import { endingsOf, overEndings } from './endings.js';
import type { Levers } from './levers.js';
import { alongForward } from './paths/along-forward.js';
import { type Lookback, expectHighest } from './paths/highest-level.js';
import type { Movement, Product } from './product.js';
import { type State, checkElapsed, datesPassed, movementOf, requirePast, stateField, untilNextDate } from './state.js';
import {
  type CheckedGrowth,
  type TermGrowth,
  growthFields,
  growthLevers,
  growthPayoff,
  growthRule,
  requireFiniteGrowth,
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

export type HighWaterTerms = Required<Omit<HighWaterMark, keyof TermGrowth | 'state'>> &
  CheckedGrowth & { readonly state: Required<State> & { readonly highestRatio: number | undefined } };
type Terms = HighWaterTerms;

const perYear = number({ min: 1, max: 366, whole: true });
const continuous = oneOf('continuous');
const observationsField = either<Terms['observationsPerYear']>(`${perYear.allowed}, or "continuous"`, (value) =>
  typeof value === 'number' ? perYear : typeof value === 'string' ? continuous : undefined,
);

function check(terms: Terms, path: string): void {
  const { years, observationsPerYear, state } = terms;
  checkElapsed(terms, path);
  const hasPast =
    observationsPerYear === 'continuous' ? state.elapsed > 0 : datesPassed(state.elapsed, observationsPerYear) > 0;
  requirePast(
    state.highestRatio,
    hasPast,
    `${path}.state.highestRatio`,
    'the highest level observed so far, over the level at issue',
  );
  if (observationsPerYear === 'continuous') return;
  const count = years * observationsPerYear;
  if (
    Math.abs(count - Math.round(count)) < 1e-9 * count &&
    datesPassed(state.elapsed, observationsPerYear) < Math.round(count)
  )
    return;
  throw new InputError(
    `${path}.years`,
    years,
    `a term that ends on an observation to come, with ${observationsPerYear} a year`,
  );
}

/** The payment after `years`, as a function of the highest log return from today. */
function payoffOf(terms: Terms, years: number): Payoff {
  return growthPayoff(terms, years, terms.state.indexRatio, terms.state.highestRatio ?? 1);
}

function claim(terms: Terms, insured: Insured | undefined): Claim {
  const { observationsPerYear } = terms;
  const { elapsed, indexRatio, highestRatio = 1 } = terms.state;
  const endings = endingsOf(terms.years, elapsed, insured);
  const schedule =
    observationsPerYear === 'continuous'
      ? atEndings(endings, elapsed)
      : atObservations(endings, elapsed, observationsPerYear);
  const rules = new Map(endings.map(({ years }, i) => [schedule.endings[i].last, growthRule(terms, years)]));
  return {
    ...schedule,
    reads: observationsPerYear === 'continuous' ? 'highestEver' : 'everyDate',
    pay(levels: ArrayLike<number>, last: number): number {
      let highest = 0;
      for (let i = 0; i <= last; i++) highest = Math.max(highest, levels[i]);
      return rules.get(last)!(Math.max(indexRatio * highest, highestRatio));
    },
  };
}

function valueContinuous(terms: Terms, process: Process, insured: Insured | undefined): Valuation {
  const { elapsed } = terms.state;
  const endings = endingsOf(terms.years, elapsed, insured);
  return overEndings(endings, (years) =>
    affine(
      0,
      process.discount(years - elapsed),
      expectHighestEver(process, years - elapsed, payoffOf(terms, years), endings.length ** -0.5),
    ),
  );
}

/** Σ weight × E[payoff] over terms of these lengths, counted from issue. */
function onObservations(
  elapsed: number,
  perYear: number,
  process: Process,
  terms: readonly (Omit<Lookback, 'count'> & { readonly years: number })[],
  budget: number,
  grid: Grid,
): Valuation {
  const passed = datesPassed(elapsed, perYear);
  const lookbacks = terms.map(({ years, weight, payoff }) => ({
    count: Math.round(years * perYear) - passed,
    weight,
    payoff,
  }));
  return expectHighest(
    process,
    { opening: untilNextDate(elapsed, perYear), period: 1 / perYear },
    lookbacks,
    budget,
    grid,
  );
}

/** Bounds on today's value per unit of premium, under continuous observation: in place of Xu (40). */
export function boundHighWaterMark(terms: Terms, process: Process, insured: Insured | undefined): Range {
  const { gaussian } = process.dynamics;
  if (gaussian === undefined) {
    const reason = 'priceBounds covers fractionalBrownian and blackScholes only.';
    throw new UnsupportedError('model.kind', `${reason} Use price with a number of observations a year.`);
  }
  let [lower, upper] = [0, 0];
  const { elapsed } = terms.state;
  for (const { years, chance } of endingsOf(terms.years, elapsed, insured)) {
    const [least, most] = boundHighestEver(process, gaussian, years - elapsed, payoffOf(terms, years), chance);
    lower += chance * process.discount(years - elapsed) * least;
    upper += chance * process.discount(years - elapsed) * most;
  }
  return [lower, upper];
}

export const highWaterMark: Product<Terms> = {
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
  levers: (): Levers => growthLevers(true),
  notional: premiumOf,
  defaultTolerance: (terms: Terms): number =>
    terms.observationsPerYear === 'continuous' ? DEFAULT_TOLERANCE : PATH_TOLERANCE,

  value(terms: Terms, process: Process, insured: Insured | undefined, budget: number, grid: Grid): Valuation {
    const { observationsPerYear } = terms;
    if (observationsPerYear === 'continuous') return valueContinuous(terms, process, insured);
    const certain = alongForward(process, () => claim(terms, insured));
    if (certain !== undefined) return certain;
    const { elapsed } = terms.state;
    const lookbacks = endingsOf(terms.years, elapsed, insured).map(({ years, chance }) => {
      const payoff = payoffOf(terms, years);
      requireFiniteGrowth(terms, payoff, process, years - elapsed);
      return { years, weight: chance * process.discount(years - elapsed), payoff };
    });
    return onObservations(elapsed, observationsPerYear, process, lookbacks, budget, grid);
  },

  creditLaw(terms: Terms, process: Process): CreditLaw {
    const { observationsPerYear, years, state } = terms;
    if (observationsPerYear === 'continuous') {
      throw new UnsupportedError('contract.observationsPerYear', 'distribution needs a number of observations a year');
    }
    return creditLawOf(payoffOf(terms, years), (payoff, budget) =>
      onObservations(state.elapsed, observationsPerYear, process, [{ years, weight: 1, payoff }], budget, FREE_GRID),
    );
  },

  movement: (terms: Terms): Movement<Terms> =>
    movementOf(terms, terms.observationsPerYear === 'continuous' ? undefined : terms.observationsPerYear),
  claim,
};
