import { millsRatio } from '../numerics/normal.js';
import type { BandedEquations } from './banded-equations.js';
import { KNOT_GAP, type SmileSplines, type SplineBasis } from './smile-splines.js';
import type { Penalty } from './surface-penalties.js';

// A penalty lets its bound be crossed slightly, so each bound lies this far on the safe side.
const LEAST_DENSITY = 0.01;
const LEAST_TAIL = 0.1;

/** With fewer, a density pressed against its bound can dip below 0 between them. */
const POINTS_PER_KNOT = 8;

/**
 * Charges for a density below zero, by the function g of Gatheral and Jacquier (2014), and at each end of a row for a
 * slope that leaves less than nothing to the tail beyond it.
 */
export function butterflyPenalty(splines: SmileSplines): Penalty {
  const { nodes, scales, level } = splines;
  const points = nodes.years.flatMap((time, i) => {
    const [low, high] = [0, nodes.moneyness.length - 1].map((j) => splines.zAt(i, nodes.moneyness[j]));
    const step = KNOT_GAP / POINTS_PER_KNOT;
    // The density has its corners on the knots, so these are among the points.
    const inner = Array.from(
      { length: Math.ceil(high / step) - Math.ceil(low / step) },
      (_, n) => step * (Math.ceil(low / step) + n),
    );
    const pointAt = (z: number, side: number): SmilePoint => ({
      basis: splines.basisAt(i, z),
      k: scales[i] * Math.sinh(z),
      stretch: scales[i] * Math.cosh(z),
      deviation: level * Math.sqrt(time),
      side,
    });
    return [pointAt(low, -1), ...[low, ...inner, high].map((z) => pointAt(z, 0)), pointAt(high, 1)];
  });
  const room: Room = { value: 0, byY: 0, bySlope: 0, byCurvature: 0 };
  return (coefficients: Float64Array, weight: number, equations?: BandedEquations): number => {
    let total = 0;
    for (const { basis, k, stretch, deviation, side } of points) {
      const { first, values, slopes, curvatures } = basis;
      let y = 0;
      let slope = 0;
      let curvature = 0;
      for (let a = 0; a < 4; a++) {
        y += values[a] * coefficients[first + a];
        slope += (slopes[a] * coefficients[first + a]) / stretch;
        curvature += curvatures[a] * coefficients[first + a];
      }
      if (side === 0)
        densityRoom(k, deviation * Math.exp(y), slope, (curvature - k * slope) / (stretch * stretch), room);
      else tailRoom(side, k, deviation * Math.exp(y), slope, room);
      if (room.value >= 0) continue;
      total += room.value ** 2;
      if (equations === undefined) continue;
      const byCurvature = room.byCurvature / (stretch * stretch);
      const bySlope = (room.bySlope - k * byCurvature) / stretch;
      for (let a = 0; a < 4; a++)
        equations.slope(first + a, room.byY * values[a] + bySlope * slopes[a] + byCurvature * curvatures[a]);
      equations.add(room.value, weight);
    }
    return weight * total;
  };
}

interface SmilePoint {
  readonly basis: SplineBasis;
  /** ln(strike / forward), and its derivative by z. */
  readonly k: number;
  readonly stretch: number;
  /** σ √t where the spline is 0. */
  readonly deviation: number;
  /** -1 or 1 for the tail beyond an end, and 0 for the density. */
  readonly side: number;
}

/** How far a bound is kept, with its derivatives by y = ln(volatility) and by y's slope and curvature in k. */
interface Room {
  value: number;
  byY: number;
  bySlope: number;
  byCurvature: number;
}

function densityRoom(k: number, deviation: number, slope: number, curvature: number, out: Room): void {
  const variance = deviation * deviation;
  // This is squared with its sign. Without arbitrage it is above 0, and a search must not settle on the other side.
  const lead = 1 - k * slope;
  const skew = (variance * slope) ** 2 / 4;
  const bend = variance * (curvature + slope * slope);
  out.value = lead * Math.abs(lead) - skew + bend - LEAST_DENSITY;
  out.byY = 2 * bend - 4 * skew;
  out.bySlope = -2 * k * Math.abs(lead) + variance * slope * (2 - variance / 2);
  out.byCurvature = variance;
}

/** Calls fall with the strike, and puts over their strike rise, while the deviation's slope is below Mills's ratio. */
function tailRoom(side: number, k: number, deviation: number, slope: number, out: Room): void {
  const d = (side * k) / deviation + deviation / 2;
  const ratio = millsRatio(d);
  out.bySlope = (-side * deviation) / ratio;
  out.value = 1 - LEAST_TAIL + out.bySlope * slope;
  out.byY = out.bySlope * slope * (1 - (d - 1 / ratio) * (deviation - d));
  out.byCurvature = 0;
}
