import { type Fields, record } from '../checks/record.js';
import type { Range } from '../cos/estimate.js';
import { type Component, type Law, logModulus } from '../cos/law.js';
import type { ComplexParts } from '../numerics/complex-parts.js';
import type { Dynamics, Gaussian, ModelDefinition, Starts } from './dynamics.js';
import { NormalLaw } from './normal-law.js';

/** The jumps J of a Lévy process. Any drift may be left in or out: the forward decides the drift. */
export interface Jumps {
  /** Writes ln E[e^(z J(1))] at z = p + iu into `out`. The papers' ψ(u) is this at z = iu. */
  exponent(p: number, u: number, out: ComplexParts): void;
  /** E[e^(p J(1))] is finite for p strictly between these. */
  readonly strip: Range;
  /** An upper bound on the exponent's real part from u onwards. Needed only if that part does not fall steadily. */
  envelope?(p: number, u: number): number;
  /** J(time) as a mixture of normal laws, if it is one. */
  normalMixture?(time: number): readonly NormalComponent[] | undefined;
}

export interface NormalComponent {
  readonly weight: number;
  readonly mean: number;
  readonly variance: number;
}

/** A Lévy model is a Brownian motion, whose size is its `volatility` field, plus the jumps that `jumpsOf` describes. */
export function levyModel<Parameters extends { readonly kind: string; readonly volatility?: number }>(definition: {
  readonly fields: Fields<Parameters>;
  readonly check?: (parameters: Parameters, path: string) => void;
  readonly jumpsOf: (parameters: Parameters) => Jumps | undefined;
  readonly starts?: (volatility: number) => Starts<Parameters>;
  readonly scaled?: (parameters: Parameters, factor: number) => Parameters;
}): ModelDefinition<Parameters> {
  return {
    starts: definition.starts,
    scaled: definition.scaled,
    parameters: record(definition.fields, definition.check),
    dynamics: (parameters: Parameters): Dynamics =>
      new LevyDynamics(parameters.volatility ?? 0, definition.jumpsOf(parameters)),
  };
}

export class LevyDynamics implements Dynamics {
  readonly independentReturns = true;
  readonly gaussian: Gaussian | undefined;
  /** ln E[e^(X(1))] before drift: Deng's -ω (45). */
  private readonly convexity: number;

  constructor(
    private readonly volatility: number,
    private readonly jumps: Jumps | undefined,
  ) {
    this.gaussian = jumps === undefined ? { volatility, hurst: 0.5 } : undefined;
    this.convexity = 0.5 * volatility * volatility + (jumps === undefined ? 0 : logModulus(jumps, 1, 0));
  }

  logReturn(_start: number, length: number, carry: number): Law {
    const shift = carry - length * this.convexity;
    const variance = this.volatility * this.volatility * length;
    return this.jumps === undefined || length === 0
      ? new NormalLaw(shift, variance)
      : new LevyLaw(shift, variance, this.jumps, length);
  }
}

/** A Lévy log return, whose exponent grows in proportion to time: Yu (11); Deng (43). */
class LevyLaw implements Law {
  constructor(
    readonly shift: number,
    private readonly variance: number,
    private readonly jumps: Jumps,
    private readonly time: number,
  ) {}

  exponent(p: number, u: number, out: ComplexParts): void {
    this.jumps.exponent(p, u, out);
    out.re = this.time * out.re + 0.5 * this.variance * (p * p - u * u);
    out.im = this.time * out.im + this.variance * p * u;
  }

  logMoment(p: number): number {
    if (p === 0) return 0;
    return p > this.jumps.strip[0] && p < this.jumps.strip[1] ? logModulus(this, p, 0) : Infinity;
  }

  logEnvelope(p: number, u: number): number {
    const jumps = this.jumps.envelope?.(p, u) ?? logModulus(this.jumps, p, u);
    return this.time * jumps + 0.5 * this.variance * (p * p - u * u);
  }

  components(): readonly Component[] | undefined {
    return this.jumps.normalMixture?.(this.time)?.map(({ weight, mean, variance }) => ({
      weight,
      law: new NormalLaw(this.shift + mean, this.variance + variance),
    }));
  }
}
