import { type Field, optional } from '../checks/field.js';
import { checkedOnce } from '../checks/once.js';
import { record } from '../checks/record.js';
import { type CheckedContract, type Contract, contractField } from '../contracts/registry.js';
import { type AnyMarket, type Market, marketField } from '../market/market.js';
import { type Model, modelField } from '../models/model.js';
import { type CheckedLife, type Life, lifeField, lifeWith, mortalityField } from '../mortality/life.js';

/**
 * What to value, and under which assumptions. It is plain data, and is never changed.
 *
 * @example
 * ```ts
 * import type { ValuationRequest } from 'annuity-cos';
 *
 * const request: ValuationRequest = {
 *   contract: { kind: 'annualPointToPoint', premium: 1000, cap: 0.08 },
 *   model: { kind: 'blackScholes', volatility: 0.2 },
 *   market: { rate: 0.03 },
 * };
 * ```
 */
export interface ValuationRequest {
  /** What is paid, and when. */
  readonly contract: Contract;
  /** How the index or the fund moves. */
  readonly model: Model;
  /** The rates that give forwards and discounts. */
  readonly market: Market;
  /** Death benefits need it. On an annuity, a death ends the contract at the end of that year. */
  readonly life?: Life;
}

export interface CheckedRequest {
  readonly contract: CheckedContract;
  readonly model: Model;
  readonly market: AnyMarket;
  readonly life: CheckedLife | undefined;
}

const requestField = record<CheckedRequest>({
  contract: contractField,
  model: modelField,
  market: marketField,
  life: optional(lifeField),
});

export function checkRequest(request: unknown): CheckedRequest {
  return requestField.read(request, '', '');
}

/** Checks the requests of one batch. Those with the same assumptions come out with the very same objects for them. */
export function sharedRequestField(): Field<CheckedRequest> {
  return record<CheckedRequest>({
    contract: contractField,
    model: checkedOnce(modelField),
    market: checkedOnce(marketField),
    life: optional(lifeWith(checkedOnce(mortalityField))),
  });
}
