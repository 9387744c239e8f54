import { clamp } from '../numerics/elementary.js';
import type { BandedEquations } from './banded-equations.js';
import { medianOf } from './misses.js';
import type { Target } from './quotes.js';
import type { SmileSplines } from './smile-splines.js';
import { placeAmong, valueAtPlace, volatilityAtPlace } from './surface-nodes.js';

/** A quote with its strike as a share of today's index. */
export interface SurfaceTarget extends Target {
  readonly moneyness: number;
}

/** A miss of this share of a volatility is never taken for an outlier. */
const LEAST_OUTLIER = 0.015;

/** The standard deviation of a normal variable, over the median of its size. */
const PER_MEDIAN = 1.4826;

/** In deviations. Over a wider span of strikes, a smile's own shape would pass for noise. */
const WIDEST_SPAN = 1.5;

interface Observation {
  readonly target: SurfaceTarget;
  /** Places in the grid. */
  readonly row: number;
  readonly column: number;
  /** Of the squared miss in ln(volatility). It is near 1 for a typical quote. */
  readonly weight: number;
}

/** The misses of a grid, as last set, in ln(volatility). */
export class SurfaceMisses {
  private readonly observations: readonly Observation[];
  private readonly scatter: number;

  constructor(
    private readonly splines: SmileSplines,
    targets: readonly SurfaceTarget[],
  ) {
    const { nodes, level } = splines;
    const typical = medianOf(targets.map(({ weight }) => weight));
    this.observations = targets.map((target) => ({
      target,
      row: placeAmong(nodes.years, target.years),
      column: placeAmong(nodes.moneyness, target.moneyness),
      weight:
        clamp(target.weight / typical, 1e-8, 1e4) * emphasisOf(target) * clamp(target.volatility / level, 0.5, 2) ** 2,
    }));
    this.scatter = scatterOf(this.observations);
  }

  /** The noise in a quote of weight 1. The misses alone understate it once the smiles follow the noise. */
  noise(): number {
    const sizes = this.observations.map(
      (observation) => Math.abs(this.missOf(observation)) * Math.sqrt(observation.weight),
    );
    return Math.max(PER_MEDIAN * medianOf(sizes), this.scatter / 2);
  }

  /** Cauchy's loss: squares for misses up to three times the noise, and little more for a stale quote far off. */
  loss(noise: number, equations?: BandedEquations): number {
    let total = 0;
    for (const observation of this.observations) {
      const { weight } = observation;
      const miss = this.missOf(observation);
      const bound = Math.max((3 * noise) ** 2 / Math.min(weight, 1), LEAST_OUTLIER ** 2);
      total += weight * bound * Math.log1p((miss * miss) / bound);
      if (equations === undefined) continue;
      this.enterSlopes(equations, observation);
      equations.add(miss, weight / (1 + (miss * miss) / bound));
    }
    return total;
  }

  private missOf({ target, row, column }: Observation): number {
    return Math.log(volatilityAtPlace(this.splines.nodes.years, this.splines.rows, row, column) / target.volatility);
  }

  private enterSlopes(equations: BandedEquations, { row, column }: Observation): void {
    const { splines } = this;
    if (Number.isInteger(row)) return splines.enterSlopes(equations, row, column, 1);
    const { years } = splines.nodes;
    const variance = valueAtPlace(years, row) * volatilityAtPlace(years, splines.rows, row, column) ** 2;
    for (let i = Math.floor(row); i < row + 1; i++) {
      const part = (1 - Math.abs(row - i)) * years[i] * valueAtPlace(splines.rows[i], column) ** 2;
      splines.enterSlopes(equations, i, column, part / variance);
    }
  }
}

/** Where quotes conflict, those prevail where contracts are struck: within 30% of the index, from three months on. */
function emphasisOf({ years, moneyness }: SurfaceTarget): number {
  return (Math.abs(moneyness - 1) <= 0.3 ? 1 : 0.2) * (years >= 0.24 ? 1 : 0.3);
}

/** The noise that shows in fourth divided differences of five strikes in a row. It is 0 without a dense expiry. */
function scatterOf(observations: readonly Observation[]): number {
  const sorted = observations.toSorted((a, b) => a.target.years - b.target.years || a.column - b.column);
  const sizes: number[] = [];
  for (let i = 0; i + 8 < sorted.length; i++) {
    if (sorted[i].target.years !== sorted[i + 8].target.years) continue;
    const five = sorted.slice(i + 2, i + 7);
    const { years, volatility } = five[2].target;
    if (five[4].target.logStrike - five[0].target.logStrike > WIDEST_SPAN * volatility * Math.sqrt(years)) continue;
    let [difference, variance] = [0, 0];
    for (const one of five) {
      let product = 1;
      for (const other of five) if (other !== one) product *= one.target.logStrike - other.target.logStrike;
      difference += Math.log(one.target.volatility) / product;
      variance += 1 / (one.weight * product * product);
    }
    if (Number.isFinite(variance)) sizes.push(Math.abs(difference) / Math.sqrt(variance));
  }
  return sizes.length === 0 ? 0 : PER_MEDIAN * medianOf(sizes);
}
