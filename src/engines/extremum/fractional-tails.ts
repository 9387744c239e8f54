// Proven bounds on P(M > y), where M is the maximum of X(t) = σ B_H(t) + drift(t). Time is in units of the term.
import type { Gaussian } from '../../models/dynamics.js';
import type { Process } from '../../models/process.js';
import { normalCdf } from '../../numerics/normal.js';
import { chanceOfPassing } from './brownian-maximum.js';

// The counts here are rules of thumb. Any give true bounds, and finer ones give tighter bounds for more time.
const CELLS = 192;
const TIMES = Float64Array.from({ length: CELLS + 1 }, (_, i) => (i / CELLS) ** 2);

/** Cells between the dates that are tried as a second date, and as the place of a tangent. */
const DATE_STRIDE = 8;
const TANGENT_STRIDE = 24;

/** Steps by which the last log return is taken down from the level. */
const STEPS = 24;

export class FractionalTails {
  /** Of the last log return. */
  readonly deviation: number;
  /** The most that the drift reaches. */
  readonly peak: number;
  private readonly hurst: number;
  /** At each of `TIMES`: the mean and deviation of X, and its correlation with the last log return. */
  private readonly means: Float64Array;
  private readonly deviations: Float64Array;
  private readonly correlations: Float64Array;
  /** At each of `TIMES`: the Markov process of `byMarkov` is scale × W(clock). */
  private readonly scales: Float64Array;
  private readonly clocks: Float64Array;
  /** On the cell that ends at each of `TIMES`: the least and the most that the drift can be. */
  private readonly lowDrifts = new Float64Array(CELLS + 1);
  private readonly highDrifts = new Float64Array(CELLS + 1);
  private readonly boundary = new Float64Array(CELLS + 1);

  constructor(process: Process, { volatility, hurst }: Gaussian, time: number) {
    const gamma = Math.min(hurst, 2 * hurst * (1 - hurst));
    const carries = TIMES.map((t) => process.carry(0, t * time));
    this.hurst = hurst;
    this.deviation = volatility * time ** hurst;
    this.deviations = TIMES.map((t) => this.deviation * t ** hurst);
    this.means = carries.map((carry, i) => carry - 0.5 * this.deviations[i] ** 2);
    this.correlations = TIMES.map((t) => (1 + t ** (2 * hurst) - (1 - t) ** (2 * hurst)) / (2 * t ** hurst));
    this.scales = TIMES.map((t) => this.deviation * t ** (hurst - gamma));
    this.clocks = TIMES.map((t) => t ** (2 * gamma));

    const changes = process.changesUntil(time);
    for (let i = 1, next = 0; i <= CELLS; i++) {
      const corners = [carries[i - 1], carries[i]];
      while (changes[next] < TIMES[i] * time) corners.push(process.carry(0, changes[next++]));
      this.lowDrifts[i] = Math.min(...corners) - 0.5 * this.deviations[i] ** 2;
      this.highDrifts[i] = Math.max(...corners) - 0.5 * this.deviations[i - 1] ** 2;
    }
    this.peak = Math.max(...this.highDrifts);
  }

  atLeast(y: number): number {
    return Math.max(this.byOneDate(y), this.byTwoDates(y), this.hurst <= 0.5 ? this.byMarkov(y, -1) : 0);
  }

  /** Only for H ≥ 1/2 is this below 1. */
  atMost(y: number): number {
    return this.hurst >= 0.5 ? this.byMarkov(y, 1) : 1;
  }

  /** M is at least X(t) at any date: Xu (32). */
  private byOneDate(y: number): number {
    let best = -Infinity;
    for (let i = 1; i <= CELLS; i++) best = Math.max(best, (this.means[i] - y) / this.deviations[i]);
    return normalCdf(best);
  }

  /**
   * Either the last log return passes y, or it is z deviations from its mean and the date best for that z may have.
   * Correlations are positive, so that chance rises with z, and the foot of each step in z understates it.
   */
  private byTwoDates(y: number): number {
    const { means, deviations, correlations } = this;
    const level = (y - means[CELLS]) / this.deviation;
    let above = normalCdf(-level);
    let total = above;
    for (let step = 1; step <= STEPS; step++) {
      const z = level - 4 * (step / STEPS) ** 2;
      let best = -Infinity;
      for (let i = DATE_STRIDE; i < CELLS; i += DATE_STRIDE) {
        const rho = correlations[i];
        const score = ((means[i] - y) / deviations[i] + rho * z) / Math.sqrt(1 - rho * rho);
        if (score > best) best = score;
      }
      const wider = normalCdf(-z);
      total += (wider - above) * normalCdf(best);
      above = wider;
    }
    return total;
  }

  /**
   * Slepian's inequality: with equal variances, lower correlations give the higher maximum. t^(H - γ) W(t^2γ) has the
   * variances of B_H, and correlation x^γ between times in the ratio x. B_H has (1 + x^2H - (1 - x)^2H) / 2x^H.
   *
   * For H ≤ 1/2 that is at most x^H, as (1 - x)^2H ≥ 1 - x^2H. For H ≥ 1/2, Bernoulli's inequality gives
   * (1 - x)^2H ≤ (1 - x)(1 - (2H - 1) x), and x² ≤ x^2H, so it is at least (1 - H) x^H + H x^(1 - H), and this mean
   * is at least the geometric one, x^γ with γ = 2H (1 - H). Xu (34) takes γ = H, which is looser.
   *
   * W must then pass (y - drift) / scale. Any line under that curve (`side` 1) is passed more often, and any line
   * over it (`side` -1) less often.
   */
  private byMarkov(y: number, side: 1 | -1): number {
    const { boundary, scales, clocks } = this;
    const drifts = side > 0 ? this.highDrifts : this.lowDrifts;
    for (let i = 1; i <= CELLS; i++) {
      const gap = y - drifts[i];
      boundary[i] = gap / scales[side * gap >= 0 ? i : i - 1];
    }
    let best = side > 0 ? 1 : 0;
    for (let at = CELLS; at > 0; at -= TANGENT_STRIDE) {
      const before = at - TANGENT_STRIDE + 1;
      const slope = (boundary[at] - boundary[before]) / (clocks[at] - clocks[before]);
      const corner = side * slope > 0 ? 0 : 1;
      let start = Infinity;
      for (let i = 1; i <= CELLS; i++) start = Math.min(start, side * (boundary[i] - slope * clocks[i - corner]));
      const chance = chanceOfPassing({ mean: -slope, deviation: 1 }, side * start);
      if (side * chance < side * best) best = chance;
    }
    return best;
  }
}
