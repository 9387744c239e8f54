import type { RecordField } from '../checks/record.js';
import type { Chain } from '../cos/chain.js';
import type { Law } from '../cos/law.js';
import type { Quoted } from './quoted.js';

/** volatility × B_H(t), where H is `hurst`. At 1/2 this is Brownian motion. */
export interface Gaussian {
  readonly volatility: number;
  readonly hurst: number;
}

/** Where functions of a hidden state are sampled. The state's own model adds what interpolates them. */
export interface Basis {
  readonly nodes: readonly number[];
}

/** What a random short rate adds to a model. */
interface RandomRates {
  /** The certain part of the rate's integral over a period, beyond the curve's. A chain leaves it out. */
  convexity(start: number, length: number): number;
  /** The same returns, under the forward measure of a payment at this later time. */
  paidAt(time: number): Dynamics;
}

/** One number, such as the variance, that is all that later returns remember of earlier ones. */
interface HiddenState {
  /** For paths of up to `horizon` years in steps of `period`, the most useful first. */
  basis(horizon: number, period: number): Basis;
  chain(basis: Basis): Chain;
}

/** How an index moves: all that a contract may know of a model. */
export interface Dynamics {
  /** The law of ln(S(start + length) / S(start)) as seen today, where the forward grows by e^carry meanwhile. */
  logReturn(start: number, length: number, carry: number): Law;
  /** Returns over separate periods are independent, and alike apart from their carry. */
  readonly independentReturns: boolean;
  readonly hiddenState?: HiddenState | undefined;
  readonly randomRates?: RandomRates;
  /** Present if the log index is its drift plus a fractional Brownian motion. */
  readonly gaussian?: Gaussian;
  /** Present if options are quoted and no process is known. `logReturn` then throws. */
  readonly quoted?: Quoted;
}

/** A few unlike sets of parameters for a calibration to start from. */
export type Starts<Parameters> = readonly Omit<Parameters, 'kind'>[];

/** What a model's file provides. */
export interface ModelDefinition<Parameters> {
  readonly parameters: RecordField<Parameters>;
  dynamics(parameters: Parameters): Dynamics;
  /** For options that are quoted near this volatility. */
  readonly starts?: (volatility: number) => Starts<Parameters>;
  /** The model with `factor` times its level, which for a Lévy model is its whole exponent. `impliedVega` moves this. */
  readonly scaled?: (parameters: Parameters, factor: number) => Parameters;
}

/** Scales each named parameter by the factor to its power. */
export function byPowers<Parameters extends object>(
  powers: NoInfer<Readonly<Partial<Record<keyof Parameters, number>>>>,
): (parameters: Parameters, factor: number) => Parameters {
  return (parameters: Parameters, factor: number): Parameters => {
    const scaled = { ...parameters } as Record<string, number>;
    for (const [name, power] of Object.entries(powers as Record<string, number>)) scaled[name] *= factor ** power;
    return scaled as Parameters;
  };
}
