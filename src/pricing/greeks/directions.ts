import { replaced } from '../../checks/record.js';
import { unlessRefused } from '../../checks/refusals.js';
import type { Claim } from '../../claims/claim.js';
import type { ZeroCurve } from '../../market/curve.js';
import { type AnyMarket, withRateShifted, withYieldsShifted } from '../../market/market.js';
import { type Model, modelField } from '../../models/model.js';
import type { VolatilitySurface } from '../../models/volatility-surface.js';
import { type Parameter, withAt } from './parameters.js';

/** What the Greeks move. */
export interface Scenario {
  readonly claim: Claim;
  readonly model: Model;
  readonly market: AnyMarket;
}

/** The scenario after a step of `h` in one input; nothing if that would leave its domain. */
export type Direction = (scenario: Scenario, h: number) => Scenario | undefined;

/** A number of the model, and how to move it. */
export interface Movable {
  readonly name: string;
  readonly value: number;
  readonly direction: Direction;
}

export function alongIndex({ claim, model, market }: Scenario, h: number): Scenario {
  return {
    claim: replaced(claim, 'indexRatio', claim.indexRatio * (1 + h)),
    model: withIndexScaled(model, 1 + h),
    market,
  };
}

/** Each strike of a surface keeps its volatility. */
export function withIndexScaled(model: Model, x: number): Model {
  if (model.kind === 'volatilitySurface') return { ...model, moneyness: model.moneyness.map((strike) => strike / x) };
  return model.kind === 'binomial' && model.indexLevel ? { ...model, indexLevel: model.indexLevel * x } : model;
}

/** Shifts one row of a surface in parallel, or all of them. */
export function alongVolatilities(only?: number): Direction {
  return ({ claim, model, market }: Scenario, h: number): Scenario | undefined => {
    const surface = model as VolatilitySurface;
    const isShifted = (i: number): boolean => (only ?? i) === i;
    const volatilities = surface.volatilities.map((row, i) => (isShifted(i) ? row.map((each) => each + h) : row));
    const isNegative = h < 0 && volatilities.some((row, i) => isShifted(i) && row.some((each) => each < 0));
    return isNegative ? undefined : { claim, model: { ...surface, volatilities }, market };
  };
}

/** Shifts one zero rate of the curve. */
export function alongZeroRate(i: number): Direction {
  return ({ claim, model, market }: Scenario, h: number): Scenario => {
    const { times, rates } = market.rate as ZeroCurve;
    return { claim, model, market: { ...market, rate: { times, rates: rates.with(i, rates[i] + h) } } };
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
