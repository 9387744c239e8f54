import { clamp, countUpTo } from '../numerics/elementary.js';

/** The moneyness that a fitted grid can reach. */
export const MONEYNESS_LIMITS = [0.01, 20] as const;

const MOST_ROWS = 100;

/** In ln(years). Expiries that are closer, four hours in a year, share a row. */
const LEAST_ROW_GAP = 5e-4;

/** Where a fitted surface is given. */
export interface SurfaceNodes {
  readonly years: readonly number[];
  readonly moneyness: readonly number[];
  /** ln(forward / spot), at each of `years`. */
  readonly drifts: readonly number[];
}

/** The quoted expiries, in order, thinned evenly in ln(years) where they are too many. */
export function rowsOf(expiries: readonly number[]): number[] {
  const sorted = [...new Set(expiries)].sort((a, b) => a - b);
  for (let gap = LEAST_ROW_GAP; ; gap *= 1.2) {
    const rows = [sorted[0]];
    for (const years of sorted) if (Math.log(years / rows[rows.length - 1]) >= gap) rows.push(years);
    if (rows.length <= MOST_ROWS) return rows.with(-1, sorted[sorted.length - 1]);
  }
}

/**
 * Nodes from `lowest` to `highest` or just beyond. They are closest at the money, to follow a first smile whose
 * deviation σ √t is `deviation`, and widen quickly below 45% and above 155% of the index.
 */
export function columnsOf(lowest: number, highest: number, deviation: number): number[] {
  const finest = clamp(deviation / 6, 0.002, 0.01);
  const stepAt = (moneyness: number): number => {
    const distance = Math.abs(moneyness - 1);
    if (distance > 0.545) return Math.min(0.02 + 0.2 * (distance - 0.55), 0.12 * moneyness);
    const step = finest + 0.06 * distance;
    // Steps of a percent end on whole percents, where strikes are often set.
    return step < 0.01 ? step : Math.round(100 * distance + 1) / 100 - distance;
  };
  const outwards = (side: number, end: number): number[] => {
    const nodes: number[] = [];
    for (let node = 1; side * (end - node) > 0; nodes.push(node))
      node = Number((node + side * stepAt(node)).toFixed(3));
    return nodes;
  };
  const [least, most] = MONEYNESS_LIMITS;
  return [...outwards(-1, clamp(lowest, least, 0.2)).reverse(), 1, ...outwards(1, clamp(highest, 2.5, most))];
}

/** The place of `x` among the nodes: the index of the one before, plus the share of the way to the next. Flat outside. */
export function placeAmong(nodes: readonly number[], x: number): number {
  const before = countUpTo(nodes, x) - 1;
  if (before < 0 || before === nodes.length - 1) return Math.max(before, 0);
  return before + (x - nodes[before]) / (nodes[before + 1] - nodes[before]);
}

/** The value at a place, linear between the nodes. */
export function valueAtPlace(values: ArrayLike<number>, place: number): number {
  const before = Math.floor(place);
  return place === before ? values[before] : values[before] + (place - before) * (values[before + 1] - values[before]);
}

/** The volatility at a place among the years and one among the moneyness nodes: linear in total variance between rows. */
export function volatilityAtPlace(
  years: readonly number[],
  rows: readonly ArrayLike<number>[],
  row: number,
  column: number,
): number {
  const before = Math.floor(row);
  const earlier = valueAtPlace(rows[before], column);
  if (row === before) return earlier;
  const later = valueAtPlace(rows[before + 1], column);
  const share = row - before;
  const variance = (1 - share) * years[before] * earlier ** 2 + share * years[before + 1] * later ** 2;
  return Math.sqrt(variance / valueAtPlace(years, row));
}
