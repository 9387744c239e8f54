import type { Field } from '../checks/field.js';
import { byKind } from '../checks/record.js';
import type { Dynamics, ModelDefinition } from './dynamics.js';
import * as definitions from './kinds.js';

/**
 * A model of one index or fund. The library adds the drift that makes its mean the forward.
 *
 * @useDeclaredType
 *
 * @example
 * ```ts
 * import type { OneFundModel } from 'annuity-cos';
 *
 * const model: OneFundModel = { kind: 'blackScholes', volatility: 0.2 };
 * ```
 */
export type OneFundModel = (typeof definitions)[keyof typeof definitions] extends infer Definition
  ? Definition extends ModelDefinition<infer Parameters>
    ? Parameters
    : never
  : never;

const models = { ...definitions } as unknown as Readonly<Record<OneFundModel['kind'], ModelDefinition<OneFundModel>>>;

/** The same definitions, for code that takes a model as parameters by name. */
export const oneFundDefinitions = models as unknown as Readonly<
  Record<string, ModelDefinition<Readonly<Record<string, unknown>>>>
>;

export const oneFundFields: Readonly<Record<string, Field<OneFundModel>>> = Object.fromEntries(
  Object.entries(models).map(([kind, { parameters }]) => [kind, parameters]),
);

export const oneFundModelField: Field<OneFundModel> = byKind(oneFundFields);

/** A checked model at `factor` times its level, if it says how. */
export function scaledModel(model: OneFundModel, factor: number): OneFundModel | undefined {
  return models[model.kind].scaled?.(model, factor);
}

/** The dynamics of a checked model. */
export function dynamicsOf(model: OneFundModel): Dynamics {
  return models[model.kind].dynamics(model);
}
