import { ComplexParts } from '../../numerics/complex-parts.js';
import type { Bulk } from '../law.js';
import { type Summands, transformOf } from './clamped-return.js';

const parts = new ComplexParts();
const power = new ComplexParts();

/**
 * The law of D, a sum of independent variables measured from its highest value: φ_D = Π φ_C^count (Deng, section 3.3).
 *
 * When every summand is on an atom, so is D. No cosine series converges on those, so the transform is of the rest.
 */
export class SumTransform {
  readonly shift = 0;
  /** The number of summands. */
  readonly count: number = 0;
  /** D lies in [-width, 0]. */
  readonly width: number = 0;
  readonly widestSummand: number = 0;
  readonly bulk: Bulk;
  /** The chance that D is zero. */
  readonly chanceOfTop: number = 1;
  /** Whether the density may jump or peak below its top. */
  readonly isSpiky: boolean;
  /** The work of one `transform`, in panels. */
  readonly cost: number = 0;
  /** For each group, |φ_C| without its atoms at the frequencies asked for so far; then the same for D. */
  private readonly moduli: number[][];
  private readonly sumModuli: number[] = [];

  constructor(private readonly groups: readonly Summands[]) {
    this.moduli = groups.map(() => []);
    this.isSpiky = groups.some(({ summand }) => summand.isSpiky);
    let variance = 0;
    for (const { summand, count } of groups) {
      this.count += count;
      this.width += count * summand.width;
      this.widestSummand = Math.max(this.widestSummand, summand.width);
      this.cost += 1 + summand.fits.length + summand.atoms.length / 2;
      const highest = summand.atoms.at(-1);
      this.chanceOfTop *= highest?.at === 0 ? highest.chance ** count : 0;
      variance += count * summand.variable.variance;
    }
    const tilt = 1e-3 / this.width;
    const mean = (this.logMoment(0) - this.logMoment(-tilt)) / tilt;
    this.bulk = { mean, variance: Math.min(variance, this.width ** 2 / 16) };
  }

  /** E[e^(iuD)] without the atoms. */
  transform(u: number, out: ComplexParts): void {
    let allRe = 1;
    let allIm = 0;
    let atomsRe = 1;
    let atomsIm = 0;
    for (let g = 0; g < this.groups.length; g++) {
      const { summand, count } = this.groups[g];
      transformOf(summand.fits, u, parts);
      this.moduli[g].push(Math.sqrt(parts.re * parts.re + parts.im * parts.im));
      let re = 0;
      let im = 0;
      for (const { at, chance } of summand.atoms) {
        re += at === 0 ? chance : chance * Math.cos(u * at);
        im += at === 0 ? 0 : chance * Math.sin(u * at);
      }
      timesPower(allRe, allIm, re + parts.re, im + parts.im, count);
      allRe = power.re;
      allIm = power.im;
      timesPower(atomsRe, atomsIm, re, im, count);
      atomsRe = power.re;
      atomsIm = power.im;
    }
    out.set(allRe - atomsRe, allIm - atomsIm);
    this.sumModuli.push(Math.sqrt(out.re * out.re + out.im * out.im));
  }

  /** The largest modulus returned in calls `from` to `to`, counted from zero. */
  highestSeen(from: number, to: number): number {
    return highestOf(this.sumModuli, from, to);
  }

  /**
   * How high the modulus could be, beyond frequency `u`, if atoms and densities all came into phase. Each density's
   * part is the largest in calls `from` to `to`, times the factor by which its transform may rise again.
   */
  boundBeyond(from: number, to: number, u: number): number {
    let all = 1;
    let atoms = 1;
    for (let g = 0; g < this.groups.length; g++) {
      const { summand, count } = this.groups[g];
      let onAtoms = 0;
      for (const { chance } of summand.atoms) onAtoms += chance;
      const between = Math.min(
        summand.variable.laterRise(u) * highestOf(this.moduli[g], from, to),
        summand.chanceBetween,
      );
      all *= (onAtoms + between) ** count;
      atoms *= onAtoms ** count;
    }
    return all - atoms;
  }

  /** An upper bound on ln E[e^(sD)], for Chernoff's bound. */
  logMoment(s: number): number {
    let total = 0;
    for (const { summand, count } of this.groups) {
      let moment = summand.momentBound(s) + Number.MIN_VALUE;
      for (const { at, chance } of summand.atoms) moment += chance * Math.exp(s * at);
      total += count * Math.log(moment);
    }
    return total;
  }
}

function highestOf(values: readonly number[], from: number, to: number): number {
  let highest = 0;
  for (let i = Math.max(from, 0); i <= to; i++) highest = Math.max(highest, values[i]);
  return highest;
}

/** Writes (re + i im) × base^count into `power`, by repeated squaring. */
function timesPower(re: number, im: number, baseRe: number, baseIm: number, count: number): void {
  for (let rest = count; ;) {
    if (rest & 1) {
      const product = re * baseRe - im * baseIm;
      im = re * baseIm + im * baseRe;
      re = product;
    }
    if ((rest >>= 1) === 0) return power.set(re, im);
    const square = baseRe * baseRe - baseIm * baseIm;
    baseIm *= 2 * baseRe;
    baseRe = square;
  }
}
