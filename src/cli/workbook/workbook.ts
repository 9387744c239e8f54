// read-excel-file cannot do this job: it does not tell which cells are percentages, and it gives an error or a formula
// without a value as an empty cell, which in a policy is a term left out.
import { posix } from 'node:path';
import { shorten } from '../../checks/describe.js';
import { InputError } from '../../checks/errors.js';
import { fileError } from '../../files/text/file-error.js';
import { isNumber } from '../../files/text/numbers.js';
import { Archive, type Attributes, damaged } from './archive.js';
import { type Grid, type Shared, readGrid, readStrings } from './cells.js';
import { readFormats } from './formats.js';

export interface ChosenSheet {
  readonly name: string;
  readonly grid: Grid;
  readonly isFrom1904: boolean;
  /** The sheets that were left out although they have content, if the user chose none. */
  readonly passedOver: readonly string[];
}

interface ListedSheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

interface Relation {
  readonly id: string | undefined;
  /** The last word of its type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

const MOST_LISTED = 60;

/** The sheet of that name, or else the only visible one that can hold a table. */
export function readSheet(bytes: Uint8Array, mostBytes: number, wanted: unknown): ChosenSheet {
  const archive = new Archive(bytes, mostBytes);
  const { sheets, shared, isFrom1904 } = readIndex(archive);
  if (wanted !== undefined) {
    const key = typeof wanted === 'string' ? wanted.trim().toLowerCase() : undefined;
    const named =
      sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => name.trim().toLowerCase() === key);
    if (named === undefined) throw choiceError(wanted, sheets);
    return { name: named.name, grid: readGrid(archive, named.path, shared), isFrom1904, passedOver: [] };
  }

  const filled = sheets
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, path }) => ({ name, grid: readGrid(archive, path, shared) }))
    .filter(({ grid }) => grid.length > 0);
  const tables = filled.length === 1 ? filled : filled.filter(({ grid }) => hasFigures(grid));
  if (filled.length === 0 && !sheets.some(({ isHidden }) => isHidden)) {
    throw fileError(undefined, '', 'a workbook that is not empty');
  }
  if (tables.length !== 1) throw choiceError(undefined, tables.length > 0 ? tables : sheets);
  return {
    ...tables[0],
    isFrom1904,
    passedOver: filled.filter((sheet) => sheet !== tables[0]).map(({ name }) => name),
  };
}

/** A sheet of notes or contents has no row with a number beside another cell. */
function hasFigures(grid: Grid): boolean {
  return grid.some((row) => {
    const cells = row.filter((cell) => cell !== undefined);
    return cells.length > 1 && cells.some(({ type, text }) => type !== 'text' || isNumber(text));
  });
}

function choiceError(wanted: unknown, sheets: readonly { readonly name: string }[]): InputError {
  const names = sheets.slice(0, MOST_LISTED).map(({ name }) => JSON.stringify(shorten(name)));
  if (sheets.length > MOST_LISTED) names.push('…');
  return new InputError('options.sheet', wanted, `the name of one of the workbook's sheets (${names.join(', ')})`);
}

function readIndex(archive: Archive): { sheets: ListedSheet[]; shared: Shared; isFrom1904: boolean } {
  const main = relationsOf(archive, '').find(({ type }) => type === 'officeDocument')?.path;
  if (!main?.endsWith('.xml')) {
    const advice = 'Save a .ods or .xlsb workbook as .xlsx or CSV, and unpack an archive.';
    throw fileError(undefined, 'another kind of zip archive', 'text or a .xlsx workbook', advice);
  }
  const relations = relationsOf(archive, main);
  const byId = new Map(relations.map((relation) => [relation.id, relation]));
  const sheets = new Map<string, ListedSheet>();
  let [isFrom1904, isUncalculated] = [false, false];
  archive.visit(main, {
    open(element: string, attributes: () => Attributes): void {
      if (element === 'workbookPr') isFrom1904 ||= isTrue(attributes().date1904);
      if (element === 'calcPr') isUncalculated = isTrue(attributes().fullCalcOnLoad);
      if (element !== 'sheet') return;
      const { name = '', id, state = 'visible' } = attributes();
      const relation = byId.get(id);
      if (relation === undefined) throw damaged(`no part for the sheet ${name}`);
      const { type, path } = relation;
      if (type === 'worksheet') sheets.set(path.toLowerCase(), { name, path, isHidden: state !== 'visible' });
    },
  });
  if (sheets.size === 0) throw fileError(undefined, 'a document without sheets', 'text or a .xlsx workbook');
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => relations.find(({ type, path }) => type === wanted && archive.has(path))?.path,
  );
  const shared = {
    strings: strings === undefined ? [] : readStrings(archive, strings),
    formats: styles === undefined ? [] : readFormats(archive, styles, isFrom1904),
    isUncalculated,
  };
  return { sheets: [...sheets.values()], shared, isFrom1904 };
}

function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** The parts that a part refers to. The archive itself is the part without a name. */
function relationsOf(archive: Archive, part: string): Relation[] {
  const folder = posix.dirname(part);
  const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  const relations: Relation[] = [];
  if (!archive.has(list)) return relations;
  archive.visit(list, {
    open(element: string, attributes: () => Attributes): void {
      if (element !== 'Relationship') return;
      const { Id: id, Type: type = '', Target: target = '' } = attributes();
      relations.push({ id, type: posix.basename(type), path: posix.resolve('/', folder, target).slice(1) });
    },
  });
  return relations;
}
