import { ComplexParts, complexDivide, complexExpm1 } from './complex-parts.js';

/** Step j upwards multiplies an error by j / |a|. By rule of thumb, below this |a| the recurrence is run downwards. */
const SMALL = 3;

/**
 * Step j downwards multiplies an error by |a| / j, so these extra steps shrink that of the start below 3^26 / 27!, or
 * 2e-16.
 */
const RUN_UP = 26;

const parts = new ComplexParts();

/** I_j(a) = ∫ x^j e^(ax) dx over [0, 1] for a complex a, with which a polynomial times e^(ax) integrates exactly. */
export class ExponentialMoments {
  // Any fraction will do for a start: it makes the engine store doubles.
  readonly re: number[] = [0.5];
  readonly im: number[] = [0.5];
  /** e^a. */
  readonly atEnd = new ComplexParts();

  /** Fills in j = 0 to `degree` at a = x + iy, from I_j = (e^a - j I_(j-1)) / a. */
  compute(x: number, y: number, degree: number): void {
    const { re, im } = this;
    // Once e^a is lost beside 1, its angle is not worth a sine.
    if (x < -40) parts.set(-1, 0);
    else complexExpm1(x, y, parts);
    const endRe = 1 + parts.re;
    const endIm = parts.im;
    this.atEnd.set(endRe, endIm);
    const size = x * x + y * y;
    if (size < 1e-40) parts.set(1, 0);
    else complexDivide(parts.re, parts.im, x, y, parts);
    re[0] = parts.re;
    im[0] = parts.im;

    if (size >= SMALL * SMALL) {
      for (let j = 1; j <= degree; j++) {
        complexDivide(endRe - j * re[j - 1], endIm - j * im[j - 1], x, y, parts);
        re[j] = parts.re;
        im[j] = parts.im;
      }
    } else if (degree > 0) {
      while (re.length <= degree) re[re.length] = im[im.length] = 0;
      for (let j = degree + RUN_UP, lastRe = 0, lastIm = 0; j > 1; j--) {
        const nextRe = (endRe - (x * lastRe - y * lastIm)) / j;
        lastIm = (endIm - (x * lastIm + y * lastRe)) / j;
        lastRe = nextRe;
        if (j > degree + 1) continue;
        re[j - 1] = lastRe;
        im[j - 1] = lastIm;
      }
    }
  }
}
