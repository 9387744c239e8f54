import { bareName } from '../../checks/suggest.js';
import { type Cell, LONGEST_NOTE } from '../cells.js';
import { type Delimited, type Row, MOST_COLUMNS } from '../text/delimited.js';
import { fileError } from '../text/file-error.js';
import { type SoaDocument, type SoaRow, type SoaTable, axisOf } from './document.js';

const AXIS_PROPERTY = 'Row, Column (if applicable)->';

export function isSoaCsv({ rows }: Delimited): boolean {
  return rows.some(({ cells }) => /^(table identity:|table #$|row\\column$)/i.test(cells[0]));
}

/** Labelled rows describe the file; each "Table #" opens more of them, and then a grid under "Row\Column". */
export function readSoaCsv({ rows, delimiter }: Delimited): SoaDocument {
  const starts = rows.flatMap(({ cells }, i) => (/^table #$/i.test(cells[0]) ? [i] : []));
  const contentType = labelled(rows, 'Content Type');
  const head = rows.slice(0, starts.at(0));
  const note = (label: string): Cell => {
    const row = labelled(head, label);
    return { text: row?.cells.slice(1).join(delimiter).slice(0, LONGEST_NOTE) ?? '', line: row?.line ?? 1 };
  };
  const titles = [note('Table Name'), note('Table Description')];
  const fileDescription = starts.length === 1 ? titles.map(({ text }) => text).join('. ') : '';
  return {
    titles,
    comments: note('Comments'),
    contentType: { text: contentType?.cells[1] ?? '', line: contentType?.line ?? 1 },
    tables: starts.map((start, i) => tableOf(rows.slice(start, starts[i + 1]), fileDescription)),
    delimiter,
  };
}

function tableOf(rows: readonly Row[], fileDescription: string): SoaTable {
  const header = labelled(rows, 'Row\\Column');
  if (header === undefined || header.cells.length > MOST_COLUMNS) {
    const allowed = `a "Row\\Column" header of at most ${MOST_COLUMNS} columns in this table`;
    throw fileError(rows[0].line, header?.cells, allowed, 'The file may be cut off.');
  }
  const properties = rows.slice(0, rows.indexOf(header));
  const property = (label: string, i: number = 0): string => labelled(properties, label)?.cells[i + 1] ?? '';
  const declaredAxes = [0, 1, 2].map((i) => axisOf((name) => property(AXIS_PROPERTY + name, i)));
  return {
    line: rows[0].line,
    description: property('Table Description').slice(0, LONGEST_NOTE),
    fileDescription,
    scalingFactor: property('Scaling Factor'),
    axes: declaredAxes.filter(({ name }) => name !== ''),
    rows: rows.slice(properties.length + 1).map((row) => gridRow(row, header.cells)),
  };
}

function gridRow({ cells, line }: Row, headings: readonly string[]): SoaRow {
  if (cells.length > headings.length) throw fileError(line, cells, `${headings.length} cells, as in the header`);
  return {
    label: { text: cells[0], line },
    // Made when asked for, which is after the ages have been checked: a long file of short rows stays small.
    get values(): SoaRow['values'] {
      return headings.slice(1).map((label, i) => ({ label, text: cells[i + 1] ?? '', line }));
    },
  };
}

function labelled(rows: readonly Row[], label: string): Row | undefined {
  const wanted = bareName(label);
  return rows.find(({ cells }) => bareName(cells[0]) === wanted);
}
