/**
 * Values a whole book from an administration extract: rows, totals, shocks, the netted hedge and a report. It takes a
 * file's content, so it runs in browsers too.
 *
 * @module annuity-cos/book
 */
export { explainBook } from './explain/explain-book.js';
export { reportOf } from './report/report.js';
export { valueBook } from './value-book.js';

export type { BookAssumptions, ImprovingMortality, IndexAssumptions } from './assumptions.js';
export type { Change } from './explain/change.js';
export type { BookMonth, ExplainOptions, ExplainedBook } from './explain/explain-book.js';
export type { ExplainedRow, Explanation } from './explain/explainer.js';
export type { Shock } from '../pricing/shock.js';
export type { BookSummary, Hedge, Total } from './summary.js';
export type { BookOptions, ValuedBook } from './value-book.js';
export type { BookRow } from './valuer.js';
