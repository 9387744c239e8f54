import { zeros } from '../../numerics/allocate.js';
import type { ComplexParts } from '../../numerics/complex-parts.js';
import { clamp, dot } from '../../numerics/elementary.js';
import {
  PANEL_NODES,
  PANEL_POINTS,
  PANEL_WEIGHTS,
  differentiate,
  legendreSeries,
  unresolvedPart,
} from '../../numerics/legendre.js';
import { oscillatoryIntegral } from '../../numerics/oscillatory.js';
import { type Fit, type Panel, fitPanels, nodesOf } from '../../numerics/panels.js';
import { ROUNDING, type Range } from '../estimate.js';
import type { Variable } from './variable.js';

/** A value that has a chance of its own. */
export interface Atom {
  readonly at: number;
  readonly chance: number;
}

/** `count` independent copies of `summand`. */
export interface Summands {
  readonly summand: ClampedReturn;
  readonly count: number;
}

/** The distribution function on one panel. */
export interface DistributionFit extends Fit {
  /** Its values at the nodes. */
  readonly chances: Float64Array;
  /** The Legendre series of the density, per unit of the panel's own coordinate. */
  readonly density: Float64Array;
  /** ∫ |its error| over the panel. */
  readonly error: number;
}

/**
 * A return further below its cap than a payoff's whole span makes the payoff zero, so its law is cut off at this many
 * spans. By rule of thumb that keeps the jump in the density away from the payoff's kink, and the range short.
 */
export const LOWER_CUT = 1.25;

/** A limit on the work, by rule of thumb. What is unresolved by then is counted in the error. */
const MOST_PANELS = 200;

/** Towards a singularity, each panel ends this many times nearer to it. A rule of thumb: more means fewer, worse fits. */
const GRADING = 5;

/**
 * The law of one period's return, held inside `[low, high]`: Deng's C (23), the second level of the expansion.
 *
 * The paper integrates e^(iuC) against each cosine of the density, a matrix of integrals (27). Here the distribution
 * function is recovered once, on panels that narrow around any singularity, and every frequency follows in closed form.
 *
 * Positions are measured from the cap, so C lies in [-width, 0].
 */
export class ClampedReturn {
  readonly width: number;
  readonly high: number;
  /** In ascending order. */
  readonly atoms: Atom[] = [];
  /** The rest of the law, in ascending order. */
  readonly fits: DistributionFit[] = [];
  /** Whether the law has an atom or a spike below its cap. */
  readonly isSpiky: boolean;
  /** The chance that C is on no atom. */
  chanceBetween = 0;
  /** ∫ |error of the distribution function|: the most that a payoff with slopes of at most 1 can be off. */
  error = 0;
  private readonly singularities: number[];
  /** The distribution function at the end of what is covered so far. */
  private covered = 0;

  /** Unless `countsLow`, returns on the lower limit are left out of the law. */
  constructor(
    readonly variable: Variable,
    [low, high]: Range,
    private readonly countsLow: boolean,
    private readonly budget: number,
  ) {
    this.high = high;
    this.width = high - low;
    this.singularities = variable.singularities.map((at) => at - high);

    // All that lies within `gap` of a singularity becomes one atom there, so no panel has to follow a jump.
    const gap = Math.max(Math.min(budget / 16, this.width / 1e3), ROUNDING * (Math.abs(high) + this.width));
    let from = -this.width;
    for (const at of this.singularities) {
      if (at + gap <= from || at - gap >= 0) continue;
      if (from < at - gap) this.cover(from, at - gap);
      const start = Math.max(from, at - gap);
      from = Math.min(at + gap, 0);
      this.gather(start, clamp(at, start, from), from);
    }
    if (from < 0) this.cover(from, 0);
    this.addAtom(0, 1 - this.covered);
    this.isSpiky = this.singularities.some((at) => at < 0) || this.atoms.some(({ at }) => at < 0);
  }

  /** An upper bound on E[e^(sC); C on no atom]: the mass between every second node is moved to its worse end. */
  momentBound(s: number): number {
    let total = 0;
    for (const { panel, chances } of this.fits) {
      for (let i = 0; i < PANEL_POINTS - 1; i += 2) {
        const next = Math.min(i + 2, PANEL_POINTS - 1);
        const worse = panel.centre + panel.radius * PANEL_NODES[s > 0 ? next : i];
        total += Math.abs(chances[next] - chances[i]) * Math.exp(s * worse);
      }
    }
    return total;
  }

