import { InputError } from '../../checks/errors.js';
import type { Strategy } from '../../contracts/policy/indexed-annuity.js';
import type { Contract } from '../../contracts/registry.js';

const MONTHS = 12;
const DAYS = 365;

/** Half a unit in the fourth decimal, or 26 minutes. No count of days comes this near a month end and misses it. */
const SURELY_ROUNDED = 5e-5;

const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-9;

/**
 * The contract with the times that its cells stand for. A spreadsheet saves 7 / 12 as 0.5833, which is just before the
 * seventh month end: an average would then count that month's level twice, and a monthly reset that month's credit, and
 * a variable annuity would take that month's fees twice. The other designs are worth the same just before an observation as just after it, with the same `state`.
 */
export function withUnroundedTimes(contract: Contract): Contract {
  if (contract.kind === 'monthlyAverage')
    return onDate(contract, contract.observationsPerYear ?? MONTHS, 'observation');
  if (contract.kind === 'variableAnnuity') return onDate(contract, contract.datesPerYear ?? 1, 'policy');
  if (contract.kind === 'indexedAnnuity') {
    // A row may lack its strategy, which the contract's own check then says.
    const strategy = contract.strategy as Strategy | undefined;
    if (strategy?.kind !== 'monthlyAverage') return contract;
    return onDate(contract, strategy.observationsPerYear ?? MONTHS, 'observation');
  }
  if (!('resetYears' in contract) || contract.resetYears === undefined) return contract;
  const resetYears = unroundedPeriod(contract.resetYears, contract.years ?? 1);
  return onDate({ ...contract, resetYears }, 1 / resetYears, 'reset');
}

/** A month may be saved as 0.0833, which divides no term. */
function unroundedPeriod(resetYears: number, years: number): number {
  const period = 1 / Math.round(1 / resetYears);
  return Math.abs(period - resetYears) < SURELY_ROUNDED && !isWhole(years / resetYears) ? period : resetYears;
}

function onDate<Dated extends { readonly state?: { readonly elapsed?: number } }>(
  contract: Dated,
  perYear: number,
  event: string,
): Dated {
  const { state } = contract;
  // A wrong count is left for the field's own check to refuse.
  if (state?.elapsed === undefined || !(perYear > 0 && perYear < Infinity)) return contract;
  const elapsed = unrounded(state.elapsed, perYear, perYear === MONTHS ? 'month end' : `${event} date`);
  return { ...contract, state: { ...state, elapsed } };
}

function unrounded(elapsed: number, perYear: number, name: string): number {
  const date = Math.round(elapsed * perYear) / perYear;
  // A date such as the end of a quarter has short decimals, and needs no rounding.
  if (isWhole(100 * date) || elapsed >= date) return elapsed;
  if (date - elapsed < SURELY_ROUNDED) return isWhole(elapsed * DAYS) && !isWhole(date * DAYS) ? elapsed : date;
  // Decimals that cannot tell one date from the next stand for none of them.
  const mayBeRounded = (decimals: number): boolean =>
    10 ** decimals > 2 * perYear && Number(date.toFixed(decimals)) === elapsed;
  if (![2, 3].some(mayBeRounded)) return elapsed;
  const advice = `Write ${date.toFixed(4)} for the ${name}, or ${(elapsed - 1e-4).toFixed(4)} for a time before it.`;
  const article = name.startsWith('o') ? 'an' : 'a';
  throw new InputError('state.elapsed', elapsed, `a time that is clearly on or off ${article} ${name}`, advice);
}
