import { InputError } from '../checks/errors.js';
import { type Field, optional } from '../checks/field.js';
import { checkedOnce } from '../checks/once.js';
import { type Fields, record } from '../checks/record.js';
import type { BehaviourTerms } from '../claims/policy-terms.js';
import { type Behaviour, behaviourField } from '../contracts/policy/behaviour.js';
import { type CheckedContract, type Contract, contractField, isPolicyKind } from '../contracts/registry.js';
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
  /** For a `variableAnnuity` or an `indexedAnnuity`: who surrenders, and when. Default: nobody. */
  readonly behaviour?: Behaviour;
}

export interface CheckedRequest {
  readonly contract: CheckedContract;
  readonly model: Model;
  readonly market: AnyMarket;
  readonly life: CheckedLife | undefined;
  readonly behaviour?: BehaviourTerms | undefined;
}

const fields: Fields<CheckedRequest> = {
  contract: contractField,
  model: modelField,
  market: marketField,
  life: optional(lifeField),
  behaviour: optional(behaviourField),
};

export function checkBehaviour({
  contract,
  behaviour,
}: Pick<CheckedRequest, 'behaviour'> & { contract: Pick<Contract, 'kind'> }): void {
  if (behaviour === undefined || isPolicyKind(contract.kind)) return;
  const advice = 'Only a variableAnnuity or an indexedAnnuity can be surrendered.';
  throw new InputError('behaviour', behaviour.kind, `no behaviour for the kind ${contract.kind}`, advice);
}

const requestField = record<CheckedRequest>(fields, checkBehaviour);

export function checkRequest(request: unknown): CheckedRequest {
  return requestField.read(request, '', '');
}

/** Checks the requests of one batch. Those with the same assumptions come out with the very same objects for them. */
export function sharedRequestField(): Field<CheckedRequest> {
  const shared = {
    model: checkedOnce(modelField),
    market: checkedOnce(marketField),
    life: optional(lifeWith(checkedOnce(mortalityField))),
  };
  return record<CheckedRequest>({ ...fields, ...shared }, checkBehaviour);
}
