import { type Assumptions, checkAssumptions, isBySex, requireSexes } from '../../book/assumptions.js';
import { InputError } from '../../checks/errors.js';
import { type Given, isRecord } from '../../checks/record.js';
import type { ExtractOptions } from '../../files/policies/extract.js';
import { readNumber } from '../../files/text/numbers.js';
import { isIsoDay } from '../../files/treasury/days.js';
import { blamed } from '../failure.js';
import { fitField, withoutReport } from '../fit-file.js';
import type { Input } from '../input.js';
import { loadMortality } from '../mortality.js';
import { warnOfDoubt } from '../print.js';
import { type Table, openTable } from '../table.js';

/** The flags that take the place of an assumption. */
export interface DateFlags {
  readonly date?: string;
  readonly dateOrder?: ExtractOptions['dateOrder'];
}

/** Checked, with every file that they name read. */
export async function readAssumptions(
  input: Input,
  { date, dateOrder }: DateFlags = {},
): Promise<{ assumptions: Assumptions; tableFiles: Input[] }> {
  const given = withoutReport(input.jsonObject());
  const valuationDate = date ?? given.valuationDate;
  const files = new NamedFiles(
    input,
    typeof valuationDate === 'string' && isIsoDay(valuationDate) ? valuationDate : undefined,
  );
  const loaded = {
    ...given,
    valuationDate,
    dateOrder: dateOrder ?? given.dateOrder,
    model: files.model(given.model, 'model'),
    market: await files.market(given.market),
    indices: isRecord(given.indices)
      ? Object.fromEntries(Object.entries(given.indices).map(([name, index]) => [name, files.index(index, name)]))
      : given.indices,
    mortality: await files.mortalities(given.mortality),
  };
  return { assumptions: input.about(() => checkAssumptions(loaded)), tableFiles: files.read };
}

/** Reads the files whose paths stand in place of an assumption. Anything else is left for the check. */
class NamedFiles {
  readonly read: Input[] = [];

  constructor(
    private readonly input: Input,
    private readonly valuationDate: string | undefined,
  ) {}

  model(given: unknown, path: string): unknown {
    return typeof given === 'string' ? this.fit(given, path).model : given;
  }

  /** An index that was fitted to its own chain has that chain's yield and level, unless it gives others. */
  index(given: unknown, name: string): unknown {
    if (!isRecord(given) || typeof given.model !== 'string') return given;
    const { model, market, spot, valuationDate } = this.fit(given.model, `indices.${name}.model`);
    const level = valuationDate === this.valuationDate ? spot : undefined;
    return { level, dividendYield: (market as Given).dividendYield ?? 0, ...given, model };
  }

  async market(given: unknown): Promise<unknown> {
    if (typeof given === 'string') return this.fit(given, 'market').market;
    // A rate that was typed in quotes is a slip, and no file.
    if (!isRecord(given) || typeof given.rate !== 'string' || readNumber(given.rate) !== undefined) return given;
    const { treasuryRate } = await import('../calibrate/treasury.js');
    const table = await this.table(given.rate, 'market.rate');
    return { ...given, rate: treasuryRate(table, undefined, this.valuationDate, '') };
  }

  async mortalities(given: unknown): Promise<unknown> {
    if (!isBySex(given)) return given === undefined ? given : this.mortality(given, 'mortality');
    this.input.about(() => requireSexes(given));
    const bySex: [string, unknown][] = [];
    for (const [key, each] of Object.entries(given)) bySex.push([key, await this.mortality(each, `mortality.${key}`)]);
    return Object.fromEntries(bySex);
  }

  private async mortality(given: unknown, path: string): Promise<unknown> {
    const improves =
      isRecord(given) && ('scale' in given || 'baseYear' in given) && !('table' in given && !('file' in given));
    const { scale, baseYear, ...own } = improves ? given : ({} as Given);
    const { mortality, file } = await loadMortality(improves ? own : given, this.input, path);
    if (file !== undefined) this.read.push(file);
    return improves ? { table: mortality, scale: await this.scale(scale, `${path}.scale`), baseYear } : mortality;
  }

  private async scale(given: unknown, path: string): Promise<unknown> {
    const reference = typeof given === 'string' ? { file: given } : given;
    if (!isRecord(reference) || !('file' in reference)) return given;
    const { file, sheet, ...options } = reference;
    const { readImprovementScale } = await import('../../files/read-improvement-scale.js');
    const table = await this.table(file, path, sheet);
    try {
      return readImprovementScale(table.content(), options);
    } catch (error) {
      if (!(error instanceof InputError && error.path.startsWith('options.'))) throw blamed(table.name, error);
      throw blamed(
        table.name,
        new InputError(error.path.replace('options', path), error.given, error.allowed, error.advice),
      );
    }
  }

  private async table(name: unknown, path: string, sheet?: unknown): Promise<Table> {
    const file = this.open(name, path);
    return openTable(file, sheet).catch((error: unknown) => {
      throw blamed(file.name, error);
    });
  }

  /** What `calibrate --json` printed. */
  private fit(name: string, path: string): Given {
    const file = this.open(name, path);
    const fit = file.jsonObject();
    file.about(() => fitField.read(withoutReport(fit), '', ''));
    if (
      this.valuationDate !== undefined &&
      typeof fit.valuationDate === 'string' &&
      fit.valuationDate !== this.valuationDate
    )
      warnOfDoubt(file.name, `it was fitted on ${fit.valuationDate}, and the book is valued on ${this.valuationDate}.`);
    return fit;
  }

  private open(name: unknown, path: string): Input {
    this.read.push(this.input.neighbour(name, path));
    return this.read[this.read.length - 1];
  }
}
