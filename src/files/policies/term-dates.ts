import { InputError } from '../../checks/errors.js';
import { LONGEST_TERM } from '../../contracts/annuity.js';
import { isPolicyKind } from '../../contracts/registry.js';
import type { Terms } from '../../pricing/doubts/doubt.js';
import { creditYears } from '../../pricing/doubts/periods.js';
import { isoDate } from '../text/calendar.js';
import { dayAfter, wholeMonthsIn, yearsBetween } from './anniversaries.js';

/** Where a contract stands in its term on the valuation date. */
export interface Standing {
  readonly elapsed: number;
  /** The day on which the running period ends. A whole life has none. */
  readonly expiry: number | undefined;
  readonly endsToday: boolean;
}

type Dated = Terms & { readonly observationsPerYear?: unknown; readonly datesPerYear?: unknown };

const MONTHS = 12;
const DAYS = 365.25;
/** A contract at the very end of its term is refused, and one this near is worth its payoff. */
const JUST_BEFORE = 1 - 1e-13;
const ROUNDING = 1e-9;

/** A wrong term is left for the contract's own check to refuse. */
export function isTerm(years: unknown): years is number {
  return typeof years === 'number' && years > 0 && years <= LONGEST_TERM;
}

function termOf({ kind, years }: Dated): number | undefined {
  if (years === undefined) return isPolicyKind(kind) ? undefined : 1;
  return isTerm(years) ? years : undefined;
}

/** The months between two of the contract's dates, if they fall on the issue day of a month, and else a year's. */
function stepOf(contract: Dated): number {
  const { kind, resetYears, periodsPerYear, observationsPerYear, datesPerYear }: Dated = contract.strategy ?? contract;
  const perYear = periodsPerYear ?? observationsPerYear ?? datesPerYear ?? (/^monthly/.test(kind) ? MONTHS : 1);
  const months = wholeMonthsIn(resetYears ?? 1 / Number(perYear)) ?? MONTHS;
  return [12, 6, 4, 3, 2].find((step) => months % step === 0) ?? 1;
}

/** In years since issue. */
function endOfPeriod(contract: Dated, elapsed: number, term: number | undefined): number | undefined {
  if (contract.kind === 'variableAnnuity') return term;
  const period = contract.kind === 'indexedAnnuity' ? 1 : creditYears(contract);
  if (!isTerm(period)) return term;
  return Math.min(period * (Math.floor(elapsed / period + ROUNDING) + 1), term ?? Infinity);
}

export function standingSince(issue: number, today: number, contract: Dated): Standing {
  const [term, step] = [termOf(contract), stepOf(contract)];
  const end = term === undefined ? Infinity : dayAfter(issue, term, step);
  if (end < today) {
    const advice = `Its term of ${term} ${term === 1 ? 'year' : 'years'} ended on ${isoDate(end)}.`;
    throw new InputError('issueDate', isoDate(issue), `a contract in force on ${isoDate(today)}`, advice);
  }
  if (end === today) return endingToday(contract, term!, today, 'issueDate', isoDate(issue));
  const elapsed = yearsBetween(issue, today, step, term && wholeMonthsIn(term));
  const next = endOfPeriod(contract, elapsed, term);
  return { elapsed, expiry: next && dayAfter(issue, next, step), endsToday: false };
}

/** Without an issue date, the expiry is known only to within a day. */
export function standingAfter(elapsed: number, today: number, contract: Dated): Standing {
  const term = termOf(contract);
  if (elapsed === term) return endingToday(contract, term, today, 'state.elapsed', elapsed);
  const next = endOfPeriod(contract, elapsed, term);
  const left = next === undefined ? undefined : next - elapsed;
  if (!isTerm(left)) return { elapsed, expiry: undefined, endsToday: false };
  const expiry = wholeMonthsIn(left) ? dayAfter(today, left) : today + Math.round(left * DAYS);
  return { elapsed, expiry, endsToday: false };
}

function endingToday({ kind }: Dated, term: number, today: number, column: string, given: unknown): Standing {
  if (!isPolicyKind(kind)) return { elapsed: term * JUST_BEFORE, expiry: today, endsToday: true };
  const advice = 'Its term ends on that very day, and only a contract without riders is then valued at its payoff.';
  throw new InputError(column, given, `a policy that runs beyond ${isoDate(today)}`, advice);
}
