import { InputError } from '../checks/errors.js';
import { type Field, anyThat, number, optional, pathOf } from '../checks/field.js';
import { list } from '../checks/list.js';
import { record } from '../checks/record.js';
import { type Model, hasTwoFunds } from '../models/model.js';
import { scaledModel } from '../models/registry.js';
import { type Point, findRoot } from '../numerics/roots.js';
import { impliedAtForward } from './greeks/buckets.js';
import { withIndexScaled } from './greeks/directions.js';

/**
 * A move of the market, after which a book is valued again.
 *
 * @example
 * ```ts
 * import type { Shock } from 'annuity-cos/book';
 *
 * const shock: Shock = { name: 'crash', index: -0.2, volatility: 0.05 };
 * ```
 */
export interface Shock {
  /** Its result column is `value.NAME`. */
  readonly name: string;
  /** A relative move of every index and fund: -0.2 is a fall of 20%. Strikes keep their volatilities. Default 0. */
  readonly index?: number;
  /** A parallel shift of a surface, or of the one-year implied volatility as the model's level moves. Default 0. */
  readonly volatility?: number;
  /** A parallel shift of the rates. Default 0. */
  readonly rate?: number;
}

const MOST_SHOCKS = 200;

const aName = anyThat<string>(
  'a name of 1 to 60 characters',
  (name) => typeof name === 'string' && /^\S(\P{Cc}{0,58}\S)?$/u.test(name),
);

const shockField = record<Shock>(
  {
    name: aName,
    index: optional(number({ above: -1, max: 4 }, 'a decimal: -0.2 is a fall of 20%')),
    volatility: optional(number({ min: -0.9, max: 0.9 }, 'a decimal: 0.05 is five points')),
    rate: optional(number({ min: -0.2, max: 0.2 }, 'a decimal: 0.01 is 100 basis points')),
  },
  ({ index, volatility, rate }, path, given) => {
    if ((index ?? volatility ?? rate) === undefined)
      throw new InputError(path, given, 'a move of index, volatility or rate');
  },
);

const shockList = list(shockField, 0, MOST_SHOCKS);

export const shocksField: Field<readonly Shock[]> = {
  allowed: shockList.allowed,
  read(value: unknown, parent: string, key: string | number): readonly Shock[] {
    const shocks = shockList.read(value, parent, key);
    const names = shocks.map(({ name }) => name.toLowerCase());
    const twice = names.findIndex((name, i) => names.indexOf(name) < i);
    if (twice < 0) return shocks;
    throw new InputError(`${pathOf(parent, key)}[${twice}].name`, shocks[twice].name, 'a name that no other shock has');
  },
};

/** A model's level is looked for between these multiples of its own. */
const LEVELS = [1e-4, 1e4];

/** `path` is the shock's, for the refusal of a model that cannot move so. */
export function shockedModel(model: Model, { index = 0, volatility = 0 }: Shock, path: string = 'shock'): Model {
  const moved = index === 0 ? model : withIndexScaled(model, 1 + index);
  if (volatility === 0) return moved;
  const shifted = withVolatilityShifted(moved, volatility);
  if (shifted !== undefined) return shifted;
  throw new InputError(
    `${path}.volatility`,
    volatility,
    `a shift that the ${model.kind} model can take`,
    'It has no level to move, or none so low.',
  );
}

function withVolatilityShifted(model: Model, by: number): Model | undefined {
  if (model.kind === 'volatilitySurface') {
    const volatilities = model.volatilities.map((row) => row.map((each) => each + by));
    return volatilities.flat().every((each) => each >= 0) ? { ...model, volatilities } : undefined;
  }
  if (model.kind === 'blackScholes' || model.kind === 'fractionalBrownian' || model.kind === 'binomial')
    return model.volatility + by >= 0 ? { ...model, volatility: model.volatility + by } : undefined;
  if (hasTwoFunds(model) || scaledModel(model, 1) === undefined) return undefined;
  const target = impliedAtForward(model) + by;
  const missAt = (x: number): Point => ({ x, y: impliedAtForward(scaledModel(model, Math.exp(x))!) - target });
  const [own, far] = [missAt(0), missAt(Math.log(LEVELS[Number(by > 0)]) / (by > 0 ? 2 : 1))];
  return own.y * far.y < 0 ? scaledModel(model, Math.exp(findRoot(missAt, own, far, 1e-12).x)) : undefined;
}
