import { isDeepStrictEqual } from 'node:util';
import { isRecord, record } from '../checks/record.js';
import { marketField } from '../market/market.js';
import { rateModelField } from '../market/rate-model.js';
import { modelField } from '../models/model.js';
import { Failure } from './failure.js';
import type { Input } from './input.js';
import { warnOfDoubt } from './print.js';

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

export const fitField = record({ model: modelField, market: marketField });

/** Lets a fit stand as assumptions, or as the start of a request. In any other file a `spot` is still a slip. */
export function withoutReport(given: Fields): Fields {
  if (given.rootMeanSquare === undefined) return given;
  return Object.fromEntries(Object.entries(given).filter(([name]) => !REPORT.includes(name)));
}

/** The model and the market of a fit. What else a request's own market has, such as a credit spread, stays. */
export function fittedBasis(input: Input, request: Input, own: unknown): Fields {
  const fit = withoutReport(input.jsonObject());
  const { model, market } = input.about(() => fitField.read(fit, '', ''));
  if (isRecord(own) && own.rateModel !== undefined) {
    const asked = request.about(() => rateModelField.read(own.rateModel, '', 'market.rateModel'));
    if (market.rateModel !== undefined && !isDeepStrictEqual(asked, market.rateModel)) {
      const advice = 'Leave it out, or calibrate under it.';
      throw new Failure(`${request.name}: market.rateModel: ${input.name} was fitted under another. ${advice}`);
    }
    // A surface is refused with any rateModel, and the valuation says why.
    if (market.rateModel === undefined && asked.volatility > 0 && model.kind !== 'volatilitySurface') {
      const understood = `${input.name} was fitted at certain rates, so the rate's risk is added to quotes that hold it already.`;
      warnOfDoubt(request.name, `market.rateModel: ${understood} Calibrate under this rateModel to match them.`);
    }
  }
  return { model: fit.model, market: { ...(isRecord(own) ? own : {}), dividendYield: 0, ...(fit.market as Fields) } };
}
