import type { Component, Law } from '../cos/law.js';
import { complexExp } from '../numerics/complex-exp.js';
import { ComplexParts, complexDivide, complexExpm1, complexLog1p, complexSqrt } from '../numerics/complex-parts.js';
import { dot, sum } from '../numerics/elementary.js';
import { type ComplexMatrix, matrixExponential } from '../numerics/matrix-exponential.js';
import { type Coefficients, newCoefficients } from '../numerics/real-fourier.js';
import type { Dynamics } from './dynamics.js';
import { RemainderLaw } from './remainder-law.js';

/** Lévy regimes, and the yearly intensities of moving between them. */
export interface Regimes {
  readonly dynamics: readonly Dynamics[];
  readonly switchRates: readonly (readonly number[])[];
}

/** A regime whose exponent is this far from the leading one's adds nothing. Any further would only take more squarings. */
const FARTHEST = 1e17;

/** A sum that cancels below this share of its leading term is rounding, so no bound is taken lower. */
const LOG_ROUNDING = Math.log(1e-15);

/**
 * e^(τ (Q + diag ψ)) over e^(τ ψ of regime `leading`), where `exponents` holds each τ ψ and Q is the generator. Entry (i, j) is
 * the transform on the paths from regime i to regime j: Buffington and Elliott (2002).
 */
export function transitionMatrix(
  { switchRates }: Regimes,
  length: number,
  exponents: Coefficients,
  leading: number,
): ComplexMatrix {
  const size = switchRates.length;
  const A = newCoefficients(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) A.re[i * size + j] = length * switchRates[i][j];
    const [re, im] = [exponents.re[i] - exponents.re[leading], exponents.im[i] - exponents.im[leading]];
    const share = Math.min(FARTHEST / (Math.abs(re) + Math.abs(im)), 1);
    A.re[i * size + i] = (re === -Infinity ? -FARTHEST : share * re) - length * sum(switchRates[i]);
    A.im[i * size + i] = share * im;
  }
  return matrixExponential(A, size);
}

export function leadingOf({ re }: Coefficients): number {
  let leading = 0;
  for (let i = 1; i < re.length; i++) if (re[i] > re[leading]) leading = i;
  return leading;
}

/** The chance of each regime after `time`. */
export function chancesAfter(regimes: Regimes, initial: readonly number[], time: number): readonly number[] {
  if (time === 0) return initial;
  const { re } = transitionMatrix(regimes, time, newCoefficients(initial.length), 0);
  const chances = initial.map((_, j) =>
    Math.max(sum(initial.map((chance, i) => chance * re[i * initial.length + j])), 0),
  );
  return chances.map((chance) => chance / sum(chances));
}

/** A smaller remainder would be mostly rounding. */
const LEAST_REMAINDER = 1e-8;

const parts = new ComplexParts();
const bound = new ComplexParts();

/** The log return over one period that starts in each regime with these chances. Each regime matches the forward. */
export class RegimeLaw implements Law {
  readonly shift: number;
  private readonly laws: readonly Law[];
  /** Each regime's certain part, less their mean. */
  private readonly drifts: readonly number[];
  /** Each regime's exponent, at the point that is being evaluated. */
  private readonly own: Coefficients;

  constructor(
    private readonly regimes: Regimes,
    private readonly chances: readonly number[],
    private readonly length: number,
    carry: number,
  ) {
    this.laws = regimes.dynamics.map((each) => each.logReturn(0, length, 0));
    const first = this.laws[0].shift;
    const mean =
      first +
      dot(
        chances,
        this.laws.map(({ shift }) => shift - first),
      );
    this.shift = carry + mean;
    this.drifts = this.laws.map(({ shift }) => shift - mean);
    this.own = newCoefficients(chances.length);
  }

  exponent(p: number, u: number, out: ComplexParts): void {
    const { laws, drifts, own } = this;
    for (let i = 0; i < laws.length; i++) {
      laws[i].exponent(p, u, parts);
      own.re[i] = parts.re + p * drifts[i];
      own.im[i] = parts.im + u * drifts[i];
    }
    this.mix(out);
  }

  logMoment(p: number): number {
    for (let i = 0; i < this.laws.length; i++) this.own.re[i] = this.laws[i].logMoment(p);
    return p === 0 ? 0 : this.mixOfReal(p);
  }

  /** Along any path of regimes, the modulus is at most the product of their envelopes. */
  logEnvelope(p: number, u: number): number {
    for (let i = 0; i < this.laws.length; i++) this.own.re[i] = this.laws[i].logEnvelope(p, u);
    return this.mixOfReal(p);
  }

