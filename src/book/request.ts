import { InputError } from '../checks/errors.js';
import { type Contract, isPolicyKind } from '../contracts/registry.js';
import { generationalTable } from '../files/adjust-table.js';
import type { Policy } from '../files/policies/policy-terms.js';
import type { Life, Mortality } from '../mortality/life.js';
import { memoised } from '../numerics/memoised.js';
import type { ValuationRequest } from '../pricing/request.js';
import type { Assumptions, ImprovingMortality, IndexAssumptions } from './assumptions.js';

/** A row's policy under the book's assumptions. */
export function requestOf(policy: Policy, assumptions: Assumptions): ValuationRequest {
  const { contract } = policy;
  // Nothing is left to happen, so it is worth its payoff.
  if (policy.endsToday) return { contract, ...NO_TIME_LEFT };
  const { model, market } = basisOf(policy, assumptions);
  const behaviour = policy.behaviour ?? (isPolicyKind(contract.kind) ? assumptions.behaviour : undefined);
  const life = lifeOf(policy, assumptions);
  return { contract, model, market, life, behaviour: behaviour === 'none' ? undefined : behaviour };
}

type Basis = Pick<ValuationRequest, 'model' | 'market'>;

const NO_TIME_LEFT: Basis = { model: { kind: 'blackScholes', volatility: 0 }, market: { rate: 0 } };

/** Rows on one index get the very same objects, so that those are checked once and share their plans. */
const bases = new WeakMap<IndexAssumptions, WeakMap<Assumptions, Basis>>();

export function basisOf({ index: name }: Policy, assumptions: Assumptions): Basis {
  const index = name === undefined ? undefined : assumptions.indices?.[name];
  if (index === undefined) return assumptions;
  const known = bases.get(index) ?? bases.set(index, new WeakMap()).get(index)!;
  const { model = assumptions.model, dividendYield } = index;
  if (!known.has(assumptions))
    known.set(assumptions, {
      model,
      market: dividendYield === undefined ? assumptions.market : { ...assumptions.market, dividendYield },
    });
  return known.get(assumptions)!;
}

function lifeOf({ contract, life, sex, joint, birthDate }: Policy, assumptions: Assumptions): Life | undefined {
  if (life === undefined && joint === undefined && !needsLife(contract)) return undefined;
  const first = { mortality: mortalityOf({ sex, age: life?.age, birthDate }, assumptions, ''), ...life };
  if (joint === undefined) return first;
  const { sex: secondSex, ...second } = joint;
  return {
    ...first,
    joint: { mortality: mortalityOf({ sex: secondSex, age: second.age }, assumptions, 'joint.'), ...second },
  };
}

function needsLife(contract: Contract): boolean {
  return contract.kind === 'deathBenefit' || contract.kind === 'twoFundDeathBenefit' || 'deathBenefit' in contract;
}

interface Person {
  readonly sex: string | undefined;
  readonly age: number | undefined;
  readonly birthDate?: string | undefined;
}

/** `prefix` is that of the person's columns. */
function mortalityOf(person: Person, { mortality, valuationDate }: Assumptions, prefix: string): Mortality {
  if (mortality === undefined) {
    throw new InputError('life.mortality', undefined, 'a mortality in the assumptions, as this policy is on a life');
  }
  const chosen = mortality instanceof Map ? mortality.get(person.sex ?? '') : mortality;
  if (chosen === undefined) {
    const sexes = [...(mortality as Map<string, unknown>).keys()].join(', ');
    throw new InputError(`${prefix}sex`, person.sex, `a sex that the assumptions have a mortality for (${sexes})`);
  }
  return 'scale' in chosen ? ofGeneration(chosen, birthYearOf(person, valuationDate, prefix)) : chosen;
}

const DAY = 86_400_000;

function birthYearOf({ age, birthDate }: Person, valuationDate: string | undefined, prefix: string): number {
  if (birthDate !== undefined) return Number(birthDate.slice(0, 4));
  if (age !== undefined && valuationDate !== undefined)
    return new Date(Date.parse(valuationDate) - age * 365.25 * DAY).getUTCFullYear();
  const allowed = 'an age and a valuationDate, or a birthDate, as an improvement scale needs the year of birth';
  throw new InputError(`life.${prefix}age`, age, allowed);
}

const generations = new WeakMap<ImprovingMortality, (birthYear: number) => Mortality>();

function ofGeneration(mortality: ImprovingMortality, birthYear: number): Mortality {
  const { table, scale, baseYear } = mortality;
  if (!generations.has(mortality))
    generations.set(
      mortality,
      memoised((year: number) => generationalTable(table, scale, { baseYear, birthYear: year })),
    );
  return generations.get(mortality)!(birthYear);
}
