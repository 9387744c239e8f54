import { element, escaped } from '../../drawing/svg.js';

/** Every text of the page goes through here, or through `label`. */
export function words(name: string, text: string, attributes: Readonly<Record<string, string>> = {}): string {
  return element(name, attributes, [escaped(text.replace(/[\t\r\n]+/g, ' '))]);
}

/** `parts` is markup. */
export function section(id: string, heading: string, parts: readonly string[]): string {
  return element('section', { id }, [words('h2', heading), ...parts]);
}

/** The first `texts` columns hold words, and the others figures. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[], texts: number): string {
  const rowOf = (name: string, cells: readonly string[]): string =>
    element('tr', {}, [cells.map((cell, at) => words(name, cell, at < texts ? {} : { class: 'figure' })).join('')]);
  const body = ['', ...rows.map((cells) => rowOf('td', cells))];
  return element('div', { class: 'table', tabindex: '0' }, [
    element('table', {}, [element('thead', {}, [rowOf('th', headings)]), element('tbody', {}, body)]),
  ]);
}

export const STYLE = `
body { font: 15px/1.45 system-ui, Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff;
  max-width: 58rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin: 0.5rem 0; }
h2 { font-size: 1.15rem; margin: 2rem 0 0.5rem; break-after: avoid; }
.note { color: #555; }
.alert { border-left: 4px solid #e06c00; background: #fff4e8; padding: 0.5rem 0.75rem; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(10rem, 1fr)); gap: 0.75rem 1rem; }
dt { color: #555; }
dd { margin: 0; font-weight: 600; }
dd, table, svg { font-variant-numeric: tabular-nums; }
/* The shadow shows that a table goes on to the right. The white band covers it once the end is in view. */
.table { overflow-x: auto; margin: 0.75rem 0; background: linear-gradient(#fff, #fff) right / 1rem 100% no-repeat local,
  linear-gradient(to left, #999, #fff) right / 0.75rem 100% no-repeat; }
table { border-collapse: collapse; min-width: 100%; font-size: 0.9em; }
th, td { padding: 0.3rem 0.5rem; text-align: left; vertical-align: top; border-bottom: 1px solid #ddd; min-width: 4.5em; }
th { border-bottom-color: #888; }
.figure { text-align: right; min-width: 0; overflow-wrap: normal; }
td.figure { white-space: nowrap; }
svg { display: block; font-size: 12px; }
summary { cursor: pointer; color: #14508c; }
@media print {
  body { font-size: 10pt; max-width: none; padding: 0; }
  .table { overflow: visible; background: none; }
  table { font-size: 8pt; }
  svg, tr, dl { break-inside: avoid; }
  details:not([open]) { display: none; }
}`;
