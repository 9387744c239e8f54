import { InputError } from '../checks/errors.js';
import { type FileContent, type TextSource, decodeSource } from '../files/text/decode.js';
import { fileError } from '../files/text/file-error.js';
import type { DecimalMark } from '../files/text/numbers.js';
import { concerning } from './failure.js';
import type { Input } from './input.js';
import { warn } from './print.js';

/** What a table cannot always tell of itself. */
export interface TableFlags {
  readonly decimalMark?: DecimalMark;
  readonly sheet?: string;
}

/** A text file, or one sheet of a workbook. */
export interface Table {
  /** For messages. It includes the sheet's. */
  readonly name: string;
  /** For the readers of policies and quotes. */
  source(): TextSource;
  /** For the reader of mortality tables. */
  content(): FileContent;
}

const MOST_UNPACKED_BYTES = 50_000_000;
const ZIP = Buffer.from('PK\x03\x04', 'latin1');
/** The container of both .xls and encrypted .xlsx files. */
const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');

export function isWorkbook(input: Input): boolean {
  return startsWith(input, ZIP) || startsWith(input, COMPOUND_FILE);
}

/**
 * Tells a workbook from text by its content.
 *
 * @throws InputError that does not name the file yet. Its path is `options.sheet` if the choice of sheet is at fault.
 */
export async function openTable(input: Input, sheet: unknown, mostBytes: number = MOST_UNPACKED_BYTES): Promise<Table> {
  if (startsWith(input, COMPOUND_FILE)) throw compoundFileError(input);
  if (!startsWith(input, ZIP)) {
    if (sheet !== undefined) throw new InputError('options.sheet', sheet, `no sheet, as ${input.name} is no workbook`);
    return {
      name: input.name,
      source: (): TextSource => input.about(() => decodeSource(() => input.pieces())),
      content: (): FileContent => input.bytes(),
    };
  }

  if (input.size > mostBytes) throw fileError(undefined, input.size, `a workbook of at most ${mostBytes} bytes`);
  // These bring the libraries for zip and XML, so they are loaded only for a workbook.
  const { readSheet } = await import('./workbook/workbook.js');
  const { csvOfGrid, sourceOfGrid } = await import('./workbook/grid-text.js');
  const { name: sheetName, grid, isFrom1904, passedOver } = readSheet(input.bytes(), mostBytes, sheet);
  const name = `${input.name}, sheet ${JSON.stringify(sheetName)}`;
  if (grid.length === 0) throw new InputError('options.sheet', sheet, 'a sheet that is not empty');
  if (passedOver.length > 0) {
    warn(`Reading ${name}. Sheets without figures: ${passedOver.map((other) => JSON.stringify(other)).join(', ')}`);
  }
  return {
    name,
    source: (): TextSource => concerning(name, () => ({ ...sourceOfGrid(grid, mostBytes), isFrom1904 })),
    content: (): FileContent => concerning(name, () => csvOfGrid(grid, mostBytes)),
  };
}

function startsWith(input: Input, signature: Buffer): boolean {
  return input.about(() => {
    const [start = new Uint8Array()] = input.pieces();
    return signature.equals(start.subarray(0, signature.length));
  });
}

function compoundFileError(input: Input): InputError {
  const stream = Buffer.from('EncryptedPackage', 'utf16le');
  for (const piece of input.pieces()) {
    if (!Buffer.from(piece).includes(stream)) continue;
    return fileError(undefined, 'an encrypted workbook', 'text or a .xlsx workbook', 'Save it without a password.');
  }
  return fileError(undefined, 'the old .xls format', 'text or a .xlsx workbook', 'Save it as .xlsx or CSV.');
}
