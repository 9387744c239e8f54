export type DecimalMark = '.' | ',';

const LONGEST_NUMBER = 64;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;
const NUMBER = {
  '.': /^([+-]?)([1-9]\d{0,2}(?:[, '’]\d{3})+|\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))? ?([%‰]?)$/i,
  ',': /^([+-]?)([1-9]\d{0,2}(?:[. '’]\d{3})+|\d*)(?:,(\d*))?(?:e([+-]?\d{1,3}))? ?([%‰]?)$/i,
};

/**
 * The finite number that a cell spells, or nothing. It may have grouped thousands, an exponent, and a percent or
 * per-mille sign. Without such a sign it is divided by `per`, a power of ten, by moving the point: 12.6 per 1000 is
 * exactly 0.0126.
 */
export function readNumber(text: string, mark: DecimalMark = '.', per: number = 1): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (mark === '.' && per === 1 && PLAIN_NUMBER.test(text)) return Number(text) + 0;
  const match = NUMBER[mark].exec(inAscii(text.trim()));
  if (match === null) return undefined;
  const [, sign, whole, fraction = '', exponent = '0', unit] = match;
  if (whole + fraction === '') return undefined;
  const places = unit === '' ? Math.round(Math.log10(per)) : unit === '%' ? 2 : 3;
  const value = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent) - places}`);
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** East Asian keyboards type full-width digits. Other look-alikes, such as the ² of 10², stay as they are. */
function inAscii(text: string): string {
  return text
    .replace(/[．０-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace('−', '-');
}

export function isNumber(text: string): boolean {
  return (readNumber(text, '.') ?? readNumber(text, ',')) !== undefined;
}

/** The decimal mark of a number that can be read only one way. */
export function onlyMarkOf(text: string): DecimalMark | undefined {
  const [withPoint, withComma] = [readNumber(text, '.'), readNumber(text, ',')];
  if ((withPoint === undefined) === (withComma === undefined)) return undefined;
  return withPoint === undefined ? ',' : '.';
}

/**
 * The decimal mark of a column: that of its first cell that can be read only one way. Where every mark could also
 * group thousands, as in 1,234, a point is decimal, and so is a comma between semicolons; else there is no telling.
 */
export function decimalMarkOf(texts: readonly string[], delimiter: string): DecimalMark | undefined {
  for (const text of texts) {
    const mark = onlyMarkOf(text);
    if (mark !== undefined) return mark;
  }
  if (!texts.some((text) => text.includes(',') && isNumber(text))) return '.';
  return delimiter === ';' ? ',' : undefined;
}
