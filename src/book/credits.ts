import { InputError } from '../checks/errors.js';
import type { Policy } from '../files/policies/policy.js';
import type { WrittenRow } from '../files/text/rows.js';
import { interimValueOf } from '../pricing/interim-value.js';
import { type Leg, optionValueOf } from '../pricing/option-value.js';
import type { CheckedRequest } from '../pricing/request.js';
import type { RowFigures } from './figures.js';
import { interimOptionsIn } from './interim-columns.js';
import type { Job } from './job.js';

const WITHOUT_CREDIT: readonly string[] = ['european', 'deathBenefit', 'twoFundDeathBenefit', 'variableAnnuity'];

/** The figures of a row's running credit, in money. `optionError` is the interim value's error too. */
export interface Credit {
  readonly figures?: RowFigures;
  readonly legs?: readonly Leg[] | undefined;
}

/** A book may mix annuities with contracts that credit nothing, and those have no such figures. */
export function creditOf(request: CheckedRequest, policy: Policy, row: WrittenRow, job: Job): Credit {
  const { withOptionValue, withHedges, interimColumns, layout, tolerance } = job;
  if (!withOptionValue && !withHedges && interimColumns === undefined) return {};
  const options = interimColumns && interimOptionsIn(row, interimColumns, layout, policy.interim);
  const { kind } = request.contract;
  if (WITHOUT_CREDIT.includes(kind)) {
    if (options === undefined) return {};
    throw new InputError('startOptionValue', options.startOptionValue, `an empty cell, as a ${kind} has no credit`);
  }
  const option = options === undefined || withHedges ? optionValueOf(request, tolerance) : undefined;
  const legs = policy.endsToday ? [] : option?.legs;
  if (options === undefined) return { figures: { optionValue: option!.value, optionError: option!.error }, legs };
  const interim = interimValueOf(request, { ...options, tolerance });
  return {
    figures: { optionValue: interim.optionValue, optionError: interim.error, interimValue: interim.value },
    legs,
  };
}
