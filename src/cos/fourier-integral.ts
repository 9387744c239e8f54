import { ComplexParts, complexDivide } from '../numerics/complex-parts.js';
import { PANEL_NODES, PANEL_POINTS, legendreSeries, unresolvedPart } from '../numerics/legendre.js';
import { oscillatoryIntegral } from '../numerics/oscillatory.js';
import { type Fit, type Panel, fitLeadingPanel, panelAfter, panelOn } from '../numerics/panels.js';
import { ROUNDING, type Valuation } from './estimate.js';
import type { Spectrum } from './spectrum.js';

/** The integrand on a panel, as e^(i × turning × (u - centre)) times a polynomial. */
interface IntegrandFit extends Fit {
  readonly turning: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The most that the polynomial's misfit adds to the integral, if nothing oscillates. */
  readonly misfit: number;
  /** The area under the integrand's modulus. */
  readonly area: number;
  /** Upper bounds on that modulus beyond the panel, and on the area under it. */
  readonly heightBeyond: number;
  readonly areaBeyond: number;
}

// Rules of thumb. Each panel ends 3 times further out than it starts, or 6 times after one that used under a thousandth
// of its budget. Faster growth saves panels where the transform is smooth, and wastes fits where it is not.
const GROWTH = 3;
const EASY = 1e-3;

// Limits on the work, by rule of thumb. What lies beyond them is counted in the error.
const HIGHEST_FREQUENCY = 1e30;
const MOST_PANELS = 4000;
const MOST_SPLITS = 20;

const parts = new ComplexParts();

/**
 * 1/π Re ∫ e^(-z (x - shift)) T(z) / z du over u > 0 on the line z = `line` + iu, or with z (z - `pole`) as the divisor.
 *
 * This serves where a cosine series is too slow: laws with atoms, unbounded densities or a heavy tail. With its
 * steady rotation taken out, the integrand is smooth on panels that grow geometrically, and the rotation is integrated
 * exactly (Filon's idea). A frequency of 1e12 is then 25 panels away. The law is evaluated only inside its moment
 * strip, and once for all x.
 */
export class FourierIntegral {
  private readonly fits: IntegrandFit[] = [];
  private readonly panelBudget: number;

  constructor(
    private readonly spectrum: Spectrum,
    private readonly line: number,
    private readonly pole: number | undefined,
    /** The error aimed for at x = `shift`. Elsewhere it is e^(-line × (x - shift)) times this. */
    private readonly budget: number,
  ) {
    this.panelBudget = budget / 32;
  }

  at(x: number): Valuation {
    const { shift, turnsSteadily } = this.spectrum;
    const distance = x - shift;
    let total = 0;
    let error = 0;
    let beyond = Infinity;
    for (let j = 0; !(beyond <= this.budget / 2) && (j < this.fits.length || this.extend()); j++) {
      const fit = this.fits[j];
      const { centre, radius } = fit.panel;
      const rate = fit.turning - distance;
      const theta = rate * radius;
      const cos = Math.cos(distance * centre);
      const sin = Math.sin(distance * centre);
      oscillatoryIntegral(fit.re, theta, parts);
      total += radius * (parts.re * cos + parts.im * sin);
      oscillatoryIntegral(fit.im, theta, parts);
      total += radius * (parts.re * sin - parts.im * cos);
      error += (fit.misfit + ROUNDING * fit.area) * (turnsSteadily ? Math.min(1, PANEL_POINTS / Math.abs(theta)) : 1);
      // What oscillates cancels: integrating by parts bounds the rest by its height over its rate.
      beyond = Math.min(fit.areaBeyond, turnsSteadily ? (8 * fit.heightBeyond) / Math.abs(rate) : Infinity);
    }
    const scale = Math.exp(-this.line * distance) / Math.PI;
    return { value: scale * total, error: scale * (error + beyond), method: 'contour' };
  }

  private extend(): boolean {
    const last = this.fits.at(-1);
    const next =
      last === undefined
        ? panelOn(0, 2 * Math.abs(this.line))
        : panelAfter(last.panel, last.misfit < EASY * this.panelBudget ? 2 * GROWTH : GROWTH);
    if (next.from > HIGHEST_FREQUENCY || this.fits.length >= (this.spectrum.mostPanels ?? MOST_PANELS)) return false;
    this.fits.push(fitLeadingPanel(next, (panel) => this.fit(panel), MOST_SPLITS));
    return true;
  }

  private fit(panel: Panel): IntegrandFit {
    const { from, to, centre, radius } = panel;
    const { re, im, noise, turning, ripples } = this.spectrum.sample(this.line, panel);
    let height = 0;
    let rounding = 0;
    for (let i = 0; i < PANEL_POINTS; i++) {
      const size = this.reciprocal(centre + radius * PANEL_NODES[i]);
      const product = re[i] * parts.re - im[i] * parts.im;
      im[i] = re[i] * parts.im + im[i] * parts.re;
      re[i] = product;
      height = Math.max(height, Math.abs(re[i]) + Math.abs(im[i]));
      rounding = Math.max(rounding, size * noise[i]);
    }
    const [reSeries, imSeries] = [legendreSeries(re), legendreSeries(im)];
    const bound = this.fits.at(-1)?.heightBeyond ?? this.boundBeyond(0);
    const unresolved = Math.max(unresolvedPart(reSeries) + unresolvedPart(imSeries), ripples ? bound : 0);
    const [misfit, area] = [2 * radius * unresolved, 2 * radius * height];
    const excess = misfit > this.panelBudget && unresolved > 4 * rounding ? misfit : 0;

    // Beyond the panel the integrand is taken to fall as u^-order.
    const heightBeyond = this.boundBeyond(to);
    const order = this.pole === undefined ? Math.min(Math.log(bound / heightBeyond) / Math.log(to / from), 2) : 2;
    const areaBeyond = heightBeyond === 0 ? 0 : order > 1.01 ? (2 * heightBeyond * to) / (order - 1) : Infinity;
    return { panel, excess, turning, re: reSeries, im: imSeries, misfit, area, heightBeyond, areaBeyond };
  }

  private boundBeyond(u: number): number {
    return this.spectrum.upperBound(this.line, u) * this.reciprocal(u);
  }

  /** Writes one over the divisor at u into `parts`, and returns its modulus. */
  private reciprocal(u: number): number {
    const { line, pole } = this;
    if (pole === undefined) complexDivide(1, 0, line, u, parts);
    else complexDivide(1, 0, line * (line - pole) - u * u, u * (2 * line - pole), parts);
    return Math.sqrt(parts.re * parts.re + parts.im * parts.im);
  }
}