  /** Without a diffusion, each path that never switches has a spike at its own drift, and one contour cannot follow several. */
  components(): readonly Component[] | undefined {
    const { regimes, chances, length } = this;
    const carry = this.shift + this.drifts[0] - this.laws[0].shift;
    const leaving = regimes.switchRates.map((row) => -Math.expm1(-length * sum(row)));
    const staying = chances
      .map((chance, i) => ({ weight: chance * (1 - leaving[i]), law: regimes.dynamics[i].logReturn(0, length, carry) }))
      .filter(({ weight }) => weight > 0);
    const weight = dot(chances, leaving);
    if (weight === 0) return staying;
    const isWorthIt = weight > LEAST_REMAINDER && weight < 1 - LEAST_REMAINDER;
    return isWorthIt ? [...staying, { weight, law: new RemainderLaw(this, staying, weight) }] : undefined;
  }

  private mixOfReal(p: number): number {
    const { own, drifts } = this;
    for (let i = 0; i < drifts.length; i++) {
      own.re[i] += p * drifts[i];
      own.im[i] = 0;
    }
    const highest = own.re[leadingOf(own)];
    if (!(Math.abs(highest) < 1e100)) return highest;
    const rounding = this.mix(bound) + LOG_ROUNDING;
    return bound.re > rounding ? bound.re : Math.min(rounding, highest);
  }

  /** Writes ln(chances × e^(τ (Q + diag ψ)) × 1), and returns the real part of the term that it was measured against. */
  private mix(out: ComplexParts): number {
    const { own, chances } = this;
    if (chances.length === 2) return this.mixOfTwo(out);
    const leading = leadingOf(own);
    const matrix = transitionMatrix(this.regimes, this.length, own, leading);
    let re = 0;
    let im = 0;
    for (let at = 0; at < matrix.re.length; at++) {
      re += chances[Math.floor(at / chances.length)] * matrix.re[at];
      im += chances[Math.floor(at / chances.length)] * matrix.im[at];
    }
    out.set(own.re[leading] + Math.log(Math.hypot(re, im)), own.im[leading] + Math.atan2(im, re));
    return own.re[leading];
  }

  /**
   * With exponents a and b, and intensities q and r of leaving, the matrix has the eigenvalues λ = (a - q + b - r ± D) / 2,
   * where D² = (a - q - b + r)² + 4qr. The sum is e^λ (1 + (mean of a and b - λ) (1 - e^-D) / D) for the larger one.
   */
  private mixOfTwo(out: ComplexParts): number {
    const { re, im } = this.own;
    const q = this.length * this.regimes.switchRates[0][1];
    const r = this.length * this.regimes.switchRates[1][0];
    const aRe = Math.max(re[0], -1e60),
      aIm = im[0],
      bRe = Math.max(re[1], -1e60),
      bIm = im[1];
    const gapRe = aRe - q - bRe + r;
    const gapIm = aIm - bIm;
    complexSqrt(gapRe * gapRe - gapIm * gapIm + 4 * q * r, 2 * gapRe * gapIm, parts);
    const dRe = parts.re;
    const dIm = parts.im;

    // Where the sum would cancel, λ is the determinant over the other eigenvalue.
    const traceRe = aRe - q + bRe - r;
    const traceIm = aIm + bIm;
    if (traceRe * dRe + traceIm * dIm >= 0) parts.set((traceRe + dRe) / 2, (traceIm + dIm) / 2);
    else {
      const determinantRe = aRe * bRe - aIm * bIm - aRe * r - bRe * q;
      complexDivide(
        determinantRe,
        aRe * bIm + aIm * bRe - aIm * r - bIm * q,
        (traceRe - dRe) / 2,
        (traceIm - dIm) / 2,
        parts,
      );
    }
    const lambdaRe = parts.re;
    const lambdaIm = parts.im;

    if (dRe + Math.abs(dIm) < 1e-17) parts.set(1, 0);
    else {
      if (dRe > 1) complexExp(-dRe, -dIm, parts);
      else complexExpm1(-dRe, -dIm, parts);
      complexDivide((dRe > 1 ? 1 : 0) - parts.re, -parts.im, dRe, dIm, parts);
    }
    const restRe = this.chances[0] * aRe + this.chances[1] * bRe - lambdaRe;
    const restIm = this.chances[0] * aIm + this.chances[1] * bIm - lambdaIm;
    complexLog1p(restRe * parts.re - restIm * parts.im, restRe * parts.im + restIm * parts.re, out);
    out.set(out.re + lambdaRe, out.im + lambdaIm);
    return lambdaRe;
  }
}
