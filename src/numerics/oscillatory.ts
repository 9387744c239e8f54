import type { ComplexParts } from './complex-parts.js';
import { PANEL_POINTS } from './legendre.js';

const bessel = new Float64Array(PANEL_POINTS);

/** What `bessel` was last filled for. Integrals often come in runs with one θ, and the filling is most of the work. */
const filled = { theta: NaN, scale: NaN };

/**
 * ∫ f(x) e^(iθx) dx over [-1, 1] for f given by its Legendre series, exactly and at the same cost for any θ:
 * ∫ P_n(x) e^(iθx) dx = 2 iⁿ j_n(θ), with j_n the spherical Bessel function.
 */
export function oscillatoryIntegral(series: Float64Array, theta: number, out: ComplexParts): void {
  const scale = besselScale(theta);
  let re = 0;
  let im = 0;
  for (let n = 0; n < PANEL_POINTS; n += 4) {
    re += series[n] * bessel[n] - series[n + 2] * bessel[n + 2];
    im += series[n + 1] * bessel[n + 1] - series[n + 3] * bessel[n + 3];
  }
  out.re = scale * re;
  out.im = theta < 0 ? -scale * im : scale * im;
}

/** Adds Re (re + i im) ∫ P_n(x) e^(iθx) dx to `moments[n]` for each n, over [-1, 1]. */
export function addOscillatoryMoments(moments: Float64Array, theta: number, re: number, im: number): void {
  const scale = besselScale(theta);
  if (theta < 0) im = -im;
  for (let n = 0; n < PANEL_POINTS; n += 4) {
    moments[n] += scale * re * bessel[n];
    moments[n + 1] -= scale * im * bessel[n + 1];
    moments[n + 2] -= scale * re * bessel[n + 2];
    moments[n + 3] += scale * im * bessel[n + 3];
  }
}

/**
 * The same from -1 to infinity, as the limit under a damping that vanishes. That is iⁿ times a spherical Hankel function,
 * which has the recurrence of j_n and is of moderate size for |θ| > n.
 */
export function addTailMoments(moments: Float64Array, theta: number, re: number, im: number): void {
  const [cos, sin] = [Math.cos(theta) / theta, Math.sin(theta) / theta];
  let [nowRe, nowIm] = [re * sin - im * cos, re * cos + im * sin];
  for (let n = 0, beforeRe = -nowRe, beforeIm = -nowIm; n < PANEL_POINTS; n++) {
    moments[n] += nowRe;
    const nextRe = beforeRe - ((2 * n + 1) / theta) * nowIm;
    const nextIm = beforeIm + ((2 * n + 1) / theta) * nowRe;
    beforeRe = nowRe;
    beforeIm = nowIm;
    nowRe = nextRe;
    nowIm = nextIm;
  }
}

/** Makes `bessel` times the result 2 j_n(|θ|). */
function besselScale(theta: number): number {
  if (theta !== filled.theta) {
    filled.theta = theta;
    filled.scale = 2 * fillBessel(Math.abs(theta));
  }
  return filled.scale;
}

/** Fills `bessel` with j_n(θ) up to a common factor, and returns that factor. */
function fillBessel(theta: number): number {
  if (theta < 1e-8) {
    bessel.fill(0);
    bessel[0] = 1;
    bessel[1] = theta / 3;
    return 1;
  }
  const inverse = 1 / theta;
  const j0 = Math.sin(theta) * inverse;
  const j1 = (j0 - Math.cos(theta)) * inverse;

  // The recurrence is stable upwards while n < θ.
  if (theta >= PANEL_POINTS - 2) {
    let previous = (bessel[0] = j0);
    let current = (bessel[1] = j1);
    for (let n = 2; n < PANEL_POINTS; n++) {
      const next = (2 * n - 1) * inverse * current - previous;
      previous = current;
      bessel[n] = current = next;
    }
    return 1;
  }

  // Miller's method: run it downwards from an order where j_n is negligible, then scale to a known value.
  let previous = 0;
  let current = 1e-100;
  for (let n = Math.max(PANEL_POINTS, Math.ceil(1.4 * theta) + 14); n > 0; n--) {
    const next = (2 * n + 1) * inverse * current - previous;
    previous = current;
    current = next;
    if (n <= PANEL_POINTS) bessel[n - 1] = next;
  }
  return Math.abs(j0) > Math.abs(j1) ? j0 / current : j1 / previous;
}
