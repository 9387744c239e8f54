import type { FourierGrid } from '../../cos/fourier-grid.js';
import { type Law, moment } from '../../cos/law.js';
import { ComplexParts } from '../../numerics/complex-parts.js';
import type { Coefficients } from '../../numerics/real-fourier.js';
import { type Event, type Row, nothing } from '../induction/roll-back.js';
import { tilted } from '../induction/tilt.js';

/** How a generating function is inverted: by Abate and Whitt's (1992) alternating sum over a circle. */
export interface Inversion {
  /** The relative error allowed. */
  readonly accuracy: number;
  /** One for each point on the circle. */
  readonly weights: readonly number[];
}

/** The inversion magnifies rounding by accuracy^(-1/2), so it can do no better than this. */
const BEST_ACCURACY = 1e-10;

/** A point costs about as much as this many steps of the induction, on the narrower range that those need. */
const STEPS_PER_POINT = 5;

const parts = new ComplexParts();

/** The inversion for `count` periods with this law, if that is quicker than stepping through them. */
export function planInversion(
  law: Law,
  count: number,
  tilt: number,
  accuracy: number,
  hasJumps: boolean,
): Inversion | undefined {
  const digits = Math.ceil(-Math.log10(accuracy));
  const most = count / STEPS_PER_POINT - 2 * digits;
  if (accuracy < BEST_ACCURACY || most < 0) return undefined;

  // A mode that turns by kπ over all the periods shows in the terms up to k, so these are summed in full.
  let turns = 0;
  const counts = (u: number): boolean =>
    count * (law.logEnvelope(tilt, u) - law.logMoment(tilt)) > Math.log(accuracy * (hasJumps ? 1 : Math.max(u, 1)));
  for (let u = 0.25; counts(u / 1.25) && turns <= most; u *= 1.25) {
    law.exponent(tilt, u, parts);
    turns = Math.max(turns, (count * Math.abs(parts.im + u * law.shift)) / Math.PI);
    if (u > 1 / Number.EPSILON) return undefined;
  }
  return turns <= most ? { accuracy, weights: eulerWeights(Math.ceil(turns) + digits, digits + 3) } : undefined;
}

/**
 * What the inversion's `accuracy` is relative to, for periods whose whole return has this law. The sum over a circle
 * also picks up a term three times as long, and Doob's L log L inequality bounds E[e^(tilt × M)] over that one.
 */
export function aliasedMass(whole: Law, tilt: number): number {
  const entropy = 100 * (whole.logMoment(1.01 * tilt) - 1.01 * whole.logMoment(tilt));
  return Math.max(moment(whole, tilt), 1) * (Math.E / (Math.E - 1)) * (1 + 1 / Math.E + 3 * entropy);
}

/** An alternating sum's first `whole` terms, and the binomial mean of the next `averaged` partial sums. */
function eulerWeights(whole: number, averaged: number): number[] {
  const shares = [0.5, ...Array<number>(whole).fill(1)];
  for (let j = 0, left = 1, chance = 2 ** -averaged; j < averaged; chance *= (averaged - j) / ++j)
    shares.push((left -= chance));
  return shares.map((share, j) => (j & 1 ? -share : share));
}

/**
 * The law of M_n, the highest of 0 and the first n = `count` sums of returns like `law`, at a cost that does not grow
 * with n. By Spitzer's (1956) identity, Σ q^n E[e^(z M_n)] = exp(Σ (q^k / k) E[e^(z max(S_k, 0))]), and the exponent
 * is the positive part of the measure whose transform is -ln(1 - q φ). The grid must hold the sums S_k on both sides.
 */
export function maximumBySpitzer(
  grid: FourierGrid,
  positivePart: Event,
  law: Law,
  count: number,
  { accuracy, weights }: Inversion,
): Row {
  const period = grid.transformOf(law);
  const logRadius = Math.log(accuracy) / (2 * count) - Math.max(tilted(law, grid.tilt).logMoment(0), 0);
  const [real, imaginary, total] = nothing(3, grid.modes);
  weights.forEach((weight, j) => {
    const [qRe, qIm] = [Math.cos, Math.sin].map((part) => Math.exp(logRadius) * part((Math.PI * j) / count));
    writeLogarithm(period, qRe, qIm, real, imaginary);
    [real, imaginary].forEach(positivePart);
    const size = (weight * Math.exp(-count * logRadius)) / count;
    addExponential(real, imaginary, size, total);
    total.atZero += size * Math.exp(real.atZero) * Math.cos(imaginary.atZero);
  });
  return { ...total, constant: 1 };
}

/** The measure with the transform -ln(1 - q φ) is complex, as q is. Its two parts follow from that at u and at -u. */
function writeLogarithm({ re, im }: Coefficients, qRe: number, qIm: number, real: Row, imaginary: Row): void {
  real.constant = -Math.log(Math.hypot(1 - qRe, qIm));
  imaginary.constant = Math.atan2(qIm, 1 - qRe);
  for (let k = 0; k < re.length; k++) {
    const upRe = 1 - qRe * re[k] + qIm * im[k];
    const upIm = qRe * im[k] + qIm * re[k];
    const downRe = 1 - qRe * re[k] - qIm * im[k];
    const downIm = qIm * re[k] - qRe * im[k];
    const upLog = -0.25 * Math.log(upRe * upRe + upIm * upIm);
    const downLog = -0.25 * Math.log(downRe * downRe + downIm * downIm);
    const upAngle = 0.5 * Math.atan(upIm / upRe);
    const downAngle = 0.5 * Math.atan(downIm / downRe);
    real.re[k] = upLog + downLog;
    real.im[k] = upAngle - downAngle;
    imaginary.re[k] = upAngle + downAngle;
    imaginary.im[k] = downLog - upLog;
  }
}

/** Adds `size` times the real part of the exponential of a complex measure. */
function addExponential(real: Coefficients, imaginary: Coefficients, size: number, { re, im }: Coefficients): void {
  for (let k = 0; k < re.length; k++) {
    const up = 0.5 * size * Math.exp(real.re[k] - imaginary.im[k]);
    const down = 0.5 * size * Math.exp(real.re[k] + imaginary.im[k]);
    const upAngle = real.im[k] + imaginary.re[k];
    const downAngle = real.im[k] - imaginary.re[k];
    re[k] += up * Math.cos(upAngle) + down * Math.cos(downAngle);
    im[k] += up * Math.sin(upAngle) + down * Math.sin(downAngle);
  }
}
