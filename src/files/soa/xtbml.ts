import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { isRecord } from '../../checks/record.js';
import { type Cell, LONGEST_NOTE } from '../cells.js';
import { readNumber } from '../text/numbers.js';
import { fileError } from '../text/file-error.js';
import { type SoaDocument, type SoaRow, type SoaTable, axisOf } from './document.js';
import { countUpTo } from '../../numerics/elementary.js';

type Element = Readonly<Record<string | symbol, unknown>>;
type LineOf = (element: Element | undefined) => number;

export function readXtbml(text: string): SoaDocument {
  const xml = text.trimStart();
  const skipped = text.length - xml.length;
  const lineAt = lineFinder(text);
  const position = XMLParser.getMetaDataSymbol() as unknown as symbol;
  const lineOf: LineOf = (element: Element | undefined): number =>
    lineAt(skipped + ((element?.[position] as { startIndex?: number } | undefined)?.startIndex ?? 0));

  const root = children(parse(xml, lineAt(skipped) - 1), 'XTbML').at(0);
  if (root === undefined) throw fileError(undefined, xml, 'XML whose root is <XTbML>');
  const classification = children(root, 'ContentClassification').at(0);
  const note = (name: string): Cell => {
    const element = children(classification, name).at(0);
    return { text: textOf(element).slice(0, LONGEST_NOTE), line: lineOf(element) };
  };
  const titles = [note('TableName'), note('TableDescription')];
  const tables = children(root, 'Table');
  const fileDescription = tables.length === 1 ? titles.map(({ text }) => text).join('. ') : '';
  const code = readNumber(textOf(children(classification, 'ContentType').at(0), '@tc'));
  return {
    contentType: { ...note('ContentType'), code },
    titles,
    comments: note('Comments'),
    tables: tables.map((table) => tableOf(table, fileDescription, lineOf)),
    delimiter: '',
  };
}

function parse(xml: string, linesBefore: number): Element {
  const declaration = /<!(DOCTYPE|ENTITY)/i.exec(xml);
  if (declaration !== null) throw fileError(undefined, declaration[0], 'XTbML, which declares no document type');
  let fault: { line?: number; msg: string };
  try {
    // The parser alone accepts a cut-off file.
    const verdict = XMLValidator.validate(xml);
    if (verdict === true) return parser().parse(xml) as Element;
    // Elements left open are reported at line 1, though the fault is at the end.
    const { line, msg } = verdict.err;
    fault = { line: linesBefore + (msg.startsWith("Invalid '[") ? xml.split('\n').length : line), msg };
  } catch (error) {
    fault = { msg: error instanceof Error ? error.message : 'unreadable' };
  }
  throw fileError(fault.line, fault.msg.replace(/\s+/g, ' '), 'well-formed XML', 'The file may be cut off.');
}

function parser(): XMLParser {
  return new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    removeNSPrefix: true,
    // Only the standard entities and numbered characters: a file that declares its own has been refused.
    processEntities: true,
    htmlEntities: true,
    parseTagValue: false,
    alwaysCreateTextNode: true,
    captureMetaData: true,
  });
}

function tableOf(table: Element, fileDescription: string, lineOf: LineOf): SoaTable {
  const metaData = children(table, 'MetaData')[0];
  const property = (parent: Element, name: string): string => textOf(children(parent, name)[0]);
  const axes = children(metaData, 'AxisDef').map((axis) =>
    axisOf((name) => (name === 'id' ? textOf(axis, '@id') : property(axis, name))),
  );
  const labelOf = (element: Element): Cell => ({ text: textOf(element, '@t'), line: lineOf(element) });
  const valueOf = (y: Element): SoaRow['values'][0] => ({ label: textOf(y, '@t'), text: textOf(y), line: lineOf(y) });
  const rows = children(children(table, 'Values')[0], 'Axis').flatMap((axis): SoaRow[] => {
    const nested = children(axis, 'Axis').flatMap((inner) => children(inner, 'Y'));
    if (nested.length > 0) return [{ label: labelOf(axis), values: nested.map(valueOf) }];
    const onlyColumn = String(axes[1]?.min ?? 1);
    return children(axis, 'Y').map((y) => ({ label: labelOf(y), values: [{ ...valueOf(y), label: onlyColumn }] }));
  });
  return {
    line: lineOf(table),
    description: property(metaData, 'TableDescription').slice(0, LONGEST_NOTE),
    fileDescription,
    scalingFactor: property(metaData, 'ScalingFactor'),
    axes,
    rows,
  };
}

function children(parent: Element | undefined, name: string): Element[] {
  return [parent?.[name]].flat().filter(isRecord);
}

function textOf(element: Element | undefined, key: string = '#text'): string {
  const text = element?.[key];
  return typeof text === 'string' ? text.trim() : '';
}

/** From an offset in the text to its line. */
function lineFinder(text: string): (offset: number) => number {
  const breaks: number[] = [];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) breaks.push(at);
  return (offset: number): number => 1 + countUpTo(breaks, offset - 1);
}
