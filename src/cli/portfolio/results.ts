import Papa from 'papaparse';
import type { Column, Layout } from '../../files/records/layout.js';
import { parametersOf } from '../../pricing/greeks/parameters.js';
import { GREEKS, WITH_IMPLIED_VEGA } from '../greek-names.js';
import type { Assumptions } from './assumptions.js';

export type Cell = number | string | undefined;

/** The figures of a row's running credit, in money. `optionError` is the interim value's error too. */
export interface Credit {
  readonly optionValue?: number;
  readonly optionError?: number;
  readonly interimValue?: number;
}

/** All that a thread needs to turn rows of a policy file into rows of results. */
export interface Job {
  readonly layout: Layout;
  readonly assumptions: Assumptions;
  readonly withGreeks: boolean;
  readonly withImpliedVega?: boolean;
  readonly withOptionValue?: boolean;
  /** Where the options of `interimValue` are, if that is asked for. */
  readonly interimColumns?: readonly Column[];
  readonly tolerance: number | undefined;
}

/** What a spreadsheet would run. A negative number is no formula. */
const FORMULA = /^(?!-[\d.,]+(e[+-]?\d+)?%?$)(\s*[=+\-@＝＋－＠]|[\t\r])/i;

/** The columns between `id` and `problem`. */
export function figureNames(job: Job): string[] {
  const { assumptions, withGreeks } = job;
  if (!withGreeks) return ['value', 'error', ...creditNames(job)];
  const parameters = parametersOf(assumptions.model).map(({ name }) => `parameters.${name}`);
  return ['value', 'error', ...greekNames(job), ...parameters, 'caveat', ...creditNames(job)];
}

export function greekNames({ withImpliedVega }: Job): typeof GREEKS | typeof WITH_IMPLIED_VEGA {
  return withImpliedVega ? WITH_IMPLIED_VEGA : GREEKS;
}

/** Those of a credit that the job asks for. */
export function creditNames({ withOptionValue, interimColumns }: Job): (keyof Credit)[] {
  if (interimColumns !== undefined) return ['optionValue', 'optionError', 'interimValue'];
  return withOptionValue ? ['optionValue', 'optionError'] : [];
}

/** Whoever looks a result up by its name must not get a carried column of the same name. */
export function headerOf(job: Job): string {
  const own = ['id', ...figureNames(job), 'problem'];
  const isTaken = (name: string): boolean => own.some((taken) => taken.toLowerCase() === name.toLowerCase());
  return csvOf([[...own, ...job.layout.carried.map(({ name }) => (isTaken(name) ? `${name} (input)` : name))]]);
}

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
