import type { Delimited, Row } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';

const SNIFFED_CHARACTERS = 20_000;
/** An age or a year, then spaces, then a number. */
const ALIGNED_ROW = /^\d[\d.+–-]* +[-+.\d][^;|\t"]*$/;

/** Splits a table whose columns are set apart by spaces. Any other text gives nothing. */
export function splitAligned(text: string): Delimited | undefined {
  const sniffed = text.slice(0, SNIFFED_CHARACTERS).split('\n');
  const withData = sniffed.map((line) => line.trim()).filter((line) => /^["\d]/.test(line));
  const aligned = withData.filter((line) => ALIGNED_ROW.test(line) && !/, | ,/.test(line));
  if (2 * aligned.length <= withData.length) return undefined;
  const width = cellsOf(aligned[aligned.length >> 1]).length;
  const rows = text.split('\n').flatMap((written, i): Row[] => {
    const line = written.trim();
    if (/^[-=_ ]*$/.test(line)) return [];
    // A heading of several words is set apart by wider gaps.
    const wide = line.split(/\s{2,}|\t/);
    return [{ line: i + 1, cells: wide.length === width && !/^\d/.test(line) ? wide : cellsOf(line) }];
  });
  return { delimiter: ' ', rows };
}

/** Spaces do not show which cell is empty, so the others could be taken for their neighbours. */
export function refuseShortRows(header: Row, rows: readonly Row[]): void {
  const short = rows.find(({ cells }) => cells.length < header.cells.length);
  if (short === undefined) return;
  const advice = 'Between spaces, write NA for an empty cell. The file may also be cut off.';
  throw fileError(short.line, short.cells, `${header.cells.length} cells, as in the header`, advice);
}

function cellsOf(line: string): string[] {
  return line.replace(/(?<=\d) and (over|older)/i, '+').split(/\s+/);
}
