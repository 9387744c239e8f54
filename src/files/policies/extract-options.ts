/**
 * The contract fields that the rows of one plan share. A filled cell overrides them.
 *
 * @example
 * ```ts
 * import type { Plan } from 'annuity-cos/files';
 *
 * const plan: Plan = { kind: 'rila', years: 6, buffer: 0.2, index: 'SPX' };
 * ```
 */
export type Plan = Readonly<Record<string, unknown>>;

/**
 * How to read an administration extract.
 *
 * @example
 * ```ts
 * import type { ExtractOptions } from 'annuity-cos/files';
 *
 * const options: ExtractOptions = { valuationDate: '2025-09-30', columns: { 'Issue Dt': 'issueDate', Branch: null } };
 * ```
 */
export interface ExtractOptions {
  /** `YYYY-MM-DD`. It switches on the columns `plan`, `index`, `issueDate`, `birthDate`, `startLevel` and `count`. */
  readonly valuationDate?: string;
  /** For a file in which no date shows it. */
  readonly dateOrder?: 'dayFirst' | 'monthFirst';
  /** The extract's headings, each with the field that it holds, or `null` to carry it through. */
  readonly columns?: Readonly<Record<string, string | null>>;
  /** By plan code. */
  readonly plans?: Readonly<Record<string, Plan>>;
  /** By name, today's level of each index. */
  readonly indices?: Readonly<
    Record<
      string,
      {
        /** For the rows that give a `startLevel`. */
        readonly level?: number;
      }
    >
  >;
}
