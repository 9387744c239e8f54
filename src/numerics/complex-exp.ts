import type { ComplexParts } from './complex-parts.js';

/** What is left of an angle is at most π / 1024, so the terms that the short series drop are below 2e-18. */
const SECTORS = 1024;
const SECTOR = (2 * Math.PI) / SECTORS;
const COSINES = Float64Array.from({ length: SECTORS }, (_, j) => Math.cos(j * SECTOR));
const SINES = Float64Array.from({ length: SECTORS }, (_, j) => Math.sin(j * SECTOR));

/** e^(x + iy), to a few roundings of y. A table and a short series turn faster than `Math.cos` and `Math.sin`. */
export function complexExp(x: number, y: number, out: ComplexParts): void {
  const sectors = Math.floor(y * (1 / SECTOR) + 0.5);
  const rest = y - sectors * SECTOR;
  const square = rest * rest;
  const modulus = Math.exp(x);
  const cos = modulus * (1 - square * (1 / 2 - square * (1 / 24)));
  const sin = modulus * rest * (1 - square * (1 / 6 - square * (1 / 120)));
  const j = sectors & (SECTORS - 1);
  out.re = COSINES[j] * cos - SINES[j] * sin;
  out.im = SINES[j] * cos + COSINES[j] * sin;
}
