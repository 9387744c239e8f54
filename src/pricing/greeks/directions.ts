import { replaced } from '../../checks/record.js';
import { unlessRefused } from '../../checks/refusals.js';
import type { Claim } from '../../claims/claim.js';
import { type AnyMarket, withRateShifted, withYieldsShifted } from '../../market/market.js';
import { type Model, modelField } from '../../models/model.js';
import { type Parameter, withAt } from './parameters.js';

/** What the Greeks move. */
export interface Scenario {
  readonly claim: Claim;
  readonly model: Model;
  readonly market: AnyMarket;
}

/** The scenario after a step of `h` in one input; nothing if that would leave its domain. */
export type Direction = (scenario: Scenario, h: number) => Scenario | undefined;

export function alongIndex({ claim, model, market }: Scenario, h: number): Scenario {
  return {
    claim: replaced(claim, 'indexRatio', claim.indexRatio * (1 + h)),
    model: model.kind === 'binomial' && model.indexLevel ? { ...model, indexLevel: model.indexLevel * (1 + h) } : model,
    market,
  };
}

export function alongTime({ claim, model, market }: Scenario, h: number): Scenario | undefined {
  return h < 0 ? undefined : { claim: replaced(claim, 'elapsed', claim.elapsed + h), model, market };
}

export function alongRate({ claim, model, market }: Scenario, h: number): Scenario {
  return { claim, model, market: withRateShifted(market, h) };
}

export function alongYield({ claim, model, market }: Scenario, h: number): Scenario {
  return { claim, model, market: withYieldsShifted(market, h) };
}

export function alongParameter({ value, keys }: Parameter): Direction {
  return ({ claim, model, market }: Scenario, h: number): Scenario | undefined => {
    const moved = unlessRefused(() => modelField.read(withAt(model, keys, value + h), '', 'model'));
    return moved && { claim, model: moved, market };
  };
}
