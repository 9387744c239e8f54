import { normalCdf } from '../numerics/normal.js';
import { type SurfaceNodes, placeAmong, valueAtPlace } from './surface-nodes.js';

/** What rounding can do to the slope of an option's price by its strike. */
const ROUNDING = 1e-13;

/** A total variance that must not be above another: that at `later` in the next row. Both are places in moneyness. */
export interface CalendarSpread {
  readonly earlier: number;
  readonly later: number;
}

/**
 * The spreads between a row and the next. Arbitrage is a fall of total variance at a fixed share of the forward, which
 * is tried from the nodes of both rows. It must not fall at a fixed strike either, as the model interpolates there.
 */
export function calendarSpreads({ moneyness, drifts }: SurfaceNodes, row: number): CalendarSpread[] {
  const growth = Math.exp(drifts[row + 1] - drifts[row]);
  return moneyness.flatMap((node, j) => [
    { earlier: j, later: j },
    { earlier: j, later: placeAmong(moneyness, node * growth) },
    { earlier: placeAmong(moneyness, node / growth), later: j },
  ]);
}

/** Whether no vertical spread, butterfly or calendar spread on the nodes is worth less than nothing. */
export function isFreeOfArbitrage(nodes: SurfaceNodes, rows: readonly (readonly number[])[]): boolean {
  const { years, moneyness, drifts } = nodes;
  const variance = (i: number, place: number): number => years[i] * valueAtPlace(rows[i], place) ** 2;
  return rows.every((row, i) => {
    const strikes = moneyness.map((node) => node * Math.exp(-drifts[i]));
    if (
      !isConvex(
        strikes,
        row.map((volatility) => volatility * Math.sqrt(years[i])),
      )
    )
      return false;
    return (
      i === 0 ||
      calendarSpreads(nodes, i - 1).every(({ earlier, later }) => variance(i - 1, earlier) <= variance(i, later))
    );
  });
}

/** On a forward of 1, the slope of the calls must rise from -1 at a strike of 0, and end at 0 or below. */
function isConvex(strikes: readonly number[], deviations: readonly number[]): boolean {
  // Options out of the money keep their digits. A call is such an option plus max(1 - strike, 0).
  const values = strikes.map((strike, j) => {
    const side = strike < 1 ? -1 : 1;
    const d1 = deviations[j] / 2 - Math.log(strike) / deviations[j];
    return side * (normalCdf(side * d1) - strike * normalCdf(side * (d1 - deviations[j])));
  });
  let slope = -1;
  for (let j = 0; j < strikes.length; j++) {
    const [strike, value] = j === 0 ? [0, 0] : [strikes[j - 1], values[j - 1]];
    const width = strikes[j] - strike;
    const next = (values[j] - value) / width - (Math.min(strikes[j], 1) - Math.min(strike, 1)) / width;
    if (!(next >= slope - ROUNDING)) return false;
    slope = next;
  }
  return slope <= ROUNDING;
}
