import type { Chain, Kernel } from '../../cos/chain.js';
import { addMultiple, addProduct } from '../../cos/fourier-grid.js';
import { zeros } from '../../numerics/allocate.js';
import { dot } from '../../numerics/elementary.js';
import { type Coefficients, newCoefficients } from '../../numerics/real-fourier.js';
import { type AccountGrid, Slot } from './account-grid.js';

/** A growth that has a chance of its own, such as that at a floor or a cap. */
export interface GrowthAtom {
  readonly growth: number;
  /** Its chance from node i, weighted by basis function m. */
  mass(i: number, m: number): number;
}

/** The law of ln(the account's growth) over one period, on one grid. */
export interface GrowthLaw {
  /** Of the whole law. Absent if that has nothing but atoms. */
  readonly kernel: Kernel | undefined;
  readonly isFiltered: boolean;
  readonly masses: (i: number, m: number) => number;
  readonly atoms: readonly GrowthAtom[];
}

/** Entry [i][j] is for the paths from node i of the hidden state to node j. */
type Matrix<Entry> = (i: number) => readonly Entry[];

/** One period's growth as it acts on the rows of a grid. */
export class GrowthTransition {
  readonly atoms: readonly { readonly growth: number; readonly masses: Matrix<number> }[];
  readonly hasDensity: boolean;
  /** 1 if no period ends at node 0, as when that stands for today's mixture of regimes, and else 0. */
  readonly firstNode: number;
  private readonly masses: Matrix<number>;
  private readonly whole: Matrix<Coefficients>;
  private readonly withoutAtoms: Matrix<Coefficients>;
  private readonly before: Coefficients;
  private readonly after: Coefficients[];

  constructor(
    law: GrowthLaw,
    readonly grid: AccountGrid,
    chain: Chain,
    private readonly states: number,
  ) {
    const basis = Array.from({ length: states }, (_, m) => m);
    const toNodes = (weighted: (i: number, m: number) => number): Matrix<number> =>
      byNode((i) => {
        const entries = basis.map((m) => zeros(1).fill(weighted(i, m)));
        chain.toNodes(entries);
        return entries.map(([mass]) => mass);
      });
    const { sharpening, fourier } = grid;
    this.hasDensity = law.kernel !== undefined;
    this.masses = toNodes(law.masses);
    this.firstNode = Number(basis.every((i) => this.masses(i)[0] === 0));
    this.atoms = law.atoms.map((atom) => ({ growth: atom.growth, masses: toNodes((i, m) => atom.mass(i, m)) }));
    this.whole = byNode((i) => {
      if (law.kernel === undefined) return basis.map((j) => this.withAtoms(newCoefficients(0), i, j, 1));
      const given = basis.map((m) => law.kernel!(i, m));
      const modes = Math.max(...given.map(({ re }) => re.length));
      const entries = given.map(({ re, im }) => {
        const entry = newCoefficients(modes);
        for (let k = 0; k < re.length; k++) {
          const factor = law.isFiltered ? sharpening[k] : sharpening[k] * fourier.filter[k];
          entry.re[k] = factor * re[k];
          entry.im[k] = factor * im[k];
        }
        return entry;
      });
      chain.toNodes(entries.map(({ re }) => re));
      chain.toNodes(entries.map(({ im }) => im));
      return entries;
    });
    this.withoutAtoms =
      law.atoms.length === 0
        ? this.whole
        : byNode((i) => this.whole(i).map((entry, j) => this.withAtoms(entry, i, j, -1)));
    this.before = newCoefficients(fourier.modes);
    this.after = basis.map(() => newCoefficients(fourier.modes));
  }

  /**
   * Turns the masses in each node's rows into densities a period later, in place. `points` holds more masses, whose
   * atoms the caller follows itself. `carry` is the part of the growth that the law leaves out.
   */
  forward(
    nodes: readonly Float64Array[],
    points: readonly Float64Array[] | undefined,
    rows: number,
    carry: number,
  ): void {
    for (let row = 0, offset = 0; row < rows; row++, offset += this.grid.stride) {
      this.clear();
      for (let i = this.firstNode; i < this.states; i++) {
        this.grid.analyse(nodes[i], offset, this.before);
        this.addFrom(this.whole(i), this.before);
        if (points === undefined || !this.hasDensity) continue;
        this.grid.analyse(points[i], offset, this.before);
        this.addFrom(this.withoutAtoms(i), this.before);
      }
      this.finish(nodes, offset, carry);
      this.moveSlots(nodes, offset, false);
    }
  }

