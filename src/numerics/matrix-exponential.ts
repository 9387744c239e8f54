import { type Coefficients, newCoefficients } from './real-fourier.js';

/** A square complex matrix, row after row. */
export type ComplexMatrix = Coefficients;

/** The matrix is halved until its norm is below this, where that many terms of the series reach the last digit. */
const SMALL_NORM = 1 / 8;
const TERMS = 11;

/**
 * e^A by scaling and squaring. It squares e^A - I while that is small, as the identity would swallow the digits that
 * matter when some rates are far faster than others.
 */
export function matrixExponential(A: ComplexMatrix, size: number): ComplexMatrix {
  let norm = 0;
  for (let at = 0; at < A.re.length; at++) norm = Math.max(norm, Math.abs(A.re[at]) + Math.abs(A.im[at]));
  const squarings = Math.max(Math.ceil(Math.log2((size * norm) / SMALL_NORM)), 0);
  if (!(squarings < 1100)) return { re: A.re.map(() => NaN), im: A.im };
  let [E, spare] = [newCoefficients(size * size), newCoefficients(size * size)];
  // Horner's rule for A (I + A / 2 (I + A / 3 (…))).
  for (let n = TERMS; n >= 1; n--) {
    addIdentity(E, size, 1);
    multiply(A, E, size, 2 ** -squarings / n, spare);
    [E, spare] = [spare, E];
  }
  let lacksIdentity = true;
  for (let n = 0; n < squarings; n++) {
    if (lacksIdentity && isFarFromIdentity(E, size)) lacksIdentity = addIdentity(E, size, 1);
    multiply(E, E, size, 1, spare);
    for (let at = 0; lacksIdentity && at < E.re.length; at++) {
      spare.re[at] += 2 * E.re[at];
      spare.im[at] += 2 * E.im[at];
    }
    [E, spare] = [spare, E];
  }
  if (lacksIdentity) addIdentity(E, size, 1);
  return E;
}

function addIdentity({ re }: ComplexMatrix, size: number, times: number): false {
  for (let i = 0; i < size; i++) re[i * size + i] += times;
  return false;
}

function isFarFromIdentity({ re }: ComplexMatrix, size: number): boolean {
  for (let i = 0; i < size; i++) if (Math.abs(re[i * size + i]) < 0.25) return false;
  return true;
}

/** out = factor × A B. */
function multiply(A: ComplexMatrix, B: ComplexMatrix, size: number, factor: number, out: ComplexMatrix): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let re = 0;
      let im = 0;
      for (let a = i * size, b = j; b < size * size; a++, b += size) {
        re += A.re[a] * B.re[b] - A.im[a] * B.im[b];
        im += A.re[a] * B.im[b] + A.im[a] * B.re[b];
      }
      out.re[i * size + j] = factor * re;
      out.im[i * size + j] = factor * im;
    }
  }
}
