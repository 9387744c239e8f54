import { FourierGrid } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import { ComplexParts, complexDivide } from '../../numerics/complex-parts.js';
import type { Coefficients } from '../../numerics/real-fourier.js';

// A sum D ≤ 0, and payoffs of it that are zero below -span. Only the last stretch of its law is then needed, and the
// payoffs' series are their Laplace transforms.

/** The period is this many spans: a longer one needs more modes, and a shorter one a tilt that magnifies errors more. */
const PERIOD_OVER_SPAN = 2.5;

const parts = new ComplexParts();

/** Sums one period further up are counted too, so the tilt damps them to a fiftieth of the budget. */
export function gridOfSum(span: number, modes: number, budget: number): FourierGrid {
  const width = PERIOD_OVER_SPAN * span;
  const tilt = Math.log((50 * (1 + 2 * width)) / Math.min(budget, 1e-4)) / width;
  return new FourierGrid([-span, width - span], modes, tilt);
}

/** The filtered series of 1 for D > `at`, whose transform is e^(-z at) / z. */
export function stepSeries(grid: FourierGrid, at: number): Coefficients {
  const series = { re: grid.filter.slice(), im: zeros(grid.modes) };
  grid.move(series, -at, 1 / grid.width);
  return divided(grid, series, 0);
}

/** Of max(D - `at`, 0), or with a `decay` of 1, of max(1 - e^(at - D), 0): the step's, over z + `decay`. */
export function rampSeries(grid: FourierGrid, at: number, decay: number = 0): Coefficients {
  return divided(grid, stepSeries(grid, at), decay);
}

function divided({ tilt, step }: FourierGrid, { re, im }: Coefficients, offset: number): Coefficients {
  for (let k = 0; k < re.length; k++) {
    complexDivide(re[k], im[k], tilt + offset, k * step, parts);
    re[k] = parts.re;
    im[k] = parts.im;
  }
  return { re, im };
}
