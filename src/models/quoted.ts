import { countUpTo } from '../numerics/elementary.js';

/** A grid of Black volatilities, by time to expiry and by strike over today's index. */
export interface Quoted {
  readonly years: readonly number[];
  readonly moneyness: readonly number[];
  readonly volatilities: readonly (readonly number[])[];
}

/** σ √t at one strike, and its derivative by the log strike. */
export interface Deviation {
  readonly value: number;
  readonly slope: number;
}

/** A strike comes from a logarithm, so it misses a node by a rounding error. */
const SAME_STRIKE = 1e-12;

/** Linear in moneyness, then linear in total variance between maturities, and flat outside. */
export function deviationAt({ years, moneyness, volatilities }: Quoted, time: number, strike: number): Deviation {
  const later = countUpTo(years, time);
  const isInside = later > 0 && later < years.length;
  const share = isInside ? (time - years[later - 1]) / (years[later] - years[later - 1]) : 0;
  const above = countUpTo(moneyness, strike * (1 + SAME_STRIKE));
  const isOnNode = above > 0 && moneyness[above - 1] >= strike * (1 - SAME_STRIKE);

  let [variance, halfSlope] = [0, 0];
  for (let i = Math.max(later - 1, 0); i <= Math.min(later, years.length - 1); i++) {
    const row = volatilities[i];
    const weight = isInside ? years[i] * (i === later ? share : 1 - share) : time;
    const slope = slopeBelow(moneyness, row, above);
    const volatility = above === 0 ? row[0] : row[above - 1] + (slope && slope * (strike - moneyness[above - 1]));
    variance += weight * volatility * volatility;
    halfSlope += weight * volatility * (isOnNode ? (slope + slopeBelow(moneyness, row, above - 1)) / 2 : slope);
  }
  const value = Math.sqrt(variance);
  return { value, slope: halfSlope && (strike * halfSlope) / value };
}

/** Between node `j` and the one before it. */
function slopeBelow(moneyness: readonly number[], row: readonly number[], j: number): number {
  return j === 0 || j === row.length ? 0 : (row[j] - row[j - 1]) / (moneyness[j] - moneyness[j - 1]);
}

/** No strike has a higher volatility at this time. */
export function highestVolatility({ years, volatilities }: Quoted, time: number): number {
  const later = countUpTo(years, time);
  return Math.max(...volatilities[Math.max(later - 1, 0)], ...volatilities[Math.min(later, years.length - 1)]);
}
