// A stencil is nine numbers in a row: the index of a grid point, and the weights of that point and the next seven.

export const SPLINE_ORDER = 8;
export const STENCIL = SPLINE_ORDER + 1;

/** The polynomials in s = t - 1/2 of the uniform B-spline's eight pieces, by the Cox-de Boor recursion. */
function pieces(order: number): number[][] {
  if (order === 1) return [[1]];
  const lower = pieces(order - 1);
  return Array.from({ length: order }, (_, j) =>
    Array.from({ length: order }, (_, power) => {
      const term = (piece: number, constant: number, slope: number): number =>
        constant * (lower[piece]?.[power] ?? 0) + slope * (lower[piece]?.[power - 1] ?? 0);
      return (term(j - 1, order - j - 0.5, 1) + term(j, j + 0.5, -1)) / (order - 1);
    }),
  );
}

/** The spline is symmetric, so four pieces give all eight. */
const TABLE = Float64Array.from(pieces(SPLINE_ORDER).slice(0, 4).flat());

/** Writes the stencil of a point `position` spacings into a grid, with weights that add up to `total`. */
export function writeStencil(stencils: Float64Array, at: number, position: number, total: number): void {
  const cell = Math.floor(position);
  const s = position - cell - 0.5;
  const square = s * s;
  stencils[at] = cell - 3;
  for (let j = 0, c = 0; j < 4; j++, c += 8) {
    const even = TABLE[c] + square * (TABLE[c + 2] + square * (TABLE[c + 4] + square * TABLE[c + 6]));
    const odd = s * (TABLE[c + 1] + square * (TABLE[c + 3] + square * (TABLE[c + 5] + square * TABLE[c + 7])));
    stencils[at + 1 + j] = total * (even + odd);
    stencils[at + 8 - j] = total * (even - odd);
  }
}

/** The stencil that reads or writes the one entry `index`. */
export function writeEntry(stencils: Float64Array, at: number, index: number, weight: number): void {
  stencils[at] = index;
  stencils[at + 1] = weight;
  for (let j = 2; j < STENCIL; j++) stencils[at + j] = 0;
}

/** The stencil's weighted sum of `values`, counted from `offset`. */
export function gather(values: Float64Array, offset: number, w: Float64Array, at: number): number {
  const i = offset + (w[at] | 0);
  const first =
    w[at + 1] * values[i] + w[at + 2] * values[i + 1] + (w[at + 3] * values[i + 2] + w[at + 4] * values[i + 3]);
  return (
    first +
    (w[at + 5] * values[i + 4] + w[at + 6] * values[i + 5] + (w[at + 7] * values[i + 6] + w[at + 8] * values[i + 7]))
  );
}

/** The transpose of `gather`. */
export function scatter(values: Float64Array, offset: number, w: Float64Array, at: number, amount: number): void {
  const i = offset + (w[at] | 0);
  values[i] += amount * w[at + 1];
  values[i + 1] += amount * w[at + 2];
  values[i + 2] += amount * w[at + 3];
  values[i + 3] += amount * w[at + 4];
  values[i + 4] += amount * w[at + 5];
  values[i + 5] += amount * w[at + 6];
  values[i + 6] += amount * w[at + 7];
  values[i + 7] += amount * w[at + 8];
}

/** The spline's transform at a frequency of `angle` radians a spacing. */
export function splineTransform(angle: number): number {
  const square = angle === 0 ? 1 : (Math.sin(angle / 2) / (angle / 2)) ** 2;
  return square * square * square * square;
}
