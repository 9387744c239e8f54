/** A comma between two digits is a decimal comma, and parts nothing. */
const BETWEEN_ITEMS = / ?[;|/] ?| ?, |(?<=%),| /;
const JSON_DECIMALS = /^\[ ?(0|\d\.\d+)( ?, ?(0|\d\.\d+))* ?\]$/;

/** The items of a list of numbers, or of bands. One is empty where two separators meet. */
export function numberItemsIn(text: string): string[] {
  const list = text.trim().replace(/\s+/g, ' ');
  return (JSON_DECIMALS.test(list) && list.includes('.') ? list.replace(/,/g, ';') : list)
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/ (?=[%‰:])|(?<=:) /g, '')
    .trim()
    .replace(/ ?[;|,]$/, '')
    .split(BETWEEN_ITEMS);
}
