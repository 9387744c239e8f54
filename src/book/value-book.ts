import { InputError } from '../checks/errors.js';
import { anyThat, oneOf, optional } from '../checks/field.js';
import { list } from '../checks/list.js';
import { record } from '../checks/record.js';
import { toleranceField } from '../cos/options.js';
import { policyLayoutOf } from '../files/policies/schema.js';
import { allBodyRows } from '../files/records/layout.js';
import { type FileContent, decodeText, sourceOf } from '../files/text/decode.js';
import type { ToleranceOptions } from '../pricing/options.js';
import { type Shock, shocksField } from '../pricing/shock.js';
import { type BookAssumptions, checkAssumptions } from './assumptions.js';
import { netted } from './hedges.js';
import { MEASURES, jobOf } from './job.js';
import { runOf, summaryOf } from './summarise.js';
import type { BookSummary, Hedge } from './summary.js';
import { type BookRow, noSums, rowValuer } from './valuer.js';

/**
 * What `valueBook` is to find, beside each row's value.
 *
 * @example
 * ```ts
 * import type { BookOptions } from 'annuity-cos/book';
 *
 * const options: BookOptions = { greeks: true, groupBy: ['plan', 'expiry'], shocks: [{ name: 'crash', index: -0.2 }] };
 * ```
 */
export interface BookOptions extends ToleranceOptions {
  /** The Greeks of each row. Default `false`. */
  readonly greeks?: boolean;
  /** With `greeks`, also `impliedVega`, and rhos and vegas by maturity. Default `false`. */
  readonly buckets?: boolean;
  /** More figures. One that a kind lacks is left out. Default: none. */
  readonly measures?: readonly ('optionValue' | 'interimValue' | 'parts')[];
  /** Each adds a figure `value.NAME`. Default: none. */
  readonly shocks?: readonly Shock[];
  /** The columns that totals are by: any of the extract's, or `expiry`. Default: `kind`. */
  readonly groupBy?: readonly string[];
  /** Nets the legs of the whole book. Default `false`. */
  readonly hedges?: boolean;
  /** Settles whether 1,250 is more than a thousand. Default: the mark that the file's other numbers show. */
  readonly decimalMark?: '.' | ',';
}

/**
 * What `valueBook` returns. `reportOf` makes a page of it.
 *
 * @example
 * ```ts
 * import type { ValuedBook } from 'annuity-cos/book';
 *
 * const isComplete = ({ all }: ValuedBook): boolean => all.missing === 0;
 * ```
 */
export interface ValuedBook extends BookSummary {
  /** In the extract's order. */
  readonly rows: readonly BookRow[];
  /** Empty unless `hedges` was asked for. */
  readonly hedges: readonly Hedge[];
}

const MOST_BYTES = 50_000_000;
const MOST_ROWS = 500_000;

const flag = optional(oneOf(true, false));
const optionsField = record<BookOptions>({
  greeks: flag,
  buckets: flag,
  measures: optional(list(oneOf(...MEASURES), 0, MEASURES.length)),
  shocks: optional(shocksField),
  groupBy: optional(
    list(
      anyThat<string>("a column's name", (name) => typeof name === 'string'),
      0,
      20,
    ),
  ),
  hedges: flag,
  decimalMark: optional(oneOf('.', ',')),
  tolerance: toleranceField,
});

/**
 * Values an extract as `annuity-cos portfolio` does, in this thread. The extract is a table in text, of at most 50 MB and
 * 500,000 rows. A bad row does not stop the others.
 *
 * @throws InputError if the assumptions or the options are wrong, or the extract cannot be read at all.
 *
 * @example
 * ```ts
 * import { valueBook } from 'annuity-cos/book';
 *
 * const { all } = valueBook(
 *   'id,plan,issueDate,premium,startLevel\n1,BUFFER,2024-09-30,1000,5000\n',
 *   {
 *     valuationDate: '2025-09-30',
 *     model: { kind: 'blackScholes', volatility: 0.2 },
 *     market: { rate: 0.04 },
 *     indices: { SPX: { level: 5500 } },
 *     plans: { BUFFER: { kind: 'rila', years: 1, buffer: 0.1, cap: 0.08, index: 'SPX' } },
 *   },
 *   { shocks: [{ name: 'crash', index: -0.3 }] },
 * );
 * all.figures.value; // 1080.00
 * all.figures['value.crash']; // 870.00
 * ```
 */
export function valueBook(extract: FileContent, assumptions: BookAssumptions, options: BookOptions = {}): ValuedBook {
  const [checked, wanted] = [checkAssumptions(assumptions), optionsField.read(options, '', 'options')];
  const source = sourceOf(decodeText(extract, MOST_BYTES));
  const job = jobOf(policyLayoutOf(source, wanted.decimalMark, checked), checked, wanted);
  const [value, sums, run] = [rowValuer(job), noSums(), runOf(job)];
  const rows = allBodyRows(source, job.layout, MOST_ROWS).map((row): BookRow => {
    const [id, ...cells] = value(row, sums);
    const [caveat, problem] = [cells[run.names.indexOf('caveat')], cells[run.names.length]] as (string | undefined)[];
    const figures = Object.fromEntries(
      run.names.flatMap((name, i) => (typeof cells[i] === 'number' ? [[name, cells[i]]] : [])),
    );
    return { id: id as string, line: row.line, figures, ...(problem && { problem }), ...(caveat && { caveat }) };
  });
  if (rows.length === 0) throw new InputError('file', undefined, 'policies below its header');
  return { ...summaryOf(sums, run), rows, hedges: netted(sums.hedges) };
}
