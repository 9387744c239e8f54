import { InputError } from '../../checks/errors.js';
import { oneOf, optional } from '../../checks/field.js';
import { record } from '../../checks/record.js';
import { behaviourField } from '../../contracts/policy/behaviour.js';
import { contractField } from '../../contracts/registry.js';
import { lifeWith, mortalityField } from '../../mortality/life.js';
import { checkBehaviour } from '../../pricing/request.js';
import { type Layout, allBodyRows } from '../records/layout.js';
import { type FileContent, decodeText, sourceOf } from '../text/decode.js';
import type { WrittenRow } from '../text/rows.js';
import type { ExtractOptions } from './extract-options.js';
import { extractFields, indexLevelsField } from './extract.js';
import { faultIn } from './faults.js';
import type { Policy } from './policy-terms.js';
import { cellUnder, policyIn } from './policy.js';
import { policyLayoutOf } from './schema.js';

/**
 * What `readPolicies` cannot always tell from the file.
 *
 * @example
 * ```ts
 * import type { PolicyFileOptions } from 'annuity-cos/files';
 *
 * const options: PolicyFileOptions = { decimalMark: ',' };
 * ```
 */
export interface PolicyFileOptions extends ExtractOptions {
  /** Settles whether 1,250 is more than a thousand. Default: the mark that the file's other numbers show. */
  readonly decimalMark?: '.' | ',';
}

/**
 * A row of a policy file: its policy, or what is wrong with it.
 *
 * @example
 * ```ts
 * import type { PolicyRow } from 'annuity-cos/files';
 *
 * const summary = (row: PolicyRow): string => (row.ok ? row.policy.contract.kind : row.problem.message);
 * ```
 */
export type PolicyRow = {
  /** Where the row starts, from 1. */
  readonly line: number;
  /** As written. */
  readonly id: string;
  /** The cells under `carriedColumns`, as written. */
  readonly carried: readonly string[];
} & (
  | {
      /** The row was read, and its terms are sound. */
      readonly ok: true;
      /** Its terms. */
      readonly policy: Policy;
    }
  | {
      /** The row could not be read. */
      readonly ok: false;
      /** Why not, with the line and the column. */
      readonly problem: InputError;
    }
);

/**
 * What `readPolicies` returns.
 *
 * @example
 * ```ts
 * import { type PolicyFile, readPolicies } from 'annuity-cos/files';
 *
 * const file: PolicyFile = readPolicies('id,kind,agent\n007,pointToPoint,North\n');
 * file.carriedColumns; // ['agent']
 * ```
 */
export interface PolicyFile {
  /** The headings of the columns that are no field. */
  readonly carriedColumns: readonly string[];
  /** In the file's order, without the empty ones. */
  readonly rows: readonly PolicyRow[];
}

const MOST_BYTES = 50_000_000;
const MOST_ROWS = 500_000;

const optionsField = record<PolicyFileOptions>({
  decimalMark: optional(oneOf('.', ',')),
  ...extractFields,
  indices: indexLevelsField,
});
const lifeOfPolicy = optional(lifeWith(optional(mortalityField) as typeof mortalityField));

/**
 * Reads a book of policies as a spreadsheet saves it, from a file of at most 50 MB and 500,000 rows. The columns are
 * `id`, `kind`, the contracts' fields (nested ones dotted, as in `payoff.strike`), `age` and `sex`, and
 * those of `joint` and `behaviour`. An empty cell is an absent field. A bad row does not stop the others.
 * With a `valuationDate`, an extract's dates, index levels, plans and counts are read too.
 *
 * @throws InputError if the file is no text, has no header, has a heading that nearly names a field, or is too large.
 *
 * @example
 * ```ts
 * import { readPolicies } from 'annuity-cos/files';
 *
 * const [row] = readPolicies('ID;Kind;Premium;Cap\n007;Annual point-to-point;1.250,00 €;8%\n').rows;
 * row.ok && row.policy.contract; // { kind: 'annualPointToPoint', premium: 1250, cap: 0.08 }
 * ```
 */
export function readPolicies(content: FileContent, options: PolicyFileOptions = {}): PolicyFile {
  const { decimalMark, ...extract } = optionsField.read(options, '', 'options');
  const source = sourceOf(decodeText(content, MOST_BYTES));
  const layout = policyLayoutOf(source, decimalMark, extract);
  const rows = allBodyRows(source, layout, MOST_ROWS).map((row) => checkedRow(row, layout));
  return { carriedColumns: layout.carried.map(({ name }) => name), rows };
}

function checkedRow(row: WrittenRow, layout: Layout): PolicyRow {
  const carried = layout.carried.map(({ at }) => row.cells[at] ?? '');
  const written = { line: row.line, id: cellUnder('id', row, layout), carried };
  try {
    const policy = policyIn(row, layout);
    contractField.read(policy.contract, '', 'contract');
    const { contract, life, joint, behaviour } = policy;
    lifeOfPolicy.read(joint ? { ...life, joint: { ...joint, sex: undefined } } : life, '', 'life');
    if (behaviour !== undefined && behaviour !== 'none')
      checkBehaviour({ contract, behaviour: behaviourField.read(behaviour, '', 'behaviour') });
    return { ...written, ok: true, policy };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...written, ok: false, problem: faultIn(row, layout, error) };
  }
}
