import { InputError, UnsupportedError } from '../checks/errors.js';
import type { Field } from '../checks/field.js';
import { byKind } from '../checks/record.js';
import { type AnyMarket, forOneFund, forTwoFunds, refuseRandomRates } from '../market/market.js';
import { type Binomial, binomialField } from './binomial.js';
import { underRateModel } from './hull-white.js';
import { Process } from './process.js';
import { type OneFundModel, dynamicsOf, oneFundFields } from './registry.js';
import { TwoFundProcess } from './two-fund-process.js';
import { type TwoFundModel, factorsOf, twoFundFields } from './two-funds.js';

/**
 * A model of one fund or of two. The library adds the drift that makes each fund's mean its forward.
 *
 * @example
 * ```ts
 * import type { Model } from 'annuity-cos';
 *
 * const model: Model = { kind: 'blackScholes', volatility: 0.2 };
 * ```
 */
export type Model = OneFundModel | TwoFundModel | Binomial;

export const modelField: Field<Model> = byKind<Model>({ ...oneFundFields, ...twoFundFields, binomial: binomialField });

export function hasTwoFunds(model: Model): model is TwoFundModel {
  return model.kind in twoFundFields;
}

export function processOf(model: Model, market: AnyMarket): Process {
  if (model.kind === 'binomial') {
    const reason = 'binomial serves only price, greeks, solve and replicate. Its limit is blackScholes';
    throw new UnsupportedError('model.kind', reason);
  }
  refuseCosts(model, market);
  if (!hasTwoFunds(model)) {
    const [own, { rateModel }] = [dynamicsOf(model), market];
    return new Process(rateModel === undefined ? own : underRateModel(model, own, rateModel), forOneFund(market));
  }
  const advice = 'Two funds serve only twoFundDeathBenefit and jointLogReturnLaw.';
  throw new InputError('model.kind', model.kind, 'a model of one fund', advice);
}

export function twoFundProcessOf(model: Model, market: AnyMarket): TwoFundProcess {
  refuseCosts(model, market);
  refuseRandomRates(market, 'a benefit on two funds needs certain rates');
  if (hasTwoFunds(model)) return new TwoFundProcess(factorsOf(model), forTwoFunds(market));
  throw new InputError('model.kind', model.kind, `a model of two funds: ${Object.keys(twoFundFields).join(' or ')}`);
}

function refuseCosts({ kind }: Model, { transactionCosts }: AnyMarket): void {
  if (transactionCosts === undefined || kind === 'binomial') return;
  const advice = 'Only the binomial model has a hedge whose trades can be charged.';
  throw new InputError('market.transactionCosts', transactionCosts, `no costs under the ${kind} model`, advice);
}
