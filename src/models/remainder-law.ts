import { ROUNDING } from '../cos/estimate.js';
import type { Component, Law } from '../cos/law.js';
import { complexExp } from '../numerics/complex-exp.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { sum } from '../numerics/elementary.js';

const part = new ComplexParts();

/** What is left of a law once some of its components are taken out. They have the chance 1 - `weight`. */
export class RemainderLaw implements Law {
  readonly shift: number;

  constructor(
    private readonly whole: Law,
    private readonly known: readonly Component[],
    private readonly weight: number,
  ) {
    this.shift = whole.shift;
  }

  exponent(p: number, u: number, out: ComplexParts): void {
    this.whole.exponent(p, u, out);
    const { re, im } = out;
    let [restRe, restIm] = [1, 0];
    for (const { weight, law } of this.known) {
      law.exponent(p, u, part);
      const drift = law.shift - this.shift;
      complexExp(Math.min(part.re + p * drift - re, 700), part.im + u * drift - im, part);
      restRe -= weight * part.re;
      restIm -= weight * part.im;
    }
    out.set(
      re + Math.log(Math.max(Math.hypot(restRe, restIm), Number.EPSILON) / this.weight),
      im + Math.atan2(restIm, restRe),
    );
  }

  /** Where the components leave next to nothing of the whole's moment, this is only a bound. */
  logMoment(p: number): number {
    const whole = this.whole.logMoment(p);
    if (p === 0 || whole === Infinity) return whole;
    const shares = this.known.map(
      ({ weight, law }) => weight * Math.exp(law.logMoment(p) + p * (law.shift - this.shift) - whole),
    );
    const rounding = ROUNDING * (1 + Math.abs(whole));
    return whole + Math.log((Math.max(1 - sum(shares), 0) + rounding) / this.weight);
  }

  logEnvelope(p: number, u: number): number {
    return Math.min(this.whole.logEnvelope(p, u) - Math.log(this.weight), this.logMoment(p));
  }
}
