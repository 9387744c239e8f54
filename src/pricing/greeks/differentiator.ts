import type { Model } from '../../models/model.js';
import { type Direction, type Movable, type Scenario, alongParameter } from './directions.js';
import { parametersOf } from './parameters.js';

/** The derivatives of one amount, in money. */
export interface Differentiator {
  readonly scenario: Scenario;
  readonly parameters: readonly Movable[];
  /** A sentence for each Greek that is not a plain derivative. */
  readonly caveats: readonly string[];
  /** `[cashDelta, cashGamma]`. */
  byIndex(): [number, number];
  byTime(): number;
  byRate(name: 'rho' | 'dividendRho'): number;
  byRevaluing(name: string, direction: Direction): number;
  byParameter(parameter: Movable, label?: string): number;
}

/** Each number of a model, and how to move it. A surface has its vegas instead. */
export function movablesOf(model: Model): Movable[] {
  return parametersOf(model.kind === 'volatilitySurface' ? {} : model).map((each) => ({
    name: each.name,
    value: each.value,
    direction: alongParameter(each),
  }));
}
