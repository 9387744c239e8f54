import Papa from 'papaparse';

export type Cell = number | string | undefined;

/** What a spreadsheet would run. A negative number is no formula. */
const FORMULA = /^(?!-[\d.,]+(e[+-]?\d+)?%?$)(\s*[=+\-@＝＋－＠]|[\t\r])/i;

/** Text that would be run as a formula gets an apostrophe before it. */
export function csvOf(rows: Cell[][]): string {
  return rows.length === 0
    ? ''
    : `${Papa.unparse(rows, { newline: '\n', escapeFormulae: FORMULA, quotes: hasOtherDelimiter })}\n`;
}

/** A spreadsheet in another locale splits at these, and would run the second half of `a;=1+1`. */
function hasOtherDelimiter(cell: unknown): boolean {
  return typeof cell === 'string' && /[;\t|]/.test(cell);
}

/** A cell of `csvOf` as it was before that. */
export function unescaped(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}
