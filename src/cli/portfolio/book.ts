import type { ExtractOptions } from '../../files/policies/extract.js';
import { policyLayoutOf } from '../../files/policies/schema.js';
import type { Layout } from '../../files/records/layout.js';
import { batchesOf } from '../../files/text/batches.js';
import type { TextSource } from '../../files/text/decode.js';
import type { DecimalMark } from '../../files/text/numbers.js';
import type { Batch } from '../../files/text/rows.js';
import { blamed, concerning } from '../failure.js';
import { Input } from '../input.js';
import { type TableFlags, openTable } from '../table.js';

const MOST_BYTES = 1_000_000_000;
const MOST_UNPACKED_BYTES = 200_000_000;
/** A few slow policies should still be spread over the workers. */
const FEWEST_BATCHES = 256;
/** In characters. */
const LARGEST_BATCH = 32_768;

/** A policy file. Unless it is a workbook, it is never held in memory whole. */
export class Book {
  readonly layout: Layout;

  private constructor(
    readonly input: Input,
    readonly name: string,
    private readonly source: TextSource,
    decimalMark: DecimalMark | undefined,
    extract: ExtractOptions,
  ) {
    this.layout = concerning(name, () => policyLayoutOf(source, decimalMark, extract));
  }

  static async open(
    path: string,
    { decimalMark, sheet }: TableFlags = {},
    extract: ExtractOptions = {},
  ): Promise<Book> {
    const input = new Input(path, MOST_BYTES);
    const table = await openTable(input, sheet, MOST_UNPACKED_BYTES).catch((error: unknown) => {
      throw blamed(input.name, error);
    });
    return new Book(input, table.name, table.source(), decimalMark, extract);
  }

  /** The cuts depend on the file alone, so that totals are summed in the same order by any number of workers. */
  *batches(): Generator<Batch> {
    const size = Math.min(this.source.length / FEWEST_BATCHES, LARGEST_BATCH);
    const batches = batchesOf(this.source, this.layout.delimiter, size);
    for (let next; !(next = concerning(this.name, () => batches.next())).done;) yield next.value;
  }

  /** Goes through the whole file, so that a row beyond the limit is refused before any is valued. */
  countBatches(): number {
    const batches = this.batches();
    let count = 0;
    while (!batches.next().done) count++;
    return count;
  }
}
