import { expectPayoff } from '../../cos/expectation.js';
import { type Model, hasTwoFunds } from '../../models/model.js';
import { type OneFundModel, dynamicsOf, scaledModel } from '../../models/registry.js';
import { normalCdf } from '../../numerics/normal.js';
import { type Point, findRoot } from '../../numerics/roots.js';
import { optionPayoff } from '../../payoffs/credits.js';
import type { Differentiator } from './differentiator.js';
import { type Direction, type Movable, type Scenario, alongVolatilities, alongZeroRate } from './directions.js';

/** The change in the model's level over which the implied volatility's slope is taken. */
const LEVEL_STEP = 2 ** -10;

/** By each entry of the rate curve. One whose segments start after the claim has ended moves nothing. */
export function rhosOf(differences: Differentiator, { claim, market: { rate } }: Scenario): number[] | undefined {
  if (typeof rate === 'number') return undefined;
  const left = Math.ceil(claim.years) - claim.elapsed;
  return rate.times.map((_, i) =>
    rate.times[i - 1] >= left ? 0 : differences.byRevaluing(`rhos[${i}]`, alongZeroRate(i)),
  );
}

/** By each row of a surface. */
export function vegasOf(differences: Differentiator, { model }: Scenario): number[] | undefined {
  if (model.kind !== 'volatilitySurface') return undefined;
  return model.years.map((_, i) => differences.byRevaluing(`vegas[${i}]`, alongVolatilities(i)));
}

/**
 * The one-year implied volatility at the forward, as a parameter that moves the model's level. Nothing for a model that
 * has no level to scale, or no risk.
 */
export function impliedVolatilityParameter(model: Model): Movable | undefined {
  if (model.kind === 'binomial' || hasTwoFunds(model) || scaledModel(model, 1) === undefined) return undefined;
  const [below, value, above] = [-1, 0, 1].map((side) => impliedAtForward(scaledModel(model, 1 + side * LEVEL_STEP)!));
  const slope = (above - below) / (2 * LEVEL_STEP);
  if (!(slope > 0)) return undefined;
  const direction: Direction = (scenario, h) =>
    h > -slope ? { ...scenario, model: scaledModel(scenario.model as OneFundModel, 1 + h / slope)! } : undefined;
  return { name: 'impliedVega', value, direction };
}

/** At the forward, Black's formula for a year is 2 Φ(σ / 2) - 1. */
export function impliedAtForward(model: OneFundModel): number {
  const { value } = expectPayoff(dynamicsOf(model).logReturn(0, 1, 0), optionPayoff('put', 1), 1e-12);
  const missAt = (x: number): Point => ({ x, y: 2 * normalCdf(x / 2) - 1 - value });
  return value > 0 ? findRoot(missAt, missAt(0), missAt(40), 1e-15).x : 0;
}
