import { InvalidArgumentError } from 'commander';
import { readNumber } from '../files/text/numbers.js';
import { isIsoDay } from '../files/treasury/days.js';

const MOST_WORKERS = 64;
const DOUBTFUL_MONEYNESS = 10;

export function aNumber(text: string): number {
  const value = text.includes(',') ? undefined : readNumber(text);
  if (value === undefined) throw new InvalidArgumentError('Expected a number without commas, such as 1250.5 or 1e-6.');
  return value;
}

export function aRate(text: string): number {
  const rate = aNumber(text);
  if (Math.abs(rate) < 0.25 || text.includes('%')) return rate;
  throw new InvalidArgumentError('A rate of this size needs a percent sign: write 4% or 0.04.');
}

export function aShare(doubtfulFrom: number): (text: string) => number {
  return (text: string): number => {
    const share = aNumber(text);
    if (Math.abs(share) < doubtfulFrom || /[%‰]/.test(text)) return share;
    const readings = `${share}% or ${Number((100 * share).toPrecision(15))}%`;
    throw new InvalidArgumentError(`It could mean ${readings}: write the one that is meant.`);
  };
}

export function aDay(text: string): string {
  if (isIsoDay(text)) return text;
  throw new InvalidArgumentError('Expected a day as YYYY-MM-DD, such as 2025-10-01.');
}

export function aTerm(text: string): number {
  const years = aNumber(text);
  if (years >= 0) return years;
  throw new InvalidArgumentError('Expected years from the valuation date, such as 0.5.');
}

export function aMoneyness(text: string): number {
  const share = aShare(DOUBTFUL_MONEYNESS)(text);
  if (share >= 0) return share;
  throw new InvalidArgumentError('Expected the strike over the index, such as 0.7 or 70%.');
}

export function aLine(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected the number of a line, from 1.');
}

/** A flag that is given twice adds to its list. */
export function someNames(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.every(Boolean)) return [...earlier, ...names];
  throw new InvalidArgumentError('Expected names with commas between them, such as plan,expiry.');
}

export function someOf(choices: readonly string[]): (text: string, earlier?: readonly string[]) => string[] {
  return (text: string, earlier?: readonly string[]): string[] => {
    const names = someNames(text, earlier);
    if (names.every((name) => choices.includes(name))) return names;
    throw new InvalidArgumentError(`Expected some of ${choices.join(', ')}.`);
  };
}

export function aWorkerCount(text: string): number {
  const count = Number(text);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_WORKERS) return count;
  throw new InvalidArgumentError(`Expected a whole number from 1 to ${MOST_WORKERS}.`);
}
