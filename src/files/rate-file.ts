import { MOST_BYTES } from './cells.js';
import { isSoaCsv, readSoaCsv } from './soa/csv.js';
import type { SoaDocument } from './soa/document.js';
import { readXtbml } from './soa/xtbml.js';
import { type Sheet, layOut } from './plain/sheet.js';
import { splitAligned } from './plain/aligned.js';
import { decodeText } from './text/decode.js';
import { splitDelimited } from './text/delimited.js';

type RateFile = { readonly text: string } & ({ readonly soa: SoaDocument } | { readonly sheet: Sheet });

/** Tells the format from the content, since a file's name is not known and may lie. */
export function openRateFile(content: unknown): RateFile {
  const text = decodeText(content, MOST_BYTES);
  if (text.trimStart().startsWith('<')) return { text, soa: readXtbml(text) };
  const delimited = splitAligned(text) ?? splitDelimited(text);
  return isSoaCsv(delimited) ? { text, soa: readSoaCsv(delimited) } : { text, sheet: layOut(delimited) };
}
