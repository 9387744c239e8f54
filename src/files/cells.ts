import { fileError } from './text/file-error.js';
import { decimalMarkOf, readNumber } from './text/numbers.js';

/** The largest file read, in bytes (in characters, for a string): four times a Social Security history. */
export const MOST_BYTES = 5_000_000;

const OLDEST_AGE_IN_FILE = 150;
const LATEST_YEAR = 9999;
/** Fewer cells than this can share a number of decimals by chance. */
const FEWEST_ALIKE = 10;

/** Titles and comments are searched for their meaning up to this many characters. */
export const LONGEST_NOTE = 20_000;

export const ABRIDGED =
  'Ages come in groups or steps, as in an abridged table. Use the complete table, by single years.';

/** A piece of a file, not yet read as a number. */
export interface Cell {
  readonly text: string;
  readonly line: number;
}

/** Something that a file gives for one age, duration or year. */
export interface Keyed {
  readonly key: number;
  readonly line: number;
}

export type Entry = Cell & Keyed;

export type AxisName = 'age' | 'duration' | 'year';

export function readKey({ text, line }: Cell, axis: AxisName): number {
  const most = axis === 'year' ? LATEST_YEAR : OLDEST_AGE_IN_FILE;
  const key = /^\d+([.,]0{1,2}|[.,]0{4,})?$/.test(text) ? parseInt(text, 10) : readNumber(text);
  if (key !== undefined && Number.isInteger(key) && key >= 0 && key <= most) return key;
  throw fileError(line, text, `a whole ${axis} from 0 to ${most}`);
}

/** Sorts by key, and refuses repeats and gaps. */
export function inSequence<Item extends Keyed>(items: readonly Item[], axis: AxisName, step: number = 1): Item[] {
  if (items.length === 0) throw fileError(undefined, undefined, `rates for at least one ${axis}`);
  const sorted = items.toSorted((a, b) => a.key - b.key);
  for (let i = 1; i < sorted.length; i++) {
    const [before, { key, line }] = [sorted[i - 1], sorted[i]];
    if (key === before.key) throw fileError(line, key, `each ${axis} once`, `It repeats line ${before.line}.`);
    if (key === before.key + step) continue;
    const isStepped =
      axis === 'age' &&
      sorted.slice(i + 1, i + 3).filter((next, j) => next.key - sorted[i + j].key > step).length === 2;
    throw fileError(line, key, `${axis} ${before.key + step}`, isStepped ? ABRIDGED : `The ${axis}s have a gap.`);
  }
  return sorted;
}

/** Reads cells that share one decimal mark and one unit. A blank cell is refused. */
export function readValues(cells: readonly Cell[], delimiter: string, per: number): number[] {
  const texts = cells.map(({ text }) => text);
  const mark = decimalMarkOf(texts, delimiter);
  if (mark === undefined) {
    const { text, line } = cells[texts.findIndex((text) => text.includes(','))];
    throw fileError(line, text, 'a decimal point', 'This comma could mark decimals or thousands.');
  }
  return cells.map(({ text, line }) => {
    const value = readNumber(text, mark, per);
    if (value !== undefined) return value;
    throw fileError(line, text, `a rate, written as a number with a decimal ${mark === '.' ? 'point' : 'comma'}`);
  });
}

/** A file cut inside its last number still parses. The cut shows where all other rates have equally many decimals. */
export function refuseCutNumber(cells: readonly Cell[], text: string): void {
  const last = cells.at(-1);
  if (last === undefined || cells.length <= FEWEST_ALIKE || last.text === '' || !text.endsWith(last.text)) return;
  if (/^1([.,]0*)?$/.test(last.text) || last.line !== text.split('\n').length) return;
  const [lastDecimals, ...others] = cells.map((cell) => /[.,](.*)/.exec(cell.text)?.[1].length ?? 0).reverse();
  if (others.every((decimals) => decimals === others[0]) && lastDecimals < others[0]) {
    const advice = 'The file looks cut off. If it is whole, end it with a line break.';
    throw fileError(last.line, last.text, `${others[0]} decimals, as in every other rate`, advice);
  }
}
