import { isRecord } from '../checks/record.js';
import type { Calibration, CalibrationRequest } from '../fit/calibration.js';
import { Failure, blamed, concerning } from './failure.js';
import { Input } from './input.js';
import { aligned, printResult, significant, warn, warnOfColumns } from './print.js';
import { faultInTable, readQuotes } from '../files/chain/quote-table.js';
import { type TableFlags, isWorkbook, openTable } from './table.js';

export interface CalibrateFlags extends TableFlags {
  readonly kind?: string;
  readonly spot?: number;
  readonly rate?: number;
  readonly dividendYield?: number;
  readonly json?: boolean;
}

type Fields = Readonly<Record<string, unknown>>;

export async function runCalibrate(path: string, flags: CalibrateFlags): Promise<void> {
  const input = new Input(path);
  const isJson = !isWorkbook(input) && /^\s*[{[]/.test(input.text());
  const given = isJson ? input.jsonObject() : {};
  const request = withFlags(given, flags);
  const named = typeof given.quotes === 'string' ? input.neighbour(given.quotes, 'quotes') : undefined;
  const tableFile = isJson ? named : input;
  if (!tableFile && flags.sheet !== undefined) throw new Failure(`--sheet: ${input.name} names no workbook`);
  const opened =
    tableFile &&
    (await openTable(tableFile, flags.sheet).catch((error: unknown) => {
      throw blamed(tableFile.name, error);
    }));
  const table = opened && concerning(opened.name, () => readQuotes(opened.source(), flags.decimalMark));
  warnOfColumns('ignored', table?.ignored ?? []);

  // Only this command fits, so the others do not load the search.
  const { calibrate } = await import('../fit/calibrate.js');
  let fit: Calibration;
  try {
    fit = calibrate({ ...request, quotes: table?.quotes ?? given.quotes } as CalibrationRequest);
  } catch (error) {
    const inTable = table && faultInTable(error, table);
    throw inTable ? blamed(opened.name, inTable) : blamed(input.name, error);
  }
  printResult(fit, flags.json, readable(fit));
  if (fit.converged) return;
  warn('The search did not converge. This is the best model that it found.');
  process.exitCode = 2;
}

/** An option takes the place of the file's field. `source` is a note on where the quotes come from. */
function withFlags(given: Fields, flags: CalibrateFlags): Fields {
  const { kind = given.kind, spot = given.spot } = flags;
  const { market = {} } = given;
  if (!isRecord(market)) return { ...given, source: undefined, kind, spot };
  const { rate = market.rate, dividendYield = market.dividendYield } = flags;
  const missing = Object.entries({ kind, spot, rate }).flatMap(([name, value]) =>
    value === undefined ? [`--${name}`] : [],
  );
  if (missing.length > 0) throw new Failure(`the file does not give all that a fit needs: add ${missing.join(', ')}`);
  return { ...given, source: undefined, kind, spot, market: { ...market, rate, dividendYield } };
}

function readable({ model, standardErrors, residuals, rootMeanSquare }: Calibration): string {
  const errors: Readonly<Record<string, number | null | undefined>> = standardErrors;
  const parameters = Object.entries(model).flatMap(([name, value]) => {
    const error = errors[name];
    const sureness = error === undefined ? 'fixed' : error === null ? 'undetermined' : significant(error, 2);
    return typeof value === 'number' ? [[name, significant(value, 6), sureness]] : [];
  });
  const worst = residuals.reduce((most, residual) => Math.max(most, Math.abs(residual)), 0);
  const misses = `root mean square ${rootMeanSquare.toFixed(4)}, largest ${worst.toFixed(4)}`;
  const table = aligned([[model.kind, 'value', 'standard error'], ...parameters]);
  return `${table}\n\nQuotes: ${residuals.length}. Misses in volatility points: ${misses}.`;
}
