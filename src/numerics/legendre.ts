import { zeros } from './allocate.js';

/**
 * How many points sample a function on one panel, and how many Legendre coefficients describe it there. A rule of
 * thumb: more make panels fewer and each one costlier. Unrolled loops need a multiple of 4.
 */
export const PANEL_POINTS = 24;
const DEGREE = PANEL_POINTS - 1;

/** P_0(x) to P_degree(x), by Bonnet's recurrence. */
export function legendreValues(x: number, degree: number): number[] {
  const values = [1, x];
  for (let n = 1; n < degree; n++) values.push(((2 * n + 1) * x * values[n] - n * values[n - 1]) / (n + 1));
  return values;
}

/**
 * The Gauss-Lobatto points of [-1, 1], ascending. They include both ends, so a jump cannot hide between a panel's
 * edge and its first point.
 */
export const PANEL_NODES: Float64Array = Float64Array.from({ length: PANEL_POINTS }, (_, i) => {
  let x = -Math.cos((Math.PI * i) / DEGREE);
  for (let iteration = 0; iteration < 6; iteration++) {
    const p = legendreValues(x, DEGREE);
    x -= (x * p[DEGREE] - p[DEGREE - 1]) / (PANEL_POINTS * p[DEGREE]);
  }
  return x;
});

const AT_NODES = Array.from(PANEL_NODES, (x) => legendreValues(x, DEGREE));

export const PANEL_WEIGHTS: Float64Array = Float64Array.from(
  AT_NODES,
  (p) => 2 / (DEGREE * PANEL_POINTS * p[DEGREE] ** 2),
);

const HALF = PANEL_POINTS / 2;

/** Row n holds the quadrature weights of coefficient n on the left half. The rule gives P_DEGREE a norm of its own. */
const PROJECTION = new Float64Array(PANEL_POINTS * HALF).map((_, index) => {
  const [n, i] = [Math.floor(index / HALF), index % HALF];
  return (n === DEGREE ? DEGREE / 2 : n + 0.5) * PANEL_WEIGHTS[i] * AT_NODES[i][n];
});

const evenPart = new Float64Array(HALF);
const oddPart = new Float64Array(HALF);

/** The Legendre series of the polynomial through `values` at `PANEL_NODES`. Each P_n is even or odd, as n is. */
export function legendreSeries(values: Float64Array): Float64Array {
  for (let i = 0; i < HALF; i++) {
    evenPart[i] = values[i] + values[DEGREE - i];
    oddPart[i] = values[i] - values[DEGREE - i];
  }
  const series = zeros(PANEL_POINTS);
  // Four sums at once: each alone would wait on its own additions.
  for (let n = 0; n < 2 * HALF; n += 4) {
    let [first, second, third, fourth] = [0, 0, 0, 0];
    for (let i = 0, at = n * HALF; i < HALF; i++, at++) {
      const even = evenPart[i];
      const odd = oddPart[i];
      first += PROJECTION[at] * even;
      second += PROJECTION[at + HALF] * odd;
      third += PROJECTION[at + 2 * HALF] * even;
      fourth += PROJECTION[at + 3 * HALF] * odd;
    }
    series[n] = first;
    series[n + 1] = second;
    series[n + 2] = third;
    series[n + 3] = fourth;
  }
  return series;
}

/** The value of a Legendre series at x, by Clenshaw's recurrence. */
export function legendreAt(series: Float64Array, x: number): number {
  let [current, previous] = [0, 0];
  for (let n = DEGREE; n >= 0; n--) {
    const next = series[n] + ((2 * n + 1) / (n + 1)) * x * current - ((n + 1) / (n + 2)) * previous;
    previous = current;
    current = next;
  }
  return current;
}

/** The weights at the nodes with which ∫ f g is a sum over the values of f, given `moments[n]` = ∫ P_n g. */
export function nodeWeights(moments: Float64Array): Float64Array {
  const weights = zeros(PANEL_POINTS);
  for (let n = 0; n < PANEL_POINTS; n++) {
    for (let i = 0; i < HALF; i++) {
      const part = moments[n] * PROJECTION[n * HALF + i];
      weights[i] += part;
      weights[DEGREE - i] += n & 1 ? -part : part;
    }
  }
  return weights;
}

/** Adds `height` × ∫ P_n from x to 1 to `moments[n]` for each n. */
export function addStepMoments(moments: Float64Array, x: number, height: number): void {
  if (x >= 1) return;
  moments[0] += height * (1 - Math.max(x, -1));
  if (x <= -1) return;
  const values = legendreValues(x, PANEL_POINTS);
  for (let n = 1; n < PANEL_POINTS; n++) moments[n] += (height * (values[n - 1] - values[n + 1])) / (2 * n + 1);
}

/** The size of the last coefficients: a cautious measure of how far the polynomial is from the function. */
export function unresolvedPart(series: Float64Array): number {
  return Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]) + Math.abs(series[DEGREE - 2]);
}

/** The Legendre series of the derivative. */
export function differentiate(series: Float64Array): Float64Array {
  const derivative = zeros(PANEL_POINTS);
  for (let n = DEGREE - 1, own = 0, other = 0; n >= 0; n--) {
    [own, other] = [other + series[n + 1], own];
    derivative[n] = (2 * n + 1) * own;
  }
  return derivative;
}
