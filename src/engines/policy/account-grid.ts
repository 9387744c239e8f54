import type { Range } from '../../cos/estimate.js';
import { FourierGrid } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import { SPLINE_ORDER, STENCIL, splineTransform, writeStencil } from '../../numerics/b-spline.js';
import { clamp } from '../../numerics/elementary.js';
import { type Coefficients, RealFourier, newCoefficients } from '../../numerics/real-fourier.js';

/** The states of a row that lie off the grid, each with one entry after the grid's own. */
export const Slot = {
  /** The account is empty. */
  empty: 0,
  /** A withdrawal has emptied it, and with it the death bases. */
  exhausted: 1,
  /** A base has just risen to the account. */
  ratcheted: 2,
} as const;

export const SLOTS = 3;

/** A stencil reaches this many spacings to each side. */
const REACH = SPLINE_ORDER / 2;

/**
 * An even grid in x = ln(account / unit), on which B-splines turn a measure at any points into Fourier coefficients and
 * back, as in the particle-mesh method of Essmann and others (1995). The spline's own transform is divided out.
 */
export class AccountGrid {
  /** The points, a power of two, and the entries of a row with its slots. */
  readonly size: number;
  readonly stride: number;
  readonly fourier: FourierGrid;
  /** What a kernel is multiplied by, to undo the two splines and give a density. */
  readonly sharpening: Float64Array;
  /** The accounts at the ends of `held`. */
  readonly least: number;
  readonly most: number;
  private readonly bottom: number;
  private points: number[] | undefined;
  private readonly transform: RealFourier;
  /** At each end of `held`: an account, the stencil there, and its slope in the account. */
  private readonly ends: { readonly account: number; readonly level: Float64Array; readonly slope: Float64Array }[];

  /** Accounts lie in `held` after a date, and in `range` before the next. */
  constructor(
    readonly range: Range,
    readonly held: Range,
    readonly spacing: number,
  ) {
    const cells = (range[1] - range[0]) / spacing + 2 * REACH + 2;
    this.size = 2 ** Math.ceil(Math.log2(Math.max(cells, 16)));
    this.stride = this.size + SLOTS + SPLINE_ORDER;
    this.bottom = range[0] - (REACH + 1) * spacing;
    const width = this.size * spacing;
    // With this tilt, mass that wraps around from either end costs about what it would have cost there.
    const tilt = clamp(range[1] / (range[1] - range[0]), 0.1, 0.9);
    this.fourier = new FourierGrid([this.bottom, this.bottom + width], this.size / 2, tilt);
    this.transform = new RealFourier(this.size);
    this.sharpening = zeros(this.size / 2);
    for (let k = 0; k < this.size / 2; k++) this.sharpening[k] = 1 / (width * this.splineAt(k) ** 2);
    [this.least, this.most] = held.map(Math.exp);
    this.ends = held.map((x) => this.secantAt(x));
  }

  /** The stencil that reads the density at x from a row, times `weight`. */
  reading(stencils: Float64Array, at: number, x: number, weight: number): void {
    writeStencil(stencils, at, (x - this.bottom) / this.spacing, weight * Math.exp(-this.fourier.tilt * x));
  }

  /** The stencil that puts `mass` at an account. Beyond `held`, a value is taken to be linear in the account. */
  writing(stencils: Float64Array, at: number, account: number, mass: number): void {
    const x = Math.log(account);
    if (x >= this.held[0] && x <= this.held[1])
      return writeStencil(stencils, at, (x - this.bottom) / this.spacing, mass * Math.exp(this.fourier.tilt * x));
    const end = this.ends[x > this.held[1] ? 1 : 0];
    stencils[at] = end.level[0];
    for (let j = 1; j < STENCIL; j++) stencils[at + j] = mass * (end.level[j] + (account - end.account) * end.slope[j]);
  }

  analyse(rows: Float64Array, offset: number, series: Coefficients): void {
    const { values } = this.transform;
    for (let j = 0; j < values.length; j++) values[j] = rows[offset + j];
    this.transform.analyse(series);
  }

  synthesise(series: Coefficients, rows: Float64Array, offset: number): void {
    this.transform.synthesise(series);
    rows.set(this.transform.values, offset);
  }

  /** The accounts at its points within `range`. */
  get accounts(): readonly number[] {
    const [[from, to], { spacing }] = [this.range, this];
    return (this.points ??= Array.from({ length: Math.ceil((to - from) / spacing) }, (_, j) =>
      Math.exp(from + j * spacing),
    ));
  }

  /** What `analyse` would give for a mass at x, which may lie off the grid. */
  pointMass(x: number, mass: number): Coefficients {
    const series = newCoefficients(this.size / 2);
    for (let k = 0; k < this.size / 2; k++) series.re[k] = this.splineAt(k);
    this.fourier.move(series, x - this.bottom, mass * Math.exp(this.fourier.tilt * this.bottom));
    return series;
  }

  private splineAt(k: number): number {
    return splineTransform((2 * Math.PI * k) / this.size);
  }

  /** Two points of one cell have stencils on the same entries. */
  private secantAt(x: number): AccountGrid['ends'][number] {
    const position = (x - this.bottom) / this.spacing;
    const other = position + (position - Math.floor(position) < 0.5 ? 0.125 : -0.125);
    const [level, slope] = [zeros(STENCIL), zeros(STENCIL)];
    const beside = this.bottom + other * this.spacing;
    writeStencil(level, 0, position, Math.exp(this.fourier.tilt * x));
    writeStencil(slope, 0, other, Math.exp(this.fourier.tilt * beside));
    const gap = Math.exp(beside) - Math.exp(x);
    for (let j = 1; j < STENCIL; j++) slope[j] = (slope[j] - level[j]) / gap;
    return { account: Math.exp(x), level, slope };
  }
}
