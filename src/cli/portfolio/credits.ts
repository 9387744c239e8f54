import { InputError } from '../../checks/errors.js';
import type { WrittenRow } from '../../files/text/rows.js';
import { interimValue } from '../../pricing/interim-value.js';
import { optionValue } from '../../pricing/option-value.js';
import type { ValuationRequest } from '../../pricing/request.js';
import { interimOptionsIn } from './interim-columns.js';
import type { Credit, Job } from './results.js';

const WITHOUT_CREDIT: readonly string[] = ['european', 'deathBenefit', 'twoFundDeathBenefit', 'variableAnnuity'];

/** A book may mix annuities with contracts that credit nothing, and those have no such figures. */
export function creditOf(request: ValuationRequest, row: WrittenRow, job: Job): Credit {
  const { withOptionValue, interimColumns, layout, tolerance } = job;
  if (!withOptionValue && interimColumns === undefined) return {};
  const options = interimColumns && interimOptionsIn(row, interimColumns, layout);
  const { kind } = request.contract;
  if (WITHOUT_CREDIT.includes(kind)) {
    if (options === undefined) return {};
    throw new InputError('startOptionValue', options.startOptionValue, `an empty cell, as a ${kind} has no credit`);
  }
  if (options === undefined) {
    const { value, error } = optionValue(request, { tolerance });
    return { optionValue: value, optionError: error };
  }
  const interim = interimValue(request, { ...options, tolerance });
  return { optionValue: interim.optionValue, optionError: interim.error, interimValue: interim.value };
}
