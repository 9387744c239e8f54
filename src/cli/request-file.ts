import { type Given, isRecord } from '../checks/record.js';
import { isRefusal } from '../checks/refusals.js';
import { ALL_SOLVABLE_NAMES, type SolvableName, withField } from '../contracts/definition.js';
import type { Doubt } from '../pricing/doubts/doubt.js';
import { doubts } from '../pricing/doubts/doubts.js';
import type { ValuationRequest } from '../pricing/request.js';
import { searchFor } from '../pricing/solve/fields.js';
import { fittedBasis, withoutReport } from './fit-file.js';
import { Input } from './input.js';
import { loadMortality } from './mortality.js';
import { warnOfDoubt } from './print.js';

/** The library checks the request. Only a mortality that names a file is dealt with here. */
export async function answer<Result>(
  path: string,
  fit: string | undefined,
  compute: (request: ValuationRequest) => Result,
  unknown?: SolvableName,
): Promise<Result> {
  const input = new Input(path);
  const request = { ...withoutReport(input.jsonObject()) };
  if (fit !== undefined) Object.assign(request, fittedBasis(new Input(fit), input, request.market));
  if (isRecord(request.life)) {
    const life = await withTable(request.life, input, 'life');
    request.life = isRecord(life.joint) ? { ...life, joint: await withTable(life.joint, input, 'life.joint') } : life;
  }
  const given = request as unknown as ValuationRequest;
  // They come first, since a slip may be why the valuation is slow or fails.
  for (const { message } of doubtsOf(given, unknown)) warnOfDoubt(input.name, message);
  return input.about(() => compute(given));
}

async function withTable(person: Given, input: Input, path: string): Promise<Given> {
  const { mortality } = await loadMortality(person.mortality, input, `${path}.mortality`);
  return { ...person, mortality };
}

/** `solve` ignores the field that it looks for. A request that is refused has none, and the valuation says why. */
function doubtsOf(request: ValuationRequest, unknown: SolvableName | undefined): Doubt[] {
  try {
    if (unknown === undefined || !ALL_SOLVABLE_NAMES.includes(unknown)) return doubts(request);
    if (!isRecord(request.contract)) return [];
    const contract = withField(request.contract, unknown, searchFor(unknown).placeholder);
    return doubts({ ...request, contract }).filter(({ path }) => path !== `contract.${unknown}`);
  } catch (error) {
    if (isRefusal(error)) return [];
    throw error;
  }
}