  private addAtom(at: number, chance: number): void {
    if (chance > 0) this.atoms.push({ at, chance });
    // A chance below zero is the distribution function's own error.
    else this.error -= chance * this.width;
  }

  /** Records the distribution function at the two ends of the next stretch. */
  private advance(from: number, atStart: number, atEnd: number): void {
    if (from === -this.width && this.countsLow) this.addAtom(from, atStart);
    this.covered = atEnd;
  }

  /** The distribution function and its errors at these positions, which are overwritten. */
  private sample(points: Float64Array): { chances: Float64Array; errors: Float64Array } {
    const [chances, errors] = [zeros(points.length), zeros(points.length)];
    for (let i = 0; i < points.length; i++) points[i] += this.high;
    this.variable.fill(points, chances, errors);
    return { chances, errors };
  }

  /** Makes one atom, at `at`, of the mass on this stretch. */
  private gather(from: number, at: number, to: number): void {
    const { chances, errors } = this.sample(Float64Array.of(from, to));
    const chance = chances[1] - chances[0];
    this.advance(from, chances[0], chances[1]);
    this.addAtom(at, chance);
    this.error += (to - from) * (Math.abs(chance) + errors[0] + errors[1]);
  }

  /** Appends the panels of this stretch. */
  private cover(from: number, to: number): void {
    const fits = fitPanels([from, to], (panel) => this.fit(panel), {
      mostSplits: MOST_PANELS - this.fits.length,
      splitAt: (panel: Panel): number => this.splitAt(panel),
    });
    for (const fit of fits) {
      const [atStart, atEnd] = [fit.chances[0], fit.chances[PANEL_POINTS - 1]];
      if (atEnd !== atStart) this.fits.push(fit);
      this.advance(fit.panel.from, atStart, atEnd);
      this.chanceBetween += Math.abs(atEnd - atStart);
      this.error += fit.error;
    }
  }

  private fit(panel: Panel): DistributionFit {
    const { radius } = panel;
    const { chances, errors } = this.sample(nodesOf(panel));
    const series = legendreSeries(chances);
    const misfit = 2 * radius * unresolvedPart(series);
    const inherited = radius * dot(errors, PANEL_WEIGHTS);

    // Half the budget is shared out by width. That alone would leave too little for narrow panels beside a singularity.
    const allowance = this.budget * Math.max(radius / this.width, 1 / 64);
    const resolved = misfit <= allowance / 2 && inherited <= allowance;
    const atPrecision = radius < 1e-15 * this.width || misfit + inherited < 64 * Number.EPSILON * radius;
    // Halving confines an error that sits at one point, and does nothing for one that is spread evenly.
    const atNoise = inherited > Math.max(allowance, misfit) && Math.max(...errors) < 4 * Math.min(...errors);
    const error = misfit + inherited;
    const excess = resolved || atPrecision || atNoise ? 0 : error;
    return { panel, excess, error, chances, density: differentiate(series) };
  }

  /** The centre, or a point closer to the one end that has a singularity beside it. */
  private splitAt({ from, to, centre }: Panel): number {
    const step = (to - from) / GRADING;
    const isBeside = (end: number): boolean => this.singularities.some((at) => Math.abs(at - end) < step / GRADING);
    if (isBeside(from) === isBeside(to)) return centre;
    return isBeside(from) ? from + step : to - step;
  }
}

type PanelDensity = Pick<DistributionFit, 'panel' | 'density'>;

/** Writes ∫ e^(iuc) density(c) dc over these panels into `out`. For a return's own, that is E[e^(iuC); C on no atom]. */
export function transformOf(fits: readonly PanelDensity[], u: number, out: ComplexParts): void {
  let re = 0;
  let im = 0;
  for (const { panel, density } of fits) {
    oscillatoryIntegral(density, u * panel.radius, out);
    const cos = Math.cos(u * panel.centre);
    const sin = Math.sin(u * panel.centre);
    re += out.re * cos - out.im * sin;
    im += out.re * sin + out.im * cos;
  }
  out.set(re, im);
}
