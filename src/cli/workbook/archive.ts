import AdmZip from 'adm-zip';
import { Parser } from 'saxen';
import type { InputError } from '../../checks/errors.js';
import { decodeText } from '../../files/text/decode.js';
import { fileError } from '../../files/text/file-error.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace's prefix. */
interface Visitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const MOST_PARTS = 10_000;

export function damaged(cause: string): InputError {
  return fileError(undefined, cause, 'a whole .xlsx workbook', 'The file may be cut off or damaged.');
}

/** The zip archive of XML parts that a workbook is. */
export class Archive {
  private readonly parts: ReadonlyMap<string, AdmZip.IZipEntry>;

  /** The limit is held against the declared sizes, before anything is unpacked. No part may outgrow its own. */
  constructor(bytes: Uint8Array, mostBytes: number) {
    const zip = unzipping(() => new AdmZip(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)));
    const count = zip.getEntryCount();
    if (count > MOST_PARTS) throw fileError(undefined, count, `a workbook of at most ${MOST_PARTS} parts`);
    const entries = unzipping(() => zip.getEntries()).filter(({ header }) => header.size > 0);
    const size = entries.reduce((total, { header }) => total + header.size, 0);
    if (size > mostBytes) {
      throw fileError(undefined, size, `an unpacked size of at most ${mostBytes} bytes`, 'Save the sheet as CSV.');
    }
    if (entries.some(({ header }) => header.flags & 1)) {
      throw fileError(undefined, 'an encrypted archive', 'a .xlsx workbook', 'Save it without a password.');
    }
    this.parts = new Map(entries.map((entry) => [entry.entryName.replaceAll('\\', '/').toLowerCase(), entry]));
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  visit(path: string, visitor: Visitor): void {
    const part = this.parts.get(path.toLowerCase());
    if (part === undefined) throw damaged(`no part ${path}`);
    const parser = new Parser();
    parser.on('openTag', (name, attributes, decode) =>
      visitor.open(localName(name), () => {
        const [written, decoded]: Record<string, string>[] = [attributes(), {}];
        for (const key in written) decoded[localName(key)] = decode(written[key]);
        return decoded;
      }),
    );
    parser.on('closeTag', (name) => visitor.close?.(localName(name)));
    parser.on('text', (text, decode) => visitor.text?.(decode(text)));
    parser.on('cdata', (text) => visitor.text?.(text));
    parser.on('error', ({ message }) => {
      throw damaged(`${message} in ${path}`);
    });
    const bytes = unzipping(() => part.getData());
    parser.parse(decodeText(bytes, Infinity));
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function unzipping<Result>(work: () => Result): Result {
  try {
    return work();
  } catch {
    throw damaged('an archive that cannot be unpacked');
  }
}
