import { InputError } from '../checks/errors.js';
import { batchesOf } from '../files/text/batches.js';
import type { TextSource } from '../files/text/decode.js';
import { fileError } from '../files/text/file-error.js';
import { type WrittenRow, rowsIn } from '../files/text/rows.js';
import { unescaped } from './csv.js';
import { addHedge, legsInCell } from './hedges.js';
import { KEYS } from './job.js';
import type { BookRun } from './summarise.js';
import { countRow } from './totals.js';
import { addProblem, noSums } from './valuer.js';

/** Where a result file's columns are. */
interface ResultColumns {
  readonly header: readonly string[];
  readonly problem: number;
  /** Of `KEYS`, if the book had a valuation date. Otherwise a column of such a name is the user's own. */
  readonly isDated: boolean;
}

const BATCH_SIZE = 65_536;

/** Adds result files up again, to the very sums that one run over all their rows would have. */
export class ResultReader {
  readonly sums = noSums();
  private columns: ResultColumns | undefined;

  /** With `withHedges`, the files must have a column `legs`. */
  constructor(
    private readonly groupBy: readonly string[],
    private readonly withHedges: boolean,
  ) {}

  get run(): BookRun {
    const { header, problem } = this.columns!;
    const names = header.slice(1, problem);
    const shocks = names.flatMap((name) => (name.startsWith('value.') ? [{ name: name.slice('value.'.length) }] : []));
    return { valuationDate: undefined, groupBy: this.groupBy, shocks, names, warnings: [] };
  }

  add(source: TextSource): void {
    let add: ((row: WrittenRow) => void) | undefined;
    for (const batch of batchesOf(source, ',', BATCH_SIZE)) {
      for (const row of rowsIn(batch, ',')) {
        // Files that were joined repeat their header.
        if (add === undefined) add = this.adderFor(row);
        else if (row.cells.some((cell, at) => unescaped(cell) !== this.columns!.header[at])) add(row);
      }
    }
    if (add === undefined) throw new InputError('file', undefined, 'the results of portfolio');
  }

  private adderFor({ line, cells }: WrittenRow): (row: WrittenRow) => void {
    const header = cells.map(unescaped);
    const problem = header.indexOf('problem');
    if (header[0] !== 'id' || header[1] !== 'value' || problem < 0)
      throw fileError(line, header.join(), 'the header of a result file');
    const first = (this.columns ??= {
      header,
      problem,
      isDated: KEYS.every((name, i) => header[problem + 1 + i] === name),
    });
    if (first.header.join('\0') !== header.join('\0'))
      throw fileError(line, header.join(), `the header of the first file (${first.header.join()})`);

    const placeOf = (name: string, advice: string): number => {
      const at = [name === 'id' ? 0 : header.indexOf(name, problem + 1), header.indexOf(`${name} (input)`)].find(
        (each) => each >= 0,
      );
      if (at === undefined) throw fileError(line, undefined, `a column ${name}`, advice);
      return at;
    };
    const groups = this.groupBy.map((name) => placeOf(name, 'Give portfolio the same --group-by.'));
    const legs = this.withHedges ? placeOf('legs', 'BookRun portfolio with --legs.') : -1;
    const [kind, , index, expiry, count] = KEYS.map((name, i) =>
      header[problem + 1 + i] === name && (i === 0 || first.isDated) ? problem + 1 + i : -1,
    );

    return (row: WrittenRow): void => {
      const textAt = (at: number): string => unescaped(row.cells[at] ?? '').trim();
      const numberAt = (at: number): number => {
        const figure = Number(row.cells[at]);
        if (row.cells[at] !== '' && Number.isFinite(figure)) return figure;
        throw new InputError(`file, line ${row.line}, column ${header[at]}`, row.cells[at], 'a number');
      };
      if (row.cells.length !== header.length)
        throw fileError(row.line, row.cells.length, `${header.length} cells, as in the header`);
      const figures = textAt(problem)
        ? undefined
        : header
            .slice(1, problem)
            .map((name, i) => (name === 'caveat' || (i > 0 && !row.cells[i + 1]) ? undefined : numberAt(i + 1)));
      if (figures === undefined) addProblem(this.sums, textAt(0), textAt(problem));
      countRow(
        this.sums.totals,
        [textAt(kind) || 'unknown', textAt(expiry), ...groups.map(textAt)],
        count < 0 ? 1 : numberAt(count),
        figures,
      );
      const hedges = legsInCell(textAt(legs), textAt(index));
      if (hedges === undefined)
        throw new InputError(`file, line ${row.line}, column legs`, textAt(legs), 'legs as portfolio writes them');
      for (const hedge of hedges) addHedge(this.sums.hedges, hedge);
    };
  }
}
