import type { Law } from '../cos/law.js';
import type { ComplexParts } from '../numerics/complex-parts.js';

/** A normal log return, whose mean is `shift`: Deng (38) and (39). */
export class NormalLaw implements Law {
  constructor(
    readonly shift: number,
    readonly variance: number,
  ) {}

  exponent(p: number, u: number, out: ComplexParts): void {
    out.set(this.logEnvelope(p, u), this.variance * p * u);
  }

  logMoment(p: number): number {
    return this.logEnvelope(p, 0);
  }

  logEnvelope(p: number, u: number): number {
    return 0.5 * this.variance * (p * p - u * u);
  }
}
