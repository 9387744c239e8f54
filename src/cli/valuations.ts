import { greeks } from '../pricing/greeks/greeks.js';
import { type InterimOptions, interimValue } from '../pricing/interim-value.js';
import { type Leg, optionValue } from '../pricing/option-value.js';
import { price } from '../pricing/price.js';
import { type SolveOptions, solve } from '../pricing/solve/solve.js';
import { Failure } from './failure.js';
import { readablePartGreeks, readableParts, slopesOf } from './parts.js';
import { aligned, estimateRows, paragraphs, printResult, significant } from './print.js';
import { answer } from './request-file.js';

export interface PriceFlags {
  readonly json?: boolean;
  readonly fit?: string;
  readonly tolerance?: number;
}

export interface GreeksFlags extends PriceFlags {
  readonly buckets?: boolean;
}

export interface SolveFlags extends SolveOptions {
  readonly json?: boolean;
  readonly fit?: string;
}

export interface InterimFlags extends Omit<InterimOptions, 'bondYields'> {
  readonly json?: boolean;
  readonly fit?: string;
  readonly bondYieldAtStart?: number;
  readonly bondYieldNow?: number;
  readonly bondYears?: number;
}

export async function runPrice(path: string, { json, fit, ...options }: PriceFlags): Promise<void> {
  const result = await answer(path, fit, (request) => price(request, options));
  printResult(
    result,
    json,
    paragraphs(aligned([...estimateRows(result), ['method', result.method]]), readableParts(result)),
  );
}

export async function runGreeks(path: string, { json, fit, ...options }: GreeksFlags): Promise<void> {
  const [result, { model, market }] = await answer(
    path,
    fit,
    (request) => [greeks(request, options), request] as const,
  );
  const slopes = slopesOf(result).map(([name, slope]) => [name, significant(slope, 6)]);
  const table = aligned([...estimateRows(result), ...slopes]);
  const vegas = model.kind === 'volatilitySurface' ? readableBuckets('vegas', model.years, result.vegas) : undefined;
  const rhos = typeof market.rate === 'number' ? undefined : readableBuckets('rhos', market.rate.times, result.rhos);
  printResult(result, json, paragraphs(table, vegas, rhos, readablePartGreeks(result), result.caveat));
}

function readableBuckets(name: string, years: readonly number[], slopes?: readonly number[]): string | undefined {
  const rows = slopes?.map((slope, i) => [significant(years[i], 4), significant(slope, 6)]);
  return rows && aligned([['years', name], ...rows]);
}

export async function runSolve(path: string, { json, fit, ...options }: SolveFlags): Promise<void> {
  const result = await answer(path, fit, (request) => solve(request, options), options.for);
  const table = aligned([[options.for, result.solution.toFixed(6)], ...estimateRows(result.valuation)]);
  printResult(result, json, paragraphs(table, readableParts(result.valuation)));
}

export async function runOptionValue(path: string, { json, fit, ...options }: PriceFlags): Promise<void> {
  const result = await answer(path, fit, (request) => optionValue(request, options));
  const table = aligned(estimateRows(result));
  printResult(result, json, result.legs?.length ? `${table}\n\n${readableLegs(result.legs)}` : table);
}

function readableLegs(legs: readonly Leg[]): string {
  const rows = legs.map(({ kind, strike, quantity, years, value }) => [
    kind,
    kind === 'bond' ? '' : significant(strike, 8),
    significant(quantity, 10),
    significant(years, 6),
    significant(value, 8),
  ]);
  return aligned([['leg', 'strike', 'quantity', 'years', 'value'], ...rows]);
}

export async function runInterimValue(path: string, flags: InterimFlags): Promise<void> {
  const { json, fit, bondYieldAtStart, bondYieldNow, bondYears, ...options } = flags;
  const bondYields = bondYieldsOf(bondYieldAtStart, bondYieldNow, bondYears);
  const result = await answer(path, fit, (request) => interimValue(request, { ...options, bondYields }));
  const shares = (['bond', 'adjustment', 'tradingCost'] as const).map((name) => [name, significant(result[name], 10)]);
  const [[, option]] = estimateRows({ value: result.optionValue, error: result.error });
  const parts = [['account', significant(result.account, 15)], ...shares, ['optionValue', option]];
  printResult(result, json, aligned([...estimateRows(result), ...parts]));
}

function bondYieldsOf(atStart?: number, now?: number, years?: number): InterimOptions['bondYields'] {
  if (atStart !== undefined && now !== undefined) return { atStart, now, years };
  if ((atStart ?? now ?? years) === undefined) return undefined;
  const missing = atStart === undefined ? '--bond-yield-at-start' : '--bond-yield-now';
  throw new Failure(
    `${missing}: it is missing. A market value adjustment needs the yield at the start and the yield now.`,
  );
}
