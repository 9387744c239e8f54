import type { Claim, PolicyClaim } from '../claims/claim.js';
import { claimOf } from '../contracts/registry.js';
import { type Plans, planned } from '../cos/plans.js';
import { type AnyProcess, type Problem, engineFor } from '../engines/table.js';
import { type AnyMarket, forOneFund, refuseRandomRates } from '../market/market.js';
import { type Model, processOf, twoFundProcessOf } from '../models/model.js';
import { type CheckedLife, type Insured, insuredOf, keyOfLife } from '../mortality/life.js';
import { type Budgeted, creditsOf, isBudgeted } from './budget-terms.js';
import { engineAtBudget } from './renewal.js';
import type { CheckedRequest } from './request.js';

/** With `plans`, requests that have the very same assumptions get the very same process and life, and so share plans. */
export function problemOf({ contract, model, market, life, behaviour }: CheckedRequest, plans?: Plans): Problem {
  const claim = claimOf(contract, life && sharedInsured(life, plans), behaviour);
  return problemFor(claim, sharedProcess(claim, model, market, plans));
}

export function sharedProcess(claim: Claim, model: Model, market: AnyMarket, plans: Plans | undefined): AnyProcess {
  if (plans === undefined) return processFor(claim, model, market);
  return plans.get([processFor, model, market, claim.kind === 'twoFund'], () => processFor(claim, model, market));
}

export function problemFor(claim: Claim, process: AnyProcess): Problem {
  const { engine, tolerance } = isBudgeted(creditsOf(claim))
    ? engineAtBudget(claim as Budgeted | PolicyClaim, process)
    : engineFor(claim, process);
  return { claim, process, engine, tolerance };
}

export function processFor(claim: Claim, model: Model, market: AnyMarket): AnyProcess {
  if (model.kind === 'binomial') {
    refuseRandomRates(market, 'a lattice hedges with the index and cash alone, so it needs certain rates');
    return { model, market: forOneFund(market), costs: market.transactionCosts };
  }
  return claim.kind === 'twoFund' ? twoFundProcessOf(model, market) : processOf(model, market);
}

function sharedInsured(life: CheckedLife, plans: Plans | undefined): Insured {
  return planned(plans, [insuredOf, ...keyOfLife(life)], () => insuredOf(life));
}