  /** The same for today's policy, which is at node 0 and has this account. */
  open(nodes: readonly Float64Array[], account: number, carry: number, mass: number): void {
    this.clear();
    if (account > 0 && this.hasDensity)
      this.addFrom(this.withoutAtoms(0), this.grid.pointMass(Math.log(account), mass));
    this.finish(nodes, 0, carry);
    if (account === 0) this.masses(0).forEach((chance, j) => (nodes[j][this.grid.size + Slot.empty] = mass * chance));
  }

  /** The transpose of `forward`: from the values before a date, their expectations a period earlier. */
  backward(nodes: readonly Float64Array[], rows: number, carry: number, discount: number): void {
    const { grid, before, after } = this;
    for (let row = 0, offset = 0; row < rows; row++, offset += grid.stride) {
      after.forEach((series, j) => {
        grid.analyse(nodes[j], offset, series);
        conjugate(series);
        grid.fourier.move(series, carry, discount);
      });
      for (let i = 0; i < this.states; i++) {
        before.re.fill(0);
        before.im.fill(0);
        this.whole(i).forEach((entry, j) => addProduct(before, entry, after[j]));
        conjugate(before);
        grid.synthesise(before, nodes[i], offset);
      }
      this.moveSlots(nodes, offset, true, discount);
    }
  }

  private clear(): void {
    for (const { re, im } of this.after) {
      re.fill(0);
      im.fill(0);
    }
  }

  private addFrom(entries: readonly Coefficients[], series: Coefficients): void {
    for (let j = this.firstNode; j < entries.length; j++) addProduct(this.after[j], entries[j], series);
  }

  private finish(nodes: readonly Float64Array[], offset: number, carry: number): void {
    for (let j = this.firstNode; j < this.states; j++) {
      if (carry !== 0) this.grid.fourier.move(this.after[j], carry);
      this.grid.synthesise(this.after[j], nodes[j], offset);
    }
  }

  /** An empty account stays empty, and only the hidden state moves. */
  private moveSlots(nodes: readonly Float64Array[], offset: number, isBackward: boolean, weight: number = 1): void {
    for (let at = offset + this.grid.size + Slot.empty; at <= offset + this.grid.size + Slot.exhausted; at++) {
      if (this.states === 1) nodes[0][at] *= weight * this.masses(0)[0];
      else {
        const given = nodes.map((node) => node[at]);
        const moved = isBackward ? given.map((_, i) => dot(this.masses(i), given)) : movedMasses(this.masses, given);
        nodes.forEach((node, j) => (node[at] = weight * moved[j]));
      }
    }
  }

  /** A kernel's entry from node i to node j, with the atoms added (1) or taken out (-1). */
  private withAtoms(entry: Coefficients, i: number, j: number, sign: number): Coefficients {
    const { sharpening, fourier } = this.grid;
    const total = newCoefficients(fourier.modes);
    total.re.set(entry.re);
    total.im.set(entry.im);
    for (const { growth, masses } of this.atoms) {
      const atom = { re: sharpening.map((factor, k) => factor * fourier.filter[k]), im: zeros(fourier.modes) };
      fourier.move(atom, Math.log(Math.max(growth, LEAST_GROWTH)));
      addMultiple(total, sign * masses(i)[j], atom);
    }
    return total;
  }
}

/** On a grid, a total loss leaves this share of the account. */
export const LEAST_GROWTH = 1e-10;

/** From the masses at each node, those a period later. `given` may stop short. */
export function movedMasses(matrix: Matrix<number>, given: readonly number[]): number[] {
  const moved = matrix(0).map((entry) => entry * given[0]);
  for (let i = 1; i < given.length; i++) matrix(i).forEach((entry, j) => (moved[j] += entry * given[i]));
  return moved;
}

function byNode<Entry>(compute: Matrix<Entry>): Matrix<Entry> {
  const known: (readonly Entry[])[] = [];
  return (i: number): readonly Entry[] => (known[i] ??= compute(i));
}

function conjugate({ im }: Coefficients): void {
  for (let k = 0; k < im.length; k++) im[k] = -im[k];
}
