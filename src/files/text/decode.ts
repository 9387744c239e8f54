import { fileError } from './file-error.js';
import { legacyDecoder } from './windows-1252.js';

/**
 * A file's bytes (a Node `Buffer` is a `Uint8Array`), or its text. Never its name.
 *
 * @example
 * ```ts
 * import type { FileContent } from 'annuity-cos/files';
 *
 * const content: FileContent = new TextEncoder().encode('age,qx\n60,0.011\n61,0.012\n');
 * ```
 */
export type FileContent = string | Uint8Array | ArrayBuffer;

/** A file's bytes in pieces, from its start at each call. */
type ByteSource = () => Iterable<Uint8Array>;

/** Text that need not fit in memory. */
export interface TextSource {
  /** In characters, before line ends are unified. */
  readonly length: number;
  /** It is a workbook's sheet, whose lines `sheetLineOf` wrote. */
  readonly isSheet?: boolean;
  /** The sheet's workbook counts its days from 1904. */
  readonly isFrom1904?: boolean;
  /** From the start at each call, without a byte-order mark and with `\n` ending the lines. */
  pieces(): Iterable<string>;
}

declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean },
) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };

const SNIFFED_BYTES = 1024;

/** The text of a file, without a byte-order mark and with `\n` ending its lines. */
export function decodeText(content: unknown, mostBytes: number): string {
  const source = typeof content === 'string' ? content : bytesOf(content);
  refuseLargerThan(mostBytes, source.length);
  return [...(typeof source === 'string' ? tidied([source]) : decodeSource(() => [source]).pieces())].join('');
}

export function sourceOf(decoded: string): TextSource {
  return { length: decoded.length, pieces: (): string[] => [decoded] };
}

export function refuseLargerThan(mostBytes: number, size: number): void {
  if (size > mostBytes) throw fileError(undefined, size, `a size of at most ${mostBytes} bytes`);
}

/** Reads the bytes through once, because the last of them may be the first that is not UTF-8. */
export function decodeSource(source: ByteSource): TextSource {
  const [start = new Uint8Array()] = source();
  const encoding = unicodeEncodingOf(start);
  const measured = (decode: () => Iterable<string>): TextSource => {
    let length = 0;
    for (const piece of decode()) length += refuseBinary(piece).length;
    return { length, pieces: (): Iterable<string> => tidied(decode()) };
  };
  try {
    return measured(() => unicodePieces(source(), encoding));
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    if (encoding === 'utf-8') return measured(legacyDecoder(source));
    throw fileError(undefined, encoding, 'well-formed text', 'The file is cut off or binary.');
  }
}

function refuseBinary(text: string): string {
  if (!text.includes('\0')) return text;
  const advice = 'Save a workbook as CSV, unpack an archive, and pass UTF-16 as bytes.';
  throw fileError(
    undefined,
    text.slice(Math.max(text.indexOf('\0') - 8, 0)).slice(0, 9),
    'text, not binary data',
    advice,
  );
}

function* tidied(pieces: Iterable<string>): Generator<string> {
  let [held, isBlank] = ['', true];
  for (const piece of pieces) {
    let text = held + refuseBinary(piece);
    if (isBlank) text = text.replace(/^\uFEFF+/, '');
    // A `\r` may be half of a line end, and DOS programs end a file with Ctrl-Z.
    held = text.endsWith('\r') || text.endsWith('\x1a') ? text.slice(-1) : '';
    text = text.slice(0, text.length - held.length);
    isBlank &&= text.trim() === '';
    yield text.replace(/\r\n?/g, '\n');
  }
  if (isBlank) throw fileError(undefined, '', 'a file that is not empty');
  if (held === '\r') yield '\n';
}

function bytesOf(content: unknown): Uint8Array {
  if (ArrayBuffer.isView(content) && content.byteLength > 0) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  if (isArrayBuffer(content) && content.byteLength > 0) return new Uint8Array(content);
  if (isArrayBuffer(content) || ArrayBuffer.isView(content)) return new Uint8Array();
  throw fileError(undefined, content, 'the content of a file: a string, a Uint8Array or an ArrayBuffer');
}

/** `instanceof` fails for a buffer from another realm, such as a frame or a test runner's sandbox. */
function isArrayBuffer(content: unknown): content is ArrayBuffer {
  return Object.prototype.toString.call(content) === '[object ArrayBuffer]';
}

function* unicodePieces(pieces: Iterable<Uint8Array>, encoding: string): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  for (const bytes of pieces) yield decoder.decode(bytes, { stream: true });
  yield decoder.decode();
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function unicodeEncodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sniffed = Math.min(bytes.length, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let i = 0; i < sniffed; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= sniffed / 4) return 'utf-8';
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}
