import { isRecord } from '../checks/record.js';
import type { SolvableName } from '../contracts/definition.js';
import type { Doubt } from '../pricing/doubts/doubt.js';
import { doubts } from '../pricing/doubts/doubts.js';
import { greeks } from '../pricing/greeks/greeks.js';
import { price } from '../pricing/price.js';
import type { ValuationRequest } from '../pricing/request.js';
import { SEARCHES } from '../pricing/solve/fields.js';
import { type SolveOptions, solve } from '../pricing/solve/solve.js';
import { isRefusal } from './failure.js';
import { GREEKS } from './greek-names.js';
import { Input } from './input.js';
import { loadMortality } from './mortality.js';
import { aligned, estimateRows, printResult, significant, warnOfDoubt } from './print.js';

export interface PriceFlags {
  readonly json?: boolean;
  readonly tolerance?: number;
}

export interface SolveFlags extends SolveOptions {
  readonly json?: boolean;
}

export async function runPrice(path: string, { json, ...options }: PriceFlags): Promise<void> {
  const result = await answer(path, (request) => price(request, options));
  printResult(result, json, aligned([...estimateRows(result), ['method', result.method]]));
}

export async function runGreeks(path: string, { json, ...options }: PriceFlags): Promise<void> {
  const result = await answer(path, (request) => greeks(request, options));
  const slopes = [
    ...GREEKS.map((name) => [name, result[name]] as const),
    ...Object.entries(result.parameters).map(([name, slope]) => [`parameters.${name}`, slope] as const),
  ].flatMap(([name, slope]) => (slope === undefined ? [] : [[name, significant(slope, 6)]]));
  const table = aligned([...estimateRows(result), ...slopes]);
  printResult(result, json, result.caveat === undefined ? table : `${table}\n\n${result.caveat}`);
}

export async function runSolve(path: string, { json, ...options }: SolveFlags): Promise<void> {
  const result = await answer(path, (request) => solve(request, options), options.for);
  printResult(result, json, aligned([[options.for, result.solution.toFixed(6)], ...estimateRows(result.valuation)]));
}

/** The library checks the request. Only a mortality that names a file is dealt with here. */
async function answer<Result>(
  path: string,
  compute: (request: ValuationRequest) => Result,
  unknown?: SolvableName,
): Promise<Result> {
  const input = new Input(path);
  const request = { ...input.jsonObject() };
  if (isRecord(request.life)) {
    const { mortality } = await loadMortality(request.life.mortality, input, 'life.mortality');
    request.life = { ...request.life, mortality };
  }
  const given = request as unknown as ValuationRequest;
  // They come first, since a slip may be why the valuation is slow or fails.
  for (const { message } of doubtsOf(given, unknown)) warnOfDoubt(input.name, message);
  return input.about(() => compute(given));
}

/** `solve` ignores the field that it looks for. A request that is refused has none, and the valuation says why. */
function doubtsOf(request: ValuationRequest, unknown: SolvableName | undefined): Doubt[] {
  try {
    if (unknown === undefined || !Object.hasOwn(SEARCHES, unknown)) return doubts(request);
    const contract = { ...request.contract, [unknown]: SEARCHES[unknown].placeholder };
    return doubts({ ...request, contract }).filter(({ path }) => path !== `contract.${unknown}`);
  } catch (error) {
    if (isRefusal(error)) return [];
    throw error;
  }
}
