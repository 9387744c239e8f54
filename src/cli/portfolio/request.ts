import { InputError } from '../../checks/errors.js';
import { type Contract, isPolicyKind } from '../../contracts/registry.js';
import type { Policy } from '../../files/policies/policy.js';
import type { Life, Mortality } from '../../mortality/life.js';
import type { ValuationRequest } from '../../pricing/request.js';
import type { Assumptions } from './assumptions.js';

/** A row's policy under the book's assumptions. */
export function requestOf(policy: Policy, assumptions: Assumptions): ValuationRequest {
  const { contract } = policy;
  const { model, market } = assumptions;
  const behaviour = policy.behaviour ?? (isPolicyKind(contract.kind) ? assumptions.behaviour : undefined);
  const life = lifeOf(policy, assumptions);
  return { contract, model, market, life, behaviour: behaviour === 'none' ? undefined : behaviour };
}

function lifeOf({ contract, life, sex, joint }: Policy, { mortality }: Assumptions): Life | undefined {
  if (life === undefined && joint === undefined && !needsLife(contract)) return undefined;
  const first = { mortality: mortalityOf(sex, mortality, 'sex'), ...life };
  if (joint === undefined) return first;
  const { sex: secondSex, ...second } = joint;
  return { ...first, joint: { mortality: mortalityOf(secondSex, mortality, 'joint.sex'), ...second } };
}

function needsLife(contract: Contract): boolean {
  return contract.kind === 'deathBenefit' || contract.kind === 'twoFundDeathBenefit' || 'deathBenefit' in contract;
}

function mortalityOf(sex: string | undefined, mortality: Assumptions['mortality'], column: string): Mortality {
  if (mortality === undefined) {
    throw new InputError('life.mortality', undefined, 'a mortality in the assumptions, as this policy is on a life');
  }
  if (!(mortality instanceof Map)) return mortality;
  const chosen = mortality.get(sex ?? '');
  if (chosen !== undefined) return chosen;
  const sexes = [...mortality.keys()].join(', ');
  throw new InputError(column, sex, `a sex that the assumptions have a mortality for (${sexes})`);
}
