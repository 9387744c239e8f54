import { InputError } from '../../checks/errors.js';
import { type Amount, amountIn } from '../text/amounts.js';
import { isNumber, readNumber } from '../text/numbers.js';
import { choiceIn } from './choice.js';
import type { Column, Layout } from './layout.js';

/** What a filled cell stands for. A word that is none of the choices is left for the field's own check to refuse. */
export function readCell(text: string, column: Column, layout: Layout): string | number | boolean {
  if (column.holds === 'text') return text;
  const trimmed = text.trim();
  if (column.holds === 'choice') return choiceIn(trimmed, column.choices);
  if (column.holds === 'numberOrWord' && !isNumber(trimmed)) return trimmed.toLowerCase();
  return quantityIn(trimmed, column, layout);
}

function quantityIn(text: string, column: Column, layout: Layout): number {
  const { name, unit, isInPercent } = column;
  const amount = amountIn(text);
  const value = numberIn(text, amount, column, layout, 1);
  const hasPercent = amount.number.endsWith('%') || amount.number.endsWith('‰');
  if (amount.currency !== undefined && unit.sign !== 'currency') throw new InputError(name, text, 'no currency sign');
  if ((hasPercent || isInPercent) && unit.sign !== 'percent') {
    throw new InputError(name, text, `${unit.sign === 'currency' ? 'an amount' : 'a plain number'}, not a percentage`);
  }
  if (hasPercent || value === 0) return value;
  // The size must agree with the heading: 8 under "cap" is in doubt, and so is 0.08 under "cap %".
  const looksLikePercent = value >= unit.doubtfulFrom || (value <= -1 && unit.sign === 'percent');
  if (looksLikePercent === isInPercent) return isInPercent ? numberIn(text, amount, column, layout, 100) : value;
  const advice = `It could mean ${value}% or ${Number((100 * value).toPrecision(15))}%: write the one that is meant.`;
  throw new InputError(name, text, 'a percent sign on a number of this size', advice);
}

function numberIn(text: string, { number, currency }: Amount, column: Column, layout: Layout, per: number): number {
  const value = readNumber(number, layout.mark, per);
  if (value !== undefined && column.mark !== undefined) return value;

  const [withPoint, withComma] = [readNumber(number, '.', per), readNumber(number, ',', per)];
  const either = withPoint ?? withComma;
  if (either === undefined) throw new InputError(column.name, text, 'a number, or an empty cell');
  if (value === undefined && layout.mark !== undefined) {
    const allowed = `a decimal ${layout.mark === '.' ? 'point' : 'comma'}, as in the rest of the file`;
    throw new InputError(column.name, text, allowed);
  }
  if (withPoint === undefined || withComma === undefined || withPoint === withComma) return either;
  // Programs that put commas between cells write decimal points.
  const isPlain = layout.mark === undefined && layout.delimiter === ',' && currency === undefined;
  if (isPlain && !number.includes(',')) return withPoint;
  const doubt = `It could be ${withPoint} or ${withComma}, and the file does not settle which.`;
  const advice = `${doubt} Set --decimal-mark (decimalMark in code).`;
  throw new InputError(column.name, text, 'a number that can be read only one way', advice);
}
