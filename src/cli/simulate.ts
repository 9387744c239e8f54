import { type SimulateOptions, simulate } from '../pricing/simulate.js';
import { readableSimulatedParts, withinError } from './parts.js';
import { aligned, paragraphs, printResult, significant } from './print.js';
import { answer } from './request-file.js';

export interface SimulateFlags extends SimulateOptions {
  readonly json?: boolean;
  readonly fit?: string;
}

export async function runSimulate(path: string, { json, fit, ...options }: SimulateFlags): Promise<void> {
  const result = await answer(path, fit, (request) => simulate(request, options));
  const { value, standardError } = result;
  const table = aligned([
    ['value', withinError(value, standardError)],
    ['standardError', significant(standardError, 2)],
  ]);
  printResult(result, json, paragraphs(table, readableSimulatedParts(result)));
}
