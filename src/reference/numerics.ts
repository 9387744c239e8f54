import { Complex } from 'complex.js';
import { erf } from 'mathjs/number';

// Textbook tools with fixed numbers of steps. The engines have their own, so a fault in one cannot hide in both.

export const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

/** e^(ix). */
export const cis = (x: number): Complex => new Complex(Math.cos(x), Math.sin(x));

/** The papers' Σ′: the sum over k from 0 to N - 1, with half weight on the first term. */
export function sumPrime(N: number, term: (k: number) => number): number {
  let total = term(0) / 2;
  for (let k = 1; k < N; k++) total += term(k);
  return total;
}

/** The Legendre polynomial of degree n and its derivative, by Bonnet's recurrence. */
function legendre(n: number, x: number): { value: number; slope: number } {
  let [previous, value] = [1, x];
  for (let j = 2; j <= n; j++) [previous, value] = [value, ((2 * j - 1) * x * value - (j - 1) * previous) / j];
  return { value, slope: (n * (x * value - previous)) / (x * x - 1) };
}

/** The 16-point Gauss-Legendre rule on [-1, 1], by Newton's method. */
const GAUSS = Array.from({ length: 16 }, (_, j) => {
  let x = Math.cos((Math.PI * (j + 0.75)) / 16.5);
  for (let step = 0; step < 6; step++) x -= legendre(16, x).value / legendre(16, x).slope;
  return { x, weight: 2 / ((1 - x * x) * legendre(16, x).slope ** 2) };
});

/** ∫ f from `from` to `to`, by that rule on equal panels. One panel follows a wave for 16 radians to about 1e-15. */
export function integrate(f: (x: number) => number, from: number, to: number, panels: number): number {
  const half = (to - from) / (2 * panels);
  let total = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (const { x, weight } of GAUSS) total += weight * f(from + (2 * panel + 1 + x) * half);
  }
  return total * half;
}

/** ∫ amplitude(x) e^(i phase(x)) dx, where the integrand turns by at most `radians` in all. */
export function integrateWave(
  amplitude: (x: number) => number,
  phase: (x: number) => number,
  [from, to]: readonly [number, number],
  radians: number,
): Complex {
  const panels = 1 + Math.floor(radians / 16);
  return new Complex(
    integrate((x) => amplitude(x) * Math.cos(phase(x)), from, to, panels),
    integrate((x) => amplitude(x) * Math.sin(phase(x)), from, to, panels),
  );
}

/** The participation from 0.01% to 1,000% at which `value` is 1, by bisection to 1e-12. */
export function breakEven(value: (alpha: number) => number): number {
  let [low, high] = [1e-4, 10];
  if (!(value(low) <= 1 && value(high) >= 1)) throw new RangeError('No participation from 0.0001 to 10 breaks even.');
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (value(middle) < 1) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The least value of a function that falls and then rises, by ternary search. 50 steps leave 2e-9 of the interval. */
export function minimum(f: (x: number) => number, low: number, high: number): number {
  for (let step = 0; step < 50; step++) {
    const third = (high - low) / 3;
    if (f(low + third) <= f(high - third)) high -= third;
    else low += third;
  }
  return f(high);
}

export const normalDensity = (x: number): number => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/** The standard normal distribution function, to an absolute error of about 1e-16. */
export const Phi = (x: number): number => (1 + erf(x / Math.SQRT2)) / 2;

/** Φ(-x) / φ(x), by Laplace's continued fraction. 40 levels reach rounding for x of 4 or more. */
export function millsRatio(x: number): number {
  let fraction = x;
  for (let level = 40; level > 0; level--) fraction = x + level / fraction;
  return 1 / fraction;
}
