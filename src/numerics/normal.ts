/** The step of the trapezoidal rule below, at which e^(-π² / STEP²) is 7e-18. The 13th weight is smaller still. */
const STEP = 0.5;
const NODES = Float64Array.from({ length: 13 }, (_, n) => ((n + 1) * STEP) ** 2);
const WEIGHTS = NODES.map((square) => Math.exp(-square));

/** e^(factor × x²), for a factor that is a power of two. Rounding x² would cost three digits in the far tail. */
function expOfSquare(x: number, factor: number): number {
  if (Math.abs(x) > 40) return Math.exp(factor * x * x);
  const head = Math.fround(x);
  return Math.exp(factor * head * head) * Math.exp(factor * (x - head) * (x + head));
}

/** e^(x²) erfc(x), which falls like 1 / (x √π). */
export function scaledErfc(x: number): number {
  if (x <= -0.5) return 2 * expOfSquare(x, 1) - scaledErfc(-x);
  if (x > 1e8) return 1 / Math.sqrt(Math.PI) / x;
  const square = x * x;
  let total = 0;
  if (x < 0.5) {
    // Abramowitz and Stegun 7.1.6.
    for (let n = 3, term = x; n < 30; term *= (2 * square) / n, n += 2) total += term;
    return Math.exp(square) - (2 / Math.sqrt(Math.PI)) * total;
  }
  // The trapezoidal rule on (x / π) ∫ e^(-t²) / (t² + x²) dt errs by the residue at t = ix, and by e^(-π² / STEP²).
  for (let n = NODES.length - 1; n >= 0; n--) total += WEIGHTS[n] / (NODES[n] + square);
  const residue = x < Math.PI / STEP ? (2 * Math.exp(square)) / Math.expm1((2 * Math.PI * x) / STEP) : 0;
  return (STEP / Math.PI) * (1 / x + 2 * x * total) - residue;
}

/** φ(x), the standard normal density. */
export function normalDensity(x: number): number {
  return expOfSquare(x, -0.5) / Math.sqrt(2 * Math.PI);
}

/** Φ(-x) / φ(x). */
export function millsRatio(x: number): number {
  return Math.sqrt(Math.PI / 2) * scaledErfc(Math.SQRT1_2 * x);
}

/** Φ(x), to full relative precision. */
export function normalCdf(x: number): number {
  return x > 0 ? 1 - normalCdf(-x) : 0.5 * expOfSquare(x, -0.5) * scaledErfc(-Math.SQRT1_2 * x);
}

/** ln Φ(x), also where Φ(x) underflows or rounds to 1. */
export function logNormalCdf(x: number): number {
  return x > 0 ? Math.log1p(-normalCdf(-x)) : Math.log(0.5 * scaledErfc(-Math.SQRT1_2 * x)) - 0.5 * x * x;
}
