import { Complex } from 'complex.js';
import { InputError } from '../checks/errors.js';
import { anyThat, numberOrInfinity, oneOf } from '../checks/field.js';
import { interval } from '../checks/list.js';
import { isRecord } from '../checks/record.js';
import { logModulus } from '../cos/law.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { type Jumps, levyModel } from './levy.js';

/**
 * Any Lévy process, given by its characteristic exponent. This is the one model that is not JSON.
 *
 * @example
 * ```ts
 * import type { CustomLevy } from 'annuity-cos';
 *
 * // Black-Scholes at a volatility of 20%
 * const model: CustomLevy = {
 *   kind: 'customLevy',
 *   exponent: (u) => u.mul(u).mul(-0.02),
 *   momentStrip: [-Infinity, Infinity],
 * };
 * ```
 */
export interface CustomLevy {
  /** Selects this model. */
  readonly kind: 'customLevy';
  /** ψ(u), with E[e^(iuX(t))] = e^(t ψ(u)) before drift. It is called with -Im u inside `momentStrip`. */
  readonly exponent: (u: Complex) => Complex;
  /** `[low, high]`: E[e^(pX)] is finite for p between them. `low ≤ 0` and `high > 1`; either may be infinite. */
  readonly momentStrip: readonly [number, number];
}

/** Nothing is known of the exponent's shape, so its envelope is the highest of these many probes, each further out. */
const PROBES = 48;
const PROBE_RATIO = 1.07;

function jumpsOf({ exponent, momentStrip }: CustomLevy, path: string = 'model'): Jumps {
  const jumps: Jumps = {
    strip: momentStrip,
    exponent(p: number, u: number, out: ComplexParts): void {
      if (p === 0 && u === 0) return out.set(0, 0);
      const result: unknown = exponent(new Complex(u, -p));
      const { re, im } = isRecord(result) ? result : { re: undefined, im: undefined };
      const isComplex = typeof re === 'number' && typeof im === 'number';
      if (isComplex && Number.isFinite(re + im)) return out.set(re, im);
      // A high moment may overflow, which only means that it is of no use for a tail bound.
      if (isComplex && u === 0 && p !== 1) return out.set(Infinity, 0);
      throw new InputError(`${path}.exponent`, result, `a finite Complex at u = ${new Complex(u, -p).toString()}`);
    },
    envelope(p: number, u: number): number {
      let highest = -Infinity;
      for (let i = 0, w = u; i < PROBES; i++, w *= PROBE_RATIO) highest = Math.max(highest, logModulus(jumps, p, w));
      return highest;
    },
  };
  return jumps;
}

/** A wrong sign or too wide a strip would give wrong prices in silence, so the exponent is held to what any must obey. */
function check(model: CustomLevy, path: string): void {
  const [low, high] = model.momentStrip;
  if (!(low <= 0 && high > 1)) {
    throw new InputError(`${path}.momentStrip`, model.momentStrip, 'low ≤ 0 and high > 1 (or the forward is infinite)');
  }
  const jumps = jumpsOf(model, path);
  const parts = new ComplexParts();
  jumps.exponent(0, 1e-100, parts);
  if (Math.abs(parts.re) + Math.abs(parts.im) > 1e-9)
    throw new InputError(`${path}.exponent`, parts, 'an exponent of 0 at u = 0');
  for (const u of [1, 10, 100]) {
    jumps.exponent(0, u, parts);
    if (parts.re > 1e-9) throw new InputError(`${path}.exponent`, parts, `a real part ≤ 0 at u = ${u}`);
  }
  for (const end of [Math.max(low, -1e3), Math.min(high, 1e3)]) {
    const fault = firstFalseMoment(jumps, end);
    if (fault === undefined) continue;
    const advice = `The exponent is not that of a moment at p = ${fault.toPrecision(3)}.`;
    throw new InputError(`${path}.momentStrip`, model.momentStrip, 'a strip in which E[e^(pX)] is finite', advice);
  }
}

/** Walks from 0 towards `end`. A true ln E[e^(pX)] is real and convex; past a pole or a branch point it is not. */
function firstFalseMoment(jumps: Jumps, end: number): number | undefined {
  const parts = new ComplexParts();
  let [previousP, previousValue, previousSlope] = [0, 0, -Infinity];
  for (let i = 40; i >= 0 && end !== 0; i--) {
    const p = 0.999 * end * 0.8 ** i;
    jumps.exponent(p, 0, parts);
    if (parts.re === Infinity) break;
    const noise = 1e-8 * (1 + Math.abs(parts.re));
    const rise = parts.re - previousValue;
    const step = Math.abs(p - previousP);
    if (Math.abs(parts.im) > noise || rise < previousSlope * step - noise) return p;
    [previousP, previousValue, previousSlope] = [p, parts.re, rise / step];
  }
  return undefined;
}

export const customLevy = levyModel<CustomLevy>({
  fields: {
    kind: oneOf('customLevy'),
    exponent: anyThat('a function from Complex to Complex', (value) => typeof value === 'function'),
    momentStrip: interval(numberOrInfinity),
  },
  check,
  jumpsOf,
  scaled: (model: CustomLevy, factor: number): CustomLevy => ({
    ...model,
    exponent(u: Complex): Complex {
      const { re, im } = model.exponent(u);
      return new Complex(factor * re, factor * im);
    },
  }),
});
