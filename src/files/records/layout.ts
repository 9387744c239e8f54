import { sum } from '../../numerics/elementary.js';
import { markShownBy } from '../text/amounts.js';
import { batchesOf } from '../text/batches.js';
import type { TextSource } from '../text/decode.js';
import { fileError } from '../text/file-error.js';
import type { DecimalMark } from '../text/numbers.js';
import { type Batch, type WrittenRow, rowsIn } from '../text/rows.js';
import { type Header, findHeader } from './header.js';
import { numberItemsIn } from './number-items.js';
import { newNamesIn } from './renamed.js';
import { type Schema, type Slot, lastNameOf } from './slots.js';
import { type Unit, unitOf } from './units.js';

const SAMPLED_ROWS = 1000;
const BATCH_SIZE = 16_384;

export interface Column extends Slot {
  /** Its place in a row. */
  readonly at: number;
  readonly unit: Unit;
  /** Its heading has a percent sign. */
  readonly isInPercent: boolean;
  /** The file's own, if the column was renamed. */
  readonly heading?: string;
  /** The file's decimal mark, unless none is settled or this column goes against it. */
  readonly mark: DecimalMark | undefined;
}

/** All that is needed to read any row of a file by itself. It is plain data, so it can go to another thread. */
export interface Layout {
  readonly delimiter: string;
  readonly header: WrittenRow;
  readonly columns: readonly Column[];
  /** The columns that are no field. */
  readonly carried: readonly { readonly at: number; readonly name: string; readonly heading?: string }[];
  /** The file's decimal mark, if it has settled one. */
  readonly mark: DecimalMark | undefined;
  /** How many cells a row has, up to the last heading. */
  readonly width: number;
  /** The file's rows stop at their last filled cell, so that a short row is no sign of a lost one. */
  readonly isRagged: boolean;
}

export function layoutOf(source: TextSource, schema: Schema, givenMark?: DecimalMark): Layout {
  const found = findHeader(source, schema);
  const { delimiter, row: header, slots } = found;
  const { sample, votes } = survey(source, found, givenMark === undefined);
  const [points, commas] = [sum(votes['.']), sum(votes[','])];
  const mark = givenMark ?? (points === commas ? undefined : points > commas ? '.' : ',');
  const dissents = (at: number): boolean => givenMark === undefined && votes[mark === '.' ? ',' : '.'][at] > 0;

  const width = header.cells.findLastIndex((heading) => heading !== '') + 1;
  const names = newNamesIn(header, schema.renamed);
  const renamed = (at: number): Pick<Column, 'heading'> => (names[at] ? { heading: header.cells[at] } : {});
  const columns = slots.flatMap((slot, at): Column[] => {
    if (slot === undefined) return [];
    const [unit, isInPercent] = [unitOf(lastNameOf(slot)), header.cells[at].includes('%')];
    return [{ ...slot, at, unit, isInPercent, mark: dissents(at) ? undefined : mark, ...renamed(at) }];
  });
  const carried = header.cells.slice(0, width).flatMap((heading, at) => {
    const isUnused = heading === '' && sample.every(({ cells }) => !cells[at]);
    return slots[at] || isUnused ? [] : [{ at, name: names[at] ?? (heading || `column ${at + 1}`), ...renamed(at) }];
  });
  const short = sample.filter(({ cells }) => cells.length > 1 && cells.length < width);
  const isRagged = short.length > 1 && sample.every(({ cells }) => cells.at(-1) !== '');
  return { delimiter, header, columns, carried, mark, width, isRagged };
}

/** The rows below the header, but for comments and for the header's repeats where files were joined. */
export function* bodyRows(
  batch: Batch,
  { delimiter, header, carried }: Pick<Layout, 'delimiter' | 'header' | 'carried'>,
): Generator<WrittenRow> {
  for (const row of rowsIn(batch, delimiter)) {
    const { line, cells } = row;
    if (line <= header.line || header.cells.every((heading, at) => heading === cells[at])) continue;
    if (!cells[0].startsWith('# ') || cells.slice(1).some(Boolean)) yield withBlanks(row, header, carried);
  }
}

/** A carried cell keeps the spaces around it, unless its heading has some too: then they only lay the file out. */
function withBlanks(row: WrittenRow, header: WrittenRow, carried: Layout['carried']): WrittenRow {
  if (row.untrimmed === undefined) return row;
  const cells = [...row.cells];
  for (const { at } of carried) {
    const written = row.untrimmed[at];
    if (written !== undefined && header.untrimmed?.[at] === undefined) cells[at] = written;
  }
  return { ...row, cells };
}

export function allBodyRows(source: TextSource, layout: Layout, mostRows: number): WrittenRow[] {
  const rows: WrittenRow[] = [];
  for (const batch of batchesOf(source, layout.delimiter, BATCH_SIZE)) {
    for (const row of bodyRows(batch, layout)) {
      if (rows.push(row) > mostRows) throw fileError(row.line, rows.length, `at most ${mostRows} rows`);
    }
  }
  return rows;
}

interface Survey {
  readonly sample: readonly WrittenRow[];
  /** By column, how many numbers can be read only with that decimal mark. */
  readonly votes: Readonly<Record<DecimalMark, readonly number[]>>;
}

/** Reads the first rows, and goes on for as long as no number has shown the decimal mark. */
function survey(source: TextSource, { delimiter, row: header, slots }: Header, needsMark: boolean): Survey {
  const sample: WrittenRow[] = [];
  const votes = { '.': slots.map(() => 0), ',': slots.map(() => 0) };
  for (const batch of batchesOf(source, delimiter, BATCH_SIZE)) {
    for (const row of bodyRows(batch, { delimiter, header, carried: [] })) {
      if (sample.length < SAMPLED_ROWS) sample.push(row);
      else if (!needsMark) return { sample, votes };
      slots.forEach((slot, at) => {
        // A workbook's own numbers say nothing of how its texts are written.
        const isWritten = slot !== undefined && row.types?.[at] !== 'number';
        const mark = isWritten ? markShownIn(row.cells[at]?.trim() ?? '', slot) : undefined;
        if (mark === undefined) return;
        votes[mark][at]++;
        needsMark = false;
      });
    }
  }
  return { sample, votes };
}

function markShownIn(text: string, { holds }: Slot): DecimalMark | undefined {
  if (holds === 'number') return markShownBy(text);
  // JSON has decimal points in any file.
  if ((holds !== 'numbers' && holds !== 'rateOrBands') || text.startsWith('[')) return undefined;
  return numberItemsIn(text)
    .flatMap((item) => item.split(':'))
    .map(markShownBy)
    .find(Boolean);
}
