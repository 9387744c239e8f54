import { InputError } from '../checks/errors.js';
import { finite, oneOf, positive } from '../checks/field.js';
import { list } from '../checks/list.js';
import { record } from '../checks/record.js';
import { sum } from '../numerics/elementary.js';
import type { SingleLifetime, Stretch } from './lifetime.js';

/**
 * A time to death with the density Σ weight × rate × e^(-rate × t): Yu (12). It needs no age.
 *
 * @example
 * ```ts
 * import type { ExponentialMixture } from 'annuity-cos';
 *
 * const mortality: ExponentialMixture = { kind: 'exponentialMixture', weights: [3, -2], rates: [0.08, 0.12] };
 * ```
 */
export interface ExponentialMixture {
  /** Selects this form of mortality. */
  readonly kind: 'exponentialMixture';
  /** They sum to 1. Some may be negative, so long as the chance of being alive stays within 0.05 of [0, 1]. */
  readonly weights: readonly number[];
  /** Per year, one for each weight. */
  readonly rates: readonly number[];
}

/** A limit on the input, far above what a fit to a life table needs. */
const MOST_EXPONENTIALS = 100;

/** Weights that were typed to a few decimals may miss 1 by this much. */
const WEIGHT_SLACK = 1e-6;

/** A fit to a life table swings a little outside [0, 1]. By rule of thumb, one that goes further is no lifetime. */
const SURVIVAL_SLACK = 0.05;

export const exponentialMixtureField = record<ExponentialMixture>(
  {
    kind: oneOf('exponentialMixture'),
    weights: list(finite, 1, MOST_EXPONENTIALS),
    rates: list(positive, 1, MOST_EXPONENTIALS),
  },
  ({ weights, rates }, path) => {
    if (rates.length !== weights.length) {
      throw new InputError(`${path}.rates`, rates, `${weights.length} rates, one for each weight`);
    }
    if (!(Math.abs(sum(weights) - 1) <= WEIGHT_SLACK)) {
      throw new InputError(`${path}.weights`, weights, 'weights that sum to 1', `These sum to ${sum(weights)}.`);
    }
    for (const t of possibleExtremes(weights, rates)) {
      const alive = mixtureSurvival(weights, rates, t);
      if (alive >= -SURVIVAL_SLACK && alive <= 1 + SURVIVAL_SLACK) continue;
      const cause = `These give ${alive.toPrecision(3)} after ${t.toPrecision(3)} years.`;
      throw new InputError(`${path}.weights`, weights, 'weights that keep the chance of being alive in [0, 1]', cause);
    }
  },
);

function mixtureSurvival(weights: readonly number[], rates: readonly number[], t: number): number {
  return weights.reduce((total, weight, j) => total + weight * Math.exp(-rates[j] * t), 0);
}

/** The times at which to look for survival outside [0, 1]. Two exponentials turn only once; more are scanned. */
function possibleExtremes(weights: readonly number[], rates: readonly number[]): number[] {
  if (weights.length === 2) {
    const turn = Math.log((-weights[1] * rates[1]) / (weights[0] * rates[0])) / (rates[1] - rates[0]);
    return turn > 0 && turn < Infinity ? [turn] : [];
  }
  if (weights.every((weight) => weight >= 0)) return [];
  const last = Math.log(sum(weights.map(Math.abs)) / SURVIVAL_SLACK) / Math.min(...rates);
  const times: number[] = [];
  for (let t = 0.01 / Math.max(...rates); t < last; t *= 1.15) times.push(t);
  return times;
}

export class ExponentialLifetime implements SingleLifetime {
  readonly end = Infinity;
  readonly knownFor = Infinity;
  readonly isExponential = true;

  constructor(
    private readonly weights: readonly number[],
    private readonly rates: readonly number[],
  ) {}

  survival(t: number): number {
    return mixtureSurvival(this.weights, this.rates, t);
  }

  stretches(from: number, to: number): Stretch[] {
    return this.rates
      .map((rate, j) => ({
        start: from,
        length: to - from,
        decay: rate,
        polynomial: [this.weights[j] * rate * Math.exp(-rate * from)],
      }))
      .filter((_, j) => this.weights[j] !== 0);
  }

  logSurvivalBound(t: number): number {
    const logParts = this.rates.map((rate, j) => Math.log(Math.abs(this.weights[j])) - rate * t);
    return Math.max(...logParts) + Math.log(logParts.length);
  }

  logDensityBound(t: number): number {
    const logParts = this.rates.map((rate, j) => Math.log(Math.abs(this.weights[j]) * rate) - rate * t);
    return Math.max(...logParts) + Math.log(logParts.length);
  }
}
