export { heston, models } from '../test/support/models.js';

export const market = { rate: 0.045, dividendYield: 0.015 };

export function surfaceOf(rows, strikes) {
  const years = Array.from({ length: rows }, (_, i) => (7 * (i + 1)) / rows);
  const moneyness = Array.from({ length: strikes }, (_, j) => 0.4 + (1.2 * j) / (strikes - 1));
  const volatilities = years.map((time) =>
    moneyness.map((strike) => 0.18 - (0.15 * Math.log(strike)) / Math.sqrt(1 + time)),
  );
  return { kind: 'volatilitySurface', years, moneyness, volatilities };
}
