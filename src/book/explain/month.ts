import { InputError } from '../../checks/errors.js';
import { cellUnder } from '../../files/policies/policy.js';
import type { Layout } from '../../files/records/layout.js';
import type { WrittenRow } from '../../files/text/rows.js';
import type { Assumptions } from '../assumptions.js';

/** One month's extract and assumptions. */
export interface Month {
  readonly layout: Layout;
  readonly assumptions: Assumptions;
  readonly rows: readonly WrittenRow[];
  readonly byId: ReadonlyMap<string, WrittenRow>;
}

/** Both extracts are held in memory. */
export const MOST_ROWS = 500_000;

export function idOf(row: WrittenRow, layout: Layout): string {
  return cellUnder('id', row, layout).trim();
}

export function monthOf(written: Iterable<WrittenRow>, layout: Layout, assumptions: Assumptions): Month {
  const rows: WrittenRow[] = [];
  const byId = new Map<string, WrittenRow>();
  for (const row of written) {
    if (rows.push(row) > MOST_ROWS)
      throw new InputError(`file, line ${row.line}`, rows.length, `at most ${MOST_ROWS} rows`);
    const id = idOf(row, layout);
    const first = byId.get(id);
    if (first !== undefined) {
      const advice = `Line ${first.line} has it too, and the two months are matched by id.`;
      throw new InputError(`file, line ${row.line}, column id`, id, 'an id that no other row has', advice);
    }
    if (id !== '') byId.set(id, row);
  }
  return { layout, assumptions, rows, byId };
}

/** Without dates, nothing says how much time has passed. */
export function requireDate({ valuationDate }: Assumptions, earlier?: Assumptions): void {
  if (valuationDate === undefined)
    throw new InputError('valuationDate', undefined, 'a date as YYYY-MM-DD', 'Each of the two months needs one.');
  if (earlier !== undefined && valuationDate < earlier.valuationDate!) {
    const allowed = `a date on or after the earlier month's, ${earlier.valuationDate}`;
    throw new InputError('valuationDate', valuationDate, allowed, 'Give the earlier month first.');
  }
}

/** An id that a spreadsheet has respelled would pass for an exit and a sale. */
export function matchingDoubts(before: Month, after: Month): string[] {
  const bare = (id: string): string => id.toLowerCase().replace(/^['0]+|\.0+$/g, '');
  const gone = [...before.byId.keys()].filter((id) => !after.byId.has(id));
  const goneAs = new Map(gone.map((id) => [bare(id), id]));
  const alike = [...after.byId.keys()].filter((id) => !before.byId.has(id) && goneAs.has(bare(id)));
  if (alike.length > 0) {
    const pair = [goneAs.get(bare(alike[0])), alike[0]].map((id) => JSON.stringify(id)).join(' and ');
    const howMany = alike.length === 1 ? '' : `, like ${alike.length - 1} more pairs`;
    return [`The ids ${pair} differ only in spelling${howMany}. They count as an exit and as new business.`];
  }
  const sharesNone = gone.length > 0 && gone.length === before.byId.size && after.byId.size > 0;
  return sharesNone ? ['No id is in both extracts, so every row counts as an exit or as new business.'] : [];
}
