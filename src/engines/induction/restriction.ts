import type { Range } from '../../cos/estimate.js';
import type { FourierGrid } from '../../cos/fourier-grid.js';
import { type Coefficients, newCoefficients, paddedFourier } from '../../numerics/real-fourier.js';

/**
 * Multiplies a function's series by 1 on these intervals and by 0 elsewhere, exactly for the modes kept. This is the
 * Toeplitz product of Fang and Oosterlee (2009), section 2.3, by two FFTs.
 */
export function restriction(grid: FourierGrid, intervals: readonly Range[]): (series: Coefficients) => void {
  const fourier = paddedFourier(grid.modes);
  const { values } = fourier;
  // Only the indicator's first modes reach those that are kept.
  const coefficients = newCoefficients(2 * grid.modes);
  for (const [from, to] of intervals) grid.addIntegrals(coefficients, 1 / fourier.size, 0, from, to);
  fourier.synthesise(coefficients);
  const indicator = values.slice();
  return (series: Coefficients): void => {
    fourier.synthesise(series);
    for (let j = 0; j < values.length; j++) values[j] *= indicator[j];
    fourier.analyse(series);
  };
}
