import { type FourierGrid, atZero } from '../../cos/fourier-grid.js';
import { ComplexParts, complexDivide } from '../../numerics/complex-parts.js';
import type { Coefficients } from '../../numerics/real-fourier.js';

const parts = new ComplexParts();

/** The Laplace transform e^(-z at) / z of a step, as filtered weights. */
export function stepWeights(window: FourierGrid, at: number): Coefficients {
  const weights = atZero(window.modes, 1 / window.width);
  window.move(weights, -at);
  for (let k = 0; k < window.modes; k++) {
    weights.re[k] *= window.filter[k];
    weights.im[k] *= window.filter[k];
  }
  return integrated(window, weights);
}

/** Likewise of clamp(D, from, to) - from, the integral of two steps. */
export function rampWeights(window: FourierGrid, from: number, to: number): Coefficients {
  const weights = stepWeights(window, from);
  if (to < 0) {
    const { re, im } = stepWeights(window, to);
    for (let k = 0; k < window.modes; k++) {
      weights.re[k] -= re[k];
      weights.im[k] -= im[k];
    }
  }
  return integrated(window, weights);
}

/** Integrating a payoff divides its transform by z. The weights are changed in place. */
function integrated({ tilt, step }: FourierGrid, { re, im }: Coefficients): Coefficients {
  for (let k = 0; k < re.length; k++) {
    complexDivide(re[k], im[k], tilt, k * step, parts);
    re[k] = parts.re;
    im[k] = parts.im;
  }
  return { re, im };
}
