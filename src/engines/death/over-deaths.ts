import { ROUNDING, type Valuation, add, exactly } from '../../cos/estimate.js';
import { type Lifetime, densityAt } from '../../mortality/lifetime.js';
import { zeros } from '../../numerics/allocate.js';
import {
  PANEL_NODES,
  PANEL_POINTS,
  PANEL_WEIGHTS,
  legendreAt,
  legendreSeries,
  unresolvedPart,
} from '../../numerics/legendre.js';
import { type Fit, type Panel, fitPanels, nodesOf } from '../../numerics/panels.js';

/** Today's value of a benefit that falls due at `t`, to within `budget`. */
export type ValueAt = (t: number, budget: number) => Valuation;

/** The integral over a panel of s = √t. */
interface DeathFit extends Fit {
  readonly integral: Valuation;
}

/** A limit on the work, by rule of thumb: each split costs 48 prices. */
const MOST_SPLITS = 120;

/** The most that interpolation on a panel's nodes magnifies their errors. */
const LEBESGUE_CONSTANT = 2.8;

/**
 * ∫ valueAt(t) × the density of death, from the first of `dates` to the last. The value may have kinks at the others.
 *
 * An option's value is smooth in √t while a life table's density jumps every year. So the value alone is fitted, by
 * polynomials in √t, and those are integrated against the density: a few dozen prices serve a whole life.
 */
export function integrateOverDeaths(lifetime: Lifetime, dates: number[], valueAt: ValueAt, budget: number): Valuation {
  const fit = (panel: Panel): DeathFit => {
    const { positions, weights } = deathRule(lifetime, panel.from, panel.to);
    const mass = weights.reduce((total, weight) => total + Math.abs(weight), 0);
    if (mass === 0) return { panel, excess: 0, integral: exactly(0) };
    const nodeBudget =
      (budget / (10 * LEBESGUE_CONSTANT)) * Math.max(1 / Math.max(mass, 1), 1 / (mass * (dates.length + 30)));
    const [roots, values] = [nodesOf(panel), zeros(PANEL_POINTS)];
    let all = exactly(0);
    let noise = 0;
    // The panel is only as good as its worst node, which is usually the latest. The others need be no better.
    for (let i = PANEL_POINTS - 1; i >= 0; i--) {
      const node = valueAt(roots[i] ** 2, Math.max(nodeBudget, noise));
      values[i] = node.value;
      noise = Math.max(noise, node.error);
      all = add(all, node);
    }
    const series = legendreSeries(values);
    const value = weights.reduce((total, weight, i) => total + weight * legendreAt(series, positions[i]), 0);
    const unresolved = unresolvedPart(series);
    const error = mass * (2 * unresolved + LEBESGUE_CONSTANT * noise);
    const excess = unresolved > noise ? 2 * mass * unresolved : 0;
    return { panel, excess, integral: { value, error, method: all.method } };
  };

  const totalOf = (fits: readonly DeathFit[]): Valuation =>
    fits.map(({ integral }) => integral).reduce(add, exactly(0));
  const isEnough = (fits: readonly DeathFit[], worst: DeathFit): boolean => {
    const { value, error } = totalOf(fits);
    const aim = Math.max(budget, ROUNDING * Math.abs(value));
    return !(error > aim && worst.excess > aim / (8 * fits.length));
  };
  return totalOf(fitPanels(dates.map(Math.sqrt), fit, { mostSplits: MOST_SPLITS, isEnough }));
}

/** A quadrature rule for the density of death on a panel of √t. Positions run from -1 to 1. */
export function deathRule(lifetime: Lifetime, from: number, to: number): { positions: number[]; weights: number[] } {
  const positions: number[] = [];
  const weights: number[] = [];
  for (const stretch of lifetime.stretches(from * from, to * to)) {
    // An exponential is followed in steps over which it falls by e⁴, until it underflows.
    const end = stretch.start + Math.min(stretch.length, 745 / stretch.decay);
    const step = Math.min(stretch.length, 4 / stretch.decay);
    for (let n = 0, start = stretch.start; start < end; start = stretch.start + ++n * step) {
      const [low, high] = [Math.sqrt(start), Math.sqrt(Math.min(start + step, end))];
      for (let i = 0; i < PANEL_POINTS; i++) {
        const s = (low + high + (high - low) * PANEL_NODES[i]) / 2;
        positions.push((2 * s - from - to) / (to - from));
        weights.push((high - low) * PANEL_WEIGHTS[i] * s * densityAt(stretch, s * s));
      }
    }
  }
  return { positions, weights };
}
