import { ROUNDING } from '../../cos/estimate.js';
import type { Law } from '../../cos/law.js';
import { RIPPLE, type Samples, type Spectrum } from '../../cos/spectrum.js';
import type { Process } from '../../models/process.js';
import { zeros } from '../../numerics/allocate.js';
import { ComplexParts, complexDivide } from '../../numerics/complex-parts.js';
import { ExponentialMoments } from '../../numerics/exponential-moments.js';
import { PANEL_NODES, PANEL_POINTS, legendreSeries, unresolvedPart } from '../../numerics/legendre.js';
import type { Panel } from '../../numerics/panels.js';
import { type Block, blocksOf } from './blocks.js';
import type { Payments } from './payments.js';

/** Payments are left out once their factor is below 1e-19, or e^-44, far under rounding. This is its square. */
const NEGLIGIBLE = 1e-38;

/** Coefficients times panels after which, by rule of thumb, a quadrature over the date of death is faster. */
const MOST_WORK = 1e5;

const parts = new ComplexParts();
const z = new ComplexParts();
const moments = new ExponentialMoments();

/**
 * Yu's discounted density (6): ∫ discount(t) × density of X(t) × density of the payment date dt, for a Lévy process X.
 *
 * Its transform is ∫ e^(λ(z) t) w(t) dt with λ(z) = ln E[e^(zX(1))] - rate. The paper has this in closed form for an
 * exponential w, (13) and (14); it is as closed for a polynomial w, so a life table needs no fitting.
 */
export class DiscountedDensity implements Spectrum {
  readonly shift = 0;
  readonly turnsSteadily = false;
  readonly mostPanels: number;
  private readonly year: Law;
  private readonly blocks: readonly Block[];
  private readonly absoluteMass: number;

  constructor(
    process: Process,
    payments: Payments,
    private readonly horizon: number,
  ) {
    this.year = process.dynamics.logReturn(0, 1, 0);
    this.blocks = blocksOf(process, payments, horizon);
    this.absoluteMass = this.real(0, 0, true);
    const work = this.blocks.reduce((total, block) => total + block.coefficients.length + 8 * (block.degree + 1), 20);
    // Lumps need no quadrature, only a price for each, so the contour is given up much sooner.
    this.mostPanels = 40 + (this.blocks[0]?.length === 0 ? 0 : MOST_WORK / work);
  }

  /** What the rounding of rates can do to `moment(p)`. It counts where they nearly cancel, over a long time. */
  momentRounding(p: number): number {
    const { carryRate, discountRate } = this.blocks[this.blocks.length - 1];
    const exponent = this.year.logMoment(p);
    const rounding = 2 * Number.EPSILON * (Math.abs(exponent) + Math.abs(p * carryRate) + Math.abs(discountRate));
    return Math.abs(this.real(p, exponent + rounding, true) - this.real(p, exponent, true));
  }

  moment(p: number): number {
    return this.real(p, this.year.logMoment(p), false);
  }

  logMoment(p: number): number {
    return Math.log(this.real(p, this.year.logMoment(p), true) / this.absoluteMass);
  }

  upperBound(line: number, u: number): number {
    return this.real(line, this.year.logEnvelope(line, u), true);
  }

  /** ∫ e^(zy) times the density, at z = p + iu. */
  transform(p: number, u: number, out: ComplexParts): void {
    this.year.exponent(p, u, out);
    z.set(p, u);
    this.integrate(false, out);
  }

  /**
   * The time integral for another process with the same drift, whose exponent over a year at frequency `u` is in `out`.
   * It is of |w| if `absolute`.
   */
  overTime(u: number, absolute: boolean, out: ComplexParts): void {
    z.set(0, u);
    this.integrate(absolute, out);
  }

  sample(line: number, { from, centre, radius }: Panel): Samples {
    const [re, im, decay] = [zeros(PANEL_POINTS), zeros(PANEL_POINTS), zeros(PANEL_POINTS)];
    let slowest = Infinity;
    for (let i = 0; i < PANEL_POINTS; i++) {
      const u = centre + radius * PANEL_NODES[i];
      this.year.exponent(line, u, parts);
      decay[i] = parts.re;
      slowest = Math.min(slowest, Math.abs(parts.re));
      z.set(line, u);
      this.integrate(false, parts);
      re[i] = parts.re;
      im[i] = parts.im;
    }
    // A ripple in one year's exponent is magnified by the time over which the transform has not decayed.
    const mayRipple = this.year.logEnvelope(line, from) > decay[0];
    const ripples = mayRipple && unresolvedPart(legendreSeries(decay)) * Math.min(this.horizon, 1 / slowest) > RIPPLE;
    const noise = decay.fill(4 * ROUNDING * this.upperBound(line, from));
    return { re, im, noise, turning: 0, ripples };
  }

  private real(p: number, exponent: number, absolute: boolean): number {
    if (exponent === Infinity) return Infinity;
    z.set(p, 0);
    parts.set(exponent, 0);
    this.integrate(absolute, parts);
    return parts.re;
  }

  /** Turns a year's exponent at `z`, in `out`, into the time integral there; of |w| if `absolute`. */
  private integrate(absolute: boolean, out: ComplexParts): void {
    const { re: p, im: u } = z;
    const growthRe = out.re + p * this.year.shift;
    const growthIm = out.im + u * this.year.shift;
    let totalRe = 0;
    let totalIm = 0;
    for (const block of this.blocks) {
      const logSize = growthRe * block.start + p * block.carry + block.logDiscount;
      const rateRe = growthRe + p * block.carryRate - block.discountRate;
      const rateIm = growthIm + u * block.carryRate;
      if (logSize < -44 && rateRe <= 0) continue;
      if (block.length === Infinity && rateRe >= 0) return out.set(Infinity, 0);
      integrateBlock(block, absolute, rateRe, rateIm, out);
      const size = block.start === 0 ? 1 : Math.exp(logSize);
      const angle = growthIm * block.start + u * block.carry;
      const cos = angle === 0 ? size : size * Math.cos(angle);
      const sin = angle === 0 ? 0 : size * Math.sin(angle);
      totalRe += out.re * cos - out.im * sin;
      totalIm += out.re * sin + out.im * cos;
    }
    out.set(totalRe, totalIm);
  }
}

/** ∫ e^(rate × t) w(t) dt over a block, with t counted from its start; of |w| if `absolute`. */
function integrateBlock(block: Block, absolute: boolean, re: number, im: number, out: ComplexParts): void {
  const { length, degree } = block;
  const coefficients = absolute ? block.sizes : block.coefficients;
  if (length === Infinity) return complexDivide(-coefficients[0], 0, re, im, out);
  const span = length === 0 ? 1 : length;
  moments.compute(re * span, im * span, degree);
  if (length === 0) [moments.re[0], moments.im[0]] = [1, 0];
  const { re: stepRe, im: stepIm } = moments.atEnd;
  let totalRe = 0;
  let totalIm = 0;
  for (let j = 0; j <= degree; j++) {
    // Each stretch is the one before it, moved on by the factor e^(rate × span).
    let sumRe = 0;
    let sumIm = 0;
    for (let i = j, re = 1, im = 0; i < coefficients.length && re * re + im * im > NEGLIGIBLE; i += degree + 1) {
      sumRe += coefficients[i] * re;
      sumIm += coefficients[i] * im;
      const moved = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = moved;
    }
    totalRe += sumRe * moments.re[j] - sumIm * moments.im[j];
    totalIm += sumRe * moments.im[j] + sumIm * moments.re[j];
  }
  out.set(span * totalRe, span * totalIm);
}
