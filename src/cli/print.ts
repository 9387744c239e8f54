type Table = readonly (readonly string[])[];

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** A file's text may hold control characters, which a terminal would obey. */
export function warn(text: string): void {
  process.stderr.write(`${text.replace(/[^\P{Cc}\n]/gu, '�')}\n`);
}

/** An input that was valued as it stands, and is almost surely not meant. */
export function warnOfDoubt(file: string, message: string): void {
  warn(`warning: ${file}: ${message}`);
}

/** The first column is set to the left, and the others to the right. */
export function aligned(rows: Table): string {
  const widths = rows[0].map((_, at) => rows.reduce((width, row) => Math.max(width, row[at].length), 0));
  const lineOf = (row: readonly string[]): string =>
    row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join('  ');
  return rows.map((row) => lineOf(row).trimEnd()).join('\n');
}

export function paragraphs(...texts: (string | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n');
}

/** With `--json` the result as the library returns it, and else its readable form. */
export function printResult(result: object, asJson: boolean | undefined, readable: string): void {
  print(asJson ? JSON.stringify(result, undefined, 2) : readable);
}

export function significant(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** The value stops at the second digit of its error. */
export function estimateRows({ value, error }: { readonly value: number; readonly error: number }): Table {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
  return [
    ['value', significant(value, Math.min(Math.max(digits || 1, 1), 15))],
    ['error', significant(error, 2)],
  ];
}

/** Names a file's columns that are no field. */
export function warnOfColumns(fate: string, columns: readonly { readonly name: string }[]): void {
  if (columns.length > 0) warn(`Columns ${fate}: ${columns.map(({ name }) => JSON.stringify(name)).join(', ')}`);
}
