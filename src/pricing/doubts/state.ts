import { datesPassed } from '../../claims/dates.js';
import { creditRange, steepestSlope } from './credit-range.js';
import { type Finding, type Rule, type Terms, percent, shown } from './doubt.js';
import { creditYears, isOnResetDate, resetsPerYear, sinceLastDate, utmostGrowth } from './periods.js';

/** No ratio is this large, however long the term. */
const LOWEST_LEVEL = 50;
/** A ratio below this is more likely a return. */
const LOWEST_RATIO = 0.2;
/** Ratios are often kept to four decimals. */
const RATIO_SLACK = 1e-4;
/** Accounts are rounded, and so are the credits that made them. */
const ACCOUNT_SLACK = 0.005;

const WRITE_ELAPSED = 'For a contract in force, write state.elapsed, the years since issue.';

function levelForRatio(value: number, years: number, level: string): Finding | undefined {
  if (value < Math.min(utmostGrowth(years), LOWEST_LEVEL)) return undefined;
  return {
    kind: 'indexLevel',
    understood: `${value} is read as a rise of the index by ${percent(value - 1)}.`,
    advice: `Write ${level} over the starting level, such as 1.06 for a rise of 6%.`,
  };
}

function returnForRatio(value: number): Finding | undefined {
  if (value >= LOWEST_RATIO) return undefined;
  return {
    kind: 'indexReturn',
    understood: `${value} is read as a fall of the index by ${percent(1 - value)}.`,
    advice: `For a rise of ${percent(value)} write ${shown(1 + value)}.`,
  };
}

function movedSinceReset(value: number, contract: Terms): Finding | undefined {
  if (Math.abs(value - 1) <= RATIO_SLACK || !isOnResetDate(contract)) return undefined;
  const understood = `${value} is read as a move of ${percent(value - 1)} in a return that starts today.`;
  if (!contract.state?.elapsed) return { kind: 'atIssue', understood, advice: WRITE_ELAPSED };
  const advice = 'On a reset date write 1: the return that has just ended belongs in the rest of the state.';
  return { kind: 'resetDate', understood, advice };
}

function aboveHighest(value: number, contract: Terms): Finding | undefined {
  const { observationsPerYear = 1, state: { highestRatio = Infinity } = {} } = contract;
  if (value <= highestRatio + RATIO_SLACK) return undefined;
  if (observationsPerYear !== 'continuous' && sinceLastDate(contract, observationsPerYear) > 0) return undefined;
  return {
    kind: 'aboveHighest',
    understood: `${value} is above the highestRatio of ${highestRatio}, so today's observation is left out.`,
    advice: `An observation that falls on today has been made: write ${value} for highestRatio too.`,
  };
}

export const indexRatio: Rule = (value, { contract }) =>
  levelForRatio(value, sinceLastDate(contract!, resetsPerYear(contract!)), "today's level") ??
  returnForRatio(value) ??
  movedSinceReset(value, contract!) ??
  aboveHighest(value, contract!);

export const highestRatio: Rule = (value, { contract }) => {
  const { observationsPerYear = 1, state: { elapsed = 0 } = {} } = contract!;
  const asLevel = levelForRatio(value, elapsed, 'the highest level');
  const hasPast = observationsPerYear === 'continuous' ? elapsed > 0 : datesPassed(elapsed, observationsPerYear) > 0;
  if (asLevel !== undefined || hasPast || value <= 1 + RATIO_SLACK) return asLevel;
  return {
    kind: elapsed === 0 ? 'atIssue' : 'unobserved',
    understood: `${value} is read as locked in, though no observation has been made since issue.`,
    advice: elapsed === 0 ? WRITE_ELAPSED : 'Write 1, or correct observationsPerYear.',
  };
};

export const levelSum: Rule = (value, { contract }) => {
  const { observationsPerYear = 12, state: { elapsed = 0, indexRatio: today = 1 } = {} } = contract!;
  const observed = datesPassed(elapsed, Number(observationsPerYear)) % Number(observationsPerYear);
  const mean = value / observed;
  // The mean of two levels or more, given for their sum, is at most about half of it.
  if (observed === 0 || (mean < utmostGrowth(1) && mean > 0.6 * Math.min(today, 1))) return undefined;
  return {
    kind: mean > 1 ? 'indexLevel' : 'levelSum',
    understood: `${value} is read as ${observed} levels that average ${percent(mean, 4)} of the starting level.`,
    advice: `Write the sum of the levels over the year's starting level: ${observed} if the index has not moved.`,
  };
};

export const reachableAccount: Rule = (value, { contract, owner }) => {
  const { kind, premium = 1, state } = contract!;
  // A death benefit's own accountValue has no premium behind it.
  if (owner !== state) return undefined;
  const elapsed = state.elapsed ?? 0;
  const credits = datesPassed(elapsed, 1 / creditYears(contract!));
  const after = (credit: number): number =>
    kind === 'simpleRatchet' && credits > 0 ? 1 + credits * credit : (1 + credit) ** credits;
  const [floor, cap] = creditRange(contract!);
  const least = premium * Math.max(after(floor), 0);
  const most = premium * Math.max(Math.min(after(cap), utmostGrowth(elapsed, steepestSlope(contract!))), after(floor));
  if (value >= least * (1 - ACCOUNT_SLACK) && value <= most * (1 + ACCOUNT_SLACK)) return undefined;

  const reach = least === most ? shown(least, 8) : `${shown(least, 8)} to ${shown(most, 8)}`;
  const count = credits === 1 ? '1 credit' : `${credits} credits`;
  const isForgotten = premium === 1 && value > 2 * most;
  const check = 'Write the account at the last reset and the premium at issue, in the same unit.';
  return {
    kind: elapsed === 0 && !isForgotten ? 'atIssue' : 'account',
    understood: `${value} is read as the account from a premium of ${premium}, which after ${count} would be ${reach}.`,
    advice: isForgotten ? 'Write the premium: it is 1 if left out.' : elapsed === 0 ? WRITE_ELAPSED : check,
  };
};
