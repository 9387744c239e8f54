import type { Quote } from '../../fit/quotes.js';
import { Failure } from '../failure.js';
import { significant } from '../print.js';
import type { Limits } from './flags.js';

/** A strike on a limit stays inside it, however the division rounds. */
const ROUNDING = 1e-12;

export function hasLimits({ minYears, maxYears, minMoneyness, maxMoneyness }: Limits): boolean {
  return (minYears ?? maxYears ?? minMoneyness ?? maxMoneyness) !== undefined;
}

/** The places of the quotes that the limits leave. */
export function placesWithin(quotes: readonly Quote[], spot: number, limits: Limits): number[] {
  const { minYears = 0, maxYears = Infinity, minMoneyness = 0, maxMoneyness = Infinity } = limits;
  if (minYears > maxYears) throw new Failure('--min-years: it is above --max-years');
  if (minMoneyness > maxMoneyness) throw new Failure('--min-moneyness: it is above --max-moneyness');
  const years = quotes.map((quote) => quote.years);
  const moneyness = quotes.map(({ strike }) => strike / spot);
  const places = [...quotes.keys()].filter(
    (i) => isWithin(years[i], minYears, maxYears) && isWithin(moneyness[i], minMoneyness, maxMoneyness),
  );
  if (places.length > 0) return places;
  throw new Failure(
    `no quote is within the limits: years run ${spanOf(years)}, and strikes over the index ${spanOf(moneyness)}`,
  );
}

function isWithin(value: number, least: number, most: number): boolean {
  return value >= least - ROUNDING && value <= most + ROUNDING;
}

function spanOf(values: readonly number[]): string {
  const sorted = [...values].sort((a, b) => a - b);
  return `from ${significant(sorted[0], 3)} to ${significant(sorted[sorted.length - 1], 3)}`;
}
