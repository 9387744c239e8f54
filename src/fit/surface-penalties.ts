import { millsRatio } from '../numerics/normal.js';
import type { BandedEquations } from './banded-equations.js';
import { KNOT_GAP, type SmileSplines, type SplineBasis } from './smile-splines.js';
import { calendarSpreads } from './surface-arbitrage.js';
import { valueAtPlace } from './surface-nodes.js';

/** A part of what a surface's fit makes least. With `equations`, it also enters its residuals there. */
export type Penalty = (coefficients: Float64Array, weight: number, equations?: BandedEquations) => number;

/** Typical sizes of the first three derivatives of ln(volatility) by z, and the differences that measure them. */
const DERIVATIVES = [
  { size: 1.5, stencil: [-1, 1] },
  { size: 0.7, stencil: [1, -2, 1] },
  { size: 0.5, stencil: [-1, 3, -3, 1] },
];

/** Typical changes, over a unit of ln(years), of ln(volatility) at the forward and of its slope by z. */
const LEVEL_CHANGE = 0.3;
const SLOPE_CHANGE = 0.1;

// A penalty lets its bound be crossed slightly, so each bound lies this far on the safe side.
const LEAST_DENSITY = 0.01;
const LEAST_TAIL = 0.1;
const LEAST_FORWARD_VARIANCE = 0.02;

const POINTS_PER_KNOT = 4;

/** Keeps each smile smooth and like its neighbours, which is all that shapes it where it has no quotes. */
export function roughness({ nodes: { years }, length, centre }: SmileSplines): Penalty {
  const terms: { offsets: number[]; stencil: number[]; from: number; to: number; precision: number }[] = [];
  years.forEach((time, i) => {
    const from = i * length;
    for (const { size, stencil } of DERIVATIVES) {
      const order = stencil.length - 1;
      const precision = KNOT_GAP / (size * KNOT_GAP ** order) ** 2;
      terms.push({ offsets: [...stencil.keys()], stencil, from, to: from + length - order, precision });
    }
    if (i === 0) return;
    const gap = Math.log(time / years[i - 1]);
    terms.push(
      {
        offsets: [-length, 0],
        stencil: [-1, 1],
        from: from + centre,
        to: from + centre + 1,
        precision: 1 / (gap * LEVEL_CHANGE ** 2),
      },
      {
        offsets: [-length, 1 - length, 0, 1],
        stencil: [1, -1, -1, 1],
        from,
        to: from + length - 1,
        precision: 1 / (gap * KNOT_GAP * SLOPE_CHANGE ** 2),
      },
    );
  });
  return (coefficients: Float64Array, weight: number, equations?: BandedEquations): number => {
    let total = 0;
    for (const { offsets, stencil, from, to, precision } of terms) {
      for (let j = from; j < to; j++) {
        let difference = 0;
        for (let a = 0; a < stencil.length; a++) {
          difference += stencil[a] * coefficients[j + offsets[a]];
          equations?.slope(j + offsets[a], stencil[a]);
        }
        equations?.add(difference, weight * precision);
        total += precision * difference * difference;
      }
    }
    return weight * total;
  };
}

/** Charges for total variance that does not grow from one row to the next. It reads the grid as last set. */
export function calendarPenalty(splines: SmileSplines): Penalty {
  const { nodes, rows } = splines;
  const pairs = nodes.years
    .slice(1)
    .map((time, i) => ({ gap: Math.log(time / nodes.years[i]), spreads: calendarSpreads(nodes, i) }));
  return (_: Float64Array, weight: number, equations?: BandedEquations): number => {
    let total = 0;
    pairs.forEach(({ gap, spreads }, i) => {
      const leastRatio = Math.exp((-gap * (1 - LEAST_FORWARD_VARIANCE)) / 2);
      for (const { earlier, later } of spreads) {
        const ratio = valueAtPlace(rows[i + 1], later) / (leastRatio * valueAtPlace(rows[i], earlier));
        if (ratio >= 1) continue;
        total += Math.log(ratio) ** 2 / gap;
        if (equations === undefined) continue;
        splines.enterSlopes(equations, i + 1, later, 1);
        splines.enterSlopes(equations, i, earlier, -1);
        equations.add(Math.log(ratio), weight / gap);
      }
    });
    return weight * total;
  };
}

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
