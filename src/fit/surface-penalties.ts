import type { BandedEquations } from './banded-equations.js';
import { KNOT_GAP, type SmileSplines } from './smile-splines.js';
import { calendarSpreads } from './surface-arbitrage.js';
import { valueAtPlace } from './surface-nodes.js';

/** A part of what a surface's fit makes least. With `equations`, it also enters its residuals there. */
export type Penalty = (coefficients: Float64Array, weight: number, equations?: BandedEquations) => number;

/** Typical sizes of the first three derivatives of ln(volatility) by z, and the differences that measure them. */
const DERIVATIVES = [
  { size: 1.5, stencil: [-1, 1] },
  { size: 0.7, stencil: [1, -2, 1] },
  { size: 0.8, stencil: [-1, 3, -3, 1] },
];

/** Typical changes, over a unit of ln(years), of ln(volatility) at the forward and of its slope by z. */
const LEVEL_CHANGE = 0.3;
const SLOPE_CHANGE = 0.06;

/** In typical sizes. Beyond it the charge is linear, not square, as a smile may turn sharply at its lowest point. */
const USUAL_ROUGHNESS = 0.5;

/** As a share of the variance so far. It is above 0 because a penalty lets its bound be crossed slightly. */
const LEAST_FORWARD_VARIANCE = 0.02;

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
        const size = Math.sqrt(1 + (precision * difference * difference) / USUAL_ROUGHNESS ** 2);
        equations?.add(difference, (weight * precision) / size);
        total += 2 * USUAL_ROUGHNESS ** 2 * (size - 1);
      }
    }
    return weight * total;
  };
}

/** Charges for coefficients above those of a flat `ceiling`. A B-spline stays below its largest coefficient. */
export function ceilingPenalty({ level }: SmileSplines, ceiling: number): Penalty {
  const most = Math.log(ceiling / level);
  return (coefficients: Float64Array, weight: number, equations?: BandedEquations): number => {
    let total = 0;
    for (let j = 0; j < coefficients.length; j++) {
      if (coefficients[j] <= most) continue;
      total += (coefficients[j] - most) ** 2;
      equations?.slope(j, 1);
      equations?.add(coefficients[j] - most, weight);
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
