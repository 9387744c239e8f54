import { ABRIDGED } from '../cells.js';
import { fileError } from '../text/file-error.js';
import type { SoaDocument, SoaTable } from './document.js';

/** An abridged table starts with the ages 0 and 1, and goes on in steps from this age. */
const FIRST_GROUP = 5;

/** Refuses a part of an abridged table. Its first part looks yearly, but the rate at age 1 covers four years. */
export function refuseAbridged(document: SoaDocument, table: SoaTable): void {
  if (!isAbridged(document, table)) return;
  const ages = table.rows.slice(0, 4).map(({ label }) => label.text);
  throw fileError(table.line, ages.join(', '), 'rates for single years of age', ABRIDGED);
}

export function isAbridged({ tables, titles }: SoaDocument, table: SoaTable): boolean {
  if (goesInSteps(table)) return true;
  if (table.rows.length === 0 || table.rows.some(({ label }) => !(Number(label.text) <= FIRST_GROUP))) return false;
  const isNamed = [table.description, ...titles.map(({ text }) => text)].some((text) => /\babridged/i.test(text));
  return isNamed || tables.some(goesInSteps);
}

function goesInSteps({ axes, rows }: SoaTable): boolean {
  if (axes[0]?.name !== 'age' || axes[1]?.name === 'duration' || rows.length < 3) return false;
  const [a, b, c] = rows.slice(-3).map(({ label }) => Number(label.text));
  return b - a > 1 && c - b === b - a;
}
