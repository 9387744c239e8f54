import type { Range } from '../../cos/estimate.js';
import { logFilter } from '../../cos/filter.js';
import { FourierGrid } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import {
  SPLINE_ORDER,
  STENCIL,
  gather,
  scatter,
  splineTransform,
  writeEntry,
  writeStencil,
} from '../../numerics/b-spline.js';
import { clamp } from '../../numerics/elementary.js';
import { type Coefficients, RealFourier, newCoefficients } from '../../numerics/real-fourier.js';
import type { Convergence } from './convergence.js';

/** The states of a row that lie off the grid, each with one entry after the grid's own. */
export const Slot = {
  /** The account is empty. */
  empty: 0,
  /** A withdrawal has emptied it, and with it the death bases. */
  exhausted: 1,
  /** A base has just risen to the account. */
  ratcheted: 2,
  /** The first of four accounts, two at each end of the grid, that stand for the accounts beyond it. */
  ends: 3,
} as const;

export const SLOTS = 7;

/** The two accounts at one end are this far apart in x. Closer ones would get large masses of opposite signs. */
export const END_GAP = 0.2;

/**
 * The order of a second filter, which touches only the last modes. A grid's own ends at 1e-11, and that step would leave
 * noise on the largest accounts, which are worth millions of units.
 */
const LAST_MODES = 64;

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
  private readonly cell: number;
  private readonly transform: RealFourier;
  /** The four accounts of `Slot.ends`, ascending, and their stencils. */
  private readonly ends: readonly number[];
  private readonly endStencils = zeros(4 * STENCIL);

  /** Accounts lie in `held` after a date, and in `range` before the next. The series resolves `spacing`. */
  constructor(
    readonly range: Range,
    readonly held: Range,
    readonly spacing: number,
    readonly convergence: Convergence,
  ) {
    const [length, border] = [range[1] - range[0], 2 * REACH + 2];
    this.size = 2 ** Math.ceil(Math.log2(Math.max((convergence.oversampling * length) / spacing + border, 32)));
    const cell = (this.cell = length / (this.size - border));
    this.stride = this.size + SLOTS + SPLINE_ORDER;
    this.bottom = range[0] - (REACH + 1) * cell;
    const width = this.size * cell;
    const modes = Math.min(Math.ceil(width / (2 * spacing)), this.size / 2);
    // With this tilt, mass that wraps around from either end costs about what it would have cost there.
    const tilt = clamp(range[1] / (range[1] - range[0]), 0.1, 0.9);
    this.fourier = new FourierGrid([this.bottom, this.bottom + width], modes, tilt);
    this.transform = new RealFourier(this.size);
    this.sharpening = zeros(modes);
    for (let k = 0; k < modes; k++)
      this.sharpening[k] = Math.exp(logFilter(k / modes, LAST_MODES)) / (width * this.splineAt(k) ** 2);
    [this.least, this.most] = held.map(Math.exp);
    const gap = Math.min(END_GAP, held[1] - held[0]);
    const ends = [held[0], held[0] + gap, held[1] - gap, held[1]];
    ends.forEach((x, e) => writeStencil(this.endStencils, e * STENCIL, (x - this.bottom) / cell, Math.exp(tilt * x)));
    this.ends = ends.map(Math.exp);
  }

  /** The stencil that reads the density at x from a row, times `weight`. */
  reading(stencils: Float64Array, at: number, x: number, weight: number): void {
    writeStencil(stencils, at, (x - this.bottom) / this.cell, weight * Math.exp(-this.fourier.tilt * x));
  }

  /** The stencil that puts `mass` at an account. Beyond `held`, a value is taken to be linear in the account. */
  writing(stencils: Float64Array, at: number, account: number, mass: number): void {
    const x = Math.log(account);
    if (x >= this.held[0] && x <= this.held[1])
      return writeStencil(stencils, at, (x - this.bottom) / this.cell, mass * Math.exp(this.fourier.tilt * x));
    const first = x > this.held[1] ? 2 : 0;
    const share = (account - this.ends[first]) / (this.ends[first + 1] - this.ends[first]);
    writeEntry(stencils, at, this.size + Slot.ends + first, mass * (1 - share));
    stencils[at + 2] = mass * share;
  }

  /** The Fourier sums of the row that starts at `offset`. */
  analyse(rows: Float64Array, offset: number, series: Coefficients): void {
    const { values } = this.transform;
    for (let j = 0; j < values.length; j++) values[j] = rows[offset + j];
    for (let e = 0; e < 4; e++)
      scatter(values, 0, this.endStencils, e * STENCIL, rows[offset + this.size + Slot.ends + e]);
    this.transform.analyse(series);
  }

  /** The transpose of `analyse`. */
  synthesise(series: Coefficients, rows: Float64Array, offset: number): void {
    const { values } = this.transform;
    this.transform.synthesise(series);
    rows.set(values, offset);
    for (let e = 0; e < 4; e++)
      rows[offset + this.size + Slot.ends + e] = gather(values, 0, this.endStencils, e * STENCIL);
  }

  /** What `analyse` would give for a mass at x, which may lie off the grid. */
  pointMass(x: number, mass: number): Coefficients {
    const series = newCoefficients(this.fourier.modes);
    for (let k = 0; k < this.fourier.modes; k++) series.re[k] = this.splineAt(k);
    this.fourier.move(series, x - this.bottom, mass * Math.exp(this.fourier.tilt * this.bottom));
    return series;
  }

  private splineAt(k: number): number {
    return splineTransform((2 * Math.PI * k) / this.size);
  }
}
