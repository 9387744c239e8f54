import { InputError } from '../../checks/errors.js';
import { anyThat, oneOf, optional } from '../../checks/field.js';
import { isRecord, record } from '../../checks/record.js';
import { toleranceField } from '../../cos/options.js';
import { policyLayoutOf } from '../../files/policies/schema.js';
import { allBodyRows } from '../../files/records/layout.js';
import { type FileContent, decodeText, sourceOf } from '../../files/text/decode.js';
import type { ToleranceOptions } from '../../pricing/options.js';
import { type BookAssumptions, checkAssumptions } from '../assumptions.js';
import { type ExplainedRow, type Explanation, explainedRows } from './explainer.js';
import { MOST_ROWS, type Month, monthOf, requireDate } from './month.js';

/**
 * A book in one month.
 *
 * @example
 * ```ts
 * import { type BookMonth, valueBook } from 'annuity-cos/book';
 *
 * const valueOf = ({ extract, assumptions }: BookMonth): number => valueBook(extract, assumptions).all.figures.value;
 * ```
 */
export interface BookMonth {
  /** A table in text, of at most 50 MB and 500,000 rows. No id may come twice. */
  readonly extract: FileContent;
  /** With a `valuationDate`. */
  readonly assumptions: BookAssumptions;
}

/**
 * How `explainBook` reads and values both months.
 *
 * @example
 * ```ts
 * import type { ExplainOptions } from 'annuity-cos/book';
 *
 * const options: ExplainOptions = { decimalMark: ',', tolerance: 1e-6 };
 * ```
 */
export interface ExplainOptions extends ToleranceOptions {
  /** Settles whether 1,250 is more than a thousand. Default: the mark that each file's other numbers show. */
  readonly decimalMark?: '.' | ',';
}

/**
 * What `explainBook` returns.
 *
 * @example
 * ```ts
 * import type { ExplainedBook } from 'annuity-cos/book';
 *
 * const isComplete = ({ rows }: ExplainedBook): boolean => rows.every(({ ok }) => ok);
 * ```
 */
export interface ExplainedBook extends Explanation {
  /** Those of the earlier extract in its order, and then the new ones. */
  readonly rows: readonly ExplainedRow[];
}

const MOST_BYTES = 50_000_000;

const optionsField = record<ExplainOptions>({ decimalMark: optional(oneOf('.', ',')), tolerance: toleranceField });
const monthField = record<BookMonth>({
  extract: anyThat<FileContent>("a file's content", (content) => content !== undefined),
  assumptions: anyThat<BookAssumptions>("a book's assumptions", isRecord),
});

/**
 * Splits the change in a book's value into time, index, volatility, rates, new business, exits and other changes, as
 * `annuity-cos explain` does. Rows are matched by id. A bad row does not stop the others.
 *
 * @throws InputError if an extract cannot be read or has an id twice, or if the assumptions or the options are wrong.
 *
 * @example
 * ```ts
 * import { type BookMonth, explainBook } from 'annuity-cos/book';
 *
 * const month = (valuationDate: string, level: number): BookMonth => ({
 *   extract: 'id,kind,index,issueDate,premium,startLevel,buffer\n1,rila,SPX,2025-03-31,1000,5000,10%\n',
 *   assumptions: {
 *     valuationDate,
 *     model: { kind: 'blackScholes', volatility: 0.2 },
 *     market: { rate: 0.04 },
 *     indices: { SPX: { level } },
 *   },
 * });
 * const { total } = explainBook(month('2025-09-30', 5500), month('2025-10-31', 5200));
 * total.index < 0; // true
 * total.volatility; // 0
 * ```
 */
export function explainBook(before: BookMonth, after: BookMonth, options: ExplainOptions = {}): ExplainedBook {
  const { decimalMark, tolerance } = optionsField.read(options, '', 'options');
  const earlier = readMonth(before, 'before', decimalMark);
  const walk = explainedRows(earlier, readMonth(after, 'after', decimalMark, earlier), tolerance);
  const rows: ExplainedRow[] = [];
  let next = walk.next();
  for (; !next.done; next = walk.next()) rows.push(next.value);
  return { rows, ...next.value };
}

function readMonth(given: BookMonth, name: string, decimalMark: ExplainOptions['decimalMark'], earlier?: Month): Month {
  const { extract, assumptions: unchecked } = monthField.read(given, '', name);
  try {
    const assumptions = checkAssumptions(unchecked);
    requireDate(assumptions, earlier?.assumptions);
    const source = sourceOf(decodeText(extract, MOST_BYTES));
    const layout = policyLayoutOf(source, decimalMark, assumptions);
    return monthOf(allBodyRows(source, layout, MOST_ROWS), layout, assumptions);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const path = /^file\b/.test(error.path) ? error.path.replace('file', 'extract') : `assumptions.${error.path}`;
    throw new InputError(`${name}.${path}`, error.given, error.allowed, error.advice);
  }
}
