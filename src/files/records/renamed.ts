import { shorten } from '../../checks/describe.js';
import { InputError } from '../../checks/errors.js';
import { bareName, suggestion } from '../../checks/suggest.js';
import type { WrittenRow } from '../text/rows.js';

/** A file's own headings, each with the field that it holds, or `null` to carry it through. */
export type Renamed = Readonly<Record<string, string | null>>;

/** The cells would be taken as they stand, and so be wrong by that factor. */
const SCALED = /[([$€£'’ ]000s?\b|thousands|millions|\([$€£]? ?(k|mm?)\)|\bbps?\b|basis points/i;

/** The heading under which a file has a field. */
export function headingFor(field: string, renamed: Renamed = {}): string {
  return Object.keys(renamed).find((heading) => renamed[heading] === field) ?? field;
}

/** For each cell of the header, what it is renamed to. Case and punctuation count only where they tell headings apart. */
export function newNamesIn({ cells, line }: WrittenRow, renamed: Renamed = {}): (string | null | undefined)[] {
  const names: (string | null | undefined)[] = cells.map(() => undefined);
  for (const [heading, field] of Object.entries(renamed)) {
    const bare = cells.includes(heading) ? '' : bareName(heading);
    const isMeant = (cell: string): boolean =>
      cell === heading || (bare !== '' && bareName(cell) === bare && !Object.hasOwn(renamed, cell));
    if (!cells.some(isMeant)) {
      const allowed = `a column ${JSON.stringify(shorten(heading))}, which "columns" names`;
      throw new InputError(`file, line ${line}`, undefined, allowed, suggestion(heading, cells));
    }
    cells.forEach((cell, at) => {
      if (!isMeant(cell)) return;
      names[at] = field;
      if (field === null || !SCALED.test(cell)) return;
      const allowed = 'a column in whole units, not in thousands, millions or basis points';
      throw new InputError(`file, line ${line}, column ${at + 1}`, cell, allowed);
    });
  }
  return names;
}
