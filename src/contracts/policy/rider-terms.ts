import { InputError } from '../../checks/errors.js';
import { datesPassed } from '../../claims/dates.js';
import type { DeathTerms, IncomeRate, LivingTerms, RiderTerms } from '../../claims/policy-terms.js';
import type { CheckedDeathRider, CheckedLivingRider, RateBand, RiderGrowth } from './riders.js';

// A rider speaks of ages, and a claim of dates from issue.

/** Ages with decimals may miss a birthday by a rounding error. */
const SAME_AGE = 1e-9;

/** Where a policy stands: the life's age today, if it has one, and the years since issue. */
interface Today {
  readonly age: number | undefined;
  readonly elapsed: number;
}

/** The years from issue to the day on which the life is `at` years old. `field` is the term that asks. */
function dayOfAge(at: number, { age, elapsed }: Today, field: string): number {
  if (age === undefined) throw new InputError('life.age', age, `a life with an age, since the contract has ${field}`);
  return at - age + elapsed - SAME_AGE;
}

function growthTerms(rider: Required<RiderGrowth>, today: Today, name: string): RiderTerms {
  const { rollUp, compounding, rollUpCap, rollUpYears, ratchet, untilAge, fee } = rider;
  const lastGrowth = untilAge === Infinity ? Infinity : Math.floor(dayOfAge(untilAge, today, `${name}.untilAge`));
  return { rollUp, compounding, rollUpCap, rollUpYears, ratchet, lastGrowth, fee };
}

export function deathTerms(rider: CheckedDeathRider, today: Today): DeathTerms {
  return { ...growthTerms(rider, today, 'deathBenefit'), reduction: rider.reduction };
}

const NO_GROWTH = {
  rollUp: 0,
  compounding: 'annual',
  rollUpCap: Infinity,
  rollUpYears: Infinity,
  ratchet: false,
  lastGrowth: Infinity,
  stacking: true,
  waitYears: 0,
} as const;

export function livingTerms(rider: CheckedLivingRider, today: Today, datesPerYear: number): LivingTerms {
  const { kind, fee } = rider;
  if (kind === 'withdrawal')
    return { ...NO_GROWTH, kind, fee, penalty: rider.penalty, rates: [{ from: -Infinity, rate: rider.rate }] };
  const common = { ...growthTerms(rider, today, 'livingBenefit'), kind, stacking: rider.stacking, penalty: 0 };
  if (kind === 'accumulation') return { ...common, waitYears: 0, rates: [{ from: -Infinity, rate: 0 }] };
  const { rate, waitYears } = rider;
  const first = (datesPassed(waitYears, datesPerYear) + 1) / datesPerYear;
  return {
    ...common,
    waitYears,
    rates: typeof rate === 'number' ? [{ from: -Infinity, rate }] : ratesOf(rate, today, first),
  };
}

/** `first` is the date of the first withdrawal that the contract allows. */
function ratesOf(bands: readonly RateBand[], today: Today, first: number): IncomeRate[] {
  const rates = bands.map(({ age, rate }) => ({ from: dayOfAge(age, today, 'bands of livingBenefit.rate'), rate }));
  if (rates[0].from <= first) return rates.with(0, { from: -Infinity, rate: rates[0].rate });
  const age = Number((today.age! + first - today.elapsed).toPrecision(6));
  const allowed = `a band for the age of ${age}, at the first withdrawal`;
  throw new InputError('contract.livingBenefit.rate[0].age', bands[0].age, allowed, 'Add one, or raise waitYears.');
}
