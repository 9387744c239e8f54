/** Tukey's constant, which loses 5% of the efficiency of least squares on normal errors. */
const BIWEIGHT_REACH = 4.685;
/** The standard deviation of a normal variable over its median size. */
export const DEVIATION_PER_MEDIAN = 1.4826;

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function weightedMedian(values: readonly number[], weights: readonly number[]): number {
  let rest = weights.reduce((total, weight) => total + weight, 0) / 2;
  const order = values.map((_, i) => i).sort((i, j) => values[i] - values[j]);
  return values[order.find((i) => (rest -= weights[i]) <= 0) ?? 0];
}

/** Tukey's weight for a residual in standard deviations. An outlier gets none. */
export function biweight(residual: number): number {
  return Math.max(1 - (residual / BIWEIGHT_REACH) ** 2, 0) ** 2;
}

/** Siegel's repeated median, which half of the points may spoil. The `xs` are distinct, and at least two. */
export function medianSlope(xs: readonly number[], ys: readonly number[]): number {
  const stride = Math.ceil(xs.length / 40);
  const taken = xs.map((_, i) => i).filter((i) => i % stride === 0);
  return median(taken.map((i) => median(taken.filter((j) => j !== i).map((j) => (ys[j] - ys[i]) / (xs[j] - xs[i])))));
}
