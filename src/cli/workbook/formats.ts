import type { SheetCell } from '../../files/text/sheet-text.js';
import { type Archive, type Attributes, damaged } from './archive.js';

/** Gives a stored number the meaning that its format shows, with all its digits. */
export type Format = (value: number) => SheetCell;

const DAY_SECONDS = 86_400;
/** The serial numbers of 1 January 1970. */
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };
/** The year 10000. */
const LAST_SERIAL = 2_958_466;
const LONGEST_CODE = 255;
/** Quoted or escaped characters, padding, and colours, conditions or locales in brackets. */
const LITERAL = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;

export const plain: Format = (value) => ({ type: 'number', text: String(value) });

/** By the index that a cell gives as its style. */
export function readFormats(archive: Archive, path: string, isFrom1904: boolean): Format[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let list = '';
  archive.visit(path, {
    open(name: string, attributes: () => Attributes): void {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(attributes().numFmtId ?? 0));
      if (name !== 'numFmt' || list !== 'numFmts') return;
      const { numFmtId, formatCode = '' } = attributes();
      if (formatCode.length > LONGEST_CODE) throw damaged('an overlong number format');
      codes.set(Number(numFmtId), formatCode);
    },
  });
  const formats = new Map([...new Set(ids)].map((id) => [id, formatOf(codes.get(id) ?? builtIn(id), isFrom1904)]));
  return ids.map((id) => formats.get(id)!);
}

/** Only the kind of each built-in format matters. The higher numbers are those of Asian locales. */
function builtIn(id: number): string {
  const within = (from: number, to: number): boolean => id >= from && id <= to;
  if (within(9, 10) || within(67, 68)) return '0%';
  return within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) || within(71, 81) ? 'yyyy' : '';
}

/** A code has a section for positive numbers, and may have another for negative ones. */
function formatOf(code: string, isFrom1904: boolean): Format {
  // A percent sign that is only a label is shown without multiplying by 100.
  const bare = code.replace(LITERAL, (literal) => (/^("\s*%\s*"|\\%)$/.test(literal) ? '\0' : ''));
  const [positive, negative = positive] = bare.split(';', 2).map((section): Format => {
    if (/[ymdhs]/i.test(section)) return (serial: number): SheetCell => dateOf(serial, isFrom1904);
    if (section.includes('%')) return (value: number): SheetCell => percentOf(100 * value);
    if (section.includes('\0')) return percentOf;
    return /^00+$/.test(section) ? (value: number): SheetCell => zeroPadded(value, section.length) : plain;
  });
  if (negative === positive) return positive;
  return (value: number): SheetCell => (value < 0 ? negative : positive)(value);
}

/** A spreadsheet keeps 15 digits, and the rest is the rounding of the product. */
function percentOf(percent: number): SheetCell {
  return { type: 'number', text: `${Number(percent.toPrecision(15))}%` };
}

/** A policy number such as 007. */
function zeroPadded(value: number, digits: number): SheetCell {
  return { type: 'number', text: String(value).replace(/^\d+$/, (whole) => whole.padStart(digits, '0')) };
}

/** ISO 8601. A serial number has no time zone, so none enters. */
function dateOf(serial: number, isFrom1904: boolean): SheetCell {
  if (serial < 0 || serial >= LAST_SERIAL) return { type: 'error', text: `${serial} as a date` };
  // Spreadsheets count a 29 February 1900 that never was.
  const days = isFrom1904 ? serial - UNIX_EPOCH.from1904 : serial - UNIX_EPOCH.from1900 + (serial < 60 ? 1 : 0);
  return isoDate(new Date(1000 * Math.round(days * DAY_SECONDS)).toISOString());
}

/** Without a time of midnight. */
export function isoDate(text: string): SheetCell {
  return { type: 'text', text: text.replace(/(\.0+)?Z?$/, '').replace(/T00:00:00$/, '') };
}
