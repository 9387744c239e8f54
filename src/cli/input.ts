import { type BigIntStats, fstatSync, openSync, readSync } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import { InputError } from '../checks/errors.js';
import { isRecord } from '../checks/record.js';
import { decodeText, refuseLargerThan } from '../files/text/decode.js';
import { parseJson } from '../files/text/json.js';
import { Failure, blamed, concerning } from './failure.js';

const PIECE_BYTES = 65_536;
const MOST_BYTES = 5_000_000;
/** A pipe can be read only once, so it is held in memory. */
const MOST_PIPED_BYTES = 100_000_000;
const WAIT_FOR_PIPE_MS = 10;

/** A file, or standard input for `-`, that can be read several times. It stays open until the command ends. */
export class Input {
  readonly name: string;
  readonly stats: BigIntStats;
  /** In bytes. */
  readonly size: number;
  private readonly descriptor: number;
  private readonly piped: readonly Uint8Array[] | undefined;

  constructor(
    private readonly path: string,
    mostBytes: number = MOST_BYTES,
  ) {
    this.name = path === '-' ? 'standard input' : path;
    this.descriptor = path === '-' ? 0 : this.about(() => openSync(path, 'r'));
    this.stats = this.about(() => fstatSync(this.descriptor, { bigint: true }));
    if (this.stats.isDirectory()) throw new Failure(`${this.name}: expected a file, got a folder`);
    if (this.stats.isFile()) {
      this.size = path === '-' ? this.about(() => bytesLeft(this.descriptor, mostBytes)) : Number(this.stats.size);
      this.about(() => refuseLargerThan(mostBytes, this.size));
    } else {
      this.piped = this.about(() => drain(this.descriptor, Math.min(mostBytes, MOST_PIPED_BYTES)));
      this.size = this.piped.reduce((size, piece) => size + piece.length, 0);
    }
  }

  /** Does the work, and has what goes wrong in it name this file. */
  about<Result>(work: () => Result): Result {
    return concerning(this.name, work);
  }

  /** A file that this one names in one of its fields. Its path counts from this one's folder. */
  neighbour(path: unknown, field: string): Input {
    if (typeof path !== 'string' || !/^\P{Cc}+$/u.test(path)) {
      throw blamed(this.name, new InputError(field, path, "a file's path, with / between its folders"));
    }
    const joined = beside(this.path, path);
    return new Input(joined === '-' ? './-' : joined);
  }

  *pieces(): Generator<Uint8Array> {
    if (this.piped !== undefined) return yield* this.piped;
    const end = Number(this.stats.size);
    for (let at = end - this.size; at < end; at += PIECE_BYTES) yield readPiece(this.descriptor, at);
  }

  bytes(): Uint8Array {
    return this.about(() => Buffer.concat([...this.pieces()]));
  }

  text(): string {
    return this.about(() => decodeText(this.bytes(), Infinity));
  }

  jsonObject(): Readonly<Record<string, unknown>> {
    return this.about(() => {
      const value = parseJson(this.text());
      if (isRecord(value)) return value;
      throw new InputError('file', value, 'a JSON object');
    });
  }

  refuseIfChanged(): void {
    if (this.piped !== undefined) return;
    const { size, mtimeNs } = fstatSync(this.descriptor, { bigint: true });
    if (size === this.stats.size && mtimeNs === this.stats.mtimeNs) return;
    throw new Failure(`${this.name}: it changed while it was being read`);
  }
}

/** A path that counts from a file's folder. `join` would cancel `..` against a link, which leads somewhere else. */
export function beside(file: string, path: string): string {
  const folder = dirname(file);
  if (isAbsolute(path) || folder === '.') return path;
  return folder.endsWith(sep) ? folder + path : folder + sep + path;
}

/** A script may have read the start of a redirected file. Node cannot ask where it stands, so this counts the rest. */
function bytesLeft(descriptor: number, mostBytes: number): number {
  let size = 0;
  for (let count; size <= mostBytes && (count = readPiece(descriptor).length) > 0;) size += count;
  return size;
}

function drain(descriptor: number, mostBytes: number): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let size = 0; size === pieces.length * PIECE_BYTES; refuseLargerThan(mostBytes, size)) {
    pieces.push(readPiece(descriptor));
    size += pieces[pieces.length - 1].length;
  }
  return pieces;
}

/** Only a file's last piece is short. */
function readPiece(descriptor: number, position?: number): Uint8Array {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  let filled = 0;
  while (filled < PIECE_BYTES) {
    try {
      const count = readSync(
        descriptor,
        piece,
        filled,
        PIECE_BYTES - filled,
        position === undefined ? null : position + filled,
      );
      if (count === 0) break;
      filled += count;
    } catch (error) {
      // Windows ends a pipe with an error, and a pipe that does not block may be empty for now.
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') break;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAIT_FOR_PIPE_MS);
    }
  }
  return piece.subarray(0, filled);
}
