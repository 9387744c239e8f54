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

const MOST_MOVES_KEPT = 64;

type SurfaceMove<Moved> = (surface: VolatilitySurface, step: number) => Moved;

/** The rows of a book move one surface by the same few steps, and a surface is slow to copy. */
function keptForSurface<Moved>(move: SurfaceMove<Moved>): SurfaceMove<Moved> {
  const kept = new WeakMap<VolatilitySurface, Map<number, Moved>>();
  return (surface: VolatilitySurface, step: number): Moved => {
    const moves = kept.get(surface) ?? kept.set(surface, new Map()).get(surface)!;
    if (moves.size > MOST_MOVES_KEPT) moves.clear();
    return moves.get(step) ?? moves.set(step, move(surface, step)).get(step)!;
  };
}

const withStrikesScaled = keptForSurface((surface, x) =>
  replaced(
    surface,
    'moneyness',
    surface.moneyness.map((strike) => strike / x),
  ),
);

/** Each strike of a surface keeps its volatility. */
export function withIndexScaled(model: Model, x: number): Model {
  if (model.kind === 'volatilitySurface') return withStrikesScaled(model, x);
  return model.kind === 'binomial' && model.indexLevel ? { ...model, indexLevel: model.indexLevel * x } : model;
}

/** Nothing if a volatility would fall below 0. */
function withVolatilitiesShifted(surface: VolatilitySurface, h: number, only?: number): VolatilitySurface | undefined {
  const isShifted = (i: number): boolean => (only ?? i) === i;
  const volatilities = surface.volatilities.map((row, i) => (isShifted(i) ? row.map((each) => each + h) : row));
  const isNegative = h < 0 && volatilities.some((row, i) => isShifted(i) && row.some((each) => each < 0));
  return isNegative ? undefined : replaced(surface, 'volatilities', volatilities);
}

const withAllShifted = keptForSurface(withVolatilitiesShifted);

/** Shifts one row of a surface in parallel, or all of them. */
export function alongVolatilities(only?: number): Direction {
  return ({ claim, model, market }: Scenario, h: number): Scenario | undefined => {
    const surface = model as VolatilitySurface;
    const shifted = only === undefined ? withAllShifted(surface, h) : withVolatilitiesShifted(surface, h, only);
    return shifted && { claim, model: shifted, market };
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
