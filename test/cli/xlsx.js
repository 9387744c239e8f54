import AdmZip from 'adm-zip';

/** By style: built-in numbers, or codes. */
export const FORMATS = [0, 10, 14, '0.0"%"', '000000', '"days" 0.0;[Red]-0.0', 'd/m/yy\\ h:mm', '[$€-407] #,##0.00'];

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const relations = (...pairs) =>
  `<Relationships>${pairs.map(([type, target], i) => `<Relationship Id="r${i}" Type="t/${type}" Target="${target}"/>`).join('')}</Relationships>`;

export const styled = (value, format) => ({ attributes: `s="${FORMATS.indexOf(format)}"`, xml: `<v>${value}</v>` });
export const percent = (value) => styled(value, 10);
export const errorCell = (code) => ({ attributes: 't="e"', xml: `<f>1/0</f><v>${code}</v>` });
export const formula = (text, value = '') => ({ attributes: '', xml: `<f>${text}</f><v>${value}</v>` });

/** A workbook's bytes. A sheet is a list of rows, and a cell a number, a text, nothing, or one of the above. */
export function xlsx(sheets, { hidden = [], merged = [], date1904 = false, uncalculated = false } = {}) {
  const zip = new AdmZip();
  const add = (path, xml) => zip.addFile(path, Buffer.from(`<?xml version="1.0"?>\n${xml}`));
  const strings = [];
  function cellXml(cell, address) {
    if (cell === undefined) return '';
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    if (typeof cell === 'string') return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${address}" ${cell.attributes}>${cell.xml}</c>`;
  }
  const rowXml = (cells, i) =>
    `<row r="${i + 1}">${cells.map((cell, j) => cellXml(cell, String.fromCharCode(65 + j) + (i + 1))).join('')}</row>`;
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`).join('');
  Object.values(sheets).forEach((rows, i) =>
    add(`xl/s${i}.xml`, `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData>${merges}</worksheet>`),
  );

  const names = Object.keys(sheets);
  const listed = names.map(
    (name, i) => `<x:sheet name="${name}" r:id="r${i}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`,
  );
  add(
    'xl/book.xml',
    `<x:workbook><x:workbookPr date1904="${date1904}"/>${listed.join('')}<x:calcPr fullCalcOnLoad="${+uncalculated}"/></x:workbook>`,
  );
  add('xl/strings.xml', `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`);
  const ids = FORMATS.map((format, i) => (typeof format === 'number' ? format : 164 + i));
  const codes = FORMATS.map((code, i) =>
    ids[i] < 164 ? '' : `<numFmt numFmtId="${ids[i]}" formatCode="${escaped(code)}"/>`,
  );
  const styles = ids.map((id) => `<xf numFmtId="${id}"/>`);
  add('xl/styles.xml', `<s><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></s>`);
  add('_rels/.rels', relations(['officeDocument', 'xl/book.xml']));
  const parts = names.map((_, i) => ['worksheet', `s${i}.xml`]);
  add('xl/_rels/book.xml.rels', relations(...parts, ['sharedStrings', '/xl/strings.xml'], ['styles', 'styles.xml']));
  return zip.toBuffer();
}
