import { isRecord, record } from '../checks/record.js';
import { marketField } from '../market/market.js';
import { modelField } from '../models/model.js';
import type { Input } from './input.js';

type Fields = Readonly<Record<string, unknown>>;

/** What `calibrate --json` prints beside `model` and `market`. */
const REPORT = [
  'spot',
  'valuationDate',
  'skipped',
  'quotes',
  'residuals',
  'sumOfSquares',
  'rootMeanSquare',
  'converged',
  'standardErrors',
];

const fitField = record({ model: modelField, market: marketField });

/** Lets a fit stand as assumptions, or as the start of a request. In any other file a `spot` is still a slip. */
export function withoutReport(given: Fields): Fields {
  if (given.rootMeanSquare === undefined) return given;
  return Object.fromEntries(Object.entries(given).filter(([name]) => !REPORT.includes(name)));
}

/** The model and the market of a fit. What else a request's own market has, such as a credit spread, stays. */
export function fittedBasis(input: Input, own: unknown): Fields {
  const fit = withoutReport(input.jsonObject());
  input.about(() => fitField.read(fit, '', ''));
  return { model: fit.model, market: { ...(isRecord(own) ? own : {}), dividendYield: 0, ...(fit.market as Fields) } };
}
