import { zeros } from '../numerics/allocate.js';
import { ComplexParts } from '../numerics/complex-parts.js';
import { PANEL_NODES, PANEL_POINTS, legendreSeries, unresolvedPart } from '../numerics/legendre.js';
import type { Panel } from '../numerics/panels.js';
import { ROUNDING } from './estimate.js';
import { type Law, moment } from './law.js';
import type { Moments } from './tails.js';

/** A transform at the nodes of one panel, with the rotation e^(i × turning × (u - centre)) taken out. */
export interface Samples {
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The rounding error of each value. */
  readonly noise: Float64Array;
  readonly turning: number;
  /** Peaks may lie between the nodes, so the values say nothing of the transform's size. */
  readonly ripples: boolean;
}

/**
 * A measure m on the line, as contour integrals see it: through T(z) = ∫ e^(z (y - shift)) m(dy). It is a law, or
 * a discounted density. `logMoment` is that of the measure scaled to a mass of 1.
 */
export interface Spectrum extends Moments {
  /** ∫ e^(py) m(dy). */
  moment(p: number): number;
  /** T(line + iu) for u at the panel's nodes. */
  sample(line: number, panel: Panel): Samples;
  /** An upper bound on |T(line + iw)| for all w ≥ u. */
  upperBound(line: number, u: number): number;
  /** Far out, T rotates at one rate, so its integral against any other rotation cancels. */
  readonly turnsSteadily: boolean;
  /** Where samples are costly and another method can take over, an integral gives up after this many panels. */
  readonly mostPanels?: number;
}

/** A larger misfit in ln |T| means peaks between the nodes. A rule of thumb: a lower one splits more panels. */
export const RIPPLE = 0.1;

const parts = new ComplexParts();

/** The spectrum of a law: its transform is the exponential of its exponent. */
export class LawSpectrum implements Spectrum {
  readonly turnsSteadily = true;
  readonly shift: number;

  constructor(private readonly law: Law) {
    this.shift = law.shift;
  }

  logMoment(p: number): number {
    return this.law.logMoment(p);
  }

  moment(p: number): number {
    return moment(this.law, p);
  }

  upperBound(line: number, u: number): number {
    return Math.exp(this.law.logEnvelope(line, u));
  }

  sample(line: number, { centre, radius }: Panel): Samples {
    const [re, im, noise] = [zeros(PANEL_POINTS), zeros(PANEL_POINTS), zeros(PANEL_POINTS)];
    for (let i = 0; i < PANEL_POINTS; i++) {
      this.law.exponent(line, centre + radius * PANEL_NODES[i], parts);
      re[i] = parts.re;
      im[i] = parts.im;
    }
    // The logarithm shows a ripple at any height.
    const ripples = unresolvedPart(legendreSeries(re)) > RIPPLE;
    const turning = (im[PANEL_POINTS - 1] - im[0]) / (2 * radius);
    for (let i = 0; i < PANEL_POINTS; i++) {
      const modulus = Math.exp(re[i]);
      const angle = im[i] - turning * radius * PANEL_NODES[i];
      noise[i] = modulus && modulus * ROUNDING * (4 + Math.abs(re[i]) + Math.abs(im[i]));
      re[i] = modulus * Math.cos(angle);
      im[i] = modulus * Math.sin(angle);
    }
    return { re, im, noise, turning, ripples };
  }
}
