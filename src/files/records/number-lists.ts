import { InputError } from '../../checks/errors.js';
import { readCell } from './cell.js';
import type { Column, Layout } from './layout.js';
import { numberItemsIn } from './number-items.js';
import { PLAIN } from './units.js';

const NUMBERS = 'numbers with spaces between them, as in "7% 6% 5%"';
export const BANDS = 'one rate, or for each band its first age, a colon and its rate, as in "60: 4%; 65: 5%"';

/** An item that is left out would move all the later ones up by a year, so it is refused. */
export function numbersIn(text: string, column: Column, layout: Layout): unknown[] {
  const items = numberItemsIn(text);
  if (items.includes('')) throw new InputError(column.name, text, NUMBERS, 'Write 0 for a year that has none.');
  return items.map((item, i) => readCell(item, { ...column, name: `${column.name}[${i}]` }, layout));
}

/** A rate, or a list of `{ age, rate }`. */
export function rateOrBandsIn(text: string, column: Column, layout: Layout): unknown {
  const items = numberItemsIn(text);
  if (items.length === 1 && !text.includes(':')) return readCell(text, column, layout);
  return items.map((item, i) => {
    const [, age, rate] = /^([\d.,]+)\+?:([^:]+)$/.exec(item) ?? [];
    if (age === undefined) throw new InputError(column.name, text, BANDS);
    const name = `${column.name}[${i}]`;
    return {
      age: readCell(age, { ...column, name: `${name}.age`, unit: PLAIN, isInPercent: false }, layout),
      rate: readCell(rate, { ...column, name: `${name}.rate` }, layout),
    };
  });
}
